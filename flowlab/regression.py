"""Least-squares fits with their intervals and errors.

Forms:

- "linear": target = c + Σ aᵢ xᵢ.
- "power": target = c Π xᵢ^aᵢ, by least squares on the target itself.
- "log": the same power law, by least squares on its logarithm, which gives other numbers.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from numbers import Integral
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from flowlab._checks import Array, finite, one_of, positive, real, require, same_length

# pandas and scipy are imported where they are used, so that `mape` needs neither.
if TYPE_CHECKING:
    import pandas as pd

__all__ = ["FORMS", "Fit", "fit", "held_out_mape", "mape", "r_squared", "rank_subsets"]

FORMS = ("linear", "power", "log")
_FOLDS = 5
_OUT_OF_STEPS = 5  # a status of scipy's leastsq
_DEPENDENT = "the predictors {} are constant or depend on one another, or nearly; leave one out"
_Table: TypeAlias = "pd.DataFrame | Mapping[str, ArrayLike]"


def mape(observed: ArrayLike, predicted: ArrayLike) -> float:
    """100 × mean(|predicted / observed − 1|): the mean absolute percentage error.

    >>> mape(observed=[1, 2], predicted=[1.5, 2])
    25.0
    """
    observed, predicted = _paired(observed, predicted)
    require(observed != 0, "a percentage error needs non-zero observed values", observed=observed)
    return float(100 * np.mean(np.abs(predicted / observed - 1)))


def r_squared(observed: ArrayLike, predicted: ArrayLike) -> float:
    """R² = 1 − (residual sum of squares) / (sum of squares about the mean).

    >>> round(r_squared(observed=[1, 2, 3], predicted=[1, 2, 4]), 3)
    0.5
    """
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
        names = list(self.coefficients.index[1:])
        terms = _design(_columns(table, names, self.form), names, self.form)[:, 1:] @ slopes
        return constant + terms if self.form == "linear" else np.exp(np.log(constant) + terms)

    def intervals(self, confidence: float = 0.95) -> pd.DataFrame:
        """Student-t confidence intervals, which assume independent errors of equal spread."""
        import pandas as pd
        from scipy import special

        require(0 < confidence < 1, "confidence must be between 0 and 1", confidence=confidence)
        freedom = self.observed.size - self.coefficients.size
        reach = special.stdtrit(freedom, (1 + confidence) / 2) * self._standard_errors
        low = self.coefficients - reach
        high = self.coefficients + reach
        if self.form != "linear":  # the constant was fitted as its logarithm
            logarithms = np.log(self.coefficients.iloc[0]) + np.array([-reach[0], reach[0]])
            with np.errstate(over="ignore"):
                low.iloc[0], high.iloc[0] = np.exp(logarithms)
        return pd.DataFrame({"estimate": self.coefficients, "low": low, "high": high})

    def __str__(self) -> str:
        constant, *slopes = self.coefficients
        pairs = zip(self.coefficients.index[1:], slopes, strict=True)
        if self.form == "linear":
            terms = [f" {'−' if a < 0 else '+'} {abs(a):.3g}·{name}" for name, a in pairs]
            noise = 1e-12 * np.abs(self.observed).max()
        else:
            terms = [f" · {name}^{_shown(a, 0.001, 1e-12)}" for name, a in pairs]
            noise = 0
        return f"{self.target} = {_shown(constant, 0.1, noise)}{''.join(terms)}"


def fit(table: _Table, target: str, predictors: Sequence[str], form: str = "linear") -> Fit:
    """Fit one column of a table to others by least squares, in one of `FORMS`.

    Columns are plain numbers in any units. Predictors that say the same thing, such as a length
    in metres and in feet, raise ValueError; those that nearly do get wide intervals.

    >>> print(fit({"x": [1, 4, 9, 16], "y": [2, 4, 6, 8]}, "y", ["x"], "power"))
    y = 2.000 · x^0.500
    """
    import pandas as pd

    one_of("form", form, FORMS)
    names = _names(predictors)
    columns = _columns(table, [target, *names], form)
    observed = columns[target]
    design = _design(columns, names, form)
    rows, unknowns = design.shape
    if rows <= unknowns:
        raise ValueError(f"{unknowns} coefficients need at least {unknowns + 1} rows; got {rows}")

    # Fitting on orthonormal columns keeps the digits, whatever the predictors' units.
    basis, to_coefficients = _orthonormal(design, names, form)
    response = observed if form == "linear" else np.log(observed)
    weights = basis.T @ response
    if form == "power":
        weights = _refine_power_law(basis, observed, weights)
    fitted = basis @ weights if form == "linear" else np.exp(basis @ weights)
    if form == "power":
        residuals = observed - fitted
        jacobian = basis * fitted[:, None]
    else:
        residuals = response - basis @ weights
        jacobian = basis

    scatter = np.sqrt(residuals @ residuals / (rows - unknowns))
    sensitivity = to_coefficients @ np.linalg.pinv(np.linalg.qr(jacobian, mode="r"))
    standard_errors = scatter * np.linalg.norm(sensitivity, axis=1)
    solution = to_coefficients @ weights
    if form != "linear":
        if abs(solution[0]) > np.log(np.finfo(float).max):
            raise ValueError(_DEPENDENT.format(names))
        solution[0] = np.exp(solution[0])
    coefficients = pd.Series(solution, index=["constant", *names])
    return Fit(form, target, coefficients, observed, fitted, standard_errors)


def held_out_mape(
    table: _Table,
    target: str,
    predictors: Sequence[str],
    form: str = "linear",
    folds: int = _FOLDS,
    seed: int = 0,
) -> float:
    """MAPE when each row is predicted by a fit that did not see it (k-fold cross-validation).

    >>> round(held_out_mape({"x": [1, 2, 3, 4, 5], "y": [2, 4, 7, 8, 10]}, "y", ["x"]), 1)
    11.0
    """
    columns = _columns(table, [target, *_names(predictors)], form)
    observed = columns[target]
    if not isinstance(folds, Integral):
        raise ValueError(f"folds must be a whole number; got folds = {folds!r}")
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
    """Every non-empty subset of the predictors, best R² first.

    >>> table = {"x": [1, 2, 3, 4, 5, 6], "z": [3, 1, 4, 1, 5, 9], "y": [2, 4, 7, 8, 10, 13]}
    >>> rank_subsets(table, "y", ["x", "z"]).predictors.tolist()
    ['x z', 'x', 'z']
    """
    import pandas as pd

    names = _names(predictors)
    rows = []
    for size in range(1, len(names) + 1):
        for subset in combinations(names, size):
            fitted = fit(table, target, subset, form)
            folds = min(_FOLDS, fitted.observed.size)
            held_out = held_out_mape(table, target, subset, form, folds)
            rows.append((" ".join(subset), fitted.r2, fitted.mape, held_out))
    ranking = pd.DataFrame(rows, columns=["predictors", "r2", "mape", "held_out_mape"])
    return ranking.sort_values("r2", ascending=False, ignore_index=True)


def _orthonormal(design: Array, names: list[str], form: str) -> tuple[Array, Array]:
    """Orthonormal columns with the design's span, and the matrix that makes them from it."""
    predictors = design[:, 1:]
    mean = predictors.mean(axis=0)
    spread = np.ptp(predictors, axis=0)
    # A logarithm near zero still carries the rounding of a number near one.
    size = np.maximum(np.abs(predictors).max(axis=0), 0 if form == "linear" else 1)
    rounding = 100 * np.finfo(float).eps * size
    if np.any(spread <= rounding):
        raise ValueError(_DEPENDENT.format(names))
    standardise = np.diag([1, *(1 / spread)])
    standardise[0, 1:] = -mean / spread
    standard = np.column_stack([design[:, 0], (predictors - mean) / spread])
    basis, singular, rotation = np.linalg.svd(standard, full_matrices=False)
    if singular[-1] < singular[0] * max(1e-9, np.max(rounding / spread)):
        raise ValueError(_DEPENDENT.format(names))
    return basis, standardise @ rotation.T / singular


def _refine_power_law(basis: Array, observed: Array, start: Array) -> Array:
    from scipy import optimize

    step, *_, message, status = optimize.leastsq(
        lambda step: np.exp(basis @ (start + step)) - observed,
        np.zeros_like(start),
        Dfun=lambda step: basis.T * np.exp(basis @ (start + step)),
        col_deriv=True,
        full_output=True,
    )
    if status == _OUT_OF_STEPS:  # the higher codes mean that no digit is left to gain
        raise ValueError(f"the power law did not converge: {message}")
    return start + step


def _shown(value: float, smallest: float, noise: float) -> str:
    """Three decimals, or three significant figures for a size that those would misstate."""
    if abs(value) <= noise:
        return "0.000"
    return f"{value:.3f}" if smallest <= abs(value) < 1e6 else f"{value:#.3g}"


def _names(predictors: Sequence[str]) -> list[str]:
    names = [predictors] if isinstance(predictors, str) else list(predictors)
    if not names:
        raise ValueError("predictors is empty; name at least one column")
    return names


def _columns(table: _Table, names: list[str], form: str) -> dict[str, Array]:
    labels = {str(label): label for label in table}
    checked = finite if form == "linear" else positive
    columns = {}
    for name in names:
        if not isinstance(name, str):
            raise ValueError(f"name each column in quotes, as in '{name}'")
        one_of("column", name, labels)
        column = checked(name, real(name, table[labels[name]]))
        if column.ndim > 1:
            raise ValueError(f"{name} must be a single column; got the shape {column.shape}")
        columns[name] = np.atleast_1d(column)
    same_length({name: column.shape for name, column in columns.items()})
    return dict(zip(columns, np.broadcast_arrays(*columns.values()), strict=True))


def _design(columns: dict[str, Array], names: list[str], form: str) -> Array:
    terms = [columns[name] for name in names]
    if form != "linear":
        terms = [np.log(term) for term in terms]
    return np.column_stack([np.ones_like(terms[0]), *terms])


def _paired(observed: ArrayLike, predicted: ArrayLike) -> tuple[Array, Array]:
    observed = finite("observed", real("observed", observed))
    predicted = finite("predicted", real("predicted", predicted))
    if not observed.size or predicted.shape not in ((), observed.shape):
        raise ValueError(f"got {observed.size} observed and {predicted.size} predicted values")
    return observed, predicted
