"""Small made-up sheets, each with one thing that is easily misread or needlessly warned of."""

import io
import math
import shlex
from dataclasses import replace

import openpyxl
import pint
import pytest

from flowlab import cli
from flowlab.lab import Answers, Rig, SheetError, analyse, compare

ROOT_2G = math.sqrt(2 * 9.81)
WEIR = Rig("rectangular-weir", width="30mm")
GATE = Rig("sluice-gate", width="100mm")
TANK = Rig("falling-head", diameter="6mm", tank_diameter="140mm")
DRAINING = "t (s),h (mm)\n0,400\n34,299\n73,200\n126,99\n"


def weir_cd(h, flow):
    return flow / (2 / 3 * ROOT_2G * 0.03 * h**1.5)


@pytest.mark.parametrize(
    ("volume", "time"),
    [("1. 10-2", "23"), ("1.10-2", "23"), ("1,0.10^-2", "23"), ("0.01", '23"'), ("0.01", "23″")],
)
def test_a_dot_for_times_and_a_mark_for_seconds(volume, time):
    heading = "Time (s)" if time.isdecimal() else "Time"
    [cd] = analyse(f"H (mm)\tV (m3)\t{heading}\n40\t{volume}\t{time}", WEIR).table["cd"]
    assert cd == pytest.approx(weir_cd(0.04, 0.01 / 23))


def test_a_whole_number_of_square_or_cubic_metres_is_no_time():
    rig = Rig("falling-head", diameter="45mm", tank_area="1m2")
    assert (rig.tank_area, replace(WEIR, volume="2 m3").volume) == (1, 2)
    assert analyse("h (mm),V (L),t\n40,30,1m09", WEIR).table["time_s"][0] == 69


@pytest.mark.parametrize("heading", ["Y1", "Depth", "Water level"])
def test_a_depth_beside_a_stated_crest_height_is_asked_about(heading):
    rig, sheet = replace(WEIR, crest_height="12mm"), f"{heading} (mm),Q (L/s)\n52,0.43\n72,0.8"
    with pytest.raises(SheetError) as caught:
        analyse(sheet, rig)
    [question] = caught.value.questions
    for choice, head in zip(question.choices, (0.04, 0.052), strict=True):
        answered = analyse(sheet, replace(rig, **choice.answers.rig), **choice.answers.keywords)
        assert answered.table["head_m"][0] == pytest.approx(head)


def test_a_column_of_reading_numbers_is_no_gauge():
    sheet = "Reading,Head (mm),Q (L/s)\n1,36,0.43\n2,46,0.6\n3,56,0.8"
    assert analyse(sheet, replace(WEIR, gauge_zero="-4mm")).table["head_m"][0] == pytest.approx(
        0.04
    )


def merged(rows, *ranges):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in ranges:
        book.active.merge_cells(cells)
    book.save(file := io.BytesIO())
    return file.getvalue()


def test_timings_beside_a_merged_head_are_repeats_of_one_reading():
    rows = [["h (mm)", "V (L)", "t (s)"], [40, 10, 22], [None, None, 23], [None, None, 27]]
    rows += [[60, 20, 25], [None, None, 25.4], [None, None, 25.2]]
    table = analyse(merged(rows, "A2:A4", "B2:B4", "A5:A7", "B5:B7"), WEIR).table
    assert table["line"].tolist() == [2, 5]
    assert table["cd"].tolist() == pytest.approx(
        [weir_cd(0.04, 0.01 / 24), weir_cd(0.06, 0.02 / 25.2)]
    )


def test_a_merged_opening_does_not_join_readings_at_different_depths():
    rows = [["Opening (mm)", "y1 (mm)", "Q (L/s)"], [20, 150, 2.02], [None, 180, 2.22]]
    assert analyse(merged(rows, "A2:A3"), GATE).table["line"].tolist() == [2, 3]


def test_a_title_does_not_join_headings_that_are_set_apart_by_spaces():
    with pytest.raises(SheetError) as caught:
        analyse("Sluice Gate\nQ a Y1 Y2\n1,45 2 12 1,2\n1,70 2 16 1,3", GATE)
    assert {question.topic for question in caught.value.questions} == {"unit"}


def test_one_heading_covers_a_gates_three_depths():
    sheet = "Opening (mm),Depth (mm),,,Q (L/s)\n,Upstream,Jet,Tailwater,\n20,120,12.4,62,1.78"
    roles = [column.role for column in analyse(sheet, GATE).columns]
    assert roles == ["opening", "upstream", "jet", "tailwater", "discharge"]


@pytest.mark.parametrize("tailwater", [0, 60])
def test_a_tailwater_of_0_or_under_the_datum_is_no_depth(tailwater):
    headings = "Datum (mm),Upstream gauge (mm),Tailwater gauge (mm),Opening (mm),Q (L/s)"
    sheet = f"{headings}\n100,220,{tailwater},20,1.79\n100,0,0,20,2.02"
    result = analyse(sheet, GATE, columns={"Datum": "zero"})
    assert result.table["regime"].tolist() == ["unknown"]
    assert "missing reading" in result.left_out[3]


def test_a_jet_that_was_seen_makes_a_gate_free_just_past_theorys_limit():
    sheet = "y1 (mm),Opening (mm),Jet depth (mm),Tailwater (mm),Q (L/s)\n100,30,{},72,2.44"
    assert analyse(sheet.format(19.2), GATE).table["regime"][0] == "free"
    assert analyse(sheet.format(""), GATE).table["regime"][0] == "submerged"


def test_equal_levels_in_different_units_cost_one_row_and_not_a_class():
    sheet = "Upstream (mm),Tailwater (cm),Opening (mm),Q (L/s)\n150,6,20,2.02\n101,10.1,20,0.5"
    group = compare({"a": sheet, "b": sheet}, GATE)
    assert group.table["left_out"].tolist() == [1, 1]


@pytest.mark.parametrize(("jet", "is_warned"), [(12.2, False), (9.5, True)])
def test_a_gate_that_gains_energy_is_warned_of(jet, is_warned):
    result = analyse(f"Opening (mm),y1 (mm),y2 (mm),Q (L/s)\n20,130,{jet},1.87", GATE)
    assert ("gains energy through the gate" in " ".join(result.warnings)) == is_warned


@pytest.mark.parametrize(
    ("heading", "cells"),
    [("Jet (mm)", ("12.2", "ca. 12")), ("Jet (mm)", ("thin", "thin")), ("Jet", ("12.2", "12.3"))],
)
def test_a_jets_depth_that_cannot_be_read_is_mentioned(heading, cells):
    sheet = "Opening (mm),Upstream (mm),{},Q (L/s)\n20,150,{},2.02\n20,180,{},2.22"
    warnings = analyse(sheet.format(heading, *cells), GATE).warnings
    assert any(f'"{heading}" cannot be read as a depth' in warning for warning in warnings)


@pytest.mark.parametrize(
    ("sheet", "rig"),
    [
        ("h (mm),Q (L/s)\n40,0.43\n60,0.8\nSigned by the tutor\nTemperature,19", WEIR),
        ("h (mm),Q (L/s),Channel width (mm)\n40,0.43,250\n60,0.8,250", WEIR),
        ("t (s),h (mm),Tank diameter (mm)\n0,400,140\n34,299,140\n73,200,140", TANK),
        ("t (s),h (mm),D (mm)\n0,400,140\n34,299,140\n73,200,140", TANK),
        (DRAINING + "251,0", TANK),
    ],
)
def test_what_is_as_it_should_be_gets_no_warning(sheet, rig):
    assert analyse(sheet, rig).warnings == []


def test_a_mistyped_last_reading_is_no_footer():
    [warning] = analyse("h (mm),Q (L/s)\n40,0.43\n50,0.6\n6O,o.8", WEIR).warnings
    assert warning.startswith("Line 4 is left out")


def test_no_slip_is_singled_out_where_two_factors_would_each_pass():
    sheet = "h (mm),Q (L/s)\n200,3.25\n300,3.99\n400,4.61"  # L/min, through a rounded hole
    [warning] = analyse(sheet, Rig("orifice", diameter="6mm")).warnings
    assert "a wrong unit" in warning
    assert "is really" not in warning


def test_a_head_of_0_in_the_middle_of_a_draining_is_still_missing():
    [warning] = analyse(DRAINING + "150,0\n170,41", TANK).warnings
    assert "missing reading" in warning


@pytest.mark.parametrize(
    ("sheet", "source"),
    [("h (mm),Q (L/s)\n40,0.43", "flow meter"), ("h (mm),t (s),Q (L/s)\n40,23,0.43", "Q column")],
)
def test_the_budget_names_a_flow_meter_only_where_no_water_was_timed(sheet, source):
    sources = {line.source for line in analyse(sheet, WEIR).headline.budget}
    assert sources & {"flow meter", "Q column"} == {source}


@pytest.mark.parametrize("volume", [0.005, pint.UnitRegistry().Quantity(5, "L")])
def test_answers_that_are_not_text_print_as_flags_that_work(volume, tmp_path, capsys):
    (tmp_path / "a.csv").write_text("h (mm),t (s)\n38,11.5")
    answers = Answers(rig={"volume": volume, "angle": 90, "gauge_zero": -0.002})
    command = ["analyse", str(tmp_path / "a.csv"), "--structure", "v-notch"]
    assert cli.main([*command, *shlex.split(str(answers))]) == 0
    assert "angle 90°, volume 5 L, gauge zero -2 mm" in capsys.readouterr().out


def test_a_hole_above_the_scales_zero_is_not_blamed_on_a_unit():
    sheet = "t (s),h (mm)\n0,590\n34,489\n73,390\n126,289\n163,239"
    [warning] = analyse(sheet, TANK).warnings
    assert "the gauge zero" in warning
    assert "unit" not in warning


@pytest.mark.parametrize("zero", [100, -8])
@pytest.mark.parametrize("is_a_column", [False, True])
def test_a_gates_depths_are_told_apart_on_a_gauge_that_does_not_start_at_the_bed(zero, is_a_column):
    depths = [(250, 12, 90), (200, 13, 80), (150, 14, 70)]  # pool, jet and tailwater, in mm
    datum = f",{zero}" if is_a_column else ""
    rows = [f"{a + zero},{b + zero},{c + zero},20,2.4{datum}" for a, b, c in depths]
    headings = "y1 (mm),y2 (mm),y4 (mm),Opening (mm),Q (L/s)"
    if is_a_column:
        sheet = "\n".join([f"{headings},Datum (mm)", *rows])
        result = analyse(sheet, GATE, columns={"Datum": "zero"})
    else:
        result = analyse("\n".join([headings, *rows]), replace(GATE, gauge_zero=f"{zero}mm"))
    found = result.table[["upstream_m", "jet_m", "tailwater_m"]].to_numpy()
    assert (1000 * found).round(6).tolist() == [list(row) for row in depths]
