"""The numbers that the bench's live plots draw."""

import gum
import numpy as np
import pytest
from drawn import drawn, drawn_for_goal
from scipy import stats

from flowlab import explorers, lab
from flowlab.explorers.bench import own_lab, picture
from flowlab.explorers.engine.style import BLUE, GREY, INK, RED
from flowlab.resources import NOTEBOOKS

pytestmark = pytest.mark.slow
EXAMPLE = NOTEBOOKS / "lab-sheets" / "example-rectangular-weir.csv"
WEIR = lab.Rig("rectangular-weir", width="30mm")


def dots(panel, color=INK):
    return next(mark for mark in panel.find("dots", color) if mark.x.size)


def test_the_readings_band_and_budget():
    caption, points, shares = drawn("own_lab", zero=2, level=1, leave_out="7")
    sheet = np.loadtxt(EXAMPLE, delimiter=",", skiprows=2)[[0, 1, 2, 3, 5, 6, 7]]
    _, level, volume, time = sheet.T
    h = level - 2
    cd = volume / time / (160 * 2 / 3 * 19.62**0.5 * (h / 1000) ** 1.5)
    error = cd * np.sqrt((1.5 / h) ** 2 + 0.01**2 + (0.2 / time) ** 2 + (0.1 / 160) ** 2)
    assert np.array([dots(points).x, dots(points).y]) == pytest.approx(np.array([h, cd]))
    bars = points.find("line", INK)[0].y
    assert bars[np.isfinite(bars)] == pytest.approx(np.ravel([cd - error, cd + error], "F"))
    seen = stats.sem(cd)
    lines = [gum.NORMAL * seen, *np.mean([1.5 * cd / h, 0.01 * cd, 0.1 / 160 * cd], axis=1)]
    limit, band = np.linalg.norm(lines), points.find("area", BLUE)[0].y
    whole = limit * gum.widening(limit, seen, 6)
    assert [band.min(), band.max()] == pytest.approx(cd.mean() + np.array([-1, 1]) * whole, 1e-4)
    assert f"mean Cd = {cd.mean():.3f} ± {whole:.3f}" in caption.readout
    names = [label.get_text() for label in shares.axes.get_yticklabels()]
    widths = dict(zip(names, (bar.x.max() for bar in shares.find("area")), strict=True))
    found = [widths[name] for name in ("scatter", "gauge zero", "measuring tank", "width")]
    assert found == pytest.approx(100 * np.square(lines) / limit**2, abs=0.01)


def test_the_example_tells_the_story_of_the_lesson_and_says_that_it_is_one():
    assert drawn("own_lab")[0].headline.startswith("Line 7 is an outlier")
    assert drawn("own_lab", leave_out="7")[0].headline.startswith("Cd drifts")
    caption, points, _ = drawn("own_lab", leave_out="7", zero=-2)
    assert caption.headline.startswith("The readings follow")
    assert "example" in caption.readout and "made-up" in points.axes.get_title("left")


def test_a_reading_off_the_scale_keeps_clear_of_the_title():
    _, points, _ = drawn("own_lab", zero=5)
    marker = dots(points, GREY)
    widest = max(mark.width for mark in points.find("dots") if mark.x.size)
    radius = np.ptp(points.data([[0, 0], [0, widest / 2]])[1])
    assert marker.x == pytest.approx([11])
    assert marker.y + radius < points.axes.get_ylim()[1]


def test_the_goal_needs_both_faults_found_and_names_neither():
    explorer = explorers.Explorer(own_lab.SCENE).goal("Make them agree")
    assert "Line 7" not in explorer.caption
    points = drawn_for_goal("own_lab", "Make them agree")[2]
    assert not any(mark.x.size for mark in points.marks if mark.color == RED)
    assert dots(drawn("own_lab")[1], RED).x == pytest.approx([50])
    for line, zero, is_met in [("7", 0, 0), ("0", -2, 0), ("3", -2, 0), ("7", 2, 0), ("7", -2, 1)]:
        explorer.set(leave_out=line, zero=zero)
        assert bool(explorer.goal_met) == is_met and "drifts" not in explorer.caption
    explorer.close()


def on_the_bench(sheet, rig):
    """The labels and the marks of the bench's own plot."""
    result = lab.analyse(sheet, rig)
    return result, picture._readings(result)


def test_each_point_is_labelled_with_its_own_line_whatever_the_sheets_order():
    _, pen = on_the_bench("h (mm),Q (L/s)\n62,0.83\n80,1.22\n42,0.46", WEIR)
    places = {label.text: label.x for label in pen.labels if label.anchor == "start"}
    expected = [pen.panel.pixel(head, 0)[0] + 7 for head in (62, 80, 42)]
    assert [places[line] for line in "234"] == pytest.approx(expected)


def test_hendersons_values_stay_on_the_scale_when_the_readings_are_far_below():
    text = "Opening (mm),y1 (mm),Q (L/min)\n20,80,62\n20,110,75\n20,150,89"
    result, pen = on_the_bench(text, lab.Rig("sluice-gate", width="100mm"))
    assert pen.panel.top > result.results.typical.max() > 0.55


def test_a_gate_in_two_regimes_has_a_mean_line_for_each():
    sheet = EXAMPLE.with_name("example-sluice-gate.csv")
    result, pen = on_the_bench(sheet, lab.Rig("sluice-gate", width="100mm"))
    heights = [s.points[0, 1] for s in pen.shapes if (s.kind, s.color) == ("line", BLUE)]
    means = result.table.groupby("regime")["cd"].mean()
    assert heights == pytest.approx([pen.panel.pixel(0, mean)[1] for mean in means])


def test_without_the_budget_the_readings_stay_and_no_instrument_is_blamed():
    whole, points, _ = drawn("own_lab")
    caption, alone, shares = drawn("own_lab", layers=[])
    assert shares is None
    assert dots(alone).y == pytest.approx(dots(points).y)
    assert "level gauge" in whole.readout
    assert "level gauge" not in caption.readout
