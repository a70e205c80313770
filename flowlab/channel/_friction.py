"""How friction changes the depth along a level channel."""

from __future__ import annotations

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from flowlab._checks import (
    Array,
    Result,
    between,
    broadcasts,
    non_negative,
    positive,
    require,
    result,
    warn_outside,
)
from flowlab.channel._bisection import crossing
from flowlab.channel._section import G, critical_depth

# Shares of the way to critical depth, closest at the two ends.
_TOWARDS_CRITICAL = np.sin(np.linspace(0, np.pi / 2, 120)) ** 2


@broadcasts
def friction_distance(
    y: ArrayLike, q: ArrayLike, n: ArrayLike = 0.013, width: ArrayLike | None = None
) -> Result:
    """How far a flow runs on a level bed before friction makes it critical.

    Friction takes energy at the rate that Manning's equation gives:

        dE/dx = −n² q² / (y² R^(4/3))

    A fast flow thickens on the way, and a slow one thins. In a wide channel R = y, and the integral
    is

        x = F(yc) − F(y)
        F(y) = 3 y^(4/3) / (4 g n²) − 3 y^(13/3) / (13 n² q²)

    Between walls, R = y / (1 + 2 y / width), and it is integrated numerically. The distance between
    two depths is the difference of their values.

    Parameters
    ----------
    y : float or array
        Depth of the water [m]
    q : float or array
        Discharge per metre of width [m²/s]
    n : float or array
        Manning's roughness coefficient, about 0.013 for concrete [s/m^⅓]
    width : float or array, optional
        Distance between side walls as rough as the bed [m]. None is a wide channel

    Returns
    -------
    x : float or array
        Distance to critical depth [m]

    Range
    -----
    A level bed, with a depth that changes gradually.

    Examples
    --------
    >>> round(friction_distance(y=0.2, q=1.0), 1)
    61.9

    References
    ----------
    Chow (1959).
    """
    y = positive("y", y)
    q = positive("q", q)
    n = positive("n", n)
    return result(_friction_distance(y, critical_depth(q), n, checked_width(width)))


@broadcasts
def jet_depth(
    x: ArrayLike, y: ArrayLike, q: ArrayLike, n: ArrayLike = 0.013, width: ArrayLike | None = None
) -> Result:
    """The depth of a supercritical jet further downstream, as friction thickens it.

    It is the depth y′ that solves

        friction_distance(y) − friction_distance(y′) = x

    Parameters
    ----------
    x : float or array
        Distance downstream of where the depth is y [m]
    y : float or array
        Depth of the jet at x = 0, no more than critical depth [m]
    q : float or array
        Discharge per metre of width [m²/s]
    n : float or array
        Manning's roughness coefficient, about 0.013 for concrete [s/m^⅓]
    width : float or array, optional
        Distance between side walls as rough as the bed [m]. None is a wide channel

    Returns
    -------
    y′ : float or array
        Depth at x [m]

    Range
    -----
    x up to `friction_distance(y)`. Beyond it, the result is critical depth.

    Examples
    --------
    >>> round(jet_depth(x=20, y=0.2, q=1.0), 3)
    0.262

    References
    ----------
    Chow (1959).
    """
    x = non_negative("x", x)
    y = positive("y", y)
    q = positive("q", q)
    n = positive("n", n)
    walls = checked_width(width)
    critical = critical_depth(q)
    require(y <= critical * (1 + 1e-9), "a jet cannot be deeper than critical depth", y=y, q=q)
    reach = _friction_distance(y, critical, n, walls)
    warn_outside(between(x, 0, reach), "jet_depth", "x up to where the jet turns critical")
    y, to_go = np.broadcast_arrays(y, reach - x)
    depth = crossing(
        lambda depth: to_go - _friction_distance(depth, critical, n, walls), y, critical
    )
    return result(np.where(to_go > 0, depth, critical))


@broadcasts
def surface_profile(
    x: ArrayLike, y: ArrayLike, q: ArrayLike, n: ArrayLike = 0.013, width: ArrayLike | None = None
) -> Result:
    """The depths along one flow, fast or slow, as friction takes it towards critical depth.

    Each is the depth y′ that solves

        friction_distance(y) − friction_distance(y′) = x

    It is interpolated, to about four figures, and so is quick enough for a moving picture.
    `jet_depth` is exact for a fast flow.

    Parameters
    ----------
    x : float or array
        Distance downstream of where the depth is y [m]
    y : float or array
        Depth at x = 0 [m]
    q : float or array
        Discharge per metre of width [m²/s]
    n : float or array
        Manning's roughness coefficient, about 0.013 for concrete [s/m^⅓]
    width : float or array, optional
        Distance between side walls as rough as the bed [m]. None is a wide channel

    Returns
    -------
    y′ : float or array
        Depth at each x [m]

    Range
    -----
    x up to `friction_distance(y)`. Beyond it, the result is critical depth, with no warning.

    Examples
    --------
    >>> surface_profile(x=[0, 20, 40], y=0.2, q=1.0).round(3).tolist()
    [0.2, 0.262, 0.329]

    References
    ----------
    Chow (1959).
    """
    x = non_negative("x", x)
    y = positive("y", y)
    n = positive("n", n)
    walls = checked_width(width)
    critical = critical_depth(positive("q", q))
    # The depths on the way lie along a first axis, in front of the arguments' own.
    axes = np.broadcast(x, y, critical, n, np.asarray(walls)).ndim
    shares = _TOWARDS_CRITICAL.reshape(-1, *[1] * axes)
    depths = y + (critical - y) * shares
    to_go = _friction_distance(depths, critical, n, walls)
    places = to_go[0] - to_go
    lengths = np.maximum(places[1:] - places[:-1], 1e-30)  # a critical flow has nowhere to go
    passed = np.clip((x - places[:-1]) / lengths, 0, 1)
    return result(y + np.sum(passed * np.diff(depths, axis=0), axis=0))


def checked_width(width: ArrayLike | None) -> Array | None:
    return None if width is None else positive("width", width)


def _friction_distance(y: Array, critical: Array, n: Array, width: Array | None) -> Array:
    ratio = y / critical
    if width is None:
        integral = 3 / 4 * (1 - ratio ** (4 / 3)) - 3 / 13 * (1 - ratio ** (13 / 3))
    else:
        integral = _integral_between_walls(ratio, 2 * critical / width)
    return np.maximum(integral, 0) * critical ** (4 / 3) / (G * n**2)


def _integral_between_walls(ratio: Array, wall_share: Array) -> Array:
    """Of 3u³ (u⁹ − 1) / (1 + wall_share u³)^(4/3), from u = 1 to (y/yc)^⅓, by Gauss's rule."""
    nodes, weights = _gauss_rule()
    half_span = (np.cbrt(ratio) - 1) / 2
    u = 1 + np.multiply.outer(half_span, nodes + 1)
    cube = u * u * u
    walls = (1 + np.expand_dims(wall_share, -1) * cube) ** (4 / 3)
    integrand = 3 * cube * (cube * cube * cube - 1) / walls
    return half_span * (integrand @ weights)


@cache  # on first use, since only a channel with walls needs it
def _gauss_rule() -> tuple[Array, Array]:
    return np.polynomial.legendre.leggauss(10)
