"""The drawn gate is the row's own, and is called impossible only when it is."""

import numpy as np
import pytest
from drawn import anywhere, drawn, drawn_for_goal
from gate_paper import G, is_free, jet_and_depth, numbers

from flowlab import explorers
from flowlab.explorers.engine.style import GREEN, INK, PURPLE, RED, STEEL, WATER

NAMED = [(2.04, 1.3, 1.22), (2.22, 0.17, 1.26), (0.6, 0.25, 1.5), (2.04, 0.8, 1.22), (2, 1, 0.1)]
NAMED += [(3, 0.95, 0.73)]
RANDOM = [tuple(v.values()) for v in anywhere(explorers.scene("table_row"), 60)]
RANDOM += [(y1, round(0.1 + y3 / 12, 2), q) for y1, y3, q in RANDOM[:30]]


@pytest.mark.parametrize(("y1", "y3", "q"), NAMED + RANDOM)
def test_the_picture_and_its_numbers_are_the_rows(y1, y3, q):
    caption, side, bars = drawn("table_row", y1=y1, y3=y3, q=q)
    y2, y = jet_and_depth(y1, y3, q)
    b = y2 / 0.611
    if not (y3 < y1 and 0.05 <= b < y1):
        assert caption.headline.startswith("No row")
        assert not side.find("area")
        return
    free = is_free(y1, y3, b)
    y = y2 if free else y
    assert ("free" in caption.headline) == free
    assert numbers(caption.readout) == pytest.approx([b, y2, y], abs=6e-4)

    assert side.find("area", STEEL)[0].y.min() == pytest.approx(b)
    for x, depth in ((-1, y1), (np.clip(b, 0.3, 1.5), y), (5.5, y3)):
        assert side.is_wet(x, 0.98 * depth)
        assert not side.is_wet(x, 1.02 * depth + 0.002)
    arrows = [mark.y[1] for mark in side.arrows(INK)]
    assert arrows == pytest.approx([y1, y3, b, y2] + ([] if free else [y]))
    for line in side.tracers[:3]:
        assert all(side.is_wet(*at) for at in zip(line.x[::3], line.y[::3], strict=True))
        assert line.rightwards.all()
        assert line.pixels_a_second[-1] / line.pixels_a_second[0] == pytest.approx(
            y1 / y3, rel=0.05
        )

    energies = np.array([y1, y, y3]) + q**2 / (2 * G * np.array([y1, y2, y3]) ** 2)
    assert side.find("line", PURPLE)[0].y[::2] == pytest.approx(energies)
    assert [bar.y.max() for bar in bars.find("area", WATER)] == pytest.approx([y1, y, y3])
    assert [bar.y.max() for bar in bars.find("area", PURPLE)] == pytest.approx(energies.clip(0, 4))
    printed = [numbers(label.text)[0] for label in bars.pen.labels]
    assert printed == pytest.approx(energies, abs=0.006)
    climbs = np.sum(np.diff(energies) > 1e-5)
    assert len(side.find("line", RED)) == climbs
    assert ("no water could" in caption.headline) == (climbs > 0)


@pytest.mark.parametrize(
    ("y1", "y3", "q", "met"),
    [
        (0.38, 0.17, 1.38, True),  # the paper's own row 3
        (2.22, 0.17, 1.26, False),  # gains energy, but only after the jet
        (1.4, 0.22, 1.4, False),
        (0.3, 0.1, 2, False),  # dropped
    ],
)
def test_the_goal_wants_a_kept_row_whose_jet_gains_energy(y1, y3, q, met):
    explorer = explorers.table_row().goal("Impossible row")
    explorer.set(y1=y1, y3=y3, q=q)
    assert bool(explorer.goal_met) == met


def test_a_dropped_draw_says_why_its_chart_is_empty():
    _, _, bars = drawn("table_row", y1=0.3, y3=0.1, q=0.1)
    assert not bars.marks
    assert "No energies to compare." in bars.texts


@pytest.mark.slow
def test_most_rows_under_both_green_lines_meet_the_goal():
    random, met = np.random.default_rng(0), []
    for q in random.uniform(0.1, 2, 250).round(2):
        side = drawn_for_goal("table_row", "Impossible row", q=q)[2]
        pool, tailwater = (line.y[0] for line in side.find("line", GREEN, dashed=False))
        if pool < 0.3 or tailwater < 0.1:  # the sliders cannot go under them
            continue
        levels = {"y1": random.uniform(0.3, pool), "y3": random.uniform(0.1, tailwater)}
        met.append(drawn_for_goal("table_row", "Impossible row", q=q, **levels)[0])
    assert len(met) > 150
    assert np.mean(met) > 0.75


def test_the_target_is_half_as_high_again_as_the_pools_energy():
    side = drawn_for_goal("table_row", "Impossible row", y1=0.9, y3=0.3, q=1.4)[2]
    (target,) = side.find("line", GREEN, dashed=True)
    assert target.y == pytest.approx(1.5 * (0.9 + 1.4**2 / (2 * G * 0.9**2)))
