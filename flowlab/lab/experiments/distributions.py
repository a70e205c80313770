"""The points of two distributions, found by summing their densities.

scipy has both, but it would be a download of 16 MB for a phone at a rig.
"""

from collections.abc import Callable
from functools import cache
from statistics import NormalDist
from typing import Any

import numpy as np
from numpy.polynomial import Chebyshev

from flowlab._checks import Array

NORMAL_FACTOR = NormalDist().inv_cdf(0.975)  # a 95 % limit, in standard deviations
_COVERAGE = 0.95
_REACH = 12  # standard deviations, beyond which a density adds nothing
_STRIPS = 50_000
_DEGREE = 16  # which holds Student's factor to eight figures


def student_factor(freedom: Any) -> Any:
    """Student's t for 95 % coverage, for any degrees of freedom from 1 to infinity."""
    return np.exp(_log_student_factor()(1 / freedom))


def chi_squared_limit(freedom: int) -> float:
    """What a sum of this many squared normal errors stays under, 19 times in 20."""
    middle = freedom**0.5

    def log_density(root: Array) -> Array:
        return (freedom - 1) * np.log(root) - root**2 / 2

    return _point(log_density, max(middle - _REACH, 0), middle + _REACH) ** 2


@cache
def _log_student_factor() -> Chebyshev:
    """Against 1 / freedom, it is a smooth curve."""

    def exact(inverse: float) -> float:
        # With t = √freedom × tan(angle), the density is a power of the cosine.
        freedom = 1 / inverse
        widest = min(_REACH * inverse**0.5, np.pi / 2)
        angle = _point(lambda angles: (freedom - 1) * np.log(np.cos(angles)), 0, widest)
        return np.log(freedom**0.5 * np.tan(angle))

    return Chebyshev.interpolate(np.vectorize(exact), _DEGREE, domain=[0, 1])


def _point(log_density: Callable[[Array], Array], low: float, high: float) -> float:
    edges = np.linspace(low, high, _STRIPS + 1)
    logs = log_density((edges[1:] + edges[:-1]) / 2)
    areas = np.cumsum(np.exp(logs - logs.max()))
    return float(np.interp(_COVERAGE * areas[-1], areas, edges[1:]))
