"""Each gate method's free and submerged Cd, the limit between them, and its range.

Every Cd here is q / (b √(2 g y1)). A submerged formula gives NaN where its root is imaginary.
They are unchecked, for this package and `generation`. Elsewhere, call `sluice.discharge`.
"""

from collections.abc import Callable
from types import MappingProxyType
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from flowlab._checks import (
    Array,
    Mask,
    Result,
    between,
    non_negative,
    one_of,
    positive,
    require,
    warn_outside,
)
from flowlab.channel import G, specific_energy

CC = 0.611


def henderson_free(y1: Array, b: Array, cc: Array) -> Array:
    return cc / np.sqrt(1 + cc * b / y1)


def henderson_submerged(y1: Array, y3: Array, b: Array, cc: Array) -> Array:
    # Henderson's ξ − √(ξ² − D) is written as D / (ξ + √(ξ² − D)), which keeps its digits
    # as y3 nears y1.
    inverse_eta = y1 / (cc * b)
    xi = (inverse_eta - 1) ** 2 + 2 * (y1 / y3 - 1)
    drop = (y1 - y3) * (y1 + y3) / y1**2
    square = xi**2 - (inverse_eta**2 - 1) ** 2 * drop
    return cc * inverse_eta * np.sqrt(drop / (xi + _real_root(square, size=xi**2)))


def _real_root(square: Array, size: Array) -> Array:
    """NaN if it is imaginary, unless only the rounding of terms of this size made it so."""
    return np.sqrt(np.where(square > -1e-12 * size, np.abs(square), np.nan))


def henderson_limit(y1: Array, b: Array, cc: Array) -> Array:
    return _jet_conjugate(henderson_free(y1, b, cc), y1, b, cc)


def _jet_conjugate(cd: Array, y1: Array, b: Array, cc: Array) -> Array:
    """As `channel.conjugate_depth`, which would refuse a shut gate or a NaN."""
    froude_squared = 2 * cd**2 * y1 / (cc**3 * b)
    return cc * b / 2 * (np.sqrt(1 + 8 * froude_squared) - 1)


def rajaratnam_coefficient(y1: Array, b: Array) -> Array:
    """The raw C, which multiplies the head across the gate rather than y1."""
    return 0.589 + 0.0297 * b / y1


def rajaratnam_depth(y1: Array, y3: Array, b: Array) -> Array:
    """The water depth just behind a drowned gate."""
    jet = b * rajaratnam_coefficient(y1, b)
    slowing = 1 - jet / y3
    square = 4 * slowing**2 + (y3 / jet) ** 2 - 4 * slowing * y1 / jet
    return jet * (2 * slowing + _real_root(square, size=y1 / jet))


def rajaratnam_free(y1: Array, b: Array, cc: Array) -> Array:
    return rajaratnam_coefficient(y1, b) * np.sqrt(1 - cc * b / y1)


def rajaratnam_submerged(y1: Array, y3: Array, b: Array, cc: Array) -> Array:
    head = np.maximum(1 - rajaratnam_depth(y1, y3, b) / y1, 0)
    return rajaratnam_coefficient(y1, b) * np.sqrt(head)


def rajaratnam_limit(y1: Array, b: Array, cc: Array) -> Array:
    # With t = y3/jet and a = y1/jet, the root in rajaratnam_depth turns real at the largest
    # zero of a quartic, which exists for a > 2. The quartic is convex from there on, so
    # Newton's method from 2√a cannot overshoot.
    jet = b * rajaratnam_coefficient(y1, b)
    has_zero = y1 > (2 + 1e-9) * jet
    a = np.where(has_zero, y1 / jet, 3.0)  # 3 is a stand-in, never reported
    t = 2 * np.sqrt(a)
    for _ in range(60):
        quartic = t**4 + 4 * (1 - a) * t**2 + 4 * (a - 2) * t + 4
        step = quartic / (4 * t**3 + 8 * (1 - a) * t + 4 * (a - 2))
        t = t - step
        if not np.any(step > 1e-13 * t):
            break
    conjugate = _jet_conjugate(rajaratnam_free(y1, b, cc), y1, b, cc)
    return np.maximum(conjugate, np.where(has_zero, t * jet, 0))


def swamee_free(y1: Array, b: Array, cc: Array) -> Array:
    return 0.611 * ((y1 - b) / (y1 + 15 * b)) ** 0.072


def swamee_submerged(y1: Array, y3: Array, b: Array, cc: Array) -> Array:
    shortfall = np.maximum(0.81 * y3 * (y3 / b) ** 0.72 - y1, 0)
    head = (y1 - y3) ** 0.7
    return swamee_free(y1, b, cc) * head / (0.32 * shortfall**0.7 + head)


def swamee_limit(y1: Array, b: Array, cc: Array) -> Array:
    return b * (y1 / (0.81 * b)) ** (1 / 1.72)


def oskuyi_free(y1: Array, b: Array, cc: Array) -> Array:
    return 0.44457 * (y1 / b) ** 0.1219


def oskuyi_submerged(y1: Array, y3: Array, b: Array, cc: Array) -> Array:
    return 0.3865 * (y1 / b) ** 1.0676 * (y3 / b) ** -1.4486


def depth_at_jet(y1: Array, y2: Array, q: Array) -> Array:
    """The whole depth at the vena contracta that leaves the jet with the pool's energy."""
    return specific_energy(y1, q) - (q / y2) ** 2 / (2 * G)


class Formulas(NamedTuple):
    free: Callable[[Array, Array, Array], Array]
    submerged: Callable[[Array, Array, Array, Array], Array]
    limit: Callable[[Array, Array, Array], Array]

    def cd(self, y1: Array, y3: Array, b: Array, cc: Array) -> Array:
        """Cd in whichever regime holds; zero for a shut gate or no head."""
        with np.errstate(all="ignore"):  # both branches are evaluated, and one is discarded
            cd = self.cd_if(y3 <= self.limit(y1, b, cc), y1, y3, b, cc)
        return np.where((y3 < y1) & (b > 0), cd, 0.0)

    def cd_if(self, is_free: Mask, y1: Array, y3: Array, b: Array, cc: Array) -> Array:
        return np.where(is_free, self.free(y1, b, cc), self.submerged(y1, y3, b, cc))


FORMULAS = {
    "henderson": Formulas(henderson_free, henderson_submerged, henderson_limit),
    "rajaratnam": Formulas(rajaratnam_free, rajaratnam_submerged, rajaratnam_limit),
    "swamee": Formulas(swamee_free, swamee_submerged, swamee_limit),
    "oskuyi": Formulas(oskuyi_free, oskuyi_submerged, swamee_limit),
}

RANGES = MappingProxyType(
    {
        "henderson": "y1/b ≥ 1.25",
        "rajaratnam": "b/y1 < 0.3",
        "swamee": "1.25 ≤ y1/b ≤ 16",
        "oskuyi": "1.25 ≤ y1/b ≤ 100, where drowning lowers Cd",
    }
)


def inside_range(y1: Array, b: Array, method: str, y3: Array | float = 0.0) -> Result:
    y1, b, y3 = np.broadcast_arrays(y1, b, y3)
    if method == "rajaratnam":
        return b < 0.3 * y1
    with np.errstate(all="ignore"):
        inside = between(y1 / b, 1.25, {"swamee": 16, "oskuyi": 100}.get(method, np.inf))
        if method == "oskuyi":
            cc = np.asarray(CC)
            inside = inside & (FORMULAS[method].cd(y1, y3, b, cc) <= oskuyi_free(y1, b, cc))
    return inside | (b == 0)


def warn_of_range(y1: Array, b: Array, method: str, y3: Array | float = 0.0) -> None:
    warn_outside(inside_range(y1, b, method, y3), method, RANGES[method])


def checked_method(method: str, cc: ArrayLike) -> tuple[Formulas, Array]:
    one_of("method", method, FORMULAS)
    return FORMULAS[method], checked_contraction(cc)


def checked_contraction(cc: ArrayLike) -> Array:
    cc = positive("cc", cc)
    require(cc <= 1, "cc cannot exceed 1: the jet is no thicker than the opening", cc=cc)
    return cc


def checked_gate(y1: ArrayLike, b: ArrayLike) -> tuple[Array, Array]:
    y1 = non_negative("y1", y1)
    b = non_negative("b", b)
    require(b < y1, "the gate is out of the water: b must be less than y1", b=b, y1=y1)
    return y1, b


def checked_tailwater(y3: ArrayLike, y1: Array) -> Array:
    y3 = non_negative("y3", y3)
    require(y3 <= y1, "the tailwater y3 cannot be above the upstream depth y1", y3=y3, y1=y1)
    return y3
