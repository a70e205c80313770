"""What the water downstream of a thin plate does to its discharge."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from flowlab._checks import (
    Array,
    Result,
    between,
    broadcasts,
    finite,
    non_negative,
    positive,
    require,
    result,
    warn_outside,
)
from flowlab.channel import alternate_depth

_VILLEMONTE_RANGE = "tailwater/h ≤ 0.9"
_OVER_NO_LOSS = 1.15  # a rough allowance for the head that the fall loses


@broadcasts
def drowned_fraction(h: ArrayLike, tailwater: ArrayLike, exponent: float = 1.5) -> Result:
    """The share of its free discharge that a drowned thin-plate weir passes.

        Q / Qfree = (1 − (tailwater / h)^n)^0.385

    n is the exponent. With the tailwater at the crest or below it, the share is 1. With no
    head, it is 0.

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the crest [m]
    tailwater : float or array
        Height of the downstream water above the crest; negative if it is below [m]
    exponent : float
        Power of the head in free flow: 1.5 for a rectangle, and 2.5 for a V [-]

    Returns
    -------
    fraction : float or array
        Q / Qfree [-]

    Range
    -----
    tailwater/h ≤ 0.9, a customary limit. Beyond it, a small error in either level swamps Q.

    Examples
    --------
    >>> round(drowned_fraction(h=0.1, tailwater=0.05), 3)
    0.845

    References
    ----------
    Villemonte (1947).
    """
    h = non_negative("h", h)
    tailwater = finite("tailwater", tailwater)
    fraction = passing_fraction(h, tailwater, positive("exponent", exponent))
    warn_outside(villemonte_holds(h, tailwater), "villemonte", _VILLEMONTE_RANGE)
    return result(fraction)


@broadcasts
def downstream_depth(
    Q: ArrayLike, h: ArrayLike, P: ArrayLike, B: ArrayLike, tailwater: ArrayLike
) -> Result:
    """The depth below a weir: that of the tailwater, unless the flow cannot run off so shallow.

        y = max(P + tailwater, 1.15 y′)

    y′ is the `channel.alternate_depth` of the pool, which the water would have if it lost no energy
    in its fall. Any loss makes it deeper.

    Parameters
    ----------
    Q : float or array
        Discharge [m³/s]
    h : float or array
        Head: the height of the upstream water above the crest [m]
    P : float or array
        Height of the crest above the bed [m]
    B : float or array
        Width of the channel [m]
    tailwater : float or array
        Height of the downstream water above the crest; negative if it is below [m]

    Returns
    -------
    y : float or array
        Depth above the bed [m]

    Range
    -----
    Any levels, even a tailwater above the pool. The 1.15 is flowlab's own rough allowance for the
    loss, and is not for design.

    Examples
    --------
    >>> downstream_depth(Q=0.03, h=0.1, P=0.3, B=0.5, tailwater=[-0.3, -0.1]).round(3).tolist()
    [0.025, 0.2]

    References
    ----------
    Henderson (1966), for the alternate depth.
    """
    h = non_negative("h", h)
    P = positive("P", P)
    with_no_loss = alternate_depth(P + h, non_negative("Q", Q) / positive("B", B))
    return result(np.maximum(P + finite("tailwater", tailwater), _OVER_NO_LOSS * with_no_loss))


def checked_tailwater(tailwater: ArrayLike, h: Array, P: Array) -> Array:
    tailwater = finite("tailwater", tailwater)
    require(tailwater >= -P, "the tailwater cannot be below the bed", tailwater=tailwater, P=P)
    require(tailwater <= h, "the tailwater cannot be above the head h", tailwater=tailwater, h=h)
    return tailwater


def villemonte_holds(h: Array, tailwater: Array) -> Result:
    return between(np.maximum(tailwater, 0), 0, 0.9 * h) | (tailwater == h)


def warn_of_range(inside: Result, h: Array, tailwater: Array, method: str, limits: str) -> None:
    if np.any(tailwater > 0):
        limits = f"{limits}, {_VILLEMONTE_RANGE}"
    warn_outside(inside & villemonte_holds(h, tailwater) | (h == 0), method, limits)


def passing_fraction(h: Array, tailwater: Array, exponent: Array | float) -> Array:
    require(tailwater <= h, "the tailwater cannot be above the head h", tailwater=tailwater, h=h)
    submergence = np.maximum(tailwater, 0) / np.where(h > 0, h, 1)
    return np.where(h > 0, (1 - submergence**exponent) ** 0.385, 0.0)
