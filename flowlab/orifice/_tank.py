"""A tank that drains through a hole."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from flowlab._checks import (
    Result,
    broadcasts,
    non_negative,
    positive,
    require,
    result,
    warn_outside,
)
from flowlab.channel import G
from flowlab.orifice._jet import covered


@broadcasts
def drain_time(h: ArrayLike, d: ArrayLike, tank_area: ArrayLike, cd: ArrayLike) -> Result:
    """The time that a tank takes to drain through a hole.

        T = 2 S √h / (Cd A √(2g))

    A = π d² / 4 is the area of the hole, and Cd is taken as constant.

    Parameters
    ----------
    h : float or array
        Head above the centre of the hole at the start [m]
    d : float or array
        Diameter of the hole, or of a circle with the same area [m]
    tank_area : float or array
        Plan area S of the tank [m²]
    cd : float or array
        Discharge coefficient of the hole [-]

    Returns
    -------
    T : float or array
        Time to drain [s]

    Range
    -----
    h ≥ d/2 at the start, and A ≤ S/10. It is carried on to zero head, although the hole runs part
    full for the last d/2.

    Examples
    --------
    >>> round(drain_time(h=0.5, d=0.01, tank_area=0.02, cd=0.6))
    136

    References
    ----------
    Torricelli (1644).
    """
    h = non_negative("h", h)
    d = positive("d", d)
    tank_area = positive("tank_area", tank_area)
    hole = np.pi / 4 * d**2
    cd = positive("cd", cd)
    require(hole < tank_area, "the hole must be smaller than the tank", d=d, tank_area=tank_area)
    inside = (covered(d, h) | (h == 0)) & (hole <= tank_area / 10)
    warn_outside(inside, "drain_time", "h ≥ d/2 and a hole under a tenth of the tank's area")
    return result(2 * tank_area * np.sqrt(h / (2 * G)) / (cd * hole))


@broadcasts
def falling_head(
    time: ArrayLike, h: ArrayLike, d: ArrayLike, tank_area: ArrayLike, cd: ArrayLike
) -> Result:
    """The head that is left in a tank that drains through a hole.

        h(time) = h (1 − time / T)²

    T is the `drain_time`. After it, the head is zero.

    Parameters
    ----------
    time : float or array
        Time since the head was h [s]
    h : float or array
        Head above the centre of the hole at the start [m]
    d : float or array
        Diameter of the hole, or of a circle with the same area [m]
    tank_area : float or array
        Plan area S of the tank [m²]
    cd : float or array
        Discharge coefficient of the hole [-]

    Returns
    -------
    head : float or array
        Head above the centre of the hole at that time [m]

    Range
    -----
    h ≥ d/2 at the start, and a hole of at most a tenth of the tank's area. It is carried on to zero
    head, although the hole runs part full for the last d/2.

    Examples
    --------
    >>> round(falling_head(time=60, h=0.5, d=0.01, tank_area=0.02, cd=0.6), 3)
    0.155

    References
    ----------
    Torricelli (1644).
    """
    time = non_negative("time", time)
    h = positive("h", h)
    return result(h * np.maximum(1 - time / drain_time(h, d, tank_area, cd), 0) ** 2)
