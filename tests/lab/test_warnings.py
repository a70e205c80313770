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


JET = Rig("jet-trajectory", head="400mm")


def test_one_rough_point_makes_no_drift():
    sheet = "x (mm),y (mm)\n50,1.3\n100,7\n150,16\n200,28\n250,43.5\n300,62\n350,85\n400,111"
    assert "drift" not in str(analyse(sheet, JET))


def test_one_mistyped_head_is_an_outlier_and_no_trend():
    sheet = "h (mm),V (L),t (s)\n2,10,30.9\n30,10,10.4\n40,20,13.6\n50,30,14.7\n70,50,14.8"
    result = analyse(sheet, Rig("rectangular-weir", width="100mm"))
    assert list(result.doubts) == [2]
    assert "steadily" not in result.headline.advice


def test_a_stated_range_is_the_whole_range():
    sheet = "h (mm),Q (L/s)\n40,0.5\n50,1.5\n60,2.4\n70,2.9\n80,2.2"
    result = analyse(sheet, Rig("rectangular-weir", width="30mm"))
    cd = result.table["cd"]
    assert f"from {cd.min():.3g} to {cd.max():.3g}" in result.warnings[0]


def test_lengths_no_larger_than_their_error_have_their_unit_queried():
    sheet = "h (mm),x (mm),y (mm)\n0.4,0.1,0.007\n0.4,0.2,0.027\n0.4,0.3,0.06"
    assert "unit" in analyse(sheet, Rig("jet-trajectory")).warnings[0]


@pytest.mark.parametrize(("first", "disagrees"), [("0.09", False), ("0.10", True)])
def test_a_rounded_q_column_does_not_disagree(first, disagrees):
    sheet = f"h (mm),V (L),t (s),Q (L/s)\n300,2,23.3,{first}\n400,2,20.2,0.10\n500,2,18.1,0.11"
    assert ("disagrees" in str(analyse(sheet, Rig("orifice", diameter="8.5mm")))) == disagrees


@pytest.mark.parametrize(("height", "inside"), [(None, False), ("150mm", False), ("300mm", True)])
def test_franciss_range_needs_the_crest_height(height, inside):
    rig = Rig("rectangular-weir", width="400mm", crest_height=height)
    assert analyse("h (mm),Q (L/s)\n100,23", rig).table["in_range_francis"][0] == inside
