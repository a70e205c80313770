import numpy as np
import pandas as pd
import pytest
from benchmark_solver import draws, jets_by_numpy_roots

from flowlab import channel, datasets, generation


def test_all_29_printed_rows_reproduce():
    printed = datasets.sluice()
    ours = generation.solve(printed.y1_m, printed.y3_m, printed.q_m2s)
    assert len(printed) == 29
    assert list(ours.columns) == list(printed.columns)
    assert ours.regime.tolist() == printed.regime.tolist()
    numbers = printed.columns.drop(["row", "regime"])
    np.testing.assert_allclose(ours[numbers], printed[numbers], rtol=0.0015)


def test_solver_agrees_with_numpy_roots():
    rows = draws(5000)
    np.testing.assert_allclose(generation.solve(*rows).y2_m, jets_by_numpy_roots(*rows), rtol=1e-9)


@pytest.mark.parametrize("gap", [1e-3, 1e-6, 1e-9, -1e-9, -1e-6])
def test_solver_agrees_near_double_roots(gap):
    # Bisect, with numpy.roots alone, for the tailwater at which the two positive roots merge.
    random = np.random.default_rng(2)
    y1, q = random.uniform(2, 5, 20), random.uniform(0.3, 2, 20)
    low, high = channel.critical_depth(q), y1
    for _ in range(55):
        middle = (low + high) / 2
        has_root = np.isfinite(jets_by_numpy_roots(y1, middle, q))
        low, high = np.where(has_root, low, middle), np.where(has_root, middle, high)
    y3 = high * (1 + gap)
    expected = jets_by_numpy_roots(y1, y3, q)
    assert np.isfinite(expected).all() == (gap > 0)
    np.testing.assert_allclose(generation.solve(y1, y3, q).y2_m, expected, rtol=1e-8)


def test_every_input_keeps_its_row_and_says_why_it_is_incomplete():
    table = generation.solve([2.04, 2.04, 0.3], [1.3, 0.8, 0.29], [1.22, 1.22, 1.9])
    assert table.regime.tolist() == ["submerged", "no root", "gate out of water"]
    assert len(generation.solve(2.04, 1.3, 1.22)) == 1


def test_roots_are_the_four_that_satisfy_energy_and_momentum():
    y2 = 1 / generation.roots(2.04, 1.3, 1.22).real
    k = 1.22**2 / (2 * 9.81)
    y = 2.04 + k / 2.04**2 - k / y2**2
    assert y**2 + 4 * k / y2 == pytest.approx([1.3**2 + 4 * k / 1.3] * 4)


def test_generated_rows_pass_the_filters_and_the_funnel_counts_them():
    rows, funnel = generation.generate(3000, 5, 0.2), generation.funnel(3000, 5, 0.2)
    assert ((rows.b_m >= 0.2) & (rows.b_m < rows.y1_m)).all()
    assert funnel.is_monotonic_decreasing
    assert (funnel.iloc[0], funnel.iloc[-1]) == (3000, len(rows))
    pd.testing.assert_frame_equal(rows, generation.generate(3000, 5, 0.2))
    assert not rows.equals(generation.generate(3000, 6, 0.2))
    assert generation.generate(0).empty


def test_the_consistent_generator_conserves_energy_in_every_row():
    rows = generation.generate_consistent(3000, 1)
    jet_energy = rows.y_m + (rows.q_m2s / rows.y2_m) ** 2 / (2 * 9.81)
    np.testing.assert_allclose(jet_energy, channel.specific_energy(rows.y1_m, rows.q_m2s))
    drowned = rows[rows.regime == "submerged"]
    assert 500 < len(drowned) < 2500
    jet_momentum = drowned.y_m**2 / 2 + drowned.q_m2s**2 / (9.81 * drowned.y2_m)
    np.testing.assert_allclose(jet_momentum, channel.momentum(drowned.y3_m, drowned.q_m2s))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: generation.generate(-5), "n = -5"),
        (lambda: generation.generate(10**12), "at most 10,000,000"),
        (lambda: generation.generate_consistent(10**12), "at most 10,000,000"),
        (lambda: generation.solve([2, 3], [1, 1, 1], 1), "y1 has 2, y3 has 3"),
        (lambda: generation.roots([2, 3], 1, 1), "single numbers"),
        (lambda: generation.dimensionless(datasets.weir()), "column 'regime'"),
        (lambda: generation.generate(10, 1.5), "seed = 1.5"),
        (lambda: generation.solve(1, 2, 1), "y3 = 2"),
        (lambda: generation.solve(2, 1, 0), "q = 0"),
    ],
)
def test_impossible_input(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_a_sample_holds_the_table_and_the_funnel():
    columns, free, counts = generation.sample(500, 3, 0.1)
    table = generation.generate(500, 3, 0.1)
    pd.testing.assert_frame_equal(pd.DataFrame(columns), table.drop(columns="regime"))
    assert free.tolist() == (table.regime == "free").tolist()
    assert counts == generation.funnel(500, 3, 0.1).to_dict()


def test_the_groups_are_the_papers():
    row = generation.solve(2.04, 1.3, 1.22)
    b, y = row.b_m[0], row.y_m[0]
    expected = [2.04 / b, 1.3 / b, y / b, 9.81 * b**3 / 1.22**2, row.cd_swamee[0]]
    assert generation.dimensionless(row).iloc[0, 1:].tolist() == pytest.approx(expected)


@pytest.mark.parametrize("q", [0.3, 1.22])
def test_a_tailwater_level_with_the_pool_needs_no_gate(q):
    # The stream then passes unchanged, so the jet is the whole depth.
    depths = np.linspace(0.6, 4.99, 440)
    rows = generation.solve(depths, depths, q)
    assert set(rows.regime) == {"gate out of water"}
    assert rows.y2_m.to_numpy() == pytest.approx(depths, rel=1e-5)


def test_a_list_of_smallest_openings_is_refused_by_name():
    with pytest.raises(ValueError, match="min_opening"):
        generation.generate(100, min_opening=[0.1, 0.2])
