"""Seeded labs with one known fault each, to see how often a named cause is the true one.

Readings are made forward from each lab's own equation, with the default instruments' errors. The
true Cd differs from lab to lab, and a thin weir's rises at low heads. Most of the faults are ones
for which flowlab has no rule. Run this file for the manual's table.
"""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np
import pytest

from flowlab.lab import Rig, SheetError, analyse

ROOT_2G = np.sqrt(2 * 9.81)
TANK = np.pi / 4 * 0.14**2
# Sizes, Q at a head of 1 m with Cd = 1, the power, true Cds, the lowest heads, and surface tension.
KINDS = {
    "rectangular-weir": ({"width": 0.05}, 2 / 3 * ROOT_2G * 0.05, 1.5, (0.58, 0.66), 0.02, 0.001),
    "v-notch": ({"angle": 90}, 8 / 15 * ROOT_2G, 2.5, (0.56, 0.61), 0.025, 0.0008),
    "broad-crested-weir": ({"width": 0.1}, 0.17049, 1.5, (0.85, 1.1), 0.02, 0),
    "orifice": ({"diameter": 0.006}, np.pi / 4 * 0.006**2 * ROOT_2G, 0.5, (0.59, 0.68), 0.1, 0),
}
KINDS["falling-head"] = ({"diameter": 0.006, "tank_diameter": 0.14}, *KINDS["orifice"][1:])
WRONG = 0.1  # how far from the same lab without its fault a result must be, to count as wrong


@dataclass
class Lab:
    structure: str
    sizes: dict
    h: np.ndarray
    other: np.ndarray  # Q, or a falling head's times
    columns: dict = field(default_factory=dict)

    def result(self):
        heading = "t (s)" if self.structure == "falling-head" else "Q (L/s)"
        scale = 1 if self.structure == "falling-head" else 1000
        pairs = zip(1000 * self.h, scale * self.other, strict=True)
        rows = (f"{h:.6f};{other:.9f}" for h, other in pairs)
        sheet = "\n".join([f"h (mm);{heading}", *rows])
        return analyse(sheet, Rig(self.structure, **self.sizes), columns=self.columns)

    def with_flow_times(self, factor):
        if self.structure != "falling-head":
            return replace(self, other=self.other * factor)
        return replace(self, other=np.cumsum(np.diff(self.other, prepend=0) / factor))


def sound_lab(rng):
    structure = str(rng.choice(list(KINDS)))
    sizes, ideal, power, cds, lowest, film = KINDS[structure]
    n, cd, low = rng.integers(3, 11), rng.uniform(*cds), lowest * rng.uniform(1, 2)
    if power == 0.5 and rng.uniform() < 0.25:
        cd = rng.uniform(0.8, 0.98)  # a tube, or a rounded hole
    h = np.linspace(low * rng.uniform(2, 4), low, n)

    def error(limit, count=None):
        return rng.normal(0, limit / 1.96, count)

    if structure == "falling-head":
        other = 1 + 2 * TANK * (np.sqrt(h[0]) - np.sqrt(h)) / (cd * ideal) + error(0.2, n)
    else:
        flow = cd * ideal * (h + film * rng.uniform()) ** power
        other = flow * (1 + error(0.01) + error(0.015, n))
    return Lab(structure, sizes, h + error(0.0005) + error(0.0005, n), other)


def either_way(rng, *factors):
    return rng.choice(factors) ** rng.choice([-1.0, 1.0])


def along(lab):
    """0 at the lowest head and 1 at the highest."""
    return (lab.h - lab.h.min()) / np.ptp(lab.h)


# Each fault: the cause that would be right to name, and how it changes a lab.
FAULTS = {
    "none": (None, lambda lab, rng: lab),
    "gauge zero": (
        "zero",
        lambda lab, rng: replace(lab, h=lab.h + lab.h.min() * rng.uniform(-0.6, 4)),
    ),
    "unit of Q or t": ("unit", lambda lab, rng: lab.with_flow_times(either_way(rng, 10, 60, 1000))),
    "unit of h": ("unit", lambda lab, rng: replace(lab, h=lab.h * either_way(rng, 10, 100, 1000))),
    "inches or feet": ("unit", lambda lab, rng: replace(lab, h=lab.h * rng.choice([0.39, 3.28]))),
    "US units of Q": (
        "unit",
        lambda lab, rng: lab.with_flow_times(either_way(rng, 3.785, 15.85, 28.3)),
    ),
    "wrong size": (
        None,
        lambda lab, rng: lab.with_flow_times(either_way(rng, *np.arange(1.3, 5, 0.1))),
    ),
    "leak": (
        None,
        lambda lab, rng: lab.with_flow_times(
            1 - rng.uniform(0.2, 0.7) * (lab.h.min() / lab.h) ** KINDS[lab.structure][2]
        ),
    ),
    "drowning": (
        None,
        lambda lab, rng: lab.with_flow_times(1 - rng.uniform(0.15, 0.6) * along(lab) ** 2),
    ),
    "another structure": (
        None,
        lambda lab, rng: lab.with_flow_times(
            (lab.h / rng.uniform(0.03, 0.3)) ** rng.choice([-1, 1])
        ),
    ),
    "gauge reads downwards": (
        None,
        lambda lab, rng: replace(lab, h=lab.h.max() * rng.uniform(1.2, 3) - lab.h),
    ),
    "unsteady flow": (
        None,
        lambda lab, rng: lab.with_flow_times(rng.lognormal(0, 0.15, lab.h.size)),
    ),
    "one slip": (
        None,
        lambda lab, rng: lab.with_flow_times(
            np.where(
                np.arange(lab.h.size) == rng.integers(1, lab.h.size), either_way(rng, 1.3, 2, 10), 1
            )
        ),
    ),
}


def obeyed(lab, warning):
    """The lab after each change that a named cause could lead a trusting student to make."""
    for zero in re.findall(r"zero near (−?\d+) mm", warning):
        yield replace(lab, sizes=lab.sizes | {"gauge_zero": f"{zero} mm"})
    for heading, unit in re.findall(r'"([^"]+)" is really in ([\w/]+)', warning):
        yield replace(lab, columns={heading: unit})
    for name, size in re.findall(r"the (\w+) is really (\S+) mm", warning):
        yield replace(lab, sizes=lab.sizes | {name: float(size) / 1000})


def outcome(fault, rng):
    cause, spoil = FAULTS[fault]
    sound = sound_lab(rng)
    lab, truth = spoil(sound, rng), sound.result().headline.value
    try:
        result = lab.result()
    except SheetError:
        return {"refused"}
    text = " ".join(result.warnings)
    found = {"warned"} if text else set()
    if not text and abs(result.headline.value / truth - 1) > WRONG:
        found.add("missed")
    if "Likely cause" in text:
        named = "unit" if "wrong unit" in text else "zero"
        found.add("right" if named == cause else "false")
        for mended in obeyed(lab, text):
            with suppress(ValueError):  # which silences nothing
                after = mended.result()
                if not after.warnings and abs(after.headline.value / truth - 1) > WRONG:
                    found.add("silenced")
    return found


def trial(labs, seed):
    rng = np.random.default_rng(seed)
    return {f: Counter(word for _ in range(labs) for word in outcome(f, rng)) for f in FAULTS}


@pytest.fixture(scope="module")
def counts():
    return trial(100, seed=1)


@pytest.mark.slow
@pytest.mark.simulation
def test_a_named_cause_is_right_19_times_in_20(counts):
    total = sum(counts.values(), Counter())
    assert total["right"] > 100
    assert total["right"] >= 19 * total["false"]


@pytest.mark.slow
@pytest.mark.simulation
def test_obeying_never_silences_a_warning_while_the_result_stays_wrong(counts):
    assert {fault: n["silenced"] for fault, n in counts.items() if n["silenced"]} == {}


@pytest.mark.slow
@pytest.mark.simulation
def test_a_sound_lab_is_seldom_warned_and_never_given_a_cause(counts):
    assert counts["none"]["warned"] <= 10
    assert counts["none"]["false"] == 0


if __name__ == "__main__":
    for name, found in trial(1000, seed=2).items():
        print(name, dict(found))
