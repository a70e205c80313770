"""The discharge under a gate of given depths, and whether the gate is free or drowned."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from flowlab import channel
from flowlab._checks import (
    Result,
    broadcasts,
    first_true,
    non_negative,
    one_of,
    positive,
    require,
    result,
    warn_outside,
)
from flowlab.channel import G
from flowlab.sluice import formulas
from flowlab.sluice.formulas import (
    CC,
    FORMULAS,
    checked_contraction,
    checked_gate,
    checked_method,
    checked_tailwater,
    inside_range,
    warn_of_range,
)

METHODS = tuple(FORMULAS)


@broadcasts
def ideal_discharge(y1: ArrayLike, b: ArrayLike) -> Result:
    """The discharge under a gate if Cd were 1.

        q = b √(2 g y1)

    Parameters
    ----------
    y1 : float or array
        Depth of the pool upstream of the gate [m]
    b : float or array
        Opening of the gate [m]

    Returns
    -------
    q : float or array
        Ideal discharge per metre of width [m²/s]

    Range
    -----
    Any. It is the definition against which Cd is measured.

    Examples
    --------
    >>> round(ideal_discharge(y1=2.0, b=0.4), 3)
    2.506

    References
    ----------
    Henderson (1966).
    """
    return result(non_negative("b", b) * channel.fall_speed(non_negative("y1", y1)))


@broadcasts
def discharge(
    y1: ArrayLike, y3: ArrayLike, b: ArrayLike, method: str = "henderson", cc: ArrayLike = CC
) -> Result:
    """The discharge under a sluice gate, free or drowned.

        q = Cd b √(2 g y1)

    The method decides whether the gate is drowned. `discharge_coefficient` has each method's
    equations for Cd. A shut gate, or equal levels, gives zero.

    Parameters
    ----------
    y1 : float or array
        Depth of the pool upstream of the gate [m]
    y3 : float or array
        Depth of the tailwater, just past the jump [m]
    b : float or array
        Opening of the gate [m]
    method : str
        "henderson", "rajaratnam", "swamee" or "oskuyi"
    cc : float or array
        Contraction coefficient: the jet's thickness over the opening [-]

    Returns
    -------
    q : float or array
        Discharge per metre of width [m²/s]

    Range
    -----
        "henderson"     y1/b ≥ 1.25
        "rajaratnam"    b/y1 < 0.3
        "swamee"        1.25 ≤ y1/b ≤ 16
        "oskuyi"        1.25 ≤ y1/b ≤ 100, where drowning lowers Cd

    Examples
    --------
    >>> round(discharge(y1=2.03978, y3=1.29503, b=0.40746), 3)
    1.222

    References
    ----------
    Henderson (1966); Rajaratnam & Subramanya (1967); Swamee (1992); Nasehi Oskuyi & Salmasi (2012).
    """
    chosen, cc = checked_method(method, cc)
    y1, b = checked_gate(y1, b)
    y3 = checked_tailwater(y3, y1)
    cd = chosen.cd(y1, y3, b, cc)
    warn_of_range(y1, b, method, y3)
    return result(cd * ideal_discharge(y1, b))


@broadcasts
def discharge_coefficient(
    y1: ArrayLike, y3: ArrayLike, b: ArrayLike, method: str = "henderson", cc: ArrayLike = CC
) -> Result:
    """The discharge coefficient Cd = q / (b √(2 g y1)) of a sluice gate.

    Each method has one equation for a free gate, and one for a gate whose tailwater is above its
    `tailwater_limit`. All but Swamee's have a step between the two.

    "henderson" keeps energy as far as the jet, and momentum beyond it:

        free       Cd = cc / √(1 + η)
        drowned    Cd = cc √(ξ − √(ξ² − (1/η² − 1)² (1 − 1/λ²))) / (1/η − η)
        where      η = cc b / y1,   λ = y1 / y3,   ξ = (1/η − 1)² + 2 (λ − 1)

    "rajaratnam" uses the depth y just behind the gate:

        both       Cd = C √(1 − y / y1)
        free       y = cc b
        drowned    y = s (2 k + √(4 k² + (y3 / s)² − 4 k y1 / s))
        where      C = 0.589 + 0.0297 b / y1,   s = C b,   k = 1 − s / y3

    "swamee" is a fit to Henry's measurements, and ignores cc:

        free       Cf = 0.611 ((y1 − b) / (y1 + 15 b))^0.072
        drowned    Cd = Cf / (1 + 0.32 ((0.81 y3 (y3 / b)^0.72 − y1) / (y1 − y3))^0.7)

    "oskuyi" is a fit to Swamee's values, and ignores cc. It does not fall to zero as y3 nears y1:

        free       Cd = 0.44457 (y1 / b)^0.1219
        drowned    Cd = 0.3865 (y1 / b)^1.0676 (y3 / b)^−1.4486

    Parameters
    ----------
    y1 : float or array
        Depth of the pool upstream of the gate [m]
    y3 : float or array
        Depth of the tailwater, just past the jump [m]
    b : float or array
        Opening of the gate [m]
    method : str
        "henderson", "rajaratnam", "swamee" or "oskuyi"
    cc : float or array
        Contraction coefficient: the jet's thickness over the opening [-]

    Returns
    -------
    Cd : float or array
        Discharge coefficient [-]

    Range
    -----
        "henderson"     y1/b ≥ 1.25
        "rajaratnam"    b/y1 < 0.3
        "swamee"        1.25 ≤ y1/b ≤ 16
        "oskuyi"        1.25 ≤ y1/b ≤ 100, where drowning lowers Cd

    Examples
    --------
    >>> discharge_coefficient(y1=2.0, y3=[0.9, 1.6], b=0.4).round(3).tolist()
    [0.577, 0.324]

    References
    ----------
    Henderson (1966); Rajaratnam & Subramanya (1967); Swamee (1992); Nasehi Oskuyi & Salmasi (2012),
    Eqs. 24 and 29.
    """
    return result(discharge(y1, y3, positive("b", b), method, cc) / ideal_discharge(y1, b))


@broadcasts
def tailwater_limit(
    y1: ArrayLike, b: ArrayLike, method: str = "henderson", cc: ArrayLike = CC
) -> Result:
    """The deepest tailwater with which a gate still flows free.

    For "henderson" it is the conjugate depth of the jet, with η = cc b / y1:

        y3 = (cc b / 2) (√(1 + 16 / (η (1 + η))) − 1)

    For "rajaratnam" it is the conjugate depth of that method's jet or, if it is greater, the depth
    from which the root in its drowned equation is real. The other two solve Swamee's

        y1 = 0.81 y3 (y3 / b)^0.72

    Parameters
    ----------
    y1 : float or array
        Depth of the pool upstream of the gate [m]
    b : float or array
        Opening of the gate [m]
    method : str
        "henderson", "rajaratnam", "swamee" or "oskuyi"
    cc : float or array
        Contraction coefficient: the jet's thickness over the opening [-]

    Returns
    -------
    y3 : float or array
        Deepest tailwater for free flow, never above y1 [m]

    Range
    -----
    That of `discharge_coefficient`: y1/b ≥ 1.25 for the default method.

    Examples
    --------
    >>> round(tailwater_limit(y1=2.0, b=0.4), 3)
    1.203

    References
    ----------
    Henderson (1966); Rajaratnam & Subramanya (1967); Swamee (1992); Nasehi Oskuyi & Salmasi (2012).
    """
    chosen, cc = checked_method(method, cc)
    y1, b = checked_gate(y1, b)
    warn_of_range(y1, b, method)
    with np.errstate(all="ignore"):
        return result(np.where(b > 0, np.minimum(chosen.limit(y1, b, cc), y1), 0.0))


@broadcasts
def lowest_free_pool(y3: ArrayLike, b: ArrayLike, cc: ArrayLike = CC) -> Result:
    """The shallowest pool that keeps a gate free: Henderson's `tailwater_limit` in reverse.

    The jet, y2 = cc b thick, must be fast enough to jump to the tailwater:

        q² = g y2 y3 (y2 + y3) / 2

    The pool has the same energy as that jet, so y1 is the jet's `channel.alternate_depth`.

    Parameters
    ----------
    y3 : float or array
        Depth of the tailwater, just past the jump [m]
    b : float or array
        Opening of the gate [m]
    cc : float or array
        Contraction coefficient: the jet's thickness over the opening [-]

    Returns
    -------
    y1 : float or array
        Depth of that pool [m]

    Range
    -----
    y3 > cc b. The gate's own equations need y1/b ≥ 1.25, which is not checked here.

    Examples
    --------
    >>> round(lowest_free_pool(y3=1.203, b=0.4), 2)
    2.0

    References
    ----------
    Henderson (1966).
    """
    y3 = positive("y3", y3)
    y2 = checked_contraction(cc) * positive("b", b)
    require(y3 > y2, "a tailwater y3 no deeper than the jet y2 never drowns it", y3=y3, y2=y2)
    q = np.sqrt(G * y2 * y3 * (y2 + y3) / 2)
    return channel.alternate_depth(y2, q)


@broadcasts
def is_free(
    y1: ArrayLike, y3: ArrayLike, b: ArrayLike, method: str = "henderson", cc: ArrayLike = CC
) -> Result:
    """Whether a gate flows free, so that the tailwater does not reach back to it.

        y3 ≤ tailwater_limit(y1, b)   and   y3 < y1

    Parameters
    ----------
    y1 : float or array
        Depth of the pool upstream of the gate [m]
    y3 : float or array
        Depth of the tailwater, just past the jump [m]
    b : float or array
        Opening of the gate [m]
    method : str
        "henderson", "rajaratnam", "swamee" or "oskuyi"
    cc : float or array
        Contraction coefficient: the jet's thickness over the opening [-]

    Returns
    -------
    free : bool or array
        True if it is free, and False if it is drowned or the levels are equal

    Range
    -----
    That of `discharge_coefficient`: y1/b ≥ 1.25 for the default method.

    Examples
    --------
    >>> is_free(y1=2.0, y3=[0.9, 1.6], b=0.4).tolist()
    [True, False]

    References
    ----------
    Henderson (1966); Rajaratnam & Subramanya (1967); Swamee (1992); Nasehi Oskuyi & Salmasi (2012).
    """
    limit = tailwater_limit(y1, b, method, cc)
    y1 = positive("y1", y1)
    y3 = checked_tailwater(y3, y1)
    return result((y3 <= limit) & (y3 < y1))


@broadcasts
def regime(
    y1: ArrayLike, y3: ArrayLike, b: ArrayLike, method: str = "henderson", cc: ArrayLike = CC
) -> Result:
    """What a gate does at any depths, even those that `discharge` refuses.

    The first of these that holds:

        b ≥ y1                        "gate clear"
        y3 > y1                       "reversed"
        y3 = y1, or b = 0             "no flow"
        y3 ≤ tailwater_limit(y1, b)   "free"
        otherwise                     "drowned"

    `flow` goes on to say where the jump stands.

    Parameters
    ----------
    y1 : float or array
        Depth of the pool upstream of the gate [m]
    y3 : float or array
        Depth of the tailwater, just past the jump [m]
    b : float or array
        Opening of the gate [m]
    method : str
        "henderson", "rajaratnam", "swamee" or "oskuyi"
    cc : float or array
        Contraction coefficient: the jet's thickness over the opening [-]

    Returns
    -------
    regime : str or array
        One of the five names above

    Range
    -----
    Any depths. It never warns: `in_range` says whether the method's limit can be trusted.

    Examples
    --------
    >>> regime(y1=2.0, y3=[0.9, 1.6, 2.0, 2.1], b=0.4).tolist()
    ['free', 'drowned', 'no flow', 'reversed']

    References
    ----------
    Henderson (1966); Rajaratnam & Subramanya (1967); Swamee (1992); Nasehi Oskuyi & Salmasi (2012).
    """
    chosen, cc = checked_method(method, cc)
    y1 = positive("y1", y1)
    y3 = non_negative("y3", y3)
    b = non_negative("b", b)
    with np.errstate(all="ignore"):  # a gate that is shut or clear has no limit
        limit = chosen.limit(y1, b, cc)
    first_that_holds = {
        "gate clear": b >= y1,
        "reversed": y3 > y1,
        "no flow": (y3 == y1) | (b == 0),
        "free": y3 <= limit,
    }
    return result(first_true(first_that_holds, "drowned"))


@broadcasts
def in_range(y1: ArrayLike, b: ArrayLike, method: str = "henderson", y3: ArrayLike = 0.0) -> Result:
    """Whether a gate is within the range of a method. It never warns.

    Below y1/b = 1.25, the gate loses its hold on the flow. Henry's chart, which Swamee fitted, ends
    near y1/b = 16. Only "oskuyi" depends on y3: at small openings, its drowned Cd can exceed its
    free one.

    Parameters
    ----------
    y1 : float or array
        Depth of the pool upstream of the gate [m]
    b : float or array
        Opening of the gate [m]
    method : str
        "henderson", "rajaratnam", "swamee" or "oskuyi"
    y3 : float or array
        Depth of the tailwater, just past the jump [m]

    Returns
    -------
    inside : bool or array
        True where the method holds

    Range
    -----
        "henderson"     y1/b ≥ 1.25
        "rajaratnam"    b/y1 < 0.3
        "swamee"        1.25 ≤ y1/b ≤ 16
        "oskuyi"        1.25 ≤ y1/b ≤ 100, where drowning lowers Cd

    Examples
    --------
    >>> in_range(y1=2.0, b=0.8, method="rajaratnam")
    False

    References
    ----------
    HEC-RAS, for 1.25. Henderson (1966); Rajaratnam & Subramanya (1967); Swamee (1992); Nasehi
    Oskuyi & Salmasi (2012).
    """
    one_of("method", method, METHODS)
    y1, b = checked_gate(y1, b)
    return result(inside_range(y1, b, method, checked_tailwater(y3, y1)))


@broadcasts
def depth_behind_gate(y1: ArrayLike, y3: ArrayLike, b: ArrayLike, cc: ArrayLike = CC) -> Result:
    """The whole depth of water at the vena contracta, by Henderson's method.

        free       y = cc b
        drowned    y = E1 − q² / (2 g (cc b)²)

    E1 is the specific energy of the pool, and q is the `discharge`.

    Parameters
    ----------
    y1 : float or array
        Depth of the pool upstream of the gate [m]
    y3 : float or array
        Depth of the tailwater, just past the jump [m]
    b : float or array
        Opening of the gate [m]
    cc : float or array
        Contraction coefficient: the jet's thickness over the opening [-]

    Returns
    -------
    y : float or array
        Depth just behind the gate [m]

    Range
    -----
    y1/b ≥ 1.25.

    Examples
    --------
    >>> depth_behind_gate(y1=2.0, y3=[0.9, 1.6], b=0.4).round(3).tolist()
    [0.244, 1.448]

    References
    ----------
    Henderson (1966).
    """
    q = discharge(y1, y3, positive("b", b), cc=cc)
    return depth_at_jet(y1, positive("cc", cc) * positive("b", b), q)


@broadcasts
def depth_at_jet(y1: ArrayLike, y2: ArrayLike, q: ArrayLike) -> Result:
    """The whole depth of water over a jet, by energy alone.

        y = y1 + q² / (2 g y1²) − q² / (2 g y2²)

    For a free jet, y = y2. A smaller or a negative y means that the pool cannot drive q through so
    thin a jet.

    Parameters
    ----------
    y1 : float or array
        Depth of the pool upstream of the gate [m]
    y2 : float or array
        Thickness of the jet at its thinnest, the vena contracta [m]
    q : float or array
        Discharge per metre of width [m²/s]

    Returns
    -------
    y : float or array
        Depth at the vena contracta [m]

    Range
    -----
    Any. No energy is lost between the pool and the jet.

    Examples
    --------
    >>> round(depth_at_jet(y1=2.0, y2=0.25, q=1.2), 3)
    0.844

    References
    ----------
    Henderson (1966).
    """
    y1 = positive("y1", y1)
    y2 = positive("y2", y2)
    q = non_negative("q", q)
    return result(formulas.depth_at_jet(y1, y2, q))


@broadcasts
def equation_28(y1: ArrayLike, y3: ArrayLike, b: ArrayLike, q: ArrayLike | None = None) -> Result:
    """The Cd of a drowned gate, by a fit that uses the Froude number.

        Cd = 0.7482 (y3 / b)^−0.6825 F^−0.3929,   with F = g b³ / q²

    F holds q, and so holds the answer. If q is not given, the equation is solved for Cd with F = b
    / (2 y1 Cd²).

    Parameters
    ----------
    y1 : float or array
        Depth of the pool upstream of the gate [m]
    y3 : float or array
        Depth of the tailwater, just past the jump [m]
    b : float or array
        Opening of the gate [m]
    q : float or array, optional
        Discharge per metre of width, if it is known [m²/s]

    Returns
    -------
    Cd : float or array
        Discharge coefficient [-]

    Range
    -----
    y3 above Swamee's `tailwater_limit`, and 1.25 ≤ y1/b ≤ 100.

    Examples
    --------
    >>> round(equation_28(y1=2.0, y3=1.6, b=0.4, q=0.8), 3)
    0.293

    References
    ----------
    Nasehi Oskuyi & Salmasi (2012), Eq. 28.
    """
    y1, b = checked_gate(y1, positive("b", b))
    y3 = checked_tailwater(positive("y3", y3), y1)
    y1, y3, b = np.broadcast_arrays(y1, y3, b)
    drowned = (y3 > formulas.swamee_limit(y1, b, np.asarray(CC))) & (y3 < y1)
    limits = "a drowned gate, 1.25 ≤ y1/b ≤ 100"
    warn_outside(drowned & inside_range(y1, b, "oskuyi"), "equation_28", limits)
    constant = 0.7482 * (y3 / b) ** -0.6825
    power = -0.3929
    if q is None:
        # F = b / (2 y1 Cd²), so Cd stands on both sides.
        gathered = constant * (b / (2 * y1)) ** power
        return result(gathered ** (1 / (1 + 2 * power)))
    F = G * b**3 / positive("q", q) ** 2
    return result(constant * F**power)
