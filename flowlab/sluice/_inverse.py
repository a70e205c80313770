"""The opening, or the pool, that gives a discharge."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from flowlab._checks import (
    Array,
    Result,
    broadcasts,
    non_negative,
    positive,
    require,
    result,
)
from flowlab.channel import G
from flowlab.sluice._discharge import ideal_discharge
from flowlab.sluice._search import solutions
from flowlab.sluice.formulas import (
    CC,
    checked_method,
    checked_tailwater,
    warn_of_range,
)

_SPURIOUS_OPENING = 0.99  # of y1; above it, Swamee's formula has a second solution for every q
# Where a solution is looked for.
_OPENINGS = np.append(np.geomspace(1e-12, 0.05, 12), np.linspace(0.06, 1 - 1e-12, 95))  # of y1
_RISES = np.geomspace(1e-14, 1e6, 81)  # above the lowest pool, in the flow's own scale of head
_BLOCK = 2000  # cases searched at once, to bound the grid's memory


@broadcasts
def opening(
    q: ArrayLike, y1: ArrayLike, y3: ArrayLike, method: str = "henderson", cc: ArrayLike = CC
) -> Result:
    """The opening at which a gate passes a given discharge.

    It searches for the b that solves

        discharge(y1, y3, b) = q

    It raises ValueError if there is no solution, as when q lies in the step between free and
    drowned flow. It does so too if there are several, and lists them. Swamee's formula falls to
    zero as the lip meets the surface, which gives every q a second, false opening there. So one
    above 0.99 y1 is ignored.

    Parameters
    ----------
    q : float or array
        Discharge per metre of width [m²/s]
    y1 : float or array
        Depth of the pool upstream of the gate [m]
    y3 : float or array
        Depth of the tailwater, just past the jump [m]
    method : str
        "henderson", "rajaratnam", "swamee" or "oskuyi"
    cc : float or array
        Contraction coefficient: the jet's thickness over the opening [-]

    Returns
    -------
    b : float or array
        Opening of the gate [m]

    Range
    -----
    That of `discharge_coefficient`: y1/b ≥ 1.25 for the default method.

    Examples
    --------
    >>> round(opening(q=1.2, y1=2.0, y3=0.9), 3)
    0.329

    References
    ----------
    Henderson (1966); Rajaratnam & Subramanya (1967); Swamee (1992); Nasehi Oskuyi & Salmasi (2012).
    """
    chosen, cc = checked_method(method, cc)
    q = non_negative("q", q)
    y1 = positive("y1", y1)
    y3 = checked_tailwater(y3, y1)
    require(y3 < y1, "no single opening is the solution: with y3 = y1 nothing flows", y1=y1, y3=y3)

    def solve(q: Array, y1: Array, y3: Array, cc: Array) -> Array:
        found = solutions(
            lambda b, y1, y3, cc: chosen.cd(y1, y3, b, cc) * ideal_discharge(y1, b),
            lambda b, y1, y3, cc: chosen.limit(y1, b, cc) - y3,
            y1[:, None] * _OPENINGS,
            q,
            y1,
            y3,
            cc,
        )
        if method == "swamee":
            later = found[:, 1:]
            found[:, 1:] = np.where(later > _SPURIOUS_OPENING * y1[:, None], np.nan, later)
        return found

    b = _only_solution("opening b", method, solve, 0.0, q=q, y1=y1, y3=y3, cc=cc)
    warn_of_range(y1, b, method, y3)
    return result(b)


@broadcasts
def upstream_depth(
    q: ArrayLike, y3: ArrayLike, b: ArrayLike, method: str = "henderson", cc: ArrayLike = CC
) -> Result:
    """The depth of pool at which a gate passes a given discharge.

    It searches for the y1 that solves

        discharge(y1, y3, b) = q

    It raises ValueError if there is no solution, as when q lies in the step between free and
    drowned flow. It does so too if there are several, and lists them.

    Parameters
    ----------
    q : float or array
        Discharge per metre of width [m²/s]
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
    y1 : float or array
        Depth of the pool [m]

    Range
    -----
    That of `discharge_coefficient`: y1/b ≥ 1.25 for the default method.

    Examples
    --------
    >>> round(upstream_depth(q=1.2, y3=0.9, b=0.4), 3)
    1.438

    References
    ----------
    Henderson (1966); Rajaratnam & Subramanya (1967); Swamee (1992); Nasehi Oskuyi & Salmasi (2012).
    """
    chosen, cc = checked_method(method, cc)
    q = non_negative("q", q)
    y3 = non_negative("y3", y3)
    b = positive("b", b)
    require((q > 0) | (y3 > b), "no solution: the gate would be out of the water", q=q, y3=y3, b=b)

    def solve(q: Array, y3: Array, b: Array, cc: Array) -> Array:
        lowest = np.maximum(y3, b)
        scale = lowest + (q / b) ** 2 / (2 * G)
        return solutions(
            lambda y1, y3, b, cc: chosen.cd(y1, y3, b, cc) * ideal_discharge(y1, b),
            lambda y1, y3, b, cc: chosen.limit(y1, b, cc) - y3,
            lowest[:, None] + scale[:, None] * _RISES,
            q,
            y3,
            b,
            cc,
        )

    y1 = _only_solution("upstream depth y1", method, solve, y3, q=q, y3=y3, b=b, cc=cc)
    warn_of_range(y1, b, method, y3)
    return result(y1)


def _only_solution(
    unknown: str, method: str, solve: Callable[..., Array], at_rest: ArrayLike, **given: Array
) -> Array:
    columns = np.broadcast_arrays(*given.values())
    q, *_ = columns  # it is always given first
    answer = np.array(np.broadcast_to(at_rest, q.shape), dtype=float)
    flowing = np.flatnonzero(q > 0)
    for start in range(0, flowing.size, _BLOCK):
        block = flowing[start : start + _BLOCK]
        found = solve(*(column.flat[block] for column in columns))
        counts = np.isfinite(found).sum(axis=1)
        if (counts != 1).any():
            bad = int(np.argmax(counts != 1))
            case = ", ".join(
                f"{name} = {column.flat[block[bad]]:g}"
                for name, column in zip(given, columns, strict=True)
            )
            raise ValueError(_explain(unknown, f"{case} by {method!r}", found[bad, : counts[bad]]))
        answer.flat[block] = found[:, 0]
    return answer


def _explain(unknown: str, case: str, found: Array) -> str:
    if found.size:
        listed = " and ".join(f"{x:.5g} m" for x in found)
        count = "two" if found.size == 2 else "three"
        return f"{count} solutions for the {unknown} with {case}: {listed}"
    return (
        f"no solution for the {unknown} with {case}. Either the gate would be out of the water, "
        "or q lies in a step of the formula, such as that between free and submerged flow"
    )
