import numpy as np
import pandas as pd
import pytest

from flowlab import RangeWarning, channel, datasets, sluice
from flowlab._checks import quiet_ranges

every_method = pytest.mark.parametrize("method", sluice.METHODS)


def gates(count=2000, widest=0.29, seed=0):
    random = np.random.default_rng(seed)
    y1 = random.uniform(0.1, 5, count)
    return y1, y1 * random.uniform(0, 1, count), y1 * random.uniform(0.011, widest, count)


@pytest.mark.parametrize(
    ("method", "column"),
    [("henderson", "q_henderson_m2s"), ("rajaratnam", "q_rs_m2s"), ("swamee", "q_swamee_m2s")],
)
@quiet_ranges()
def test_printed_discharges(method, column):
    rows = datasets.sluice().dropna(subset=column)
    ours = sluice.discharge(rows.y1_m, rows.y3_m, rows.b_m, method)
    np.testing.assert_allclose(ours, rows[column], rtol=0.0015)


def test_oskuyi_is_equations_24_and_29():
    printed = datasets.sluice_equations()
    free, drowned = printed.loc[24], printed.loc[29]
    expected = [free.constant * 5**free.A, drowned.constant * 5**drowned.A * 4 ** drowned["T"]]
    assert sluice.discharge_coefficient(5, [1, 4], 1, "oskuyi") == pytest.approx(expected)


@pytest.mark.parametrize("cc", [0.55, 0.611, 0.9])
@quiet_ranges()
def test_henderson_conserves_energy_and_when_drowned_momentum(cc):
    y1, y3, b = gates(widest=0.99)
    q, y = sluice.discharge(y1, y3, b, cc=cc), sluice.depth_behind_gate(y1, y3, b, cc)
    free, y2 = sluice.is_free(y1, y3, b, cc=cc), cc * b
    assert 100 < free.sum() < 1900
    np.testing.assert_allclose(y[free], y2[free])
    np.testing.assert_allclose(y + (q / y2) ** 2 / (2 * 9.81), channel.specific_energy(y1, q))
    momentum = y**2 / 2 + q**2 / (9.81 * y2)
    np.testing.assert_allclose(momentum[~free], channel.momentum(y3, q)[~free])
    assert (y[~free] > y2[~free]).all()


@quiet_ranges()
def test_hendersons_limit_is_the_jets_conjugate_depth():
    y1, _, b = gates(widest=0.99)
    conjugate = channel.conjugate_depth(0.611 * b, sluice.discharge(y1, 0, b))
    np.testing.assert_allclose(sluice.tailwater_limit(y1, b), conjugate)


@pytest.mark.parametrize(("ratio", "expected"), [(3, [0.557, 0.480]), (10, [0.593, 0.564])])
def test_henderson_steps_at_the_limit_and_swamee_does_not(ratio, expected):
    either_side = np.array([1, 1 + 1e-12])
    y3 = sluice.tailwater_limit(ratio, 1) * either_side
    assert sluice.discharge_coefficient(ratio, y3, 1) == pytest.approx(expected, abs=5e-4)
    y3 = sluice.tailwater_limit(ratio, 1, "swamee") * either_side
    free, drowned = sluice.discharge(ratio, y3, 1, "swamee")
    assert drowned == pytest.approx(free)


@every_method
@pytest.mark.parametrize("cc", [0.3, 0.611, 1.0])
def test_the_transition_band_is_real_everywhere(method, cc):
    ratios = np.geomspace(1.0001, 1000, 300)[:, None]
    offsets = np.r_[-np.geomspace(1e-16, 0.2, 25), 0, np.geomspace(1e-16, 0.2, 25)]
    with quiet_ranges():
        y3 = np.minimum(sluice.tailwater_limit(ratios, 1, method, cc) * (1 + offsets), ratios)
        q = sluice.discharge(ratios, y3, 1, method, cc)
    assert (q >= 0).all()
    assert np.isfinite(q).all()


@pytest.mark.parametrize("method", ["henderson", "rajaratnam", "swamee"])
@quiet_ranges()
def test_discharge_falls_with_tailwater_and_rises_with_pool_and_opening(method):
    y1, y3, b = gates(widest=0.28)
    q = sluice.discharge(y1, y3, b, method)
    assert (sluice.discharge(y1, y3 + 0.1 * (y1 - y3), b, method) <= q).all()
    assert (sluice.discharge(y1 * 1.02, y3, b, method) > q).all()
    assert (sluice.discharge(y1, y3, b * 1.02, method) > q).all()


@every_method
def test_no_head_or_a_shut_gate_passes_nothing(method):
    with quiet_ranges():
        assert sluice.discharge([2, 1.1, 2], [2, 1.1, 1], [0.3, 1, 0], method).tolist() == [0, 0, 0]


def test_equation_29_does_not_fall_to_zero_as_the_levels_meet():
    assert sluice.discharge_coefficient(2, 2 - 1e-9, 0.4, "oskuyi") > 0.2


@pytest.mark.parametrize("method", ["henderson", "rajaratnam", "swamee"])
@quiet_ranges()
def test_inverses_round_trip(method):
    y1, y3, b = gates(2500)
    q = sluice.discharge(y1, y3, b, method)
    np.testing.assert_allclose(sluice.opening(q, y1, y3, method), b, rtol=1e-7)
    np.testing.assert_allclose(sluice.upstream_depth(q, y3, b, method), y1, rtol=1e-7)


@quiet_ranges()
def test_oskuyis_inverse_round_trips_or_lists_the_opening_among_two():
    # At small openings Eq. 29 can exceed Eq. 24 at the limit, so one q has two openings.
    for y1, y3, b in [*zip(*gates(60), strict=True), (1.53449, 0.36797, 0.036048)]:
        try:
            found = sluice.opening(sluice.discharge(y1, y3, b, "oskuyi"), y1, y3, "oskuyi")
        except ValueError as error:
            assert str(error).startswith("two solutions")
            assert f"{b:.5g} m" in str(error)
        else:
            assert found == pytest.approx(b)


@every_method
@pytest.mark.parametrize("offset", [-1e-6, 0, 1e-6])
def test_inverses_round_trip_at_the_limit(method, offset):
    y3 = sluice.tailwater_limit(2, 0.4, method) * (1 + offset)
    q = sluice.discharge(2, y3, 0.4, method)
    assert sluice.opening(q, 2, y3, method) == pytest.approx(0.4)
    assert sluice.upstream_depth(q, y3, 0.4, method) == pytest.approx(2)


@quiet_ranges()
def test_inverses_say_when_there_is_no_solution_or_two():
    y3 = sluice.tailwater_limit(3, 1)
    in_the_step = 0.52 * sluice.ideal_discharge(3, 1)
    for call in (
        lambda: sluice.opening(in_the_step, 3, y3),
        lambda: sluice.upstream_depth(in_the_step, y3, 1),
        lambda: sluice.opening(50, 2, 1),
        lambda: sluice.upstream_depth(0.01, 0.1, 1),
    ):
        with pytest.raises(ValueError, match="no solution"):
            call()
    with pytest.raises(ValueError, match=r"two solutions.*0\.85 m and 0\.97"):
        sluice.opening(sluice.discharge(1, 0.1, 0.85, "swamee"), 1, 0.1, "swamee")


def test_inverses_of_no_flow():
    assert sluice.opening(0, 2, 1) == 0
    assert sluice.upstream_depth(0, 1, 0.2) == 1


def test_scalars_give_floats_and_series_broadcast():
    assert type(sluice.discharge(2, 1, 0.3)) is float
    assert type(sluice.opening(1, 2, 0.5)) is float
    table = sluice.discharge(pd.Series([2.0, 3.0]), np.array([[1.0], [1.5], [1.9]]), 0.3)
    assert table.shape == (3, 2)
    assert table[1, 1] == sluice.discharge(3, 1.5, 0.3)
    assert sluice.discharge([], [], [], "rajaratnam").shape == (0,)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((-1, 0.5, 0.2), "y1 = -1"),
        ((1, 2, 0.2), "y3 = 2, y1 = 1"),
        ((1, 0.5, 1.2), "out of the water.*b = 1.2"),
        ((1, 0.5, [0.1, -0.2]), "b = -0.2 at position 1"),
        ((1, float("nan"), 0.2), "y3 = nan"),
        (("deep", 0.5, 0.2), "y1 = 'deep'"),
        ((None, 0.5, 0.2), "y1 = None"),
        ((1, 0.5, 0.2, "henry"), "method 'henry'.*henderson"),
        ((1, 0.5, 0.2, "henderson", 1.2), "cc = 1.2"),
    ],
)
def test_impossible_input_names_the_argument_and_value(arguments, words):
    with pytest.raises(ValueError, match=words):
        sluice.discharge(*arguments)


@pytest.mark.parametrize(
    "call",
    [
        lambda: sluice.discharge(1, 0.2, [0.1, 0.4, 0.5], "rajaratnam"),
        lambda: sluice.discharge_coefficient(1, 0.2, 0.5, "rajaratnam"),
        lambda: sluice.opening(1.1, 1, 0.2, "rajaratnam"),
    ],
)
def test_leaving_the_range_warns_once_at_the_callers_line(call):
    with pytest.warns(RangeWarning, match="b/y1 < 0.3") as caught:
        assert np.all(call() > 0)
    assert [warning.filename for warning in caught] == [__file__]


def test_the_fitted_formulas_where_every_term_counts():
    y1, y3, b, exact = 2.2, 1.7, 0.4, {"rel": 1e-10}
    free = 0.611 * (1.8 / 8.2) ** 0.072
    drowned = free * 0.5**0.7 / (0.32 * (0.81 * y3 * 4.25**0.72 - y1) ** 0.7 + 0.5**0.7)
    swamee = sluice.discharge_coefficient(y1, [0.5, y3], b, "swamee")
    assert swamee == pytest.approx([free, drowned], **exact)
    limit = sluice.tailwater_limit(y1, b, "swamee")
    assert 0.81 * limit * (limit / b) ** 0.72 == pytest.approx(y1, **exact)

    s = b * (0.589 + 0.0297 * b / y1)
    root = (4 * (1 - s / y3) ** 2 + (y3 / s) ** 2 - 4 * (y1 / s - y1 / y3)) ** 0.5
    behind = np.array([0.611 * b, s * (2 * (1 - s / y3) + root)])
    rajaratnam = sluice.discharge(y1, [0.5, y3], b, "rajaratnam")
    assert rajaratnam == pytest.approx(s * np.sqrt(19.62 * (y1 - behind)), **exact)


def test_equation_28_is_as_printed_and_solves_itself():
    printed = datasets.sluice_equations().loc[28]
    cd = printed.constant * 4.25 ** printed["T"] * (9.81 * 0.4**3 / 0.81) ** printed.F
    assert sluice.equation_28(2.2, 1.7, 0.4, 0.9) == pytest.approx(cd, rel=1e-10)
    solved = sluice.equation_28(2.2, 1.7, 0.4)
    q = solved * sluice.ideal_discharge(2.2, 0.4)
    assert sluice.equation_28(2.2, 1.7, 0.4, q) == pytest.approx(solved)


def test_the_lowest_free_pool_has_that_tailwater_as_its_limit():
    y1 = sluice.lowest_free_pool(y3=1.4, b=0.3, cc=0.65)
    eta = 0.65 * 0.3 / y1
    assert 0.65 * 0.3 / 2 * (np.sqrt(1 + 16 / (eta * (1 + eta))) - 1) == pytest.approx(1.4)
    with pytest.raises(ValueError, match=r"y3 = 0\.1"):
        sluice.lowest_free_pool(y3=0.1, b=0.3)


@pytest.mark.parametrize(
    ("y3", "b", "regime"),
    [
        (1.202, 0.4, "free"),  # the limit is 1.203
        (1.204, 0.4, "drowned"),
        (2.0, 0.4, "no flow"),
        (0.9, 0.0, "no flow"),
        (2.1, 0.4, "reversed"),
        (2.1, 2.0, "gate clear"),
    ],
)
def test_every_setting_of_a_gate_has_a_regime(y3, b, regime):
    assert sluice.regime(2.0, y3, b) == regime


@pytest.mark.parametrize(("y3", "b", "cause"), [(1.6, 2.5, "b = 2.5"), (2.5, 0.4, "y3 = 2.5")])
def test_equation_28_refuses_a_gate_that_cannot_be(y3, b, cause):
    with pytest.raises(ValueError, match=cause):
        sluice.equation_28(2.0, y3, b)
