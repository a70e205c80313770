"""The jump alone, against the momentum and energy equations written out here."""

import numpy as np
import pytest
from scipy.optimize import brentq

from flowlab.lab import Rig, SheetError, analyse

RIG = Rig("hydraulic-jump", width="76mm")
BEFORE, AFTER, FLOW = np.array([[12.0, 15.5], [57.5, 85.5], [1.2, 2.0]])
ROWS = "\n12.0,57.5,1.2\n15.5,85.5,2.0"


def test_the_froude_number_the_ratio_and_the_loss():
    table = analyse(f"y1 (mm),y2 (mm),Q (L/s){ROWS}", RIG).table
    for row, y1, y2, q in zip(
        table.itertuples(), BEFORE / 1e3, AFTER / 1e3, FLOW / 76, strict=True
    ):

        def momentum(y, q=q):
            return y**2 / 2 + q**2 / (9.81 * y)

        conjugate = brentq(lambda y, y1=y1: momentum(y) - momentum(y1), 2 * y1, 1)
        loss = y1 - y2 + q**2 / 19.62 * (y1**-2 - y2**-2)
        assert row.froude_before == pytest.approx(q / y1 / np.sqrt(9.81 * y1))
        assert row.r == pytest.approx(y2 / conjugate)
        assert row.jump_loss_m == pytest.approx(loss)
        assert row.jump_loss_theory_m == pytest.approx((conjugate - y1) ** 3 / (4 * y1 * conjugate))


@pytest.mark.parametrize(
    "names",
    ["h1,h2", "y2,y3", "d1,d2", "Upstream depth,Downstream depth", "Before jump,After jump"],
)
def test_the_shallower_of_two_depths_is_before_the_jump_in_either_order(names):
    first, second = names.split(",")
    for sheet in (
        f"{first} (mm),{second} (mm),Q (L/s){ROWS}",
        f"{second} (cm),Jump length (mm),{first} (mm),Q (L/s)\n5.75,300,12,1.2\n8.55,420,15.5,2",
    ):
        table = analyse(sheet, RIG).table
        assert table["supercritical_m"].tolist() == pytest.approx(BEFORE / 1000)
        assert table["subcritical_m"].tolist() == pytest.approx(AFTER / 1000)


@pytest.mark.parametrize(
    "sheet",
    [
        "y0 (mm),y1 (mm),y2 (mm),Q (L/s)\n110,12,57.5,1.2",
        "Upstream (mm),Downstream (mm),Q (L/s)\n110,57.5,1.2",
    ],
)
def test_a_depth_that_may_be_a_gates_pool_is_asked_about(sheet):
    with pytest.raises(SheetError) as caught:
        analyse(sheet, RIG)
    assert [q.about for q in caught.value.questions] == ["supercritical", "subcritical"]


def test_the_gauge_zero_comes_off_both_depths():
    rig = Rig("hydraulic-jump", width="76mm", gauge_zero="5mm")
    shifted = analyse("y1 (mm),y2 (mm),Q (L/s)\n17,62.5,1.2\n20.5,90.5,2.0", rig)
    plain = analyse(f"y1 (mm),y2 (mm),Q (L/s){ROWS}", RIG)
    assert shifted.headline.value == pytest.approx(plain.headline.value)


def test_a_row_that_is_no_jump_is_left_out_with_its_reason():
    result = analyse(f"y1 (mm),y2 (mm),Q (L/s){ROWS}\n40,60,1.2\n14,14,1.5", RIG)
    assert "not supercritical" in result.left_out[4]
    assert "not more than" in result.left_out[5]
