"""The hydraulic jump: its depths, its loss, its kind and its length."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from flowlab._checks import (
    Result,
    between,
    broadcasts,
    positive,
    result,
    warn_outside,
)
from flowlab.channel._section import froude

_JUMP_TYPES = np.array(["none", "undular", "weak", "oscillating", "steady", "strong"])
_JUMP_FROUDE = [1, 1.7, 2.5, 4.5, 9]


@broadcasts
def conjugate_depth(y: ArrayLike, q: ArrayLike) -> Result:
    """The depth on the other side of a hydraulic jump, which has the same momentum.

        y′ = (y / 2) (√(1 + 8 Fr²) − 1)

    Fr is the Froude number at the depth y, which may be on either side of the jump.

    Parameters
    ----------
    y : float or array
        Depth of the water [m]
    q : float or array
        Discharge per metre of width [m²/s]

    Returns
    -------
    y′ : float or array
        Conjugate depth [m]

    Range
    -----
    A level rectangular channel. Friction on the bed under the jump is left out.

    Examples
    --------
    >>> round(conjugate_depth(y=0.2, q=1.0), 3)
    0.915

    References
    ----------
    Bélanger (1841).
    """
    y = positive("y", y)
    squared = froude(y, q) ** 2
    # The same as the equation above, whose subtraction would lose the digits of a very slow flow.
    return result(4 * y * squared / (np.sqrt(1 + 8 * squared) + 1))


@broadcasts
def jump_loss(y: ArrayLike, q: ArrayLike) -> Result:
    """The head that a hydraulic jump loses.

        ΔE = |y′ − y|³ / (4 y y′)

    y is the depth on either side, and y′ is its `conjugate_depth`.

    Parameters
    ----------
    y : float or array
        Depth of the water [m]
    q : float or array
        Discharge per metre of width [m²/s]

    Returns
    -------
    ΔE : float or array
        Head lost [m]

    Range
    -----
    A level rectangular channel. Friction on the bed under the jump is left out.

    Examples
    --------
    >>> round(jump_loss(y=0.2, q=1.0), 3)
    0.499

    References
    ----------
    Henderson (1966).
    """
    y = positive("y", y)
    other = conjugate_depth(y, positive("q", q))
    return result(np.abs(other - y) ** 3 / (4 * y * other))


@broadcasts
def jump_type(y: ArrayLike, q: ArrayLike) -> Result:
    """The kind of hydraulic jump, by the Froude number at its toe.

        Fr up to 1      "none"
        up to 1.7       "undular": waves, with no roller
        up to 2.5       "weak"
        up to 4.5       "oscillating"
        up to 9         "steady"
        above 9         "strong"

    Parameters
    ----------
    y : float or array
        Depth of the fast water at the toe, where the jump begins [m]
    q : float or array
        Discharge per metre of width [m²/s]

    Returns
    -------
    kind : str or array
        One of the six words above

    Range
    -----
    Any Fr. One kind shades into the next.

    Examples
    --------
    >>> jump_type(y=0.2, q=1.0)
    'oscillating'

    References
    ----------
    Chow (1959).
    """
    return result(_JUMP_TYPES[np.searchsorted(_JUMP_FROUDE, froude(y, q))])


@broadcasts
def jump_length(y: ArrayLike, q: ArrayLike) -> Result:
    """The length of a hydraulic jump that has a roller.

        L = 220 y tanh((Fr − 1) / 22)

    From Fr = 4 upwards, this is within a tenth of the usual six tailwater depths. Below, it is
    shorter.

    Parameters
    ----------
    y : float or array
        Depth of the fast water at the toe, where the jump begins [m]
    q : float or array
        Discharge per metre of width [m²/s]

    Returns
    -------
    L : float or array
        Length of the jump [m]

    Range
    -----
    1.7 ≤ Fr ≤ 20. It is approximate.

    Examples
    --------
    >>> round(jump_length(y=0.2, q=1.0), 1)
    5.1

    References
    ----------
    Hager (1992).
    """
    y = positive("y", y)
    fr = np.asarray(froude(y, q))
    warn_outside(between(fr, 1.7, 20), "jump_length", "a jump with a roller, 1.7 ≤ Fr ≤ 20")
    return result(220 * y * np.tanh(np.maximum(fr - 1, 0) / 22))
