"""The jet from a round, square-edged hole by the classical account."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from flowlab._checks import (
    Array,
    Result,
    between,
    broadcasts,
    first_true,
    non_negative,
    one_of,
    positive,
    result,
    warn_outside,
)
from flowlab.channel import fall_speed

IDELCHIK_RANGE = "a circle, t/d ≤ 4, Re ≥ 100,000, h ≥ d/2, and h under about 13 m if t/d > 0.5"
_IDELCHIK_LOSS = [2.85, 2.72, 2.60, 2.34, 1.95, 1.76, 1.67, 1.62, 1.60, 1.58, 1.55]
_IDELCHIK_THICKNESS = np.linspace(0, 2, 11)
_FRICTION_FACTOR = 0.02
_VISCOSITY = 1.0e-6  # m²/s, water at 20 °C
_GREATEST_SUCTION = 10.1  # m of water: the atmosphere, less the vapour pressure at 20 °C
_FREE_CV = 0.975
_FREE_UP_TO = 0.5  # t/d, approximately
_FULL_FROM = 1.5
EITHER_STATE = (_FREE_UP_TO, _FULL_FROM)


class Jet(NamedTuple):
    """One state of the jet, in which cd = cc × cv."""

    state: Result
    cd: Result
    cc: Result  # of the jet that leaves, so 1 from a full bore
    cv: Result
    suction: Result  # at the neck inside the bore, in m of water below atmospheric pressure


@broadcasts
def reynolds(d: ArrayLike, h: ArrayLike) -> Result:
    """The Reynolds number of the jet from a hole.

        Re = d √(2 g h) / ν

    Parameters
    ----------
    d : float or array
        Diameter of the hole, or of a circle with the same area [m]
    h : float or array
        Head: the height of the water above the centre of the hole [m]

    Returns
    -------
    Re : float or array
        Reynolds number [-]

    Range
    -----
    Water at 20 °C, whose viscosity ν is 10⁻⁶ m²/s.

    Examples
    --------
    >>> round(reynolds(d=0.01, h=0.4))
    28014

    References
    ----------
    Lichtarowicz, Duggins & Markland (1965).
    """
    return result(positive("d", d) * fall_speed(h) / _VISCOSITY)


@broadcasts
def jet(t: ArrayLike, d: ArrayLike, h: ArrayLike, branch: str = "between") -> Jet:
    """The state and the coefficients of the jet from a round, square-edged hole.

        Cd = Cc Cv, with Idelchik's Cd

        "free"         up to t/d = 0.5, it clears the bore, and Cv = 0.975
        "full"         from t/d = 1.5, it fills the bore, so Cc = 1 and Cv = Cd
        "either"       in between, where `branch` chooses; each state has the Cd of its edge
        "cavitating"   the neck of a full bore would boil, so the jet breaks free

    In a full bore, the neck contracts as at a thin plate. By Bernoulli's equation, its suction is

        h ((Cd / Cd_thin)² − 1), which is about 0.75 h

    Parameters
    ----------
    t : float or array
        Thickness of the plate [m]
    d : float or array
        Diameter of the hole, or of a circle with the same area [m]
    h : float or array
        Head: the height of the water above the centre of the hole [m]
    branch : str
        Where either state can occur: "free", "full", or Idelchik's own curve "between" them

    Returns
    -------
    jet : Jet
        Its `state`, its `cd`, `cc` and `cv` [-], and the `suction` at its neck [m of water]

    Range
    -----
    t/d ≤ 4, Re ≥ 100,000, h ≥ d/2, and h under about 13 m if t/d > 0.5. The edges of "either" are
    approximate.

    Examples
    --------
    >>> jet(t=[0.002, 0.1], d=0.05, h=1.0).cc.round(2).tolist()
    [0.61, 1.0]

    References
    ----------
    Idelchik (1966); Unwin (1911), for Cv.
    """
    one_of("branch", branch, ("between", "free", "full"))
    t, d, h = np.broadcast_arrays(non_negative("t", t), positive("d", d), positive("h", h))
    warn_outside(idelchik_holds(t, d, h), "idelchik", IDELCHIK_RANGE)
    return _jet(t / d, h, branch)


@broadcasts
def velocity_coefficient(t: ArrayLike, d: ArrayLike, h: ArrayLike) -> Result:
    """The speed of the jet from a round hole, over its ideal speed.

        Cv = V / √(2 g h)

    It is that of `jet`: 0.975 if the jet is free, and about 0.79 if it fills the bore.

    Parameters
    ----------
    t : float or array
        Thickness of the plate [m]
    d : float or array
        Diameter of the hole, or of a circle with the same area [m]
    h : float or array
        Head: the height of the water above the centre of the hole [m]

    Returns
    -------
    Cv : float or array
        Velocity coefficient [-]

    Range
    -----
    That of `jet`, but down to Re = 10,000. There, for t/d from 2 to 4, Cv is still within 3 % of
    the Cd of Lichtarowicz et al.

    Examples
    --------
    >>> velocity_coefficient(t=[0.002, 0.02], d=0.01, h=0.4).round(3).tolist()
    [0.975, 0.793]

    References
    ----------
    Idelchik (1966); Unwin (1911); Lichtarowicz, Duggins & Markland (1965).
    """
    t, d, h = np.broadcast_arrays(non_negative("t", t), positive("d", d), positive("h", h))
    limits = IDELCHIK_RANGE.replace("100,000", "10,000")
    warn_outside(idelchik_holds(t, d, h, lowest_reynolds=1e4), "velocity_coefficient", limits)
    return _jet(t / d, h, "between").cv


@broadcasts
def throw(fall: ArrayLike, h: ArrayLike, cv: ArrayLike) -> Result:
    """How far a jet travels while it falls through a height.

        x = 2 Cv √(h z)

    Parameters
    ----------
    fall : float or array
        Height z that the jet has fallen [m]
    h : float or array
        Head: the height of the water above the centre of the hole [m]
    cv : float or array
        Velocity coefficient of the jet [-]

    Returns
    -------
    x : float or array
        Horizontal distance from the vena contracta [m]

    Range
    -----
    A jet that leaves level. Air resistance is left out.

    Examples
    --------
    >>> round(throw(fall=0.25, h=1.0, cv=0.975), 3)
    0.975

    References
    ----------
    Torricelli (1644).
    """
    return result(
        2 * positive("cv", cv) * np.sqrt(non_negative("h", h) * non_negative("fall", fall))
    )


def idelchik(thickness: Array | float) -> Array:
    loss = np.interp(thickness, _IDELCHIK_THICKNESS, _IDELCHIK_LOSS)
    return np.asarray((loss + _FRICTION_FACTOR * thickness) ** -0.5)


def idelchik_holds(t: Array, d: Array, h: Array, lowest_reynolds: float = 1e5) -> Result:
    sized = between(t / d, 0, 4) & (reynolds(d, h) >= lowest_reynolds)
    return sized & covered(d, h) & ~cavitates(t / d, h)


def covered(d: Array, h: Array) -> Result:
    """Whether the water stands above the top of the hole."""
    return between(h / d, 0.5, np.inf)


def cavitates(thickness: Array, h: Array) -> Result:
    can_fill = ~between(thickness, 0, _FREE_UP_TO)
    return can_fill & (_full_suction(thickness, h) > _GREATEST_SUCTION)


def _full_suction(thickness: Array, h: Array) -> Array:
    return h * np.maximum((idelchik(np.maximum(thickness, _FULL_FROM)) / idelchik(0)) ** 2 - 1, 0)


def _jet(thickness: Array, h: Array, branch: str) -> Jet:
    boils = cavitates(thickness, h)
    free = between(thickness, 0, _FREE_UP_TO)
    full = between(thickness, _FULL_FROM, np.inf)
    cd_free = idelchik(np.minimum(thickness, _FREE_UP_TO))
    cd_full = idelchik(np.maximum(thickness, _FULL_FROM))
    on_curve = (idelchik(thickness) - cd_free) / (cd_full - cd_free)
    in_band = on_curve if branch == "between" else float(branch == "full")
    filled = np.select([free | boils, full], [0.0, 1.0], in_band)
    cd = (1 - filled) * cd_free + filled * cd_full
    cv = (1 - filled) * _FREE_CV + filled * cd_full
    state = first_true({"cavitating": boils, "free": free, "full": full}, "either")
    suction = filled * _full_suction(thickness, h)
    return Jet(result(state), result(cd), result(cd / cv), result(cv), result(suction))
