"""Synthetic sluice-gate data: the generator of Nasehi Oskuyi & Salmasi (2012), and a physical one.

Tables have the columns of `datasets.sluice()`. As in the paper's Table 1, `cd_rs` is Rajaratnam
& Subramanya's raw coefficient, and a cell is empty (NaN) where its method gives no value.
"""

from __future__ import annotations

from numbers import Integral
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from flowlab import channel, sluice
from flowlab._checks import Array, broadcasts, non_negative, one_of, positive, real, same_length
from flowlab.sluice import formulas
from flowlab.sluice.quartic import coefficients, smallest_positive_root

__all__ = [
    "Sample",
    "dimensionless",
    "funnel",
    "generate",
    "generate_consistent",
    "quartic",
    "roots",
    "sample",
    "solve",
]

_MOST_DRAWS = 10_000_000
# The paper's draws.
_DEPTHS = 0.1, 5  # m
_FLOWS = 0.005, 2  # m²/s
_SMALLEST_OPENING = 0.05  # m
_WIDEST_OPENING = 0.6  # of y1, in `generate_consistent`
_CC = np.asarray(sluice.CC)
_TABULATED = {name: formulas.FORMULAS[name] for name in ("henderson", "rajaratnam", "swamee")}
_REGIMES = pd.Series(["submerged", "free", "gate out of water", "no root"]).array
_SUBMERGED, _FREE, _DRY, _NO_ROOT = range(4)
# Columns stay arrays, with the regime as a code, until a caller needs the slower DataFrame.
_Columns = dict[str, np.ndarray]


class Sample(NamedTuple):
    """What `sample` returns: the numerical columns, which rows are free, and the funnel."""

    columns: dict[str, Array]
    free: np.ndarray
    counts: dict[str, int]


@broadcasts
def solve(y1: ArrayLike, y3: ArrayLike, q: ArrayLike) -> pd.DataFrame:
    """The paper's calculation, a row for each y1 (m), y3 (m) and q (m²/s).

    Keeps the largest positive real y2 of Eq. 14 and classifies by Swamee's limit. A row that
    cannot be completed says why in `regime`: "no root" or "gate out of water".

    >>> solve(y1=2.04, y3=[1.3, 0.8], q=1.22).regime.tolist()
    ['submerged', 'no root']
    """
    y1, y3, q = (np.ravel(column) for column in np.broadcast_arrays(*_checked(y1, y3, q)))
    return _table(_paper_columns(y1, y3, q, 1 / smallest_positive_root(y1, y3, q)))


def quartic(y1: float, y3: float, q: float) -> Array:
    """The five coefficients of Eq. 14 in u = 1/y2, highest power first, for `numpy.polyval`.

    k²u⁴ − 2Ek u² + 4k u + (E² − 4k/y3 − y3²), with k = q²/2g and E the pool's specific energy.

    >>> quartic(y1=2.0, y3=1.3, q=1.2).round(3).tolist()
    [0.005, 0.0, -0.296, 0.294, 2.158]
    """
    case = positive("y1", y1), positive("y3", y3), positive("q", q)
    if any(value.ndim for value in case):
        raise ValueError("y1, y3 and q must be single numbers here; `solve` takes columns")
    c4, c2, c1, c0 = coefficients(*case)
    return np.array([c4, 0, c2, c1, c0])


@broadcasts
def roots(y1: float, y3: float, q: float) -> np.ndarray:
    """All four roots u = 1/y2 (1/m) of Eq. 14 for one case, as complex numbers, ascending.

    >>> roots(y1=2.04, y3=1.3, q=1.22).real.round(2).tolist()
    [-7.35, -2.38, 4.0, 5.73]
    """
    _checked(y1, y3, q)
    return np.sort_complex(np.roots(quartic(y1, y3, q)))


def generate(n: int = 10_000, seed: int = 0, min_opening: float = 0.05) -> pd.DataFrame:
    """The rows that survive from n random draws, as in the paper; n is at most 10,000,000.

    Draws y1 ~ U(0.1, 5) m, y3 ~ U(0.1, y1) and q ~ U(0.005, 2) m²/s, and keeps those for which
    `solve` gives an opening from `min_opening` (m) up to y1.

    >>> len(generate(1000))
    539
    """
    columns, _ = _sample(n, seed, min_opening)
    return _table(columns)


def funnel(n: int = 10_000, seed: int = 0, min_opening: float = 0.05) -> pd.Series:
    """How many of `generate`'s draws remain after each of its filters.

    >>> funnel(1000).tolist()
    [1000, 695, 642, 539]
    """
    _, counts = _sample(n, seed, min_opening)
    return pd.Series(counts, name="rows")


def sample(n: int = 10_000, seed: int = 0, min_opening: float = 0.05) -> Sample:
    """`generate` and `funnel` in one pass, as plain arrays: quick enough for a slider.

    >>> rows = sample(1000)
    >>> rows.counts["gate in the water"] == len(rows.columns["b_m"]) == len(rows.free)
    True
    """
    columns, counts = _sample(n, seed, min_opening)
    free = columns.pop("regime") == _FREE
    return Sample(columns, free, counts)


def generate_consistent(n: int = 10_000, seed: int = 0) -> pd.DataFrame:
    """n flows, at most 10,000,000, that satisfy energy, and momentum too when drowned.

    Draws y1 ~ U(0.1, 5), y3 ~ U(0.1, y1) and b ~ U(0.05, 0.6 y1), and computes q and the regime
    by Henderson's (1966) method. Each method's columns use that method's own limit.

    >>> len(generate_consistent(1000))
    1000
    """
    y1, y3, fraction = _draw(n, seed)
    b = _uniform(fraction, _SMALLEST_OPENING, _WIDEST_OPENING * y1)
    cds = {name: method.cd(y1, y3, b, _CC) for name, method in _TABULATED.items()}
    q = cds["henderson"] * sluice.ideal_discharge(y1, b)
    return _table(_all_columns(y1, y3, q, _CC * b, sluice.is_free(y1, y3, b), cds))


def dimensionless(table: pd.DataFrame) -> pd.DataFrame:
    """The paper's regression variables: A = y1/b, T = y3/b, Y = y/b, F = 1/Fr², Swamee's Cd.

    >>> dimensionless(solve(y1=2.04, y3=1.3, q=1.22)).A.round(2).tolist()
    [4.99]
    """
    names = "y1_m", "y3_m", "y_m", "b_m", "froude", "cd_swamee"
    for name in ("regime", *names):
        one_of("column", name, [str(column) for column in table])
    columns = [real(name, table[name]) for name in names]
    y1, y3, y, b, froude, cd = columns
    shapes = {name: column.shape for name, column in zip(names, columns, strict=True)}
    same_length({"regime": np.shape(table["regime"]), **shapes})
    with np.errstate(divide="ignore", invalid="ignore"):  # a shut gate has no ratios
        groups = {"A": y1 / b, "T": y3 / b, "Y": y / b, "F": froude**-2, "Cd": cd}
    return pd.DataFrame({"regime": table["regime"], **groups})


def _checked(y1: ArrayLike, y3: ArrayLike, q: ArrayLike) -> tuple[Array, Array, Array]:
    y1 = positive("y1", y1)
    y3 = positive("y3", y3)
    q = positive("q", q)
    return y1, formulas.checked_tailwater(y3, y1), q


def _draw(n: int, seed: int) -> tuple[Array, Array, Array]:
    """y1, y3 and a spare U(0, 1). A larger n extends a smaller one's sample."""
    for name, value in (("n", n), ("seed", seed)):
        if not isinstance(value, Integral) or value < 0:
            raise ValueError(f"{name} must be a whole number, zero or more; got {name} = {value!r}")
    if n > _MOST_DRAWS:
        raise ValueError(f"n can be at most {_MOST_DRAWS:,}, to fit in memory; got n = {n:,}")
    first, second, third = np.random.default_rng(seed).random((n, 3)).T
    shallowest, deepest = _DEPTHS
    y1 = _uniform(first, shallowest, deepest)
    return y1, _uniform(second, shallowest, y1), third


def _uniform(fraction: Array, low: float, high: Array | float) -> Array:
    return low + (high - low) * fraction


def _sample(n: int, seed: int, min_opening: float) -> tuple[_Columns, dict[str, int]]:
    smallest = non_negative("min_opening", min_opening)
    if smallest.ndim:
        raise ValueError("min_opening must be a single number")
    y1, y3, fraction = _draw(n, seed)
    q = _uniform(fraction, *_FLOWS)
    y2 = 1 / smallest_positive_root(y1, y3, q)
    b = y2 / _CC
    wide_enough = b >= smallest
    kept = wide_enough & (b < y1)
    counts = {
        "drawn": n,
        "with a root": int(np.sum(y2 > 0)),
        "opening large enough": int(wide_enough.sum()),
        "gate in the water": int(kept.sum()),
    }
    return _paper_columns(y1[kept], y3[kept], q[kept], y2[kept]), counts


def _paper_columns(y1: Array, y3: Array, q: Array, y2: Array) -> _Columns:
    """The paper's regime and coefficients for these jets, and all that follows from them."""
    b = y2 / _CC
    b = np.where(b < y1, b, np.nan)
    with np.errstate(all="ignore"):
        free = y3 <= formulas.swamee_limit(y1, b, _CC)  # the paper uses it for every method
        cds = {name: method.cd_if(free, y1, y3, b, _CC) for name, method in _TABULATED.items()}
    return _all_columns(y1, y3, q, y2, free, cds)


def _all_columns(
    y1: Array, y3: Array, q: Array, y2: Array, free: np.ndarray, cds: dict[str, Array]
) -> _Columns:
    b = y2 / _CC
    no_root = np.isnan(b)
    in_water = b < y1
    regime = np.select([no_root, ~in_water, free], [_NO_ROOT, _DRY, _FREE], _SUBMERGED)
    wet_b = np.where(in_water, b, 0)
    ideal = sluice.ideal_discharge(y1, wet_b)
    rajaratnam_holds = in_water & sluice.in_range(y1, wet_b, "rajaratnam")
    blank_outside = np.where(rajaratnam_holds, 1, np.nan)  # a factor for that method's columns
    with np.errstate(all="ignore"):
        y_rs = formulas.rajaratnam_depth(y1, y3, b)
    return {
        "row": np.arange(1, y1.size + 1),
        "y1_m": y1,
        "y3_m": y3,
        "q_m2s": q,
        "y2_m": y2,
        "y_m": np.where(free, y2, formulas.depth_at_jet(y1, y2, q)),
        "y_rs_m": y_rs * blank_outside,
        "b_m": b,
        "froude": np.where(no_root, np.nan, channel.froude(np.where(no_root, 1, b), q)),
        "regime": regime,
        "cd_henderson": cds["henderson"],
        "cd_rs": formulas.rajaratnam_coefficient(y1, b) * blank_outside,
        "cd_swamee": cds["swamee"],
        "q_henderson_m2s": cds["henderson"] * ideal,
        "q_rs_m2s": cds["rajaratnam"] * ideal * blank_outside,
        "q_swamee_m2s": cds["swamee"] * ideal,
    }


def _table(columns: _Columns) -> pd.DataFrame:
    return pd.DataFrame({**columns, "regime": _REGIMES.take(columns["regime"])})
