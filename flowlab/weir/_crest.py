"""A full-width, square-edged weir whose crest is L long in the direction of flow."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from flowlab._checks import (
    Result,
    between,
    broadcasts,
    first_true,
    non_negative,
    positive,
    result,
    warn_outside,
)
from flowlab.channel import G

_BOS = 0.848
_ROUNDS = 30  # of putting the speed back in; each leaves less than half of the error


@broadcasts
def ideal_broad_crested_discharge(h: ArrayLike, b: ArrayLike) -> Result:
    """The discharge over a broad crest, with critical flow on it and no loss.

        Q = (2/3)^1.5 √g b h^1.5

    The water on the crest is then ⅔ h deep. This Q is 1/√3 of `ideal_discharge`.

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the crest [m]
    b : float or array
        Width of the crest, across the flow [m]

    Returns
    -------
    Q : float or array
        Ideal discharge [m³/s]

    Range
    -----
    Any. It is the definition against which Cd is measured.

    Examples
    --------
    >>> round(ideal_broad_crested_discharge(h=0.1, b=0.5), 4)
    0.027

    References
    ----------
    Bélanger (1849).
    """
    return result((2 / 3) ** 1.5 * np.sqrt(G) * positive("b", b) * non_negative("h", h) ** 1.5)


@broadcasts
def crest_kind(h: ArrayLike, L: ArrayLike) -> Result:
    """The kind of crest, by its length beside the head.

        h/L under 0.1   "long": friction holds the water back
        up to 0.4       "broad": the flow on it is parallel and critical
        up to 1.5       "short": the water curves all the way over
        above 1.5       "thin": the nappe springs clear

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the crest [m]
    L : float or array
        Length of the crest, along the flow [m]

    Returns
    -------
    kind : str or array
        One of the four words above

    Range
    -----
    A square edge. The boundaries are approximate.

    Examples
    --------
    >>> crest_kind(h=0.1, L=[2, 0.4, 0.1, 0.002]).tolist()
    ['long', 'broad', 'short', 'thin']

    References
    ----------
    Govinda Rao & Muralidhar (1963).
    """
    h = positive("h", h)
    L = non_negative("L", L)
    first_that_holds = {
        "long": ~between(0.1 * L, 0, h),
        "broad": between(h, 0, 0.4 * L),
        "short": between(h, 0, 1.5 * L),
    }
    return result(first_true(first_that_holds, "thin"))


@broadcasts
def crest_coefficient(h: ArrayLike, P: ArrayLike, L: ArrayLike) -> Result:
    """Cd = Q / `ideal_discharge` of a free, full-width weir, for any length of crest.

        Cd = 1.06 (a + 1834 (1 + 0.2 s^0.1)^−10)^−0.1
        a = (14.14 P / (8.15 P + h))^10 + (h / (h + P))^15
        s = (r⁵ + 1500 r¹³) / (1 + 1000 r³),   with r = h/L

    A thin crest gives Rehbock's 0.611 + 0.075 h/P. For h/L from 0.1 to 0.6 and h/P up to 0.25, it
    is 6–8 % above Bos (1989) and Hulsing (1967).

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the crest [m]
    P : float or array
        Height of the crest above the bed [m]
    L : float or array
        Length of the crest, along the flow [m]

    Returns
    -------
    Cd : float or array
        Discharge coefficient [-]

    Range
    -----
    h ≥ 0.03 m, h/P ≤ 2 and h/L ≥ 0.02. The last is approximate: a longer crest is a channel, whose
    flow depends on its roughness.

    Examples
    --------
    >>> round(crest_coefficient(h=0.1, P=0.4, L=0.5), 3)
    0.526

    References
    ----------
    Swamee (1988).
    """
    h = positive("h", h)
    P = positive("P", P)
    L = non_negative("L", L)
    warn_outside(crest_in_range(h, P, L), "crest_coefficient", "h ≥ 0.03 m, h/P ≤ 2, h/L ≥ 0.02")
    r = h / np.maximum(L, 1e-6 * h)
    s = (r**5 + 1500 * r**13) / (1 + 1000 * r**3)
    thin = (14.14 * P / (8.15 * P + h)) ** 10 + (h / (h + P)) ** 15
    return result(1.06 * (thin + 1834 * (1 + 0.2 * s**0.1) ** -10) ** -0.1)


@broadcasts
def crest_in_range(h: ArrayLike, P: ArrayLike, L: ArrayLike = 0.0) -> Result:
    """Whether a weir is within the range of `crest_coefficient`. It never warns.

    The default, L = 0, is a thin plate.

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the crest [m]
    P : float or array
        Height of the crest above the bed [m]
    L : float or array
        Length of the crest, along the flow [m]

    Returns
    -------
    inside : bool or array
        True where the formula holds

    Range
    -----
    h ≥ 0.03 m, h/P ≤ 2 and h/L ≥ 0.02. The last is approximate: a longer crest is a channel, whose
    flow depends on its roughness.

    Examples
    --------
    >>> crest_in_range(h=[0.01, 0.1], P=0.4).tolist()
    [False, True]

    References
    ----------
    Swamee (1988).
    """
    h = non_negative("h", h)
    is_short_enough = between(0.02 * non_negative("L", L), 0, h)
    return result(between(h, 0.03, np.inf) & between(h / positive("P", P), 0, 2) & is_short_enough)


@broadcasts
def broad_crest_coefficient(h: ArrayLike, P: ArrayLike) -> Result:
    """Q / `ideal_broad_crested_discharge` of a broad crest with a square edge.

        C = 0.848 (H / h)^1.5,   with H = h + v² / 2g

    v is the speed of the water that arrives, in a channel as wide as the weir. It depends on C, so
    the two are found by iteration.

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the crest [m]
    P : float or array
        Height of the crest above the bed [m]

    Returns
    -------
    C : float or array
        Discharge coefficient [-]

    Range
    -----
    h ≥ 0.06 m, 0.07 ≤ h/L ≤ 0.4 and h/(h + P) ≤ 0.35. It takes no L, and so does not warn: use
    `broad_crest_in_range`.

    Examples
    --------
    >>> round(broad_crest_coefficient(h=0.1, P=0.4), 3)
    0.853

    References
    ----------
    Bos (1989).
    """
    h = positive("h", h)
    P = positive("P", P)
    coefficient = _BOS
    for _ in range(_ROUNDS):
        speed = coefficient * ideal_broad_crested_discharge(h, 1) / (h + P)
        coefficient = _BOS * (1 + speed**2 / (2 * G * h)) ** 1.5
    return result(coefficient)


@broadcasts
def broad_crest_in_range(h: ArrayLike, P: ArrayLike, L: ArrayLike) -> Result:
    """Whether a weir is within the range of `broad_crest_coefficient`. It never warns.

    Within it, the crest is long enough for parallel flow, and the water arrives slowly.

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the crest [m]
    P : float or array
        Height of the crest above the bed [m]
    L : float or array
        Length of the crest, along the flow [m]

    Returns
    -------
    inside : bool or array
        True where Bos's 0.848 holds

    Range
    -----
    h ≥ 0.06 m, 0.07 ≤ h/L ≤ 0.4 and h/(h + P) ≤ 0.35.

    Examples
    --------
    >>> broad_crest_in_range(h=[0.1, 0.3], P=0.6, L=0.5).tolist()
    [True, False]

    References
    ----------
    Bos (1989).
    """
    h = non_negative("h", h)
    P = positive("P", P)
    L = positive("L", L)
    is_slow = between(h / (h + P), 0, 0.35)
    return result(between(h, 0.06, np.inf) & between(h / L, 0.07, 0.4) & is_slow)
