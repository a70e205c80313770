import numpy as np
import pandas as pd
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
        ({"x": [1, 2, 3, 4], "y": [1, 2, 3]}, "linear", "y has 3, x has 4"),
        ({"x": [[1, 2], [3, 4]], "y": [1, 2]}, "linear", "x must be a single column"),
        (TABLE, "cubic", "form 'cubic'"),
    ],
)
def test_unfittable_tables_say_why(table, form, words):
    with pytest.raises(ValueError, match=words):
        regression.fit(table, "y", ["x"], form)


@pytest.mark.parametrize(
    ("y", "form", "printed"),
    [
        (2 * X**0.5, "power", "y = 2.000 · x^0.500"),
        (2.13e-4 * X**0.5, "power", "y = 0.000213 · x^0.500"),
        (4.56e-3 * X**2e-4, "log", "y = 0.00456 · x^0.000200"),
        (3e-7 - 2e-8 * X, "linear", "y = 3.00e-07 − 2e-08·x"),
        (2 * X, "linear", "y = 0.000 + 2·x"),
    ],
)
def test_a_printed_fit_keeps_its_figures(y, form, printed):
    assert str(regression.fit({"x": X, "y": y}, "y", ["x"], form)) == printed


@pytest.mark.parametrize("form", regression.FORMS)
@pytest.mark.parametrize("decimals", [11, 16])
def test_a_length_in_metres_and_in_feet_is_refused(form, decimals):
    with pytest.raises(ValueError, match="depend on one another"):
        regression.fit(TABLE | {"ft": (X / 0.3048).round(decimals)}, "y", ["x", "ft"], form)


def test_nearly_collinear_predictors_get_their_true_intervals():
    # x + εz spans the same plane as z does, so its coefficient is z's over ε.
    close = regression.fit(TABLE | {"w": X + 1e-7 * Z}, "y", ["x", "w"]).intervals().loc["w"]
    apart = regression.fit(TABLE, "y", ["x", "z"]).intervals().loc["z"]
    assert (1e-7 * close).tolist() == pytest.approx(apart.tolist(), rel=1e-5)


@pytest.mark.parametrize("form", regression.FORMS)
def test_units_do_not_change_a_fit(form):
    scaled = {"x": X * 1e-12, "z": Z * 1e12, "y": TABLE["y"] * 1e-9}
    fit, plain = (regression.fit(table, "y", ["x", "z"], form) for table in (scaled, TABLE))
    factor = 1e3 if form == "linear" else 1
    expected = factor * plain.intervals().loc["x"]
    assert fit.intervals().loc["x"].tolist() == pytest.approx(expected.tolist(), rel=1e-6)
    assert 1e9 * fit.predict(scaled) == pytest.approx(plain.fitted, rel=1e-6)


def test_a_distant_origin_does_not_change_a_slope():
    far, near = (regression.fit(TABLE | {"x": x}, "y", ["x"]) for x in (X + 1e9, X))
    assert far.intervals().loc["x"].tolist() == pytest.approx(near.intervals().loc["x"].tolist())


@pytest.mark.parametrize("name", ["rule", "holds"])
def test_a_column_may_have_any_name(name):
    table = pd.DataFrame({name: [1.0, 2, 3, 4], "Cd": [2.0, 8, 18, 32]})
    assert regression.fit(table, "Cd", [name], "power").coefficients.tolist() == pytest.approx(
        [2, 2]
    )


def test_subsets_can_be_ranked_on_fewer_rows_than_folds():
    x = np.array([1, 2, 3, 4])
    y = np.array([2, 4, 7, 8])
    errors = []
    for row in range(4):
        line = np.polyfit(np.delete(x, row), np.delete(y, row), 1)
        errors.append(abs(np.polyval(line, x[row]) / y[row] - 1))
    ranking = regression.rank_subsets({"x": x, "y": y}, "y", ["x"])
    assert ranking.held_out_mape[0] == pytest.approx(100 * np.mean(errors))


def test_numbered_columns_are_named_in_quotes():
    table = {0: [1, 2, 3, 4], 1: [5, 8, 11, 14]}
    with pytest.raises(ValueError, match="'1'"):
        regression.fit(table, 1, ["0"])
    assert regression.fit(table, "1", ["0"]).predict({0: [10]}) == pytest.approx(32)


def test_folds_must_be_whole():
    with pytest.raises(ValueError, match="folds"):
        regression.held_out_mape({"x": [1, 2, 3, 4], "y": [2, 4, 7, 8]}, "y", ["x"], folds=2.5)
