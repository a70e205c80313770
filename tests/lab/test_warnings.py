"""Each warning is given just past its documented threshold, and not just short of it."""

import re

import numpy as np
import pytest

from flowlab.lab import Instruments, Rig, analyse

H = np.array([40, 50, 62, 75, 90])
IDEAL = 2 / 3 * np.sqrt(2 * 9.81) * 30 * (H / 1000) ** 1.5
Q = 0.62 * IDEAL
THIRD = np.arange(5) == 2
WEIR = {"structure": "rectangular-weir", "width": "30mm"}
GATE = {"structure": "sluice-gate", "width": "100mm"}


def warnings(headings, *columns, rig=WEIR, **sizes):
    rows = (";".join(map(str, row)) for row in zip(*np.broadcast_arrays(*columns), strict=True))
    return "\n".join(analyse("\n".join([headings, *rows]), Rig(**rig, **sizes)).warnings)


def flows(q, **sizes):
    return warnings("h (mm);Q (L/s)", H, q, **sizes)


def timed(heading, extra):
    return warnings(f"h (mm);V (L);t1 (s);{heading}", H, 20 * Q, 20, extra)


def gate(y3, cd=0.59, **sizes):
    q = cd * 2 * np.sqrt(2 * 9.81 * 0.2)
    return warnings("a (mm);y1 (mm);y3 (mm);Q (L/s)", [20], 200, y3, q, rig=GATE, **sizes)


# A pattern for what it says: (how to provoke it, a value that does not, a value that does).
CASES = {
    "Cd is unusually large": (lambda cd: flows(cd * IDEAL), 0.84, 0.86),
    "Cd is unusually small": (lambda cd: flows(cd * IDEAL), 0.49, 0.47),
    "It rises steadily": (lambda n: flows(Q * (H / 60) ** n), 0.06, 0.063),
    "Line 4 is an outlier": (lambda f: flows(np.where(THIRD, f * Q, Q)), 1.05, 1.08),
    "not fit.* 0.620 to 0.710": (
        lambda cd: warnings("h (mm);Q (L/s)", H[:3], np.where(THIRD, cd * IDEAL, Q)[:3]),
        0.69,
        0.71,
    ),
    "too short to trust": (lambda t: warnings("h (mm);V (L);t (s)", H, t * Q, t), 10.1, 9.9),
    "timings differ.* 10%.* line 4": (
        lambda t: timed("t2 (s)", np.where(THIRD, t, 20)),
        22.0,
        22.2,
    ),
    "timing.* missing.* line 4": (lambda t: timed("t2 (s)", np.where(THIRD, t, "20")), "20", ""),
    "it is 1.031 times": (lambda f: timed("Q (L/s)", np.where(THIRD, f * Q, Q)), 1.029, 1.031),
    "numbers but no heading": (lambda name: timed(name, 20), "Cd", ""),
    "differs.* stated width": (lambda b: timed("Width (mm)", b), 30.2, 30.4),
    "volume.* not used": (lambda v: flows(Q, volume=v), None, "5L"),
    "differs.* stated opening": (lambda b: gate(50, opening=b), "20.05mm", "20.2mm"),
    "no tailwater.* line 2": (gate, 50, ""),
    "drowned.* column": (lambda y3: gate(y3, cd=0.3), 157, ""),
    "Line 4 is left out": (lambda f: flows(np.where(THIRD, f * Q, Q)), 1, -1),
    "Line 7 .*average": (
        lambda h: warnings("h (mm);Q (L/s)", [*H, h], [*Q, Q.mean()]),
        H.mean() + 1,
        H.mean(),
    ),
    "is read as 1250": (
        lambda v: warnings("h (mm);V (mL);t (s)", [10.5], v, 21.1),
        "1250",
        "1,250",
    ),
    r"10\^-3 m3/s": (lambda p: warnings(f"h (mm);Q x 10^{p} (m3/s)", H, Q), -3, 3),
}


@pytest.mark.parametrize("words", CASES)
def test_a_warning_is_off_and_then_on(words):
    provoke, short, past = CASES[words]
    assert provoke(short) == ""
    assert re.search(words, provoke(past))


@pytest.mark.parametrize(("factor", "words"), [(1.25, "25% above"), (0.8, "20% below")])
def test_an_outlier_is_told_how_far_and_on_which_side_it_lies(factor, words):
    found = flows(np.where(THIRD, factor * Q, Q))
    assert re.search(f"{0.62 * factor:.3f} .*{words}", found)


@pytest.mark.parametrize(("times", "is_outlier"), [(1.9, False), (2.1, True)])
def test_a_reading_within_twice_its_own_error_of_the_trend_is_no_outlier(times, is_outlier):
    """A flow meter of ±10 % outweighs the other errors, and the rule's floor of 6 %."""
    measured = np.where(THIRD, np.exp(times * 0.10), 1) * Q
    lines = [f"{h},{q}" for h, q in zip(H, measured, strict=True)]
    errors = Instruments(flow="10%", level="0.001mm", size="0.001mm")
    rig = Rig("rectangular-weir", width="30mm")
    result = analyse("\n".join(["h (mm),Q (L/s)", *lines]), rig, errors)
    assert result.results.is_outlier.tolist() == (THIRD & is_outlier).tolist()
