"""A page's answer box."""

import subprocess
import sys

import pytest

from flowlab.exercises import Lesson
from flowlab.exercises._typed import read_answer
from flowlab.site.browser import marking


@pytest.mark.parametrize(
    ("typed", "unit", "number"),
    [
        ("0,0447", "m", 0.0447),
        ("0,045", "m", 0.045),
        ("1.250", "m", 1.25),
        ("0.0447 m", "m", 0.0447),
        ("0,0447m", "m", 0.0447),
        ("44.7 mm", "m", 0.0447),
        ("4,47 cm", "m", 0.0447),
        ("0.0447 m", "mm", 44.7),
        ("1 250", "s", 1250),
        ("1,250,000", "", 1.25e6),
        ("−4.47e-2", "", -0.0447),
        ("4.47 × 10^-2 m", "m", 0.0447),
        ("q = 1.03 m2/s", "m²/s", 1.03),
        ("1.03 m^2/s", "m²/s", 1.03),
        ("14.3 l/s", "m³/s", 0.0143),
        ("2.5 min", "s", 150),
        ("2:30", "s", 150),
        ("3,8 %", "%", 3.8),
        ("6.2 m/s", "m/s", 6.2),
        ("9.1 kN", "kN", 9.1),
        ("32160 draws", "draws", 32160),
    ],
)
def test_a_number_is_read_as_people_write_it(typed, unit, number):
    assert read_answer(typed, unit) == pytest.approx(number)


@pytest.mark.parametrize(
    ("typed", "unit", "words"),
    [
        ("1,250", "m", "1.25 or 1250"),
        ("44,700 mm", "m", "44.7 or 44700"),
        ("44.7 kg", "m", "does not fit.* in m"),
        ("1.03 m3/s", "m²/s", "does not fit"),
        ("1.03 m/s", "m", "does not fit"),
        ("61 %", "", "does not fit.* no unit"),
        ("3 kPa", "%", "does not fit"),
        ("2:30", "m", "does not fit"),
        ("1/3", "m", "just one number"),
        ("nan", "m", "just one number"),
    ],
)
def test_what_is_unclear_is_asked_about(typed, unit, words):
    with pytest.raises(ValueError, match=words):
        read_answer(typed, unit)


def checked(typed, step=None):
    return marking.with_progress("", "check", "1", "1", typed, step)


def test_only_an_answer_that_could_be_read_is_an_attempt():
    for typed in ("1,250", "1.03 kg", "<b>1</b>"):
        reply = checked(typed)
        assert (reply["result"]["status"], reply["state"]["work"]) == ("waiting", {})
        assert "<b>1" not in reply["result"]["html"]
    assert checked("1,03 m²/s")["state"]["work"]["1/exercise/1"]["status"] == "right"


def test_a_step_and_a_function_worked_by_hand_have_their_own_units():
    assert checked(f"{Lesson(1).given(1)['b']} mm", step=1)["result"]["status"] == "right"
    assert checked("6.86 m/s", step=2)["result"]["status"] == "right"
    assert "Correct" in marking.by_hand("1", "3", "183 cm")


@pytest.mark.slow
def test_a_page_needs_no_pandas_to_read_an_answer_and_no_pint_for_its_own_unit():
    code = "from flowlab.exercises.hosting import read_answer; read_answer('1,03 m2/s', 'm²/s')\n"
    code += "import sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"pandas", "pint"} & set(loaded)
