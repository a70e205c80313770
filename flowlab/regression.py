"""Least-squares fits with their intervals and errors.

Forms:

- "linear": target = c + Σ aᵢ xᵢ.
- "power": target = c Π xᵢ^aᵢ, by least squares on the target itself.
- "log": the same power law, by least squares on its logarithm, which gives other numbers.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import optimize, special

from flowlab._checks import Array, finite, one_of, positive, require

__all__ = ["FORMS", "Fit", "fit", "held_out_mape", "mape", "r_squared", "rank_subsets"]

FORMS = ("linear", "power", "log")
_Table: TypeAlias = pd.DataFrame | Mapping[str, ArrayLike]


def mape(observed: ArrayLike, predicted: ArrayLike) -> float:
    """Mean absolute percentage error, in per cent of the observed values."""
    observed, predicted = _paired(observed, predicted)
    require(observed != 0, "a percentage error needs non-zero observed values", observed=observed)
    return float(100 * np.mean(np.abs(predicted / observed - 1)))


def r_squared(observed: ArrayLike, predicted: ArrayLike) -> float:
    """1 − (residual sum of squares) / (sum of squares about the mean)."""
    observed, predicted = _paired(observed, predicted)
    if np.ptp(observed) == 0:
        raise ValueError("R² is undefined: the observed values are all the same")
    return float(1 - np.mean((observed - predicted) ** 2) / np.var(observed))


@dataclass(frozen=True, eq=False)
class Fit:
    """What `fit` returns. `coefficients` holds "constant", then a slope or exponent for each."""

    form: str
    target: str
    coefficients: pd.Series
    observed: Array = field(repr=False)
    fitted: Array = field(repr=False)
    _standard_errors: Array = field(repr=False)

    @property
    def residuals(self) -> Array:
        """Observed minus fitted."""
        return self.observed - self.fitted

    @property
    def r2(self) -> float:
        """R² of the target; for the "log" form, of its logarithm."""
        if self.form == "log":
            return r_squared(np.log(self.observed), np.log(self.fitted))
        return r_squared(self.observed, self.fitted)

    @property
    def mape(self) -> float:
        return mape(self.observed, self.fitted)

    @property
    def rmse(self) -> float:
        return float(np.sqrt(np.mean(self.residuals**2)))

    def predict(self, table: _Table) -> Array:
        """The target for other rows with the same predictor columns."""
        constant, *slopes = self.coefficients
        terms = _design(table, list(self.coefficients.index[1:]), self.form)[:, 1:] @ slopes
        return constant + terms if self.form == "linear" else constant * np.exp(terms)

    def intervals(self, confidence: float = 0.95) -> pd.DataFrame:
        """Student-t confidence intervals, which assume independent errors of equal spread."""
        require(0 < confidence < 1, "confidence must be between 0 and 1", confidence=confidence)
        freedom = self.observed.size - self.coefficients.size
        reach = special.stdtrit(freedom, (1 + confidence) / 2) * self._standard_errors
        low, high = self.coefficients - reach, self.coefficients + reach
        if self.form != "linear":  # the constant was fitted as its logarithm
            low.iloc[0], high.iloc[0] = self.coefficients.iloc[0] * np.exp([-reach[0], reach[0]])
        return pd.DataFrame({"estimate": self.coefficients, "low": low, "high": high})

    def __str__(self) -> str:
        constant, *slopes = self.coefficients
        pairs = zip(self.coefficients.index[1:], slopes, strict=True)
        if self.form == "linear":
            terms = [f" {'−' if a < 0 else '+'} {abs(a):.3g}·{name}" for name, a in pairs]
        else:
            terms = [f" · {name}^{a:.3f}" for name, a in pairs]
        return f"{self.target} = {constant:.3f}{''.join(terms)}"


def fit(table: _Table, target: str, predictors: Sequence[str], form: str = "linear") -> Fit:
    """Fit one column of a table to others.

    >>> print(fit({"x": [1, 4, 9, 16], "y": [2, 4, 6, 8]}, "y", ["x"], "power"))
    y = 2.000 · x^0.500
    """
    one_of("form", form, FORMS)
    names = _names(predictors)
    design, observed = _design(table, names, form), _column(table, target, form)
    rows, unknowns = design.shape
    if rows <= unknowns:
        raise ValueError(f"{unknowns} coefficients need at least {unknowns + 1} rows; got {rows}")

    response = observed if form == "linear" else np.log(observed)
    solution, _, rank, _ = np.linalg.lstsq(design, response, rcond=None)
    if rank < unknowns:
        raise ValueError(f"the predictors {names} are constant or depend on one another")
    residuals, jacobian = response - design @ solution, design
    if form == "power":
        solution = _refine_power_law(design, observed, solution.astype(float))
    fitted = design @ solution if form == "linear" else np.exp(design @ solution)
    if form == "power":
        residuals, jacobian = observed - fitted, design * fitted[:, None]

    variance = residuals @ residuals / (rows - unknowns)
    standard_errors = np.sqrt(variance * np.diag(np.linalg.inv(jacobian.T @ jacobian)))
    if form != "linear":
        solution[0] = np.exp(solution[0])
    coefficients = pd.Series(solution, index=["constant", *names])
    return Fit(form, target, coefficients, observed, fitted, standard_errors)


def held_out_mape(
    table: _Table,
    target: str,
    predictors: Sequence[str],
    form: str = "linear",
    folds: int = 5,
    seed: int = 0,
) -> float:
    """MAPE when each row is predicted by a fit that did not see it (k-fold cross-validation)."""
    columns = {name: _column(table, name, form) for name in (target, *_names(predictors))}
    observed = columns[target]
    require(2 <= folds <= observed.size, "folds must be from 2 to the number of rows", folds=folds)
    fold_of = np.random.default_rng(seed).permutation(observed.size) % folds
    predicted = np.empty_like(observed)
    for fold in range(folds):
        held = fold_of == fold
        trained = fit({n: c[~held] for n, c in columns.items()}, target, predictors, form)
        predicted[held] = trained.predict({n: c[held] for n, c in columns.items()})
    return mape(observed, predicted)


def rank_subsets(
    table: _Table, target: str, predictors: Sequence[str], form: str = "linear"
) -> pd.DataFrame:
    """Every non-empty subset of the predictors, best R² first."""
    names, rows = _names(predictors), []
    for size in range(1, len(names) + 1):
        for subset in combinations(names, size):
            fitted = fit(table, target, subset, form)
            held_out = held_out_mape(table, target, subset, form)
            rows.append((" ".join(subset), fitted.r2, fitted.mape, held_out))
    ranking = pd.DataFrame(rows, columns=["predictors", "r2", "mape", "held_out_mape"])
    return ranking.sort_values("r2", ascending=False, ignore_index=True)


def _refine_power_law(design: Array, observed: Array, start: Array) -> Array:
    solution, *_, message, status = optimize.leastsq(
        lambda p: np.exp(design @ p) - observed,
        start,
        Dfun=lambda p: design.T * np.exp(design @ p),
        col_deriv=True,
        full_output=True,
    )
    if status > 4:
        raise ValueError(f"the power law did not converge: {message}")
    return solution


def _names(predictors: Sequence[str]) -> list[str]:
    names = [predictors] if isinstance(predictors, str) else list(predictors)
    if not names:
        raise ValueError("predictors is empty; name at least one column")
    return names


def _column(table: _Table, name: str, form: str) -> Array:
    one_of("column", name, [str(column) for column in table])
    return np.atleast_1d((finite if form == "linear" else positive)(name, table[name]))


def _design(table: _Table, names: list[str], form: str) -> Array:
    columns = [_column(table, name, form) for name in names]
    if form != "linear":
        columns = [np.log(column) for column in columns]
    return np.array(np.broadcast_arrays(1.0, *columns)).T


def _paired(observed: ArrayLike, predicted: ArrayLike) -> tuple[Array, Array]:
    observed, predicted = finite("observed", observed), finite("predicted", predicted)
    if not observed.size or predicted.shape not in ((), observed.shape):
        raise ValueError(f"got {observed.size} observed and {predicted.size} predicted values")
    return observed, predicted
