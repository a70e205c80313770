"""What one cross-section of a channel has: its speed, energy and momentum."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from flowlab._checks import (
    Result,
    broadcasts,
    non_negative,
    positive,
    result,
)

G = 9.81  # m/s²
DENSITY = 1000  # kg/m³, for forces
_BRINK_OVER_CRITICAL = 0.715


@broadcasts
def fall_speed(h: ArrayLike) -> Result:
    """The speed that water gains in falling through a height, with no loss.

        v = √(2 g h)

    It is also the speed of a jet from a hole that is h below a still surface.

    Parameters
    ----------
    h : float or array
        Height of the fall, or head [m]

    Returns
    -------
    v : float or array
        Speed [m/s]

    Range
    -----
    Any h, if friction is left out.

    Examples
    --------
    >>> round(fall_speed(h=1.0), 2)
    4.43

    References
    ----------
    Torricelli (1644).
    """
    return result(np.sqrt(2 * G * non_negative("h", h)))


@broadcasts
def froude(y: ArrayLike, q: ArrayLike) -> Result:
    """The Froude number: the speed of the flow over that of a small wave.

        Fr = q / √(g y³)

    Above 1 the flow is supercritical (fast), and below 1 it is subcritical (slow).

    Parameters
    ----------
    y : float or array
        Depth of the water [m]
    q : float or array
        Discharge per metre of width [m²/s]

    Returns
    -------
    Fr : float or array
        Froude number [-]

    Range
    -----
    Any flow in a rectangular channel, with hydrostatic pressure and a uniform speed.

    Examples
    --------
    >>> round(froude(y=0.2, q=1.0), 2)
    3.57

    References
    ----------
    Henderson (1966).
    """
    return result(non_negative("q", q) / np.sqrt(G * positive("y", y) ** 3))


@broadcasts
def critical_depth(q: ArrayLike) -> Result:
    """The depth at which Fr = 1, and the specific energy is least.

        yc = (q² / g)^⅓

    Parameters
    ----------
    q : float or array
        Discharge per metre of width [m²/s]

    Returns
    -------
    yc : float or array
        Critical depth [m]

    Range
    -----
    Any flow in a rectangular channel, with hydrostatic pressure and a uniform speed.

    Examples
    --------
    >>> round(critical_depth(q=1.0), 3)
    0.467

    References
    ----------
    Henderson (1966).
    """
    return result(np.cbrt(non_negative("q", q) ** 2 / G))


@broadcasts
def brink_depth(q: ArrayLike) -> Result:
    """The depth at the edge where a slow flow falls off a level bed.

        y = 0.715 yc

    It is under the critical depth yc, because the water curves down and the pressure in it drops.

    Parameters
    ----------
    q : float or array
        Discharge per metre of width [m²/s]

    Returns
    -------
    y : float or array
        Depth at the brink [m]

    Range
    -----
    A subcritical flow, with air under the falling sheet. It is approximate.

    Examples
    --------
    >>> round(brink_depth(q=1.0), 3)
    0.334

    References
    ----------
    Rouse (1936).
    """
    return _BRINK_OVER_CRITICAL * critical_depth(q)


@broadcasts
def velocity_head(y: ArrayLike, q: ArrayLike) -> Result:
    """The height of fall that would give the flow its speed.

        v² / 2g = q² / (2 g y²)

    Parameters
    ----------
    y : float or array
        Depth of the water [m]
    q : float or array
        Discharge per metre of width [m²/s]

    Returns
    -------
    head : float or array
        Velocity head [m]

    Range
    -----
    Any flow in a rectangular channel, with hydrostatic pressure and a uniform speed.

    Examples
    --------
    >>> round(velocity_head(y=0.2, q=1.0), 3)
    1.274

    References
    ----------
    Henderson (1966).
    """
    speed = non_negative("q", q) / positive("y", y)
    return result(speed**2 / (2 * G))


@broadcasts
def specific_energy(y: ArrayLike, q: ArrayLike) -> Result:
    """The energy of the flow above the bed, as a height.

        E = y + q² / (2 g y²)

    Parameters
    ----------
    y : float or array
        Depth of the water [m]
    q : float or array
        Discharge per metre of width [m²/s]

    Returns
    -------
    E : float or array
        Specific energy [m]

    Range
    -----
    Any flow in a rectangular channel, with hydrostatic pressure and a uniform speed.

    Examples
    --------
    >>> round(specific_energy(y=0.2, q=1.0), 3)
    1.474

    References
    ----------
    Henderson (1966).
    """
    return result(positive("y", y) + velocity_head(y, q))


@broadcasts
def momentum(y: ArrayLike, q: ArrayLike) -> Result:
    """The momentum function: the force of pressure plus the flow of momentum, over ρ g.

        M = y² / 2 + q² / (g y)

    Parameters
    ----------
    y : float or array
        Depth of the water [m]
    q : float or array
        Discharge per metre of width [m²/s]

    Returns
    -------
    M : float or array
        Momentum function, per metre of width [m²]

    Range
    -----
    Any flow in a rectangular channel, with hydrostatic pressure and a uniform speed.

    Examples
    --------
    >>> round(momentum(y=0.2, q=1.0), 3)
    0.53

    References
    ----------
    Henderson (1966).
    """
    y = positive("y", y)
    return result(y**2 / 2 + non_negative("q", q) ** 2 / (G * y))


@broadcasts
def alternate_depth(y: ArrayLike, q: ArrayLike) -> Result:
    """The other depth with the same specific energy, as on the other side of a gate.

        y′ = (k + √(k² + 4 k y)) / 2

    Here k = q² / (2 g y²) is the velocity head.

    Parameters
    ----------
    y : float or array
        Depth of the water [m]
    q : float or array
        Discharge per metre of width [m²/s]

    Returns
    -------
    y′ : float or array
        Alternate depth [m]

    Range
    -----
    Any flow in a rectangular channel, with hydrostatic pressure and a uniform speed.

    Examples
    --------
    >>> round(alternate_depth(y=0.2, q=1.0), 3)
    1.45

    References
    ----------
    Henderson (1966).
    """
    y = positive("y", y)
    head = velocity_head(y, q)
    return result((head + np.sqrt(head * (head + 4 * y))) / 2)


@broadcasts
def choking_height(y: ArrayLike, q: ArrayLike) -> Result:
    """The height of a step in the bed over which the flow just turns critical.

        Δz = E − 1.5 yc

    E is the specific energy before the step, and 1.5 yc is the least that can carry q. So a sill of
    this height holds a slow flow at the depth y.

    Parameters
    ----------
    y : float or array
        Depth of the water [m]
    q : float or array
        Discharge per metre of width [m²/s]

    Returns
    -------
    Δz : float or array
        Height of the step [m]

    Range
    -----
    A step that is smooth enough to lose no energy.

    Examples
    --------
    >>> round(choking_height(y=1.0, q=1.0), 3)
    0.35

    References
    ----------
    Henderson (1966).
    """
    return specific_energy(y, q) - 1.5 * critical_depth(q)
