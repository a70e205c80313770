"""A rectangular notch in a thin plate, by six formulas."""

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
)
from flowlab.channel import G
from flowlab.weir._drowning import (
    checked_tailwater,
    passing_fraction,
    villemonte_holds,
    warn_of_range,
)

_KINDSVATER_RANGE = "h > 0.03 m, b > 0.15 m, P > 0.1 m, h/P < 2"
RANGES = MappingProxyType(
    {
        "kindsvater_carter": _KINDSVATER_RANGE,
        "rehbock": "full width, 0.03 < h < 0.75 m, b and P > 0.3 m, h/P < 1",
        "rehbock_simple": "full width, 0.025 ≤ h ≤ 0.6 m, 0.1 ≤ P ≤ 1 m, h/P ≤ 2",
        "swamee": _KINDSVATER_RANGE,
        "francis": "0.076 ≤ h ≤ 0.61 m, b ≥ 3h, P ≥ 2h, full width or B − b ≥ 4h",
        "tekade": "0.0375 ≤ h/b ≤ 0.485, 0.167 ≤ b/B ≤ 0.333, h ≥ 0.014 m, h/P ≤ 0.65",
    }
)
METHODS = tuple(RANGES)
# Kindsvater & Carter's coefficients against b/B.
_WIDTH_RATIO = np.linspace(0, 1, 11)
_ALPHA = [0.587, 0.588, 0.589, 0.590, 0.591, 0.592, 0.593, 0.595, 0.597, 0.599, 0.602]
_BETA = [-0.0023, -0.0021, -0.0018, 0.0020, 0.0058, 0.011, 0.018, 0.030, 0.045, 0.064, 0.075]
_KB_MM = [2.4, 2.4, 2.4, 2.5, 2.7, 3.0, 3.6, 4.1, 4.3, 3.6, -0.9]
_FULL_WIDTH = 1 - 1e-9


@broadcasts
def ideal_discharge(h: ArrayLike, b: ArrayLike) -> Result:
    """The discharge over a rectangular notch if Cd were 1.

        Q = ⅔ √(2g) b h^1.5

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the crest [m]
    b : float or array
        Width of the notch [m]

    Returns
    -------
    Q : float or array
        Ideal discharge [m³/s]

    Range
    -----
    Any. It is the definition against which Cd is measured.

    Examples
    --------
    >>> round(ideal_discharge(h=0.1, b=0.5), 4)
    0.0467

    References
    ----------
    Poleni (1717).
    """
    return result(_ideal(non_negative("h", h), positive("b", b)))


@broadcasts
def discharge(
    h: ArrayLike,
    b: ArrayLike,
    P: ArrayLike,
    B: ArrayLike | None = None,
    method: str = "kindsvater_carter",
    tailwater: ArrayLike = 0.0,
) -> Result:
    """The discharge over a rectangular notch in a thin plate, free or drowned.

        Q = ⅔ Cd √(2g) b h^1.5

    `discharge_coefficient` has each method's equation for Cd. A tailwater above the crest
    multiplies Q by `drowned_fraction`.

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the crest [m]
    b : float or array
        Width of the notch [m]
    P : float or array
        Height of the crest above the bed [m]
    B : float or array, optional
        Width of the channel [m]. None is a notch as wide as its channel
    method : str
        "kindsvater_carter", "rehbock", "rehbock_simple", "swamee", "francis" or "tekade"
    tailwater : float or array
        Height of the downstream water above the crest; negative if it is below [m]

    Returns
    -------
    Q : float or array
        Discharge [m³/s]

    Range
    -----
    That of `discharge_coefficient`. For the default method: h > 0.03 m, b > 0.15 m, P > 0.1 m and
    h/P < 2.

    Examples
    --------
    >>> round(discharge(h=0.3, b=2, P=0.4), 5)
    0.6417

    References
    ----------
    Kindsvater & Carter (1959); Rehbock (1929); Swamee (1988); Francis (1883); Tekade, Bhatkar &
    Chavhan (2019); Villemonte (1947).
    """
    one_of("method", method, METHODS)
    h, b, P, B = _geometry(h, b, P, B)
    tailwater = checked_tailwater(tailwater, h, P)
    fraction = passing_fraction(h, tailwater, 1.5)
    warn_of_range(_in_range(h, b, P, B, method), h, tailwater, method, RANGES[method])
    # Far outside their ranges some formulas turn negative.
    return result(np.maximum(_free_discharge(h, b, P, B, method), 0) * fraction)


@broadcasts
def discharge_coefficient(
    h: ArrayLike,
    b: ArrayLike,
    P: ArrayLike,
    B: ArrayLike | None = None,
    method: str = "kindsvater_carter",
    tailwater: ArrayLike = 0.0,
) -> Result:
    """The discharge coefficient Cd = Q / (⅔ √(2g) b h^1.5) of a rectangular notch.

    Some methods also correct the width or the head. The result takes that in, so that all can be
    compared.

        "kindsvater_carter"   α + β h/P, on the width b + Kb and the head h + 1 mm;
                              α, β and Kb are from a table against b/B
        "rehbock"             0.602 + 0.083 h/P, on the head h + 1.2 mm
        "rehbock_simple"      0.611 + 0.08 h/P
        "swamee"              (0.611 + 2.23 r^0.7) / (1 + 3.8 r^0.7)
                              + (h/P) (0.075 − 0.011 r^1.46) / (1 + 4.8 r^1.46), with r = B/b − 1
        "francis"             0.622, on the width b − 0.2 h if b < B
        "tekade"              0.558 (h/b)^−0.0935, from Q = 0.5258 (h/b)^1.4065 √(g b⁵)

    A tailwater above the crest multiplies Cd by `drowned_fraction`.

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the crest [m]
    b : float or array
        Width of the notch [m]
    P : float or array
        Height of the crest above the bed [m]
    B : float or array, optional
        Width of the channel [m]. None is a notch as wide as its channel
    method : str
        "kindsvater_carter", "rehbock", "rehbock_simple", "swamee", "francis" or "tekade"
    tailwater : float or array
        Height of the downstream water above the crest; negative if it is below [m]

    Returns
    -------
    Cd : float or array
        Discharge coefficient [-]

    Range
    -----
        "kindsvater_carter"   h > 0.03 m, b > 0.15 m, P > 0.1 m, h/P < 2
        "rehbock"             full width, 0.03 < h < 0.75 m, b and P > 0.3 m, h/P < 1
        "rehbock_simple"      full width, 0.025 ≤ h ≤ 0.6 m, 0.1 ≤ P ≤ 1 m, h/P ≤ 2
        "swamee"              as "kindsvater_carter"
        "francis"             0.076 ≤ h ≤ 0.61 m, b ≥ 3h, P ≥ 2h, full width or B − b ≥ 4h
        "tekade"              0.0375 ≤ h/b ≤ 0.485, 0.167 ≤ b/B ≤ 0.333, h ≥ 0.014 m, h/P ≤ 0.65
        any, if drowned       tailwater/h ≤ 0.9

    Examples
    --------
    >>> round(discharge_coefficient(h=0.1, b=0.5, P=0.4, B=1.0), 3)
    0.607

    References
    ----------
    Kindsvater & Carter (1959); Rehbock (1929); Swamee (1988); Francis (1883); Tekade, Bhatkar &
    Chavhan (2019); Villemonte (1947).
    """
    return result(discharge(positive("h", h), b, P, B, method, tailwater) / ideal_discharge(h, b))


@broadcasts
def in_range(
    h: ArrayLike,
    b: ArrayLike,
    P: ArrayLike,
    B: ArrayLike | None = None,
    method: str = "kindsvater_carter",
    tailwater: ArrayLike = 0.0,
) -> Result:
    """Whether a rectangular notch is within the range of a method. It never warns.

    `RANGES` has the same limits in words. A value at a limit counts as inside, and so does a
    tailwater level with the pool, when nothing flows.

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the crest [m]
    b : float or array
        Width of the notch [m]
    P : float or array
        Height of the crest above the bed [m]
    B : float or array, optional
        Width of the channel [m]. None is a notch as wide as its channel
    method : str
        "kindsvater_carter", "rehbock", "rehbock_simple", "swamee", "francis" or "tekade"
    tailwater : float or array
        Height of the downstream water above the crest; negative if it is below [m]

    Returns
    -------
    inside : bool or array
        True where the method holds

    Range
    -----
        "kindsvater_carter"   h > 0.03 m, b > 0.15 m, P > 0.1 m, h/P < 2
        "rehbock"             full width, 0.03 < h < 0.75 m, b and P > 0.3 m, h/P < 1
        "rehbock_simple"      full width, 0.025 ≤ h ≤ 0.6 m, 0.1 ≤ P ≤ 1 m, h/P ≤ 2
        "swamee"              as "kindsvater_carter"
        "francis"             0.076 ≤ h ≤ 0.61 m, b ≥ 3h, P ≥ 2h, full width or B − b ≥ 4h
        "tekade"              0.0375 ≤ h/b ≤ 0.485, 0.167 ≤ b/B ≤ 0.333, h ≥ 0.014 m, h/P ≤ 0.65
        any, if drowned       tailwater/h ≤ 0.9

    Examples
    --------
    >>> in_range(h=[0.02, 0.1], b=0.5, P=0.4).tolist()
    [False, True]

    References
    ----------
    Kindsvater & Carter (1959); Rehbock (1929); Swamee (1988); Francis (1883); Tekade, Bhatkar &
    Chavhan (2019); Villemonte (1947).
    """
    one_of("method", method, METHODS)
    h, b, P, B = _geometry(h, b, P, B)
    tailwater = checked_tailwater(tailwater, h, P)
    return result(_in_range(h, b, P, B, method) & villemonte_holds(h, tailwater))


def _ideal(h: Array, b: Array) -> Array:
    return 2 / 3 * np.sqrt(2 * G) * b * h**1.5


def _free_discharge(h: Array, b: Array, P: Array, B: Array, method: str) -> Array:
    if method == "kindsvater_carter":
        alpha, beta, kb_mm = (np.interp(b / B, _WIDTH_RATIO, t) for t in (_ALPHA, _BETA, _KB_MM))
        return (alpha + beta * h / P) * _ideal(h + 0.001, b + kb_mm / 1000)
    if method == "rehbock":
        return (0.602 + 0.083 * h / P) * _ideal(h + 0.0012, b)
    if method == "rehbock_simple":
        return (0.611 + 0.08 * h / P) * _ideal(h, b)
    if method == "swamee":
        r = np.maximum(B / b - 1, 0)
        base = (0.611 + 2.23 * r**0.7) / (1 + 3.8 * r**0.7)
        slope = (0.075 - 0.011 * r**1.46) / (1 + 4.8 * r**1.46)
        return (base + slope * h / P) * _ideal(h, b)
    if method == "francis":
        contractions = np.where(b / B < _FULL_WIDTH, 2, 0)
        return 0.622 * _ideal(h, b - 0.1 * contractions * h)
    return 0.5258 * (h / b) ** 1.4065 * np.sqrt(G * b**5)


def _in_range(h: Array, b: Array, P: Array, B: Array, method: str) -> Result:
    full_width = b / B >= _FULL_WIDTH
    if method == "rehbock":
        return full_width & between(h, 0.03, 0.75) & (b >= 0.3) & (P >= 0.3) & (h <= P)
    if method == "rehbock_simple":
        return full_width & between(h, 0.025, 0.6) & between(P, 0.1, 1) & (h <= 2 * P)
    if method == "francis":
        sides = full_width | between(4 * h, 0, B - b)
        return between(h, 0.076, 0.61) & between(h / b, 0, 1 / 3) & between(h / P, 0, 0.5) & sides
    if method == "tekade":
        measured = (h >= 0.014) & between(h / P, 0, 0.65)
        return measured & between(h / b, 0.0375, 0.485) & between(b / B, 1 / 6, 1 / 3)
    return (h >= 0.03) & (b >= 0.15) & (P >= 0.1) & (h <= 2 * P)


def _geometry(
    h: ArrayLike, b: ArrayLike, P: ArrayLike, B: ArrayLike | None
) -> tuple[Array, Array, Array, Array]:
    h = non_negative("h", h)
    b = positive("b", b)
    P = positive("P", P)
    B = b if B is None else positive("B", B)
    require(b * _FULL_WIDTH <= B, "the notch b cannot be wider than the channel B", b=b, B=B)
    h, b, P, B = np.broadcast_arrays(h, b, P, B)
    return h, b, P, B
