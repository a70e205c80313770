"""A root finder for arrays that needs numpy alone."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from flowlab._checks import Array

_FEW_CASES = 16
_FLOAT_BITS = 54  # so many halvings leave nothing of a bracket


def crossing(function: Callable[[Array], Array], low: ArrayLike, high: ArrayLike) -> Array:
    """Where a function turns from negative to positive, or the nearer end if it does not.

    The bounds must have the answer's whole shape: the function is given one more, leading axis.
    """
    low, high = np.broadcast_arrays(low, high)
    # For a few cases numpy's cost is per call, so cutting into 64 beats halving six times.
    bits = 6 if low.size <= _FEW_CASES else 1
    cuts = np.arange(1, 2**bits).reshape(-1, *[1] * low.ndim)
    width = high - low
    for _ in range(_FLOAT_BITS // bits):
        width = width / 2**bits
        cuts_before_root = np.sum(function(low + cuts * width) < 0, axis=0)
        low = low + width * cuts_before_root
    return np.asarray(low)
