"""Simulated classes, to see how often the headline's interval holds the truth.

Each lab below makes readings forward from a true coefficient, with its own equations and with
normal errors that stay within the default ± 19 times in 20. Run this file for the manual's table.
"""

from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from flowlab.lab import Rig, analyse

ROOT_2G = np.sqrt(2 * 9.81)
HEADINGS = {"head": "h (m)", "volume": "V (m3)", "time": "t (s)", "discharge": "Q (m3/s)"}
HEADINGS |= {"upstream": "y1 (m)", "opening": "Opening (m)", "jet": "Jet depth (m)"}
HEADINGS |= {"distance": "x (m)", "fall": "y (m)", "mass": "Mass (kg)", "rise": "Rise (m)"}


def read(level, error):
    return level + error(0.0005) + error(0.0005, level.size)


def timed(flow, volume, error):
    time = volume * (1 + error(0.01)) / flow + error(0.2, flow.size)
    return {"volume": np.full_like(time, volume), "time": time}


def rectangular(n, error):
    h = np.linspace(0.02, 0.07, n)
    flow = 0.62 * 2 / 3 * ROOT_2G * (0.03 + error(1e-4)) * h**1.5
    return {"head": read(h, error), **timed(flow, 0.015, error)}


def v_notch(n, error):
    h = np.linspace(0.03, 0.08, n)
    flow = 0.59 * 8 / 15 * ROOT_2G * np.tan(np.radians(60 + error(0.5)) / 2) * h**2.5
    return {"head": read(h, error), "discharge": flow * (1 + error(0.02))}


def hole(h, diameter, error):
    return 0.62 * np.pi / 4 * (diameter + error(1e-4)) ** 2 * ROOT_2G * np.sqrt(h)


def orifice(n, error):
    h = np.linspace(0.2, 0.45, n)
    return {"head": read(h, error), **timed(hole(h, 0.003, error), 0.0005, error)}


def gate(n, error):
    y1, b = np.linspace(0.1, 0.25, n), 0.02 + error(1e-4)
    flow = 0.58 * (0.1 + error(1e-4)) * b * ROOT_2G * np.sqrt(y1) * (1 + error(0.02))
    upstream, jet = read(np.append(y1, np.full(n, 0.61 * b)), error).reshape(2, n)
    return {"upstream": upstream, "opening": np.full(n, 0.02), "jet": jet, "discharge": flow}


def broad_crest(n, error):
    h = np.linspace(0.03, 0.07, n)
    flow = 0.9 * 1.7049 * (0.1 + error(1e-4)) * h**1.5
    time = 0.04 * (1 + error(0.01)) / flow + error(0.2, n)
    rise = 0.1 + error(0.0005, n) - error(0.0005, n)
    return {"head": read(h, error), "rise": rise, "time": time}


def falling_head(n, error):
    h, tank = np.linspace(0.4, 0.1, n), np.pi / 4 * (0.15 + error(1e-4)) ** 2
    time = 2 * tank * (np.sqrt(0.4) - np.sqrt(h)) / hole(1, 0.012, error)
    return {"head": read(h, error), "time": 1 + time + error(0.2, n)}


def jet(n, error):
    x = np.linspace(0.15, 0.35, n)
    head, fall = read(np.array([0.3]), error).repeat(n), x**2 / (4 * 0.3 * 0.97**2)
    flow = hole(np.full(n, 0.3), 0.006, error) * (1 + error(0.02))
    return {"head": head, "distance": read(x, error), "fall": read(fall, error), "discharge": flow}


LABS = {
    rectangular: (Rig("rectangular-weir", width=0.03), {"cd": 0.62}),
    v_notch: (Rig("v-notch", angle=60), {"cd": 0.59}),
    orifice: (Rig("orifice", diameter=0.003), {"cd": 0.62}),
    gate: (Rig("sluice-gate", width=0.1), {"cd": 0.58, "cc": 0.61}),
    broad_crest: (Rig("broad-crested-weir", width=0.1, collecting_area=0.4), {"cd": 0.9}),
    falling_head: (Rig("falling-head", diameter=0.012, tank_diameter=0.15), {"cd": 0.62}),
    jet: (Rig("jet-trajectory", diameter=0.006), {"cv": 0.97, "cc": 0.62 / 0.97}),
}


def sheet(readings):
    rows = (";".join(f"{x:.12f}" for x in row) for row in zip(*readings.values(), strict=True))
    return "\n".join([";".join(HEADINGS[role] for role in readings), *rows])


def swapped(results, readings):
    """The results of other readings, without the time that reading a sheet takes."""
    values = results.values | readings | {"head": readings.get("upstream", readings.get("head"))}
    if "rise" in readings:
        values["volume"] = 0.4 * readings["rise"]
    if "volume" in values:
        values["discharge"] = values["volume"] / values["time"]
    timings = values["time"][:, None] if "time" in values else results.timings
    return replace(results, values=values, timings=timings)


def coverage(lab, n, trials, unstated=0.0):
    """By coefficient, and under "scatter" for the interval that leaves the shared errors out."""
    rng, (rig, truths) = np.random.default_rng(n), LABS[lab]
    make = partial(lab, n, lambda limit, count=None: rng.normal(0, limit / 1.96, count))
    first, hits = analyse(sheet(make()), rig).results, []
    for _ in range(trials):
        readings = make()
        if unstated:
            readings["time"] *= rng.normal(1, unstated, n)
        results = swapped(first, readings)
        intervals = [*(results.headlines[key] for key in truths), results.mean]
        pairs = zip(intervals, [*truths.values(), truths[results.key]], strict=True)
        hits.append([found.low <= truth <= found.high for found, truth in pairs])
    whole = analyse(sheet(readings), rig).headline
    assert results.headline[1:3] == pytest.approx(whole[1:3])  # the short cut changes nothing
    return dict(zip([*truths, "scatter"], np.mean(hits, axis=0), strict=True))


@pytest.mark.slow
@pytest.mark.simulation
@pytest.mark.parametrize("lab", LABS)
@pytest.mark.parametrize(("n", "most"), [(1, 0.98), (2, 1), (12, 0.99)])
def test_the_interval_covers_the_truth_about_95_times_in_100(lab, n, most):
    found = coverage(lab, n + (lab is falling_head), 400)
    del found["scatter"]
    assert all(0.92 <= share <= most for share in found.values()), found


@pytest.mark.slow
@pytest.mark.simulation
def test_scatter_that_no_instrument_explains_is_covered_too():
    assert 0.92 <= coverage(rectangular, 6, 400, unstated=0.08)["cd"] <= 0.98


if __name__ == "__main__":
    for lab in LABS:
        for n in (1, 2, 6, 12)[lab is falling_head :]:
            print(lab.__name__, n, {k: f"{v:.1%}" for k, v in coverage(lab, n, 1000).items()})
    for n in (1, 2, 6, 12):
        print("unstated scatter", n, f"{coverage(rectangular, n, 1000, 0.08)['cd']:.1%}")
