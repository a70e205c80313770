"""A V-notch in a thin plate."""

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
)
from flowlab.channel import G
from flowlab.weir._drowning import (
    passing_fraction,
    villemonte_holds,
    warn_of_range,
)

# Fits to Shen's curves against the angle in degrees, with the highest power first.
_CE = [6.10393334e-6, -8.74466963e-4, 0.607165052]
_KH_FEET = [-1.06215442e-8, 3.29819003e-6, -3.3955535e-4, 0.0144902648]
_FOOT = 0.3048


@broadcasts
def ideal_v_notch_discharge(h: ArrayLike, angle: ArrayLike = 90) -> Result:
    """The discharge over a V-notch if Cd were 1.

        Q = (8/15) √(2g) tan(θ/2) h^2.5

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the tip of the notch [m]
    angle : float or array
        Whole angle θ of the notch [degrees]

    Returns
    -------
    Q : float or array
        Ideal discharge [m³/s]

    Range
    -----
    Any. It is the definition against which Cd is measured.

    Examples
    --------
    >>> round(ideal_v_notch_discharge(h=0.1, angle=60), 5)
    0.00431

    References
    ----------
    Shen (1981).
    """
    spread = np.tan(np.radians(_angle(angle)) / 2)
    return result(8 / 15 * np.sqrt(2 * G) * spread * non_negative("h", h) ** 2.5)


@broadcasts
def v_notch_discharge(
    h: ArrayLike,
    angle: ArrayLike = 90,
    tailwater: ArrayLike = 0.0,
    P: ArrayLike | None = None,
    B: ArrayLike | None = None,
) -> Result:
    """The discharge over a V-notch in a thin plate, free or drowned.

        Q = (8/15) Ce √(2g) tan(θ/2) (h + kh)^2.5

    Ce and kh are polynomials in θ, fitted to Shen's curves. At 90°, they are 0.578 and 0.9 mm. A
    tailwater above the tip multiplies Q by `drowned_fraction`, with the exponent 2.5.

    The notch must be fully contracted: so far from the bed and the walls that they do not guide the
    flow. Give P and B to have that checked.

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the tip of the notch [m]
    angle : float or array
        Whole angle θ of the notch [degrees]
    tailwater : float or array
        Height of the downstream water above the tip; negative if it is below [m]
    P : float or array, optional
        Height of the tip above the bed [m]. It serves only to check the range
    B : float or array, optional
        Width of the channel [m]. It serves only to check the range

    Returns
    -------
    Q : float or array
        Discharge [m³/s]

    Range
    -----
    25° ≤ θ ≤ 100°, 0.06 ≤ h ≤ 0.38 m, h/P ≤ 0.4, h/B ≤ 0.2, P ≥ 0.45 m, B ≥ 0.9 m and
    tailwater/h ≤ 0.9. All but the angle and the lowest head are approximate.

    Examples
    --------
    >>> round(v_notch_discharge(h=0.1), 5)
    0.00441

    References
    ----------
    Shen (1981); Bos (1989), for full contraction; Villemonte (1947).
    """
    h = non_negative("h", h)
    angle = _angle(angle)
    tailwater = finite("tailwater", tailwater)
    fraction = passing_fraction(h, tailwater, 2.5)
    limits = (
        "25° ≤ angle ≤ 100°, 0.06 ≤ h ≤ 0.38 m, a fully contracted notch (h/P ≤ 0.4, h/B ≤ 0.2, "
        "P ≥ 0.45 m, B ≥ 0.9 m)"
    )
    h, inside = np.broadcast_arrays(h, v_notch_in_range(h, angle, P=P, B=B))
    warn_of_range(inside, h, tailwater, "v_notch", limits)
    ce = np.polyval(_CE, angle)
    kh_feet = np.polyval(_KH_FEET, angle)
    effective_head = np.maximum(h + _FOOT * kh_feet, 0)
    return result(ce * ideal_v_notch_discharge(effective_head, angle) * fraction)


@broadcasts
def v_notch_in_range(
    h: ArrayLike,
    angle: ArrayLike = 90,
    tailwater: ArrayLike = 0.0,
    P: ArrayLike | None = None,
    B: ArrayLike | None = None,
) -> Result:
    """Whether a V-notch is within the range of `v_notch_discharge`. It never warns.

    The limits on P and B keep the notch fully contracted (USBR, Water Measurement Manual). Each is
    checked only if P or B is given.

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the tip of the notch [m]
    angle : float or array
        Whole angle θ of the notch [degrees]
    tailwater : float or array
        Height of the downstream water above the tip; negative if it is below [m]
    P : float or array, optional
        Height of the tip above the bed [m]. It serves only to check the range
    B : float or array, optional
        Width of the channel [m]. It serves only to check the range

    Returns
    -------
    inside : bool or array
        True where the formula holds

    Range
    -----
    25° ≤ θ ≤ 100°, 0.06 ≤ h ≤ 0.38 m, h/P ≤ 0.4, h/B ≤ 0.2, P ≥ 0.45 m, B ≥ 0.9 m and
    tailwater/h ≤ 0.9. All but the angle and the lowest head are approximate.

    Examples
    --------
    >>> v_notch_in_range(h=[0.03, 0.1]).tolist()
    [False, True]

    References
    ----------
    Shen (1981); Bos (1989); Villemonte (1947).
    """
    h = non_negative("h", h)
    tailwater = finite("tailwater", tailwater)
    inside = between(h, 0.06, 0.38) & between(_angle(angle), 25, 100)
    if P is not None:
        P = positive("P", P)
        inside = inside & between(h / P, 0, 0.4) & between(P, 0.45, np.inf)
    if B is not None:
        B = positive("B", B)
        inside = inside & between(h / B, 0, 0.2) & between(B, 0.9, np.inf)
    return result(inside & villemonte_holds(h, tailwater))


def _angle(angle: ArrayLike) -> Array:
    angle = positive("angle", angle)
    require(angle < 180, "angle must be less than 180 degrees", angle=angle)
    return angle
