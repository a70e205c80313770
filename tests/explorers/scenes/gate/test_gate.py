import re
from itertools import groupby

import numpy as np
import pytest
from drawn import anywhere, drawn

from flowlab import explorers, sluice
from flowlab.explorers.engine.style import BLUE, RED


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"y3": 0.58}, "swept out"),
        ({"y3": 0.75}, "undular jump at 72.0 m"),
        ({"y3": 0.75}, "1.07 m to friction"),
        ({"y3": 0.75}, "0.02 m to the jump"),
        ({}, "jump at 44.3 m"),
        ({}, "0.89 m to friction"),
        ({}, "0.11 m to the jump"),
        ({"y3": 1.2}, "jump at the gate"),
        ({"y3": 1.21}, "drowned"),
        ({"y3": 0.05, "b": 0.05}, "tailwater up at 0.27 m"),
        ({"y1": 1.0, "b": 0.9}, "Out of range"),
        ({"y3": 2.0}, "No flow"),
        ({"y3": 2.5}, "above the upstream"),
        ({"y1": 0.5, "b": 1.0}, "out of the water"),
    ],
)
def test_the_gate_names_its_regime(values, words):
    assert words in " ".join(drawn("gate", **values)[0])


@pytest.mark.slow
def test_one_sweep_runs_through_all_five_regimes():
    scene = explorers.scene("gate")
    regimes = ["swept", "undular", r"(weak|oscillating) jump at \d", "at the gate", "drowned"]
    headlines = (drawn(scene, **values)[0].headline for values in scene.frames(scene.sweeps[0]))
    named = (next(word for word in regimes if re.search(word, headline)) for headline in headlines)
    assert [word for word, _ in groupby(named)] == regimes


@pytest.mark.parametrize("y3", [0.9, 1.9])
def test_both_charts_plot_the_printed_flow(y3):
    gate = {"y1": 2.3, "y3": y3, "b": 0.45, "cc": 0.65}
    q = sluice.discharge(**gate)
    cd = q / (0.45 * np.sqrt(2 * 9.81 * 2.3))
    caption, _, chart = drawn("gate", **gate)
    assert f"q = {q:.3f} m²/s  ·  Cd = {cd:.3f}" in caption.readout
    ticks = [float(tick.get_text()) for tick in chart.axes.get_yticklabels()]
    assert np.sinh(chart.axes.get_yticks()) == pytest.approx(ticks)
    assert chart.points == [pytest.approx((y3, np.arcsinh(q)))]
    for curve in chart.find("line", BLUE) + chart.find("line", RED):
        expected = sluice.discharge(2.3, curve.x.clip(0, 2.3), 0.45, cc=0.65)
        assert np.sinh(curve.y) == pytest.approx(expected, abs=1e-5)

    chart = drawn("gate", chart="henry", **gate)[2]
    assert chart.points == [pytest.approx((2.3 / 0.45, cd))]
    curve = chart.find("line", RED if y3 > 1 else BLUE)[0]
    assert np.interp(2.3 / 0.45, curve.x, curve.y) == pytest.approx(cd, rel=0.01)


def distance_from_curve(chart):
    """From the point to the nearest coloured curve, in pixels."""
    to_pixels = chart.axes.transData.transform
    (point,), nearest = to_pixels(chart.points), np.inf
    for curve in chart.find("line", BLUE) + chart.find("line", RED):
        ends = to_pixels(np.column_stack([curve.x, curve.y]))
        along = np.linspace(ends[:-1], ends[1:], 400).reshape(-1, 2)
        nearest = min(nearest, np.hypot(*(along - point).T).min())
    return nearest


@pytest.mark.slow
@pytest.mark.parametrize("y3", [0.05, 0.3, 0.42, 0.45, 0.47, 0.5, 0.52])
def test_the_point_is_on_its_curve_where_the_canal_cannot_carry_the_free_flow(y3):
    caption, _, chart = drawn("gate", y1=0.53, b=0.39, y3=y3)
    free = 0.611 * 0.39 * np.sqrt(2 * 9.81 * 0.53 / (1 + 0.611 * 0.39 / 0.53))
    assert np.sinh(chart.points[0][1]) < 0.99 * free
    assert "drowned" in caption.headline
    assert not chart.find("line", BLUE)
    assert distance_from_curve(chart) < 1


@pytest.mark.slow
def test_the_point_is_on_its_curve_at_any_setting():
    for values in anywhere(explorers.scene("gate"), 200):
        if max(values["b"], values["y3"]) < values["y1"]:
            chart = drawn("gate", **values | {"chart": "tailwater"})[2]
            assert distance_from_curve(chart) < 1, values


@pytest.mark.parametrize(
    ("goal", "key", "too_low", "right", "too_high"),
    [("Feed the farms", "b", 0.61, 0.63, 0.66), ("Hold the jump", "y3", 1.12, 1.17, 1.21)],
)
def test_a_goal_is_met_only_between_its_limits(goal, key, too_low, right, too_high):
    explorer = explorers.gate().goal(goal)
    for value in (too_low, right, too_high):
        explorer.set(**{key: value})
        assert bool(explorer.goal_met) == (value == right), explorer.caption
