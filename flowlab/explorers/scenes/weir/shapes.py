"""The shape of the water over a weir, in m from the crest's upstream edge and above the bed.

The levels, the discharge and the aerated nappe come from the physics. The joins between them,
and the clinging, starved and drowned shapes, are schematic.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from flowlab import channel, orifice, weir
from flowlab._checks import Array
from flowlab.explorers.scenes.water import ease

_SHARES = np.array([[0.2], [0.5], [0.8]])  # of the stream's thickness, for each streamline
_STEPS = np.linspace(0, 1, 17) ** 1.5  # along a nappe, closest where it curves most
_TOWARDS_PLATE = np.linspace(0, 1, 11)

# The rest were chosen by eye. First, lengths in heads.
_LAST_APPROACH = 0.15  # upstream of the plate, where the approach's points end
_LIFT_FADES = 0.9  # past the plate, the lift that drowning gives the surface
_ENTRY_MIDDLE = 0.15  # along a thick crest, where half of the entry's drop is made
_ENTRY_LENGTH = 0.45
_BRINK_LENGTH = 0.6  # over which the surface draws down to a thick crest's brink
_WAVES_LENGTH = 6
_THINNEST_RIDING_STREAM = 0.5
_FILM = 0.6  # a clinging nappe's thickness at the crest
_DEEPEST_FOAM = 0.8

# Suction under a nappe runs from 0 to 1. It is whole once the tailwater reaches the crest.
_SUCTION_FADES = 0.1  # m of tailwater under the crest
_LEAST_SUCTION = 0.5
_SUCTION_SHORTENS = 0.2  # of the nappe's reach
_SUCTION_BENDS = 0.6
_SUCTION_LIFTS = 0.5  # the pool under the nappe, by this much of the way to the crest

# Heights, in depths of the tailwater.
_WALL_JET = 0.45  # the stream's thickness where it lands
_ROUNDING = 0.06  # of its turn at the bed
_DEEPEST_FOAM_IN_TAIL = 0.4

_FRICTION_RISE = 0.2  # on a long crest, in critical depths
_BRINK_REACH = 3  # critical depths before the brink, where that rise ends
_HALF_WAVES = 5
_CALM_BY = 0.88  # of the way across the view
_EDDY_SPEED = 0.25  # over that of the stream that drives it


@dataclass(frozen=True)
class Site:
    """A weir and its flow in SI units, named as in `flowlab.weir`."""

    h: float
    b: float
    P: float
    B: float
    tailwater: float
    Q: float

    @cached_property
    def energy(self) -> float:
        """Of the pool, above the bed."""
        return channel.specific_energy(self.P + self.h, self.Q / self.B)

    @cached_property
    def tail(self) -> float:
        return weir.downstream_depth(self.Q, self.h, self.P, self.B, self.tailwater)


class Water(NamedTuple):
    """Each curve is a row of x over a row of heights."""

    surface: Array
    energy: Array | None = None
    air: Array | None = None  # the pocket under the nappe
    paths: tuple[Array, ...] = ()  # streamlines, with a third row of speeds
    foam: Array | None = None
    eddy: Array | None = None  # a closed streamline, beside a drowned stream


def over_plate(site: Site, regime: str, left: float, right: float) -> Water:
    """The flow over a thin plate in one of `weir.REGIMES`, from x = left to right or beyond."""
    h = site.h
    P = site.P
    if regime == "no flow":
        levels = P + np.repeat([h, site.tailwater], 2)
        return Water(np.array([[left, 0, 0, right], levels]))
    if regime == "clinging":
        return _clinging(site, left, right)
    if regime == "drowned, riding the surface":
        return _riding(site, left, right)

    suction = 0.0
    if regime in ("starved of air", "drowned, plunging"):
        suction = 1 + site.tailwater / _SUCTION_FADES
        suction = min(max(suction, _LEAST_SUCTION), 1)
    reach = _reach(h, P)
    x = np.append(_approach(h, left), reach * (1 - _SUCTION_SHORTENS * suction) * _STEPS)
    past = np.maximum(x, 0)
    # A nappe that is sucked down has the heights of an aerated one further along.
    further = _SUCTION_BENDS * suction * past**2 / (past + h)
    under, over = _nappe(x + further, h)

    # Drowning lifts the surface upstream of the plunge, and leaves the pool's level alone.
    dropped = np.clip(1 - over / h, 0, 1)
    fading = np.exp(-past / (_LIFT_FADES * h))
    over = over + max(site.tailwater, 0) * dropped * fading
    return _falling(site, x, P + under, P + over, max(right, reach), suction=suction)


def over_crest(site: Site, L: float, kind: str, left: float, right: float) -> Water:
    """Free flow over a block L long, of one of the kinds that `weir.crest_kind` names."""
    if kind == "thin":
        return over_plate(site, "springing clear", left, right)
    P = site.P
    q = site.Q / site.b
    closest_at_ends = (1 - np.cos(np.linspace(0, np.pi, 24))) / 2
    x = np.append(_approach(site.h, left), L * closest_at_ends)
    depth = _depth_on_crest(x, site.h, q, L, kind)

    # It leaves the brink along its last slope, and falls from that line as a jet would.
    at_brink = depth[-1]
    slope = (depth[-2] - at_brink) / (x[-1] - x[-2])
    throw_in_a_metre = orifice.throw(fall=1, h=channel.velocity_head(at_brink, q), cv=1)
    curve = 1 / throw_in_a_metre**2
    # The surface meets the bed where curve·x² + slope·x = P + at_brink.
    discriminant = slope**2 + 4 * curve * (P + at_brink)
    reach = (np.sqrt(discriminant) - slope) / (2 * curve)
    past = reach * np.linspace(0, 1, 14)[1:]
    fall = P - slope * past - curve * past**2

    under = np.append(np.full_like(x, P), fall)
    over = np.append(P + depth, fall + at_brink)
    right = max(right, L + 1.1 * reach)
    return _falling(site, np.append(x, L + past), under, over, right, brink=L)


def _depth_on_crest(x: Array, h: float, q: float, L: float, kind: str) -> Array:
    """From the head, down to critical depth on the crest, and down again to the brink's."""
    critical = channel.critical_depth(q)
    drawdown = critical - channel.brink_depth(q)
    entering = 1 / (1 + np.exp((x / h - _ENTRY_MIDDLE) / _ENTRY_LENGTH))
    leaving = np.exp((x - L) / (_BRINK_LENGTH * h))
    depth = critical + (h - critical) * entering - drawdown * leaving
    if kind == "long":  # friction holds the water above critical depth until near the brink
        remaining = np.clip(1 - x / (L - _BRINK_REACH * critical), 0, 1)
        depth += _FRICTION_RISE * critical * (1 - entering) * np.sqrt(remaining)
    return depth


def _approach(h: float, left: float) -> Array:
    """Points from `left` to the plate, ever closer together."""
    return left * (_LAST_APPROACH * h / -left) ** _TOWARDS_PLATE


def _nappe(x: Array, h: float) -> tuple[Array, Array]:
    """With no drawdown left at the first x, where the head is dimensioned."""
    under, over = weir.nappe(x, h)
    return under, over + (h - over[0]) * np.minimum(x, 0) / x[0]


def _reach(h: float, P: float) -> float:
    """A little beyond where the parabola of `weir.nappe`'s surface would meet the bed."""
    return h * (0.1 + np.sqrt(1.7 + 2.4 * P / h))


def _meeting(x: Array, falling: Array, level: float) -> float:
    """Where a curve last falls through a level."""
    last = np.flatnonzero(falling >= level)[-1]
    return float(np.interp(-level, -falling[last : last + 2], x[last : last + 2]))


def _falling(
    site: Site,
    x: Array,
    under: Array,
    over: Array,
    right: float,
    brink: float = 0,
    suction: float = 0,
) -> Water:
    """A sheet between `under` and `over` that dives into the tailwater and runs along the bed."""
    tail = site.tail
    entry = _meeting(x, over, tail)
    landing = _meeting(x, under, 0)
    air = _air_pocket(site, x, under, brink, suction) if site.tailwater < 0 else None
    eddy = _eddy_over_jet(site, (entry + landing) / 2, right) if site.tailwater > 0 else None

    run_out = np.linspace(min(x[-1], right), right, 8)
    along = np.unique([*x[x < right], entry, *run_out])
    under = np.interp(along, x, under)
    over = np.interp(along, x, over)
    surface = np.maximum(over, tail)

    spread = ease((along - entry) / (right - entry))
    thickening = ease((along - landing) / (right - landing))
    wall_jet = tail * (_WALL_JET + (1 - _WALL_JET) * thickening)
    rounding = _ROUNDING * tail
    lower = _rounded_maximum(under, 0, rounding)
    upper = np.minimum(_rounded_maximum(over, wall_jet, rounding), surface)
    return Water(
        surface=np.array([along, surface]),
        energy=_energy(site, x[0], entry, right),
        air=air,
        paths=_paths(site, along, lower, upper, surface, spread),
        foam=_foam(site, entry, right),
        eddy=eddy,
    )


def _rounded_maximum(one: Array, other: Array | float, rounding: float) -> Array:
    return rounding * np.logaddexp(one / rounding, other / rounding)


def _air_pocket(site: Site, x: Array, under: Array, brink: float, suction: float) -> Array:
    """Between the plate, the nappe's underside and the pool beneath it."""
    P = site.P
    pool = max(P + site.tailwater, min(site.tail, P / 3))
    pool += _SUCTION_LIFTS * suction * (P - pool)
    end = _meeting(x, under, pool)
    roof = (x >= brink) & (x < end)
    return np.array([[*x[roof], end, brink], [*under[roof], pool, pool]])


def _foam(site: Site, entry: float, right: float) -> Array:
    """Half an ellipse under the tailwater's surface, from where the nappe enters it."""
    tail = site.tail
    drop = site.P + site.h - tail
    depth = min(drop / 2, _DEEPEST_FOAM * site.h, _DEEPEST_FOAM_IN_TAIL * tail)
    half_length = min(1.5 * depth, (right - entry) / 2)
    turn = np.linspace(0, np.pi, 9)
    x = entry + half_length * (1 - np.cos(turn))
    z = tail - depth * np.sin(turn)
    return np.array([x, z])


def _eddy_over_jet(site: Site, start: float, right: float) -> Array:
    tail = site.tail
    length = min(0.7 * (right - start), 2 * tail)
    return _eddy(
        x=start + 0.55 * length,
        z=0.76 * tail,
        half_length=0.45 * length,
        half_height=0.15 * tail,
        speed=_EDDY_SPEED * channel.fall_speed(site.energy - tail),
    )


def _riding(site: Site, left: float, right: float) -> Water:
    """Standing waves on a stream that stays at the surface, over a slow backward eddy."""
    h = site.h
    P = site.P
    calm = min(_WAVES_LENGTH * h, _CALM_BY * right)
    approach = _approach(h, left)
    phase = np.linspace(0, 1, 26)
    beyond = np.linspace(calm, right, 5)[1:]
    x = np.concatenate([approach, calm * phase, beyond])

    # The surface, as a share of the way from the tailwater up to the pool.
    _, level = _nappe(np.append(approach, 0), h)
    *drawn_down, at_crest = level / h
    dying = (1 - phase) ** 1.5 * np.exp(-phase)
    waves = at_crest * dying * np.cos(_HALF_WAVES * np.pi * phase)
    share = np.concatenate([drawn_down, waves, np.zeros_like(beyond)])
    surface = P + site.tailwater + (h - site.tailwater) * share

    spread = ease(x / right)
    lower = np.minimum(P * (1 - spread**2), surface - _THINNEST_RIDING_STREAM * h).clip(0)
    eddy = _eddy(
        x=0.28 * right,
        z=0.36 * P,
        half_length=0.23 * right,
        half_height=-0.24 * P,
        speed=_EDDY_SPEED * site.Q / (site.b * h),
    )
    return Water(
        surface=np.array([x, surface]),
        energy=_energy(site, left, 0, right, calm),
        paths=_paths(site, x, lower, surface, surface, spread),
        eddy=eddy,
    )


def _clinging(site: Site, left: float, right: float) -> Water:
    """A film that wraps round the crest and thins as it falls down the plate's face."""
    h = site.h
    P = site.P
    thickness = _FILM * h
    x = np.append(_approach(h, left), 0)
    _, above_crest = _nappe(x, h)
    level = P + above_crest

    # The film's outer face is a quarter of an ellipse, and then thins as it gathers speed.
    turn = np.linspace(0, np.pi / 2, 7)[1:]
    fall = np.geomspace(h, h + max(P - site.tail, 0), 9)[1:]
    outer_x = thickness * np.append(np.sin(turn), np.sqrt(h / fall))
    outer_z = P + np.append(above_crest[-1] * np.cos(turn), h - fall)
    surface = np.array([[*x, *outer_x, right], [*level, *outer_z, site.tail]])

    # Only the middle streamline goes on, halfway through the film.
    film_z = (np.minimum(outer_z, P) + outer_z) / 2
    film = outer_x / 2, film_z, channel.fall_speed(P + h - film_z)
    low, middle, high = _paths(site, x, np.full_like(x, P), level, level, np.zeros_like(x))
    paths = low, np.hstack([middle, film]), high
    return Water(surface, _energy(site, left, thickness, right), paths=paths)


def _paths(
    site: Site, x: Array, lower: Array, upper: Array, surface: Array, spread: Array
) -> tuple[Array, ...]:
    """Streamlines with speeds by continuity, as the stream narrows to the notch and spreads."""
    distance = np.minimum(x, 0) / (site.P / 2)
    upstream = np.expm1(distance) / np.expm1(distance[0])  # 1 at the first x, and 0 from the plate
    lower = np.where(x < 0, site.P * (1 - upstream), lower)
    width = site.b + (site.B - site.b) * (upstream**2 + spread)
    z = lower + _SHARES * (upper - lower)
    forwards = site.Q / (width * (upper - lower))
    speed = forwards * np.hypot(1, np.gradient(z, x, axis=1))
    # Nothing may move faster than its fall from the pool's energy line allows.
    pressure_level = np.maximum(z, np.minimum(surface, site.tail))
    free_fall = channel.fall_speed(site.energy - pressure_level)
    return tuple(np.array([x, *row]) for row in zip(z, np.minimum(speed, free_fall), strict=True))


def _eddy(x: float, z: float, half_length: float, half_height: float, speed: float) -> Array:
    """A loop that runs backwards along its top, or along its bottom if `half_height` < 0."""
    turn = np.linspace(0, 2 * np.pi, 17)
    loop = x + half_length * np.cos(turn), z + half_height * np.sin(turn)
    return np.array([*loop, np.full_like(turn, speed)])


def _energy(site: Site, left: float, entry: float, right: float, reach: float = 0) -> Array:
    """Level until the water enters the tailwater, whose turbulence takes the rest."""
    after = channel.specific_energy(site.tail, site.Q / site.B)
    spent = min(entry + max(2 * site.P, reach), right)
    return np.array([[left, entry, spent, right], [site.energy, site.energy, after, after]])
