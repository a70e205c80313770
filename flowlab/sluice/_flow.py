"""A gate in its channel, by Henderson's method: the regime, the jump's place and the force."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from flowlab import channel
from flowlab._checks import (
    Array,
    Mask,
    Result,
    broadcasts,
    first_true,
    non_negative,
    positive,
    quiet_ranges,
    result,
)
from flowlab.channel import G
from flowlab.channel._bisection import crossing
from flowlab.channel._friction import checked_width
from flowlab.sluice.formulas import (
    CC,
    checked_contraction,
    checked_gate,
    checked_method,
    checked_tailwater,
    depth_at_jet,
    warn_of_range,
)

_DROWNED_LENGTH = 6  # tailwater depths
_UNDULAR_LENGTH = 13


class Flow(NamedTuple):
    """The steady flow through a gate and along its channel. Depths and heads are in m."""

    regime: Result
    q: Result  # m²/s
    y1: Result
    y2: Result  # the jet's thickness at the vena contracta
    y: Result  # the whole depth there, which exceeds y2 when drowned
    y3: Result  # just past the jump: the given tailwater, or more if friction backs it up
    toe: Result  # m past the vena contracta; inf if swept out, 0 if there is no free jet
    toe_depth: Result  # the jet's thickness there, or at the brink if swept out
    friction_loss: Result  # along the free jet
    jump_loss: Result  # in the jump, free or drowned
    force: Result  # on the gate, N per metre of width

    @property
    def has_toe(self) -> Result:
        """Whether a free jet ends in a jump within the channel."""
        return (
            (self.regime == "undular jump")
            | (self.regime == "rolling jump")
            | (self.regime == "jump at the gate")
        )

    @property
    def is_undular(self) -> Result:
        """Whether that jump is a row of waves, with no roller."""
        return self.has_toe & (channel.jump_type(*self._at_the_toe()) == "undular")

    @property
    def jump_length(self) -> Result:
        """From the toe to the end of the roller or the waves, in m; 0 if there is no jump.

        A roller's is `channel.jump_length`. The other two are rough: 6 y3 if the jump is drowned,
        as for any jump (Chow 1959), and 13 y3 for the first three waves of an undular one.
        """
        with quiet_ranges():  # an undular jump is outside that formula's range, and does not use it
            roller = channel.jump_length(*self._at_the_toe())
        free = np.where(self.is_undular, _UNDULAR_LENGTH * self.y3, roller * self.has_toe)
        return result(np.where(self.regime == "drowned", _DROWNED_LENGTH * self.y3, free))

    def _at_the_toe(self) -> tuple[Array, Array]:
        """The depth and q, with stand-ins where nothing flows."""
        flows = self.q > 0
        return _or_stand_in(flows, self.toe_depth), _or_stand_in(flows, self.q)


class _Gate(NamedTuple):
    """The flow at the gate itself, which one tailwater decides."""

    q: Array
    y1: Array
    y2: Array
    y: Array
    free: Mask


class _Channel(NamedTuple):
    length: Array
    n: Array
    width: Array | None

    def reach(self, y: Array, q: Array) -> Array:
        """How far a flow of this depth can run before it turns critical."""
        return channel.friction_distance(y, q, self.n, self.width)


# What holds the flow, a fixed pool or a pump: from a tailwater, to the flow at the gate.
_Control: TypeAlias = Callable[[Array], _Gate]


def _or_stand_in(is_real: Mask, value: Array) -> Array:
    """1 in the other cases, which any formula accepts. What it gives there is never reported."""
    return np.where(is_real, value, 1)


@broadcasts
def jump_position(
    y1: ArrayLike, y3: ArrayLike, b: ArrayLike, n: ArrayLike = 0.013, cc: ArrayLike = CC
) -> Result:
    """How far from a gate the hydraulic jump stands, on a wide, level bed.

    Friction thickens the jet from y2 = cc b. The toe of the jump is where the jet's depth y is the
    conjugate of y3:

        x = 3 (y2^(13/3) − y^(13/3)) / (13 n² q²) + 3 (y^(4/3) − y2^(4/3)) / (4 g n²)

    Parameters
    ----------
    y1 : float or array
        Depth of the pool upstream of the gate [m]
    y3 : float or array
        Depth of the tailwater, just past the jump [m]
    b : float or array
        Opening of the gate [m]
    n : float or array
        Manning's roughness coefficient, about 0.013 for concrete [s/m^⅓]
    cc : float or array
        Contraction coefficient: the jet's thickness over the opening [-]

    Returns
    -------
    x : float or array
        Distance from the vena contracta to the toe [m]. It is 0 if the gate is drowned, and inf if
        y3 is not above critical depth

    Range
    -----
    y1/b ≥ 1.25.

    Examples
    --------
    >>> round(jump_position(y1=2.0, y3=0.9, b=0.4), 1)
    44.3

    References
    ----------
    Henderson (1966).
    """
    y1, b = checked_gate(y1, b)
    y3 = checked_tailwater(y3, y1)
    n = positive("n", n)
    gate = _under_pool(y1, b, cc)(y3)
    warn_of_range(y1, b, "henderson")
    endless = _Channel(length=np.asarray(np.inf), n=n, width=None)
    distance, _ = _toe(gate, y3, endless)
    return result(distance)


@broadcasts
def force(y1: ArrayLike, y3: ArrayLike, b: ArrayLike, cc: ArrayLike = CC) -> Result:
    """The force of the water on a gate.

    It is the momentum that is lost between the pool and the vena contracta:

        F = ρ g ((y1² − y²) / 2 + (q² / g) (1 / y1 − 1 / y2))

    The jet there is y2 = cc b thick, and the water is y deep, as in `depth_behind_gate`.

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
    F : float or array
        Force per metre of width [N/m]

    Range
    -----
    y1/b ≥ 1.25.

    Examples
    --------
    >>> round(force(y1=2.0, y3=0.9, b=0.4))
    11825

    References
    ----------
    Henderson (1966).
    """
    y1, b = checked_gate(y1, b)
    gate = _under_pool(y1, b, cc)(checked_tailwater(y3, y1))
    warn_of_range(y1, b, "henderson")
    return result(_force(gate))


@broadcasts
def flow(
    y1: ArrayLike,
    y3: ArrayLike,
    b: ArrayLike,
    length: ArrayLike,
    n: ArrayLike = 0.013,
    cc: ArrayLike = CC,
    width: ArrayLike | None = None,
) -> Flow:
    """The whole flow from a pool of fixed depth, under a gate and along a level channel.

    It joins the equations of `discharge`, `jump_position` and `force`. Its regime is one of:

        "swept out"          the jet reaches the end, and falls over the brink
        "undular jump"       the jump is a row of waves, by `channel.jump_type`
        "rolling jump"       the jump has a roller
        "jump at the gate"   its toe is within one tailwater depth of the vena contracta
        "drowned"            y3 is above `tailwater_limit`
        "no flow"            the gate is shut, or y3 = y1
        "gate clear"         b ≥ y1; there is one level, and q is NaN, as the gate does not set it

    A long, rough channel holds a jump by its own friction, however low the water is beyond the
    brink. y3 is then raised to the depth that just drains to critical depth at the brink. If the
    channel cannot carry the free discharge at all, the gate drowns, and q may lie within the step
    of `discharge`.

    Parameters
    ----------
    y1 : float or array
        Depth of the pool upstream of the gate [m]
    y3 : float or array
        Depth of the tailwater, just past the jump [m]
    b : float or array
        Opening of the gate [m]
    length : float or array
        Length of the channel, from the vena contracta to a free brink [m]
    n : float or array
        Manning's roughness coefficient, about 0.013 for concrete [s/m^⅓]
    cc : float or array
        Contraction coefficient: the jet's thickness over the opening [-]
    width : float or array, optional
        Distance between side walls as rough as the bed [m]. None is a wide channel

    Returns
    -------
    flow : Flow
        The regime, the discharge, each depth, the place of the jump, the losses and the force

    Range
    -----
    y1/b ≥ 1.25.

    Examples
    --------
    >>> flow(y1=2.0, y3=[0.58, 0.9, 1.6], b=0.4, length=60).regime.tolist()
    ['swept out', 'rolling jump', 'drowned']

    References
    ----------
    Henderson (1966).
    """
    y1 = positive("y1", y1)
    b = non_negative("b", b)
    y3 = np.where(b < y1, checked_tailwater(y3, y1), y1)
    canal = _checked_channel(length, n, width)
    gate, y3 = _settled(_under_pool(y1, b, cc), y3, canal)
    state = _along_channel(gate, y3, b, canal)
    return state._replace(q=result(np.where(b < y1, state.q, np.nan)))


@broadcasts
def pumped_flow(
    q: ArrayLike,
    y3: ArrayLike,
    b: ArrayLike,
    length: ArrayLike,
    n: ArrayLike = 0.013,
    cc: ArrayLike = CC,
    width: ArrayLike | None = None,
) -> Flow:
    """The whole flow in a flume whose pump fixes the discharge, so that the pool finds its level.

    Momentum gives the depth y behind a drowned gate, and energy then gives the pool:

        y² = y3² + (2 q² / g) (1 / y3 − 1 / y2)
        E1 = y + q² / (2 g y2²)

    The regimes are those of `flow`. The pool rises steeply as the gate drowns, but has no step: it
    passes through the drowned flows that lie within the step of `discharge`. For those, `discharge`
    gives the free flow that the same y1 and y3 also allow.

    Once the lip clears that pool, the level drops to y3, and is never below critical depth. A gate
    on its way down would catch the surface only at that lower level.

    Parameters
    ----------
    q : float or array
        Discharge per metre of width [m²/s]
    y3 : float or array
        Depth of the tailwater, just past the jump [m]
    b : float or array
        Opening of the gate [m]
    length : float or array
        Length of the channel, from the vena contracta to a free brink [m]
    n : float or array
        Manning's roughness coefficient, about 0.013 for concrete [s/m^⅓]
    cc : float or array
        Contraction coefficient: the jet's thickness over the opening [-]
    width : float or array, optional
        Distance between side walls as rough as the bed [m]. None is a wide channel

    Returns
    -------
    flow : Flow
        As from `flow`, with the depth of the pool as `y1`

    Range
    -----
    y1/b ≥ 1.25.

    Examples
    --------
    >>> pumped_flow(q=0.02, y3=[0.05, 0.12], b=0.025, length=3).y1.round(3).tolist()
    [0.101, 0.185]

    References
    ----------
    Henderson (1966).
    """
    q = positive("q", q)
    y3 = non_negative("y3", y3)
    b = positive("b", b)
    jet = checked_contraction(cc) * b
    critical = channel.critical_depth(q)

    def control(y3: Array) -> _Gate:
        level = np.maximum(y3, critical)
        y2 = np.minimum(jet, level)
        y_squared = level**2 + 2 * q**2 / G * (1 / level - 1 / y2)  # by momentum
        y = np.sqrt(np.maximum(y_squared, y2**2))
        energy = y + channel.velocity_head(y2, q)
        y1 = _slow_depth_with_energy(energy, q)
        is_in_water = (b < y1) & (jet < level)
        y1, y2, y = (np.where(is_in_water, depth, level) for depth in (y1, y2, y))
        return _Gate(q, y1, y2, y, free=is_in_water & (y_squared <= y2**2))

    flume = _checked_channel(length, n, width)
    # Friction cannot back the water up by more than it takes from a critical flow.
    radius = critical if flume.width is None else critical / (1 + 2 * critical / flume.width)
    friction_slope = (flume.n * q / critical) ** 2 / radius ** (4 / 3)
    critical_energy = 1.5 * critical
    deepest = y3 + critical_energy + flume.length * friction_slope
    y3 = _backed_up(control, y3, deepest, flume)
    return _along_channel(control(y3), y3, b, flume)


def _checked_channel(length: ArrayLike, n: ArrayLike, width: ArrayLike | None) -> _Channel:
    return _Channel(positive("length", length), positive("n", n), checked_width(width))


def _slow_depth_with_energy(energy: Array, q: Array) -> Array:
    """The subcritical root of the cubic E = y + q²/(2 g y²)."""
    angle = np.arccos(np.maximum(1 - 27 * q**2 / (4 * G * energy**3), -1))
    return energy / 3 * (1 + 2 * np.cos(angle / 3))


def _slow_depth_with_momentum(momentum: Array, q: Array) -> Array:
    """The subcritical root of the cubic M = y²/2 + q²/(g y)."""
    size = np.sqrt(2 * momentum / 3)
    angle = np.arccos(np.maximum(-(q**2) / (G * size**3), -1))
    return 2 * size * np.cos(angle / 3)


def _under_pool(y1: Array, b: Array, cc: ArrayLike) -> _Control:
    formulas, cc = checked_method("henderson", cc)
    y2 = np.where(b < y1, cc * b, y1)

    def control(y3: Array) -> _Gate:
        q = formulas.cd(y1, y3, b, cc) * b * channel.fall_speed(y1)
        with np.errstate(all="ignore"):  # a shut gate has no jet
            free = (q > 0) & (y3 <= formulas.limit(y1, b, cc))
            y = np.where(free, y2, np.where(q > 0, depth_at_jet(y1, y2, q), y3))
        return _Gate(q, y1, y2, y, free)

    return control


def _settled(control: _Control, y3: Array, canal: _Channel) -> tuple[_Gate, Array]:
    """The gate under a fixed pool, and its tailwater, once the channel has backed the water up."""
    with_no_tailwater = control(np.zeros_like(y3))
    q, y1, y2, _, has_jet = with_no_tailwater
    free = with_no_tailwater._replace(q=_or_stand_in(has_jet, q), y2=np.where(has_jet, y2, y1))
    limit = channel.conjugate_depth(free.y2, free.q) * (1 - 1e-12)  # on its free side

    # The search stops at the limit, since across Henderson's step it would find no steady flow.
    deepest = np.where(has_jet, np.maximum(limit, y3), y3)
    raised = _backed_up(control, y3, deepest, canal)
    gate = control(raised)
    is_choked = has_jet & (y3 < free.y1) & (canal.reach(limit, free.q) < canal.length)
    if not is_choked.any():
        return gate, raised
    choked, depth = _choked(free, y3, canal)
    each_field = (np.where(is_choked, *pair) for pair in zip(choked, gate, strict=True))
    return _Gate(*each_field), np.where(is_choked, depth, raised)


def _choked(free: _Gate, y3: Array, canal: _Channel) -> tuple[_Gate, Array]:
    """The drowned gate and its tailwater, in a channel that cannot carry the free discharge.

    The search is over q, along which the drowned flows run on from the free one without a step.
    """

    def tailwater(q: Array) -> Array:
        y = depth_at_jet(free.y1, free.y2, q)
        return _slow_depth_with_momentum(y**2 / 2 + q**2 / (G * free.y2), q)

    def excess(q: Array) -> Array:
        return canal.length - canal.reach(tailwater(q), q)

    most, *_ = np.broadcast_arrays(free.q, excess(free.q), y3)
    carried = crossing(excess, 1e-9 * most, most)
    # A tailwater deeper than the channel's own holds back more.
    q = crossing(lambda q: y3 - tailwater(q), 1e-9 * most, carried)
    q = np.where(y3 > tailwater(carried), q, carried)
    y = depth_at_jet(free.y1, free.y2, q)
    return _Gate(q, free.y1, free.y2, y, free=np.asarray(False)), tailwater(q)


def _along_channel(gate: _Gate, y3: Array, b: Array, canal: _Channel) -> Flow:
    toe, toe_depth = _toe(gate, y3, canal)
    swept = toe > canal.length
    clear = b >= gate.y1
    flowing = gate.q > 0
    q = _or_stand_in(flowing, gate.q)
    if swept.any():
        with quiet_ranges():  # only the jets that reach the brink are kept
            jet = np.minimum(np.where(swept, gate.y2, np.inf), channel.critical_depth(q))
            at_brink = channel.jet_depth(canal.length, jet, q, canal.n, canal.width)
        toe_depth = np.where(swept, at_brink, toe_depth)
    thickness = _or_stand_in(flowing, toe_depth)
    undular = channel.jump_type(thickness, q) == "undular"
    first_that_holds = {
        "gate clear": clear,
        "no flow": ~flowing,
        "swept out": swept,
        "drowned": ~gate.free,
        "jump at the gate": toe < y3,
        "undular jump": undular,
    }
    in_pool = channel.specific_energy(gate.y1, gate.q)
    at_toe = np.where(gate.free, channel.specific_energy(thickness, q), in_pool)
    jumps = flowing & ~swept & ~clear
    beyond = np.where(jumps, channel.specific_energy(_or_stand_in(jumps, y3), q), at_toe)
    warn_of_range(gate.y1, np.where(clear, 0, b), "henderson")
    state = Flow(
        regime=first_true(first_that_holds, "rolling jump"),
        q=gate.q,
        y1=gate.y1,
        y2=gate.y2,
        y=gate.y,
        y3=np.where(clear, gate.y1, y3),
        toe=np.where(swept, np.inf, toe),
        toe_depth=toe_depth,
        friction_loss=np.maximum(in_pool - at_toe, 0),
        jump_loss=np.maximum(at_toe - beyond, 0),
        force=_force(gate),
    )
    columns = [np.array(column) for column in np.broadcast_arrays(*state)]
    return Flow(*map(result, columns))


def _backed_up(control: _Control, y3: Array, deepest: Array, canal: _Channel) -> Array:
    """y3, raised where the flow would otherwise turn critical before the channel's end."""

    def spare_length(y3: Array) -> Array:
        gate = control(y3)
        q = _or_stand_in(gate.q > 0, gate.q)
        # Just above critical depth, so that the toe is where the jet would give out.
        depth = np.maximum(y3, channel.critical_depth(q) * (1 + 1e-9))
        toe, _ = _toe(gate, depth, canal)
        run = toe + canal.reach(depth, q)
        return np.where(gate.q > 0, run - canal.length, np.inf)

    y3, short = np.broadcast_arrays(y3, spare_length(y3) < 0)
    return np.where(short, crossing(spare_length, y3, deepest), y3) if short.any() else y3


def _toe(gate: _Gate, y3: Array, canal: _Channel) -> tuple[Array, Array]:
    """The toe's distance and depth; 0 and y2 without a free jet."""
    q = _or_stand_in(gate.free, gate.q)
    y2 = _or_stand_in(gate.free, gate.y2)
    critical = channel.critical_depth(q)
    depth = np.maximum(channel.conjugate_depth(np.maximum(y3, critical), q), y2)
    distance = canal.reach(y2, q) - canal.reach(depth, q)
    distance = np.where(y3 > critical, np.maximum(distance, 0), np.inf)
    return np.where(gate.free, distance, 0), np.where(gate.free, depth, gate.y2)


def _force(gate: _Gate) -> Array:
    q, y1, y2, y, _ = gate
    flux = q**2 / G * (1 / y1 - 1 / np.where(q > 0, y2, y1))
    return channel.DENSITY * G * ((y1**2 - y**2) / 2 + flux)
