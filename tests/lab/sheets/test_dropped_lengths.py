"""A length that could have a role is asked about, and a refusal says what to do. All made up."""

import numpy as np
import pytest

from flowlab.lab import Answers, Rig, SheetError, analyse

GATE = Rig("sluice-gate", width="75mm", opening="20mm")
TANK = Rig("falling-head", diameter="3mm", tank_diameter="10cm")
WEIR = Rig("rectangular-weir", width="30mm")
JET = Rig("jet-trajectory", head="400mm")


def answered(sheet, rig, wanted):
    """Give each column the role in `wanted`, by the choices that are offered and no other way."""
    answers, asked = Answers(), set()
    while True:
        try:
            return analyse(sheet, rig, **answers.keywords), asked
        except SheetError as error:
            assert error.questions
            for question in error.questions:
                (choice,) = (
                    c for c in question.choices if c.answers.columns.items() <= wanted.items()
                )
                answers |= choice.answers
                asked |= choice.answers.columns.keys()


def test_a_drowned_gate_is_not_called_free_for_want_of_its_tailwater():
    sheet = "ho (mm),h' (mm),hr (mm),Q (L/s)\n150,50,85,1.30\n180,60,96,1.42"
    result, asked = answered(sheet, GATE, {"2": "jet", "3": "tailwater"})
    assert asked == {"2", "3"}
    assert result.table["regime"].tolist() == ["submerged"] * 2


def test_of_two_depths_under_a_gate_the_student_says_which_is_the_jet():
    sheet = "ho (mm),hmc (mm),ht (mm),hr (mm),Q (L/s)\n150,12,16,65,1.50\n200,12,16,78,1.75"
    result, _ = answered(sheet, GATE, {"2": "jet", "3": "ignore", "4": "tailwater"})
    assert result.headlines["cc"].value == pytest.approx(12 / 20)


def test_a_level_under_another_letter_may_be_the_tailwater():
    sheet = "y0;y1;H1;Q\nmm;mm;mm;L/s\n200;12;80;1.7\n150;13;66;1.5"
    result, _ = answered(sheet, GATE, {"1": "upstream", "3": "tailwater"})
    assert result.table["tailwater_m"].tolist() == pytest.approx([0.08, 0.066])


def test_a_second_head_is_asked_about():
    sheet = "h (cm),Htotal (cm),t (s)\n20,35,0\n16,31,28.2\n10,25,74.1"
    result, _ = answered(sheet, TANK, {"2": "head"})
    assert result.table["head_m"].tolist() == pytest.approx([0.35, 0.31, 0.25])


@pytest.mark.parametrize("title", ["h = 400 mm", "Head (mm),400"])
def test_one_value_above_rows_across_the_page_is_a_title(title):
    result = analyse(f"{title}\nx (cm),10,20,30,40\ny (cm),0.7,2.7,6.0,10.6", JET)
    x, fall = np.array([[10, 20, 30, 40], [0.7, 2.7, 6.0, 10.6]])
    assert result.table["cv"].tolist() == pytest.approx(x / (2 * np.sqrt(40 * fall)))


def test_the_layout_that_a_refusal_advises_is_read():
    across = "Run,1,,2,\n,min,s,min,s\nh (mm),40,,50,\nV (L),30,,40,\nTime,1,10,1,06"
    with pytest.raises(SheetError, match=r"one reading to a row.*'h .mm., V .L., t .s.'.*1:10"):
        analyse(across, WEIR)
    result = analyse("h (mm), V (L), t (s)\n40,30,1:10\n50,40,66", WEIR)
    assert result.table["time_s"].tolist() == [70, 66]
