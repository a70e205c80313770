"""Each number that lesson 6 states, recomputed, and what it keeps back."""

import re
from pathlib import Path

import lesson_text
import nbformat
import numpy as np
import pytest
from lesson_text import states
from scipy import stats

from flowlab import lab
from flowlab.exercises import Lesson
from flowlab.exercises.lessons.own_lab import EXERCISES, EXPLANATIONS, PREDICTIONS

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
CELLS = nbformat.read(NOTEBOOKS / "06_your_own_lab.ipynb", as_version=4).cells
TEXT = "\n".join(cell.source for cell in CELLS)
EXAMPLE = NOTEBOOKS / "lab-sheets/example-rectangular-weir.csv"


def analysed(zero=0.0, leave_out=()):
    rig = lab.Rig("rectangular-weir", width="160 mm", gauge_zero=zero)
    return lab.analyse(EXAMPLE, rig, leave_out=leave_out)


def test_the_planted_faults_and_the_decision():
    raw, mended = analysed().headline, analysed(-0.002, [7])
    assert states(TEXT, f"−2 mm the points lie level at {mended.cd_mean.value:.2f}")
    assert mended.exponent.low < 1.5 < mended.exponent.high
    assert states(TEXT, f"gives {raw.value:.3f} ± {raw.plus_minus:.3f}")
    assert 0 < raw.low - 0.61 < 0.003  # "does not quite reach"
    assert states(TEXT, f"and gives ± {mended.headline.plus_minus:.3f}")
    assert mended.headline.budget[0].source == "gauge zero"


def test_the_lessons_own_sums_agree_with_flowlab(monkeypatch):
    monkeypatch.chdir(NOTEBOOKS)
    names = {}
    exec(
        "import numpy as np, pandas as pd; from scipy import stats; from flowlab import lab", names
    )
    for start in ("example =", "b = 0.160"):
        exec(next(cell.source for cell in CELLS if cell.source.startswith(start)), names)
    result = names["result"]
    assert names["plus_minus"] == pytest.approx(result.headline.plus_minus, rel=2e-5)
    assert list(names["cd"] * names["relative"]) == pytest.approx(result.results.uncertainty)
    assert list(names["sheet"].index) == list(result.results.lines)
    worst = 0.2 / names["t"]
    assert worst.idxmax() == 10
    assert f"{100 * worst.max():.1f} %" in PREDICTIONS["lab_repeat"].options[2].explanation


def test_the_worked_result():
    mended = analysed(-0.002, [7]).results
    cd, zero = mended.coefficient, np.mean(100 * 1.5 * 0.0005 / mended.head)
    for head, value in zip(1000 * mended.head, cd, strict=True):
        assert f"| {head:.0f} | {value:.4f} | {75 / head:.2f} % |" in TEXT
    assert f"| **{cd.mean():.3f}** | **{zero:.2f} %** |" in TEXT
    assert states(TEXT, f"$s$ = {cd.std(ddof=1):.4f}")
    factors = stats.t.ppf(0.975, [2, 3, 4, 6, 10, 20, 50, 500])
    assert " | ".join(f"{k:.2f}" for k in factors) in TEXT
    standard = np.array([1, 0.06, zero]) / 1.96
    assert states(
        TEXT, "Divided by 1.96, they are {:.2f} %, {:.2f} % and {:.2f} %".format(*standard)
    )
    random = 100 * cd.std(ddof=1) / 10 / cd.mean()
    total = 1.96 * np.linalg.norm([random, *standard])
    assert states(TEXT, f"fall to {random:.2f} %, but the ± would still be {total:.1f} %")


def test_nothing_gives_away_that_more_readings_leave_a_wrong_zero():
    earlier = lesson_text.text(4) + TEXT.partition('lesson.predict("own_lab"')[0]
    assert not re.search(r"systematic|averages? (it )?(out|away)", earlier, re.IGNORECASE)


def test_the_small_orifice_of_the_explanation():
    sheet = "h (mm),Q (mL/s)\n300,10.6\n400,12.24\n500,13.68"
    errors = lab.Instruments(level=0, flow=0)
    found = lab.analyse(sheet, lab.Rig("orifice", diameter="3 mm"), errors).headline
    share = 100 * found.plus_minus / found.value
    assert f"about {share:.1f} %" in EXPLANATIONS["agreement"].model_answer


def test_no_fault_is_named_outside_a_fold():
    in_sight = re.sub(r"<details>.*?</details>", "", TEXT, flags=re.DOTALL)
    in_sight += EXAMPLE.read_text("utf-8") + "".join(p.question for p in PREDICTIONS.values())
    assert not re.search(r"line 7|\[7\]|−2 mm|fault|planted", in_sight, re.I)


def test_everyone_has_readings_of_their_own_by_the_end_of_part_1():
    first, *_ = lesson_text.sections(CELLS).values()
    sources = [cell.source for cell in first]
    assert sources.index("lesson.name()") < sources.index('lesson.rig("rectangular-weir")')


def test_the_exercises_accept_an_independent_answer():
    lesson = Lesson(6)
    h, flow = lesson.given(1).values()
    from_head = 100 * ((1 + 5e-7 / h) ** 2.5 - 1) * 1e6
    assert lesson.check(1, (from_head**2 + flow**2) ** 0.5).correct
    error, discharge = lesson.given(2).values()
    assert lesson.check(2, 200 * error * discharge).correct


def test_a_reading_at_the_planned_head_is_good_to_three_per_cent():
    lesson = Lesson(6)
    gauge, tank, seconds = lesson.given(3).values()
    head = EXERCISES[2].answer(gauge, tank, seconds)
    assert lesson.check(3, head).correct
    sheet = f"h (mm),V (L),t (s)\n{head:.6f},40,{seconds}"
    errors = lab.Instruments(level=f"{gauge} mm", volume=f"{tank}%", size=0)
    found = lab.analyse(sheet, lab.Rig("rectangular-weir", width="160 mm"), errors).results
    assert found.uncertainty / found.coefficient == pytest.approx([0.03], rel=1e-4)
