"""Each number that lesson 5 states, recomputed."""

from pathlib import Path

import nbformat
import numpy as np
import pytest
from lesson_text import states

from flowlab import datasets, orifice
from flowlab.exercises.lessons.orifice import EXPLANATIONS

PATH = Path(__file__).parents[2] / "notebooks" / "05_orifice_thickness.ipynb"
TEXT = "\n".join(cell.source for cell in nbformat.read(PATH, as_version=4).cells)
DATA = datasets.orifice()
H, AREA = 1.5, 2.0


def jet(ratio, branch="between"):
    return orifice.jet(0.05 * ratio, 0.05, H, branch)


def zeta(ratio):
    return jet(ratio).cd ** -2 - 0.02 * ratio


def minutes(t, d):
    return orifice.drain_time(H, d, AREA, orifice.jet(t, d, H).cd) / 60


def fall(column):
    means = DATA.groupby(column).cd.mean()
    return 100 * (1 - means.iloc[-1] / means.iloc[0])


POWERS = [
    np.polyfit(np.log(plate.h_cm), np.log(plate.cd), 1)[0] + 0.5
    for _, plate in DATA.groupby(["shape", "t_mm"])
]
CLAIMS = [
    f"about {jet(0.2).cv:.3f} at a sharp edge",
    f"It is from {jet(0.05).cc:.2f} to {jet(0.2).cc:.2f} for a very thin plate",
    f"$C_v$ drops to {jet(2.6).cv:.2f}",
    f"climbs from {jet(0.2).cd:.1f} to about {jet(2.6).cd:.1f}",
    "roughly $t/d$ = {} to {}".format(*orifice.EITHER_STATE),
    f"| {zeta(0):.2f} | {zeta(0.06):.2f} | {zeta(0.2):.2f} | {zeta(3):.2f} |",
    f"Their {len(DATA)} values",
    f"All {len(POWERS)} plates give between {min(POWERS):.2f} and {max(POWERS):.2f}",
    f"falls {fall('h_cm'):.0f} % from the lowest head",
    f"the {fall('t_mm'):.0f} % from the thinnest",
    f"stop at $t/d$ = {DATA.t_mm.max() / 10:.2f}",
    f"starts {100 * (jet(3).cd / jet(0.06).cd - 1):.0f} % higher",
    f"in {minutes(0.15, 0.05):.1f} minutes instead of {minutes(0.003, 0.05):.1f}",
    f"**44 mm**, which takes {minutes(0.15, 0.044):.1f} minutes",
]


@pytest.mark.parametrize("claim", CLAIMS)
def test_numbers(claim):
    assert states(TEXT, claim)


def test_the_outlet_reaches_idelchiks_range_and_the_papers_hole_does_not():
    assert orifice.reynolds(0.01, 0.6) < 1e5 < orifice.reynolds(0.044, H)


def test_after_ten_minutes_both_tanks_run_and_the_thin_plate_passes_more():
    cd = np.array([jet(0.06).cd, jet(3).cd])
    thin, thick = cd * np.sqrt(orifice.falling_head(600, H, 0.05, AREA, cd))
    assert thin > thick > 0


def test_the_panel_can_have_either_of_two_coefficients():
    free, full = jet(1, "free").cd, jet(1, "full").cd
    answer = EXPLANATIONS["panel"].model_answer
    assert f"clear, with Cd near {free:.2f}" in answer
    assert f"bore, with Cd near {full:.2f}" in answer
    assert full / free > 1.2
