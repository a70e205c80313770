"""The discharge through a hole, by the paper's fits and by three classical formulas."""

from __future__ import annotations

from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from flowlab._checks import (
    Array,
    Result,
    between,
    broadcasts,
    non_negative,
    one_of,
    positive,
    require,
    result,
    warn_outside,
)
from flowlab.channel import fall_speed
from flowlab.orifice._jet import (
    IDELCHIK_RANGE,
    cavitates,
    covered,
    idelchik,
    idelchik_holds,
    reynolds,
)

_RIG = "d = 10 mm, 0.2 ≤ t/d ≤ 0.93, 35 ≤ h/d ≤ 50"
RANGES = MappingProxyType(
    {
        "abdelrahman": _RIG,
        "abdelrahman_printed": _RIG,
        "unwin": "a thin circle (t/d ≤ 0.2), 0.229 ≤ h ≤ 0.61 m, 25.4 ≤ d ≤ 76.2 mm",
        "idelchik": IDELCHIK_RANGE,
        "lichtarowicz": "a circle, 2 ≤ t/d ≤ 10, 10 ≤ Re ≤ 20,000, h from d/2 to about 13 m",
    }
)
METHODS = tuple(RANGES)
# a1, a0, c1, c0 in Cd = −(a1 ln(h/d) + a0) ln(t/d) + c1 ln(h/d) + c0.
_CORRECTED = {
    "circle": (0.006, 0.0089, -0.111, 0.9339),
    "triangle": (0.0118, -0.0125, -0.0984, 0.8812),
    "square": (0.0065, 0.0076, -0.089, 0.8348),
    "rectangle": (0.0048, 0.0134, -0.099, 0.8626),
}
_PRINTED = _CORRECTED | {"triangle": (0.0118, -0.0125, -0.111, 0.9339)}
FITTED_CONSTANTS = MappingProxyType({"abdelrahman": _CORRECTED, "abdelrahman_printed": _PRINTED})
SHAPES = tuple(_CORRECTED)
_FOOT = 0.3048
_INCH = 0.0254


@broadcasts
def ideal_discharge(d: ArrayLike, h: ArrayLike) -> Result:
    """The discharge through a hole if Cd were 1.

        Q = (π d² / 4) √(2 g h)

    Parameters
    ----------
    d : float or array
        Diameter of the hole, or of a circle with the same area [m]
    h : float or array
        Head: the height of the water above the centre of the hole [m]

    Returns
    -------
    Q : float or array
        Ideal discharge [m³/s]

    Range
    -----
    h ≥ d/2, so that the hole is under water.

    Examples
    --------
    >>> round(ideal_discharge(d=0.05, h=1.0), 5)
    0.0087

    References
    ----------
    Torricelli (1644).
    """
    d = positive("d", d)
    h = non_negative("h", h)
    warn_outside(covered(d, h) | (h == 0), "ideal_discharge", "a hole under water, h ≥ d/2")
    return result(_ideal(d, h))


@broadcasts
def discharge_coefficient(
    t: ArrayLike, d: ArrayLike, h: ArrayLike, shape: str = "circle", method: str = "abdelrahman"
) -> Result:
    """The discharge coefficient Cd = Q / ((π d² / 4) √(2 g h)) of a hole in a plate.

        "abdelrahman"    (c1 ln(h/d) + c0) − (a1 ln(h/d) + a0) ln(t/d)
        "unwin"          0.6075 + 0.0098 / √h − 0.0037 d, with h in feet and d in inches
        "idelchik"       (ζ + 0.02 t/d)^−0.5, with ζ from a table against t/d
        "lichtarowicz"   1/Cd = 1 / (0.827 − 0.0085 t/d) + (20 / Re) (1 + 2.25 t/d)
                                − 0.005 (t/d) / (1 + 7.5 (log₁₀(0.00015 Re))²)

    `FITTED_CONSTANTS` has a1, a0, c1 and c0 for each shape. The paper prints the circle's c for the
    triangle too: "abdelrahman_printed" keeps that, and "abdelrahman" has it refitted. Its trends
    oppose the classical ones, so it describes that one rig.

    Parameters
    ----------
    t : float or array
        Thickness of the plate [m]
    d : float or array
        Diameter of the hole, or of a circle with the same area [m]
    h : float or array
        Head: the height of the water above the centre of the hole [m]
    shape : str
        "circle", "triangle", "square", or "rectangle" for one twice as long as it is wide
    method : str
        "abdelrahman", "abdelrahman_printed", "unwin", "idelchik" or "lichtarowicz"

    Returns
    -------
    Cd : float or array
        Discharge coefficient [-]

    Range
    -----
        "abdelrahman", either   d = 10 mm, 0.2 ≤ t/d ≤ 0.93, 35 ≤ h/d ≤ 50
        "unwin"                 a circle, t/d ≤ 0.2, 0.229 ≤ h ≤ 0.61 m, 25.4 ≤ d ≤ 76.2 mm
        "idelchik"              a circle, t/d ≤ 4, Re ≥ 100,000
        "lichtarowicz"          a circle, 2 ≤ t/d ≤ 10, 10 ≤ Re ≤ 20,000

    The last two also need h ≥ d/2 and, if t/d > 0.5, h under about 13 m. Unwin says only "thin":
    the 0.2 is flowlab's.

    Examples
    --------
    >>> round(discharge_coefficient(t=0.004, d=0.01, h=0.4), 3)
    0.553

    References
    ----------
    Abdelrahman & Mobasher; Unwin (1911); Idelchik (1966); Lichtarowicz, Duggins & Markland (1965).
    """
    t, d, h = _plate(t, d, positive("h", h), shape, method)
    cd = _coefficient(t, d, h, shape, method)
    warn_outside(_in_range(t, d, h, shape, method), method, RANGES[method])
    return result(cd)


@broadcasts
def discharge(
    t: ArrayLike, d: ArrayLike, h: ArrayLike, shape: str = "circle", method: str = "abdelrahman"
) -> Result:
    """The discharge through a hole in the wall of a tank.

        Q = Cd (π d² / 4) √(2 g h)

    `discharge_coefficient` has each method's equation for Cd.

    Parameters
    ----------
    t : float or array
        Thickness of the plate [m]
    d : float or array
        Diameter of the hole, or of a circle with the same area [m]
    h : float or array
        Head: the height of the water above the centre of the hole [m]
    shape : str
        "circle", "triangle", "square", or "rectangle" for one twice as long as it is wide
    method : str
        "abdelrahman", "abdelrahman_printed", "unwin", "idelchik" or "lichtarowicz"

    Returns
    -------
    Q : float or array
        Discharge [m³/s]

    Range
    -----
    That of `discharge_coefficient`. For the default method: d = 10 mm, 0.2 ≤ t/d ≤ 0.93 and 35 ≤
    h/d ≤ 50.

    Examples
    --------
    >>> round(discharge(t=0.1, d=0.05, h=1.0, method="idelchik"), 5)
    0.0069

    References
    ----------
    Abdelrahman & Mobasher; Unwin (1911); Idelchik (1966); Lichtarowicz, Duggins & Markland (1965).
    """
    t, d, h = _plate(t, d, h, shape, method)
    cd = _coefficient(t, d, np.where(h > 0, h, d), shape, method)
    warn_outside(_in_range(t, d, h, shape, method) | (h == 0), method, RANGES[method])
    return result(cd * _ideal(d, h))


@broadcasts
def in_range(
    t: ArrayLike, d: ArrayLike, h: ArrayLike, shape: str = "circle", method: str = "abdelrahman"
) -> Result:
    """Whether a hole is within the range of a method. It never warns.

    `RANGES` has the same limits in words, for a program to show.

    Parameters
    ----------
    t : float or array
        Thickness of the plate [m]
    d : float or array
        Diameter of the hole, or of a circle with the same area [m]
    h : float or array
        Head: the height of the water above the centre of the hole [m]
    shape : str
        "circle", "triangle", "square", or "rectangle" for one twice as long as it is wide
    method : str
        "abdelrahman", "abdelrahman_printed", "unwin", "idelchik" or "lichtarowicz"

    Returns
    -------
    inside : bool or array
        True where the method holds

    Range
    -----
        "abdelrahman", either   d = 10 mm, 0.2 ≤ t/d ≤ 0.93, 35 ≤ h/d ≤ 50
        "unwin"                 a circle, t/d ≤ 0.2, 0.229 ≤ h ≤ 0.61 m, 25.4 ≤ d ≤ 76.2 mm
        "idelchik"              a circle, t/d ≤ 4, Re ≥ 100,000
        "lichtarowicz"          a circle, 2 ≤ t/d ≤ 10, 10 ≤ Re ≤ 20,000

    The last two also need h ≥ d/2 and, if t/d > 0.5, h under about 13 m. Unwin says only "thin":
    the 0.2 is flowlab's.

    Examples
    --------
    >>> in_range(t=0.004, d=0.01, h=[0.4, 2.0]).tolist()
    [True, False]

    References
    ----------
    Abdelrahman & Mobasher; Unwin (1911); Idelchik (1966); Lichtarowicz, Duggins & Markland (1965).
    """
    return result(_in_range(*_plate(t, d, h, shape, method), shape, method))


def _ideal(d: Array, h: Array) -> Array:
    return np.pi / 4 * d**2 * fall_speed(h)


def _coefficient(t: Array, d: Array, h: Array, shape: str, method: str) -> Array:
    thickness = t / d
    if method == "idelchik":
        return idelchik(thickness)
    if method == "unwin":
        cd = 0.6075 + 0.0098 / np.sqrt(h / _FOOT) - 0.0037 * d / _INCH
    elif method == "lichtarowicz":
        re = reynolds(d, h)
        ultimate = np.maximum(0.827 - 0.0085 * thickness, 1e-9)
        hump = 0.005 * thickness / (1 + 7.5 * np.log10(0.00015 * re) ** 2)
        cd = 1 / (1 / ultimate + 20 / re * (1 + 2.25 * thickness) - hump)
    else:
        require(t > 0, f"t must be greater than zero for {method!r}, which takes ln(t/d)", t=t)
        a1, a0, c1, c0 = FITTED_CONSTANTS[method][shape]
        log_head = np.log(h / d)
        cd = -(a1 * log_head + a0) * np.log(thickness) + c1 * log_head + c0
    # Far outside their ranges the fits turn negative.
    return np.maximum(cd, 0)


def _in_range(t: Array, d: Array, h: Array, shape: str, method: str) -> Result:
    circle = shape == "circle"
    if method == "unwin":
        sized = between(h / _FOOT, 0.75, 2) & between(d / _INCH, 1, 3)
        return circle & sized & between(t / d, 0, 0.2)
    if method == "idelchik":
        return circle & idelchik_holds(t, d, h)
    if method == "lichtarowicz":
        runs_full = covered(d, h) & ~cavitates(t / d, h)
        return circle & between(t / d, 2, 10) & between(reynolds(d, h), 10, 2e4) & runs_full
    return between(d, 0.0099, 0.0101) & between(t / d, 0.2, 0.93) & between(h / d, 35, 50)


def _plate(
    t: ArrayLike, d: ArrayLike, h: ArrayLike, shape: str, method: str
) -> tuple[Array, Array, Array]:
    one_of("shape", shape, SHAPES)
    one_of("method", method, METHODS)
    t, d, h = np.broadcast_arrays(non_negative("t", t), positive("d", d), non_negative("h", h))
    return t, d, h
