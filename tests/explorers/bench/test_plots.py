"""The numbers that the bench's live plots draw."""

import numpy as np
import pytest
from drawn import corners, drawn, drawn_for_goal

from flowlab import explorers, lab
from flowlab.explorers.bench import own_lab
from flowlab.explorers.engine.style import BLUE, GREY, INK, RED

pytestmark = pytest.mark.slow
WEIR = lab.Rig("rectangular-weir", width="30mm")


def dots(panel, color=INK):
    return next(mark for mark in panel.find("dots", color) if mark.x.size)


def test_the_readings_band_and_budget():
    scene = own_lab.scene_for(lab.analyse("h (mm),Q (L/s)\n42,0.44\n62,0.8", WEIR))
    caption, points, shares = drawn(scene, zero=2, level=1, flow=3)
    h = np.array([40, 60])
    cd = np.array([0.44, 0.8]) / (20 * 19.62**0.5 * (h / 1000) ** 1.5)
    error = cd * np.sqrt((1.5 / h) ** 2 + 0.03**2 + (0.1 / 30) ** 2)
    assert np.array([dots(points).x, dots(points).y]) == pytest.approx(np.array([h, cd]))
    bars = points.find("line", INK)[0].y
    assert bars[np.isfinite(bars)] == pytest.approx(np.ravel([cd - error, cd + error], "F"))
    lines = [12.706 * np.ptp(cd) / 2, *np.mean([1.5 * cd / h, 0.03 * cd, 0.1 / 30 * cd], axis=1)]
    whole, band = np.linalg.norm(lines), points.find("area", BLUE)[0].y
    assert [band.min(), band.max()] == pytest.approx(cd.mean() + np.array([-1, 1]) * whole, 1e-4)
    assert f"mean Cd = {cd.mean():.3f} ± {whole:.3f}" in caption.readout
    names = [label.get_text() for label in shares.axes.get_yticklabels()]
    widths = dict(zip(names, (bar.x.max() for bar in shares.find("area")), strict=True))
    found = [widths[name] for name in ("scatter", "gauge zero", "flow meter", "width")]
    assert found == pytest.approx(100 * np.square(lines) / whole**2, abs=0.01)


def test_a_falling_head_opens_on_the_root_of_the_head():
    _, points, _ = drawn(own_lab.scene_for(own_lab.example("falling-head")), zero=10)
    time = np.array([0, 16.4, 33.9, 52.5, 73.1, 97, 125.7])
    root = np.sqrt(np.arange(390, 80, -50) / 1000)
    assert np.array([dots(points).x, dots(points).y]) == pytest.approx(np.array([time, root]))
    [fit] = points.find("line", BLUE)
    assert fit.y == pytest.approx(np.polyval(np.polyfit(time, root, 1), fit.x), 1e-4)


def test_a_jet_opens_on_its_path_which_falls():
    rig = lab.Rig("jet-trajectory")
    sheet = lab.analyse("Head (mm),Distance (mm),Fall (mm)\n400,190,25\n400,380,100", rig)
    scene = own_lab.scene_for(sheet)
    _, points, _ = drawn(scene)
    assert points.axes.yaxis_inverted() and "flow" not in scene.defaults
    assert dots(points).y == pytest.approx([25, 100])
    [path] = points.find("line", BLUE)
    assert path.x == pytest.approx(2 * 0.95 * np.sqrt(400 * path.y.clip(0)), abs=0.01)


@pytest.mark.parametrize("structure", lab.STRUCTURES)
def test_every_plot_of_every_example_at_the_sliders_ends(structure):
    scene = own_lab.scene_for(own_lab.example(structure))
    lowest, *_, highest = corners(scene)
    for chart in scene.control("chart").options:
        _, points, _ = drawn(scene, chart=chart)
        assert dots(points).x.size >= 3
        for bars in points.find("line", INK):
            assert np.nanmax(bars.y) < max(points.axes.get_ylim())
        for values in (lowest, highest):
            caption, points, _ = drawn(scene, **values | {"chart": chart})
            assert "nan" not in caption.readout
            assert any(mark.x.size for mark in points.find("dots"))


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


def test_each_point_is_labelled_with_its_own_line_whatever_the_sheets_order():
    sheet = lab.analyse("h (mm),Q (L/s)\n62,0.83\n80,1.22\n42,0.46", WEIR)
    _, points, _ = drawn(own_lab.scene_for(sheet))
    heads = [points.texts[line][0] for line in "234"]
    assert heads == pytest.approx([62, 80, 42], abs=1.5)  # a label stands beside its point


def test_hendersons_values_stay_on_the_scale_when_the_readings_are_far_below():
    text = "Opening (mm),y1 (mm),Q (L/min)\n20,80,62\n20,110,75\n20,150,89"
    sheet = lab.analyse(text, lab.Rig("sluice-gate", width="100mm"))
    _, points, _ = drawn(own_lab.scene_for(sheet))
    assert points.axes.get_ylim()[1] > sheet.results.typical.max() > 0.55


def test_without_the_budget_the_readings_stay_and_no_instrument_is_blamed():
    whole, points, _ = drawn("own_lab")
    caption, alone, shares = drawn("own_lab", layers=[])
    assert shares is None
    assert dots(alone).y == pytest.approx(dots(points).y)
    assert "level gauge" in whole.readout
    assert "level gauge" not in caption.readout
