import numpy as np
import pytest
from scipy import optimize, stats

from flowlab import regression

RANDOM = np.random.default_rng(3)
X, Z = RANDOM.uniform(1, 10, (2, 200))
TABLE = {"x": X, "z": Z, "y": 2 * X**0.7 * Z**-0.3 + RANDOM.normal(0, 0.1, 200)}


def test_scores_worked_by_hand():
    assert regression.mape([1, 2, 4], [1.5, 1.8, 4]) == pytest.approx(20)
    assert regression.r_squared([1, 2, 3], [1, 2, 4]) == pytest.approx(0.5)


@pytest.mark.parametrize(("form", "scale"), [("linear", np.asarray), ("log", np.log)])
def test_straight_lines_agree_with_scipy(form, scale):
    fit, line = (
        regression.fit(TABLE, "y", ["x"], form),
        stats.linregress(scale(X), scale(TABLE["y"])),
    )
    reach = stats.t.ppf(0.95, 198) * line.stderr
    expected = [line.slope, line.slope - reach, line.slope + reach]
    assert fit.intervals(0.9).loc["x"].tolist() == pytest.approx(expected)
    assert scale(fit.coefficients["constant"]) == pytest.approx(line.intercept)
    assert fit.r2 == pytest.approx(line.rvalue**2)


def test_power_law_agrees_with_curve_fit():
    def law(x, c, a, b):
        return c * x[0] ** a * x[1] ** b

    best, covariance = optimize.curve_fit(law, (X, Z), TABLE["y"], p0=(1, 1, 0))
    fit = regression.fit(TABLE, "y", ["x", "z"], "power")
    bounds = fit.intervals()
    assert fit.coefficients.tolist() == pytest.approx(best, rel=1e-6)
    widths = 2 * stats.t.ppf(0.975, 197) * np.sqrt(np.diag(covariance))
    assert (bounds.high - bounds.low).tolist() == pytest.approx(widths, rel=1e-3)
    assert fit.predict({"x": [4], "z": [2]}) == pytest.approx([law((4, 2), *best)])
    assert fit.residuals == pytest.approx(TABLE["y"] - law((X, Z), *best), abs=1e-5)


def test_leave_one_out_matches_a_loop_and_exceeds_the_fitted_error():
    x, y = X[:12], TABLE["y"][:12]
    left_out = [
        np.polyval(np.polyfit(np.delete(x, i), np.delete(y, i), 1), x[i]) for i in range(12)
    ]
    held_out = regression.held_out_mape({"x": x, "y": y}, "y", ["x"], folds=12)
    assert held_out == pytest.approx(100 * np.mean(np.abs(left_out / y - 1)))
    assert held_out > regression.fit({"x": x, "y": y}, "y", ["x"]).mape


def test_subsets_are_ranked():
    ranking = regression.rank_subsets(TABLE, "y", ["x", "z"], "power")
    assert ranking.predictors.tolist() == ["x z", "x", "z"]


@pytest.mark.parametrize(
    ("table", "form", "words"),
    [
        ({"x": [1, 2], "y": [1, 2]}, "linear", "at least 3 rows"),
        ({"x": [2, 2, 2], "y": [1, 2, 3]}, "linear", "constant"),
        ({"x": [1, -2, 3], "y": [1, 2, 3]}, "power", "x = -2"),
        ({"x": [1, np.nan, 3], "y": [1, 2, 3]}, "linear", "x = nan"),
        ({"w": [1, 2, 3], "y": [1, 2, 3]}, "linear", "column 'x'"),
        (TABLE, "cubic", "form 'cubic'"),
    ],
)
def test_unfittable_tables_say_why(table, form, words):
    with pytest.raises(ValueError, match=words):
        regression.fit(table, "y", ["x"], form)
