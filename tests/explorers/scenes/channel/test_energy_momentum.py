import numpy as np
import pytest
from drawn import anywhere, corners, drawn
from gate_paper import numbers

from flowlab import explorers
from flowlab.explorers.engine.style import BLUE, FOAM, GREY, INK, STEEL

SCENE = explorers.scene("energy_momentum")


def energy(y, q):
    return y + q**2 / (2 * 9.81 * y**2)


def momentum(y, q):
    return y**2 / 2 + q**2 / (9.81 * y)


@pytest.mark.slow
def test_the_drawn_depths_keep_momentum_across_a_jump_and_energy_across_a_gate():
    for values in corners(SCENE) + anywhere(SCENE, 80):
        caption, side, *charts = drawn(SCENE, **values)
        y, q, jump = values["y"], values["q"], values["partner"] == "jump"
        before, after = side.find("line", BLUE)[0].y[[0, -1]]
        kept = momentum if jump else energy
        assert kept(before, q) == pytest.approx(kept(after, q))
        assert (before < after) == jump
        assert min(abs(before - y), abs(after - y)) < 1e-9
        assert bool(side.find("area", FOAM)) == (jump and q / np.sqrt(9.81 * before**3) > 1.7)
        fr = q / np.sqrt(9.81 * y**3)
        assert numbers(caption.readout) == [
            pytest.approx(fr, abs=0.0051),
            pytest.approx(energy(y, q), abs=0.00051),
            pytest.approx(momentum(y, q), abs=0.00051),
        ]
        regime = "Nearly critical" if abs(fr - 1) < 0.03 else "super" if fr > 1 else "subcritical"
        assert regime in caption.headline
        spent = energy if jump else momentum
        assert numbers(caption.note) == pytest.approx(
            [spent(before, q) - spent(after, q)], abs=6e-4
        )
        (critical,) = side.find("line", GREY, dashed=True)
        assert q**2 / (9.81 * critical.y**3) == pytest.approx(1)
        for chart, function in zip(charts, (energy, momentum), strict=True):
            assert chart.points[1] == pytest.approx((function(y, q), y))
            curve = chart.find("line", STEEL)[0]
            assert curve.x[20:] == pytest.approx(function(curve.y[20:], q))
        for lane in side.tracers[-3:]:
            assert lane.rightwards.all()
            assert all(map(side.is_wet, lane.x[::2], lane.y[::2])), values
            speeds = lane.pixels_a_second[[0, -1]]
            assert speeds == pytest.approx([50 * q / before, 50 * q / after], rel=0.02)


@pytest.mark.parametrize(("y", "met"), [(0.24, False), (0.25, True), (0.27, False), (0.6, False)])
def test_the_goal_wants_the_rivers_conjugate(y, met):
    explorer = explorers.energy_momentum().goal("Meet the river")
    explorer.set(y=y)
    assert bool(explorer.goal_met) == met


@pytest.mark.parametrize("partner", ["jump", "gate"])
@pytest.mark.parametrize("y", [0.2, 1.0])
def test_each_depth_is_marked_where_the_water_is_that_deep(y, partner):
    _, side, energy_chart, _ = drawn(SCENE, y=y, q=0.8, partner=partner)
    surface, other = side.find("line", BLUE)[0], energy_chart.points[0][1]
    arrows = side.arrows(INK)
    for name, depth in (("y =", y), ("partner", other)):
        (text,) = (text for text in side.texts if text.startswith(name))
        x = side.texts[text][0]
        arrow = min(arrows, key=lambda mark: abs(mark.x[0] - x))
        assert numbers(text) == pytest.approx([depth], abs=0.0051)
        assert np.interp([x, arrow.x[0]], surface.x, surface.y) == pytest.approx(depth)
        assert arrow.y[:2] == pytest.approx([0, depth])


@pytest.mark.slow
def test_water_is_to_scale_unless_a_zigzag_crosses_it_and_its_depth_is_written():
    seen = set()
    for values in corners(SCENE) + anywhere(SCENE, 80):
        side = drawn(SCENE, **values)[1]
        real, shown = (panel.find("line", BLUE)[0].y[[0, -1]] for panel in (side, side.as_seen))
        is_shorter = real.max() - shown.max() > 1e-9
        seen.add(is_shorter)
        assert len(side.zigzags) == is_shorter, values
        assert shown.min() == pytest.approx(real.min())
        assert shown.max() < side.axes.get_ylim()[1]
        assert any(f"{real.max():.2f} m" in text for text in side.texts), values
        for zigzag in side.zigzags:
            assert side.as_seen.is_wet(zigzag.x[-2], zigzag.y[1:].mean() - 1e-6), values
    assert seen == {True, False}


@pytest.mark.slow
@pytest.mark.parametrize(("layer", "function"), [("energy", energy), ("momentum", momentum)])
def test_a_diagram_that_shows_alone_is_the_one_asked_for(layer, function):
    caption, _, *charts = drawn(SCENE, layers=[layer], y=0.3, q=0.7)
    (chart,) = filter(None, charts)
    assert layer in chart.axes.get_xlabel().lower()
    assert chart.points[1] == pytest.approx((function(0.3, 0.7), 0.3))
    assert numbers(caption.readout) == pytest.approx([function(0.3, 0.7)], abs=6e-4)
