"""The water at a thin plate: its approach, its regime and the shape of its nappe."""

from __future__ import annotations

from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from flowlab._checks import (
    Result,
    broadcasts,
    finite,
    first_true,
    non_negative,
    positive,
    result,
)
from flowlab.weir._drowning import checked_tailwater

# Tekade, Bhatkar & Chavhan (2019).
GAUGE_HEADS = 4  # the gauge's distance upstream, in heads
FASTEST_APPROACH = 0.55  # m/s

# Each regime, with its boundary and how sure that is.
REGIMES = MappingProxyType(
    {
        "no flow": "There is no head, or no fall across the weir. This is exact.",
        "clinging": "Under about 10 mm of head the nappe clings. The figure is a rough one.",
        "may cling": "From about 10 to 30 mm of head, surface tension decides: either can happen.",
        "springing clear": "The head is over 30 mm and air gets under the nappe, as standards ask.",
        "starved of air": "With no vent, or tailwater within about 50 mm of the crest, air runs "
        "short. The change is gradual.",
        "drowned, plunging": "The tailwater is above the crest, which is a sharp boundary. The "
        "change to riding the surface is not.",
        "drowned, riding the surface": "The fall is under about P/4, with h₂ over about h/3. Both "
        "are rough, and depend on which way the level is moving.",
    }
)


@broadcasts
def regime(h: ArrayLike, P: ArrayLike, tailwater: ArrayLike, vented: bool = True) -> Result:
    """What the nappe does: the sheet of water that falls from a thin plate.

    The first of these that holds:

        h = 0, or tailwater = h                     "no flow"
        tailwater > h/3, and h − tailwater < P/4    "drowned, riding the surface"
        tailwater > 0                               "drowned, plunging"
        h < 10 mm                                   "clinging"
        tailwater > −50 mm, or no vent              "starved of air"
        h < 30 mm                                   "may cling"
        otherwise                                   "springing clear"

    Riding needs some tailwater, because a barely drowned nappe must still dive as a free one does.

    Parameters
    ----------
    h : float or array
        Head: the height of the upstream water above the crest [m]
    P : float or array
        Height of the crest above the bed [m]
    tailwater : float or array
        Height of the downstream water above the crest; negative if it is below [m]
    vented : bool
        False if no air can get under the nappe from the sides

    Returns
    -------
    regime : str or array
        One of the seven names above, which are the keys of `REGIMES`

    Range
    -----
    Any. Only the first and third boundaries are sharp, and `REGIMES` says how sure each is.

    Examples
    --------
    >>> regime(h=0.1, P=0.3, tailwater=[-0.2, -0.01, 0.01, 0.08]).tolist()
    ['springing clear', 'starved of air', 'drowned, plunging', 'drowned, riding the surface']

    References
    ----------
    Bos (1989), for the 30 mm of head and the 50 mm of air. The other limits are approximate.
    """
    h = non_negative("h", h)
    P = positive("P", P)
    tailwater = checked_tailwater(tailwater, h, P)
    first_that_holds = {
        "no flow": (h == 0) | (tailwater == h),
        "drowned, riding the surface": (tailwater > h / 3) & (h - tailwater < 0.25 * P),
        "drowned, plunging": tailwater > 0,
        "clinging": h < 0.01,
        "starved of air": (tailwater > -0.05) | np.logical_not(vented),
        "may cling": h < 0.03,
    }
    return result(first_true(first_that_holds, "springing clear"))


@broadcasts
def nappe(x: ArrayLike, h: ArrayLike) -> tuple[Result, Result]:
    """The shape of the sheet of water that falls from a thin plate, with air under it.

    From x = h/2 onwards, its underside is

        z / h = 0.150 + 0.055 x/h − 0.425 (x/h)²

    and the sheet is 0.56 h thick, measured vertically. Before h/2, both curves are only smooth
    joins, to the crest and to the level of the pool.

    Parameters
    ----------
    x : float or array
        Distance downstream of the plate [m]
    h : float or array
        Head: the height of the upstream water above the crest [m]

    Returns
    -------
    underside : float or array
        Its height above the crest, given as 0 upstream of the plate [m]
    surface : float or array
        Its height above the crest [m]

    Range
    -----
    A slow approach. It is approximate: as a free fall, it carries Cd = 0.64.

    Examples
    --------
    >>> [round(z, 3) for z in nappe(x=0.1, h=0.1)]
    [-0.022, 0.034]

    References
    ----------
    Blaisdell (1954).
    """
    h = positive("h", h)
    along = finite("x", x) / h
    join = 0.5
    thickness = 0.56
    falling = np.poly1d([-0.425, 0.055, 0.150])
    height = falling(join)
    slope = falling.deriv()(join)

    # Before the join, a parabola from the crest and an exponential from the pool. Each meets the
    # falling part at its height and its slope.
    near = np.clip(along / join, 0, 1)
    rising = near * (height + (height - slope * join) * (1 - near))
    drawdown = 1 - height - thickness
    approaching = 1 - drawdown * np.exp(-slope / drawdown * np.minimum(along - join, 0))
    underside = np.where(along < join, rising, falling(along))
    surface = np.where(along < join, approaching, underside + thickness)
    return result(h * underside), result(h * surface)


@broadcasts
def approach_velocity(Q: ArrayLike, h: ArrayLike, P: ArrayLike, B: ArrayLike) -> Result:
    """The mean speed of the water in the channel, on its way to a weir.

        V = Q / (B (h + P))

    Tekade et al. keep it under `FASTEST_APPROACH`, with the gauge `GAUGE_HEADS` heads upstream.
    That limit is on the channel's speed, for they meet it by raising the crest. The speeds in their
    tables are close to the larger Q / (b h), through the notch.

    Parameters
    ----------
    Q : float or array
        Discharge [m³/s]
    h : float or array
        Head: the height of the upstream water above the crest [m]
    P : float or array
        Height of the crest above the bed [m]
    B : float or array
        Width of the channel [m]

    Returns
    -------
    V : float or array
        Speed at the gauge [m/s]

    Range
    -----
    Any. It follows from continuity.

    Examples
    --------
    >>> round(approach_velocity(Q=0.03, h=0.1, P=0.3, B=0.5), 2)
    0.15

    References
    ----------
    Tekade, Bhatkar & Chavhan (2019).
    """
    area = positive("B", B) * (non_negative("h", h) + positive("P", P))
    return result(non_negative("Q", Q) / area)
