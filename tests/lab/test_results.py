"""The statistics against independent calculations, and the diagnosis against planted faults."""

import re

import gum
import numpy as np
import pytest
from scipy import stats

from flowlab.lab import Instruments, Rig, analyse

WEIR = Rig("rectangular-weir", width="30mm")
H = np.array([22, 31.5, 40, 48.5, 57, 66])
Q = np.array([0.175, 0.297, 0.431, 0.58, 0.745, 0.917])
ROOT_2G = np.sqrt(2 * 9.81)


def sheet(headings, *columns):
    rows = zip(*np.broadcast_arrays(*columns), strict=True)
    return "\n".join([headings, *(",".join(f"{value:.8g}" for value in row) for row in rows)])


def warnings(headings, *columns, rig=WEIR):
    return analyse(sheet(headings, *columns), rig).warnings


def test_means_and_fits_agree_with_scipy():
    result = analyse(sheet("h (mm),Q (L/s)", H, Q), WEIR)
    ideal = 2 / 3 * ROOT_2G * 30 * (H / 1000) ** 1.5
    cd = Q / ideal
    assert result.cd_mean == pytest.approx(
        (cd.mean(), *stats.ttest_1samp(cd, 0).confidence_interval())
    )
    [slope], [squares], *_ = np.linalg.lstsq(ideal[:, None], Q, rcond=None)
    reach = stats.t.ppf(0.975, 5) * np.sqrt(squares / 5) / np.linalg.norm(ideal)
    assert result.cd_fit == pytest.approx((slope, slope - reach, slope + reach))
    assert result.table["residual"].tolist() == pytest.approx(Q / (slope * ideal) - 1)
    line = stats.linregress(np.log(H), np.log(Q))
    reach = stats.t.ppf(0.975, 4) * line.stderr
    assert result.exponent == pytest.approx((line.slope, line.slope - reach, line.slope + reach))
    assert result.warnings == []


@pytest.mark.parametrize(
    ("rig", "ideal", "dominant"),
    [
        (WEIR, lambda h, e: 2 / 3 * (0.03 + 2e-4 * e[0]) * h**1.5, "level gauge"),
        (
            Rig("v-notch", angle=30),
            lambda h, e: 8 / 15 * np.tan(np.radians(30 + e[0]) / 2) * h**2.5,
            "level gauge",
        ),
        (
            Rig("orifice", diameter="8mm"),
            lambda h, e: np.pi / 4 * (0.008 + 2e-4 * e[0]) ** 2 * h**0.5,
            "diameter",
        ),
        (
            Rig("sluice-gate", width="50mm", opening="10mm"),
            lambda h, e: (0.05 + 2e-4 * e[0]) * (0.01 + 2e-4 * e[1]) * h**0.5,
            "opening",
        ),
    ],
)
def test_uncertainty_agrees_with_a_simulation(rig, ideal, dominant):
    e = np.random.default_rng(0).standard_normal((5, 200_000))
    flow = (0.005 + 5e-5 * e[2]) / (20 + 0.3 * e[3])
    simulated = flow / (ROOT_2G * ideal(0.05 + 0.001 * e[4], e))
    instruments = Instruments(level="1mm", size="0.2mm", angle=1, volume="50mL", time="1.5%")
    row = analyse("h (mm),V (L),t (s)\n50,5,20", rig, instruments).table.iloc[0]
    assert row["cd_uncertainty"] == pytest.approx(simulated.std(), rel=0.015)
    assert row["q_uncertainty_m3_s"] == pytest.approx(flow.std(), rel=0.015)
    assert row["dominant"] == dominant


def test_repeated_timings_count_by_their_standard_error():
    exact = Instruments(level=0, size=0, volume=0, time="0.2 s")
    rows = "h (mm),V (L),t1 (s),t2 (s),t3 (s)\n40,10,25,25,25\n40,10,24,25,26"
    table = analyse(rows, WEIR, exact).table
    pooled = np.sqrt((0 + 2 * 1.0**2) / 4)
    expected = [stats.t.ppf(0.975, 4) * pooled / np.sqrt(3) / 25] * 2
    assert (table["cd_uncertainty"] / table["cd"]).tolist() == pytest.approx(expected)


def test_one_readings_own_plus_minus_has_the_headlines_coverage():
    rows = "h (mm),V (L),t1 (s),t2 (s),t3 (s)\n50,10,12.0,12.8,13.6"
    result = analyse(rows, Rig("v-notch", angle=90), Instruments(zero=0))
    assert result.table["cd_uncertainty"][0] == pytest.approx(result.headline.plus_minus)
    timing = 0.8 / np.sqrt(3) / 12.8
    others = 0.01, 2.5 * 0.5 / 50, np.radians(0.5)
    limit = np.linalg.norm([gum.NORMAL * timing, *others])
    whole = result.headline.value * limit * gum.widening(limit, timing, 2)
    assert result.headline.plus_minus == pytest.approx(whole)


def test_formulas_are_marked_where_a_reading_is_out_of_range():
    rig = Rig("rectangular-weir", width="2m", crest_height="0.4m")
    table = analyse("h (m),Q (L/s)\n0.02,11\n0.3,640", rig).table
    assert table["in_range_rehbock"].tolist() == [False, True]
    flow = table["cd_rehbock"][1] * 2 / 3 * ROOT_2G * 2 * 0.3**1.5
    assert flow == pytest.approx(0.648686, rel=1e-3)  # fluids 1.3.1


@pytest.mark.parametrize(
    ("headings", "columns", "words"),
    [
        ("h (mm),Q (m3/s)", (H, Q), '"Q (m3/s)" is really in L/s'),
        ("h (mm),Q (L/s)", (H, 60 * Q), '"Q (L/s)" is really in L/min'),
        ("h (m),Q (L/s)", (H, Q), '"h (m)" is really in mm'),
        ("h (mm),V (L),t (s)", (H, 30, 0.5 / Q), '"t (s)" is really in min'),
        ("h (mm),Q (L/s)", (H, 10 * Q), "the width is really 300 mm"),
        ("h (mm),Q (L/s)", (H + 82, Q), "a zero near 82 mm"),
        ("h (mm),Q (L/s)", (H + 30, Q), "a zero near 30 mm"),
    ],
)
def test_a_cause_is_named_where_the_readings_prove_it(headings, columns, words):
    warning = warnings(headings, *columns)[0]
    assert "Likely cause" in warning
    assert words in warning


@pytest.mark.parametrize(
    ("heads", "flows", "check"),
    [
        (H, Q / 2.5, "notch's"),
        (H / 2.54, Q, "the unit of each column"),
        (H / 10, Q, '"h (mm)" is really in cm'),  # cubic feet would give nearly the same factor
        (200 - H, Q, "the gauge zero"),
        (H, Q - 0.05, "no water leaks"),
    ],
)
def test_otherwise_there_is_a_list_of_things_to_check(heads, flows, check):
    warning = warnings("h (mm),Q (L/s)", heads, flows)[0]
    assert "Likely cause" not in warning
    assert check in warning


def test_a_drift_is_not_blamed_on_a_unit_nor_taken_for_scatter():
    result = analyse(sheet("h (mm),Q (L/s)", H, Q * (H / 40) ** -0.08), WEIR)
    [warning] = result.warnings
    assert re.search("falls .*head grows", warning)
    assert "unit" not in warning
    assert "not random" in result.headline.advice


def test_a_result_whose_plus_minus_reaches_the_usual_range_is_not_called_implausible():
    [warning] = warnings("h (mm),Q (L/s)", H[:3], Q[:3] * [1.35, 1.5, 1.42])
    assert "unusually large" in warning
    assert "0.860 ± 0.08" in warning


def test_two_heads_give_no_exponent_however_often_each_is_repeated():
    assert analyse(sheet("h (mm),Q (L/s)", H[[0, 0, 3, 3]], Q[[0, 0, 3, 3]]), WEIR).exponent is None


@pytest.mark.parametrize("position", range(6))
@pytest.mark.parametrize("factor", [0.85, 10])
def test_an_outlier_is_named_and_still_counts(position, factor):
    flows = Q * np.where(np.arange(6) == position, factor, 1)
    result = analyse(sheet("h (mm),Q (L/s)", H, flows), WEIR)
    assert [w[:20] for w in result.warnings] == [f"Line {position + 2} is an outlier"]
    assert len(result.table) == 6
    without = analyse(sheet("h (mm),Q (L/s)", H, flows), WEIR, leave_out=[position + 2])
    [note] = without.warnings
    assert re.match(f"Line {position + 2} .*left out.*you chose", note)


@pytest.mark.slow
def test_honest_scatter_seldom_raises_an_alarm():
    rng = np.random.default_rng(0)
    noisy = (
        0.0017 * (H + rng.normal(0, 0.3, 6)) ** 1.5 * rng.normal(1, 0.015, 6) for _ in range(100)
    )
    assert sum(bool(warnings("h (mm),Q (L/s)", H, flows)) for flows in noisy) <= 5


def test_short_timings_and_a_disagreeing_q_column_are_reported():
    stated = Q * [1, 1.2, 1, 1, 1, 1]
    result = analyse(sheet("h (mm),V (L),t (s),Q (L/s)", H, 7, 7 / Q, stated), WEIR)
    short, disagrees = result.warnings
    assert re.search("too short.* lines 6 and 7", short)
    assert re.search("disagrees.* volume.* line 3", disagrees)
    assert result.table["q_m3_s"].tolist() == pytest.approx(Q / 1000)


def test_impossible_gate_readings_are_left_out_and_a_missing_tailwater_is_not():
    rows = "a (mm),y1 (mm),y3 (mm),Q (L/s)\n20,200,,2.3\n20,15,10,1\n20,200,210,1"
    result = analyse(rows, Rig("sluice-gate", width="0.1m"))
    assert result.table["regime"].tolist() == ["unknown"]
    assert "opening" in result.left_out[3] and "tailwater" in result.left_out[4]


@pytest.mark.parametrize(
    ("structure", "sizes", "message"),
    [
        ("orifice", {}, "diameter .*needed"),
        ("orifice", {"diameter": "6"}, "a unit of length"),
        ("orifice", {"diameter": "6 L"}, "a unit of length"),
        ("orifice", {"diameter": "-6mm"}, "greater than zero"),
        ("orifice", {"diameter": "6mm", "angle": 90}, "does not apply"),
        ("v-notch", {"angle": 180}, "between 0 and 180"),
        ("rectangular-weir", {"width": "1ft", "channel_width": "30cm"}, "wider"),
        ("flume", {}, "unknown structure"),
    ],
)
def test_a_bad_rig_is_refused(structure, sizes, message):
    with pytest.raises(ValueError, match=message):
        Rig(structure, **sizes)


def test_adjusting_is_analysing_again():
    rows, coarse = sheet("h (mm),Q (L/s)", H, Q), Instruments(level="2mm")
    moved = Rig("rectangular-weir", width="30mm", gauge_zero="2mm")
    adjusted = analyse(rows, WEIR, leave_out=[3]).adjusted(moved, coarse, leave_out="5")
    assert adjusted.to_dict() == analyse(rows, moved, coarse, leave_out=[3, 5]).to_dict()
    with pytest.raises(ValueError, match="gauge zero"):
        adjusted.adjusted(Rig("v-notch", angle=90))
