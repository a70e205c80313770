"""The headline and its budget, against hand calculations."""

import re

import gum
import numpy as np
import pytest
from scipy import stats

from flowlab.lab import Headline, Instruments, Rig, analyse
from flowlab.lab.experiments.distributions import chi_squared_limit, student_factor

WEIR = Rig("rectangular-weir", width="30mm")
ROOT_2G = np.sqrt(2 * 9.81)


def weir_cd(h, q):
    return np.array(q) / (20 * ROOT_2G * (np.array(h) / 1000) ** 1.5)


def budget(result):
    return gum.stated(result.headline)


def test_a_small_orifice_is_limited_by_its_diameter_however_well_its_readings_agree():
    h = np.linspace(0.2, 0.5, 8)
    flows = 0.62 * np.pi / 4 * 0.003**2 * ROOT_2G * np.sqrt(h) * 1000
    rows = "".join(f"\n{a},{b}" for a, b in zip(h, flows, strict=True))
    result = analyse("h (m),Q (L/s)" + rows, Rig("orifice", diameter="3mm"))
    assert "Mean Cd = 0.620 ± 0.043 (95% coverage)" in str(result)
    assert re.search("Improve[^.]* diameter[^.]* 92%", str(result))
    saved = result.to_dict()
    assert saved["cd_mean_uncertainty"] == pytest.approx(0.62 * np.hypot(0.2 / 3, 0.02), rel=1e-3)
    assert saved["headlines"]["cd"]["high"] == pytest.approx(0.62 + saved["cd_mean_uncertainty"])
    assert np.ptp(saved["cd_mean_interval"]) < 1e-9


def test_one_reading_has_each_instruments_error_in_full():
    result = analyse("h (mm),m (kg),t (s)\n40,10,23", WEIR, Instruments(zero="0.2mm"))
    cd = weir_cd(40, 10 / 0.9982 / 23)
    expected = {("level gauge", False): 0.75 / 40, ("stopwatch", False): 0.2 / 23}
    expected |= {("gauge zero", True): 0.3 / 40, ("scales", True): 0.01, ("width", True): 1 / 300}
    assert budget(result) == pytest.approx({key: cd * share for key, share in expected.items()})
    assert result.headline.plus_minus == pytest.approx(cd * np.linalg.norm([*expected.values()]))


def test_students_factor_and_the_chi_squared_limit_are_scipys():
    freedoms = np.array([1, 1.3, 2, 7, 46.5, 1e5, np.inf])
    assert student_factor(freedoms) == pytest.approx(stats.t.ppf(0.975, freedoms), rel=2e-6)
    for freedom in (1, 4, 99_999):
        assert chi_squared_limit(freedom) == pytest.approx(stats.chi2.ppf(0.95, freedom))


def test_standard_uncertainties_are_combined_first_and_widened_once():
    result = analyse("h (mm),V (L),t1 (s),t2 (s),t3 (s)\n40,10,22,23,24", WEIR)
    timing = 1 / np.sqrt(3) / 23
    standard = np.hypot(timing, np.linalg.norm([0.75 / 40, 0.75 / 40, 0.01, 1 / 300]) / gum.NORMAL)
    factor = stats.t.ppf(0.975, 2 * (standard / timing) ** 4)
    assert result.headline.plus_minus == pytest.approx(factor * standard * weir_cd(40, 10 / 23))
    lines = [share.plus_minus for share in result.headline.budget]
    assert np.linalg.norm(lines) == pytest.approx(result.headline.plus_minus)


@pytest.mark.parametrize(
    "rows",
    [
        "h (mm),V (L),t1 (s),t2 (s)\n50,12,20,{}",
        "h (mm),V (L),t1 (s),t2 (s)\n50,12,20,{}\n60,16,20.3,20.2",
        "h (mm),V (L),t (s)\n50,12,{}\n60,16,20.3",
    ],
)
def test_the_plus_minus_is_continuous_in_the_readings(rows):
    results = [analyse(rows.format(f"{time:.2f}"), WEIR) for time in np.arange(20, 20.6, 0.02)]
    found = [[r.headline.plus_minus, *r.results.uncertainty] for r in results]
    assert np.abs(np.diff(np.log(found), axis=0)).max() < 0.1


def test_neighbouring_rows_share_the_scatter_of_their_timings():
    rows = "h (mm),V (L),t1 (s),t2 (s)\n50,12,20,20.1\n52,13,20,21\n54,14,20.6,20.7"
    errors = analyse(rows, WEIR).results.uncertainty
    assert errors.max() < 1.1 * errors.min()


def test_two_readings_that_agree_by_luck_are_no_better_than_their_gauge():
    found = budget(analyse("h (mm),Q (L/s)\n20,0.15\n80,1.2", WEIR))
    gauge = weir_cd(20, 0.15) * np.hypot(0.75 / 20, 0.75 / 80) / 2
    assert found["level gauge", False] == pytest.approx(gauge)
    apart = analyse("h (mm),Q (L/s)\n20,0.15\n80,1.3", WEIR)
    scatter = gum.NORMAL * np.ptp(weir_cd([20, 80], [0.15, 1.3])) / 2
    assert budget(apart)["scatter", False] == pytest.approx(scatter, rel=1e-5)
    limit = np.linalg.norm([*budget(apart).values()])
    widening = gum.widening(limit, scatter / gum.NORMAL, 1)
    assert apart.headline.plus_minus == pytest.approx(widening * limit, rel=1e-5)
    assert apart.headline.advice.endswith("Take more readings.")


def test_a_shared_error_reaches_the_mean_through_each_reading_by_its_own_weight():
    h, volume, time = np.array([[20, 40, 80], [3, 10, 30], [20, 23, 24]])
    sheet = "h (mm),V (L),t (s)\n20,3,20\n40,10,23\n80,30,24"
    found = budget(analyse(sheet, WEIR, Instruments(volume="0.1L", zero="1mm")))
    cd = weir_cd(h, volume / time)
    assert found["measuring tank", True] == pytest.approx(np.mean(cd * 0.1 / volume))
    assert found["gauge zero", True] == pytest.approx(np.mean(cd * 1.5 / h))


def test_a_head_that_is_repeated_does_not_average_out():
    found = budget(analyse("h (mm),Q (L/s)\n40,0.43\n40,0.44\n40,0.42\n40,0.43", WEIR))
    assert found["level gauge", True] == pytest.approx(weir_cd(40, 0.43) * 0.75 / 40)


def test_a_tanks_rise_brings_its_area_and_two_levels():
    rig = Rig("rectangular-weir", width="30mm", collecting_area="2000 cm²")
    result = analyse("h (mm),Rise (cm),t (s)\n40,5,23", rig, Instruments(area="0.006m2"))
    found, cd = budget(result), weir_cd(40, 10 / 23)
    assert found["collecting area", True] == pytest.approx(0.03 * cd)
    assert found["tank's rise", False] == pytest.approx(cd * np.sqrt(2) * 0.5 / 50)
    assert ("measuring tank", True) not in found


@pytest.mark.parametrize(
    ("value", "plus_minus", "text"),
    [
        (0.62049, 0.04249, "0.620 ± 0.042"),
        (0.97049, 0.00781, "0.9705 ± 0.0078"),
        (0.6249, 0.0996, "0.62 ± 0.10"),
        (6204.9, 427, "6200 ± 430"),
        (0.000612, 0.0000213, "0.000612 ± 0.000021"),
        (0.62049, 0, "0.620 ± 0"),
    ],
)
def test_the_value_is_rounded_to_match_its_uncertainty(value, plus_minus, text):
    assert str(Headline("Cd", value, plus_minus, (), "")) == f"Cd = {text} (95% coverage)"
