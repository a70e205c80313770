"""Comparing columns of numbers, which may have gaps and slips."""

from collections.abc import Callable, Sequence

import numpy as np

from flowlab._checks import Array, Mask
from flowlab.lab.sheets.columns import Candidate

REPEATS_WITHIN = 1.25  # the factor by which repeats of one measurement may differ
_MOST_ROWS = 0.75
_COARSEST_ROUNDING = 0.05  # as a fraction of the number
_FLOAT_NOISE = 1e-6
_CONSTANT_WITHIN = 1e-9


def usually(test: Callable[..., Mask], *series: Array, share: float = _MOST_ROWS) -> bool:
    """Whether a test holds on this share of the rows that are filled in, since people slip."""
    filled = np.isfinite(sum(series))
    if not filled.any():
        return False
    holds = test(*(values[filled] for values in series))
    return bool(holds.mean() >= share)


def equals(column: Candidate, values: Array, rounding: float, share: float = _MOST_ROWS) -> bool:
    def is_close(typed: Array, expected: Array) -> Mask:
        size = np.abs(typed)
        allowed = np.minimum(rounding, _COARSEST_ROUNDING * size) + _FLOAT_NOISE * size
        return np.abs(typed - expected) <= allowed

    return usually(is_close, column.values, values, share=share)


def is_constant(values: Array) -> bool:
    filled = values[np.isfinite(values)]
    return filled.size > 1 and bool(np.ptp(filled) <= _CONSTANT_WITHIN * abs(filled[0]))


def typical(values: Array) -> float:
    filled = values[np.isfinite(values)]
    return float(np.median(filled)) if filled.size else 0.0


def ratio(a: Array, b: Array) -> float:
    both = (a > 0) & (b > 0)
    return float(np.median(a[both] / b[both])) if both.any() else np.nan


def spread(series: Sequence[Array]) -> float:
    """The largest factor by which one series differs from the first."""
    ratios = [ratio(other, series[0]) for other in series[1:]]
    return max((max(r, 1 / r) for r in ratios if r > 0), default=1)
