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
_EDDY_SPEED = 0.25  # over that of the stream that drives it; illustrative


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
        return Water(np.array([[left, 0, 0, right], P + np.repeat([h, site.tailwater], 2)]))
    if regime == "clinging":
        return _clinging(site, left, right)
    if regime == "drowned, riding the surface":
        return _riding(site, left, right)
    right = max(right, _reach(h, P))
    suction = 0.0
    if regime in ("starved of air", "drowned, plunging"):
        suction = min(max(1 + site.tailwater / 0.1, 0.5), 1)
    x = np.append(_approach(h, left), _reach(h, P) * (1 - 0.2 * suction) * _STEPS)
    past = np.maximum(x, 0)
    under, over = _nappe(x + 0.6 * suction * past**2 / (past + h), h)
    # Drowning lifts the surface upstream of the plunge, and leaves the pool's level alone.
    over = over + max(site.tailwater, 0) * np.clip(1 - over / h, 0, 1) * np.exp(-past / (0.9 * h))
    return _falling(site, x, P + under, P + over, right, suction=suction)


def over_crest(site: Site, L: float, kind: str, left: float, right: float) -> Water:
    """Free flow over a block L long, of one of the kinds that `weir.crest_kind` names."""
    h = site.h
    P = site.P
    q = site.Q / site.b
    if kind == "thin":
        return over_plate(site, "springing clear", left, right)
    critical = channel.critical_depth(q)
    x = np.append(_approach(h, left), L * (1 - np.cos(np.linspace(0, np.pi, 24))) / 2)
    entering = 1 / (1 + np.exp((x / h - 0.15) / 0.45))
    leaving = np.exp((x - L) / (0.6 * h))
    drawdown = critical - channel.brink_depth(q)
    depth = critical + (h - critical) * entering - drawdown * leaving
    if kind == "long":  # friction holds the water above critical depth until near the brink
        depth += (
            0.2 * critical * (1 - entering) * np.sqrt(np.clip(1 - x / (L - 3 * critical), 0, 1))
        )
    # It leaves the brink along its last slope, and falls from that line as a jet would.
    slope = (depth[-2] - depth[-1]) / (x[-1] - x[-2])
    curve = orifice.throw(fall=1, h=channel.velocity_head(depth[-1], q), cv=1) ** -2
    reach = (np.sqrt(slope**2 + 4 * curve * (P + depth[-1])) - slope) / (2 * curve)
    past = reach * np.linspace(0, 1, 14)[1:]
    fall = P - slope * past - curve * past**2
    under = np.append(np.full_like(x, P), fall)
    over = np.append(P + depth, fall + depth[-1])
    return _falling(site, np.append(x, L + past), under, over, max(right, L + 1.1 * reach), brink=L)


def _approach(h: float, left: float) -> Array:
    return left * (0.15 * h / -left) ** _TOWARDS_PLATE


def _nappe(x: Array, h: float) -> tuple[Array, Array]:
    """With no drawdown left at the first x, where the head is dimensioned."""
    under, over = weir.nappe(x, h)
    return under, over + (h - over[0]) * np.minimum(x, 0) / x[0]


def _reach(h: float, P: float) -> float:
    """A little beyond where an aerated nappe's surface would meet the bed."""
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
    P = site.P
    entry = _meeting(x, over, tail)
    landing = _meeting(x, under, 0)
    air = None
    if site.tailwater < 0:
        pool = max(P + site.tailwater, min(tail, P / 3))
        pool += 0.5 * suction * (P - pool)
        end = _meeting(x, under, pool)
        roof = (x >= brink) & (x < end)
        air = np.array([[*x[roof], end, brink], [*under[roof], pool, pool]])

    run_out = np.linspace(min(x[-1], right), right, 8)
    along = np.unique([*x[x < right], entry, *run_out])
    under = np.interp(along, x, under)
    over = np.interp(along, x, over)
    surface = np.maximum(over, tail)
    spread = ease((along - entry) / (right - entry))
    wall_jet = tail * (0.45 + 0.55 * ease((along - landing) / (right - landing)))
    soft = 0.06 * tail  # rounds the turn at the bed
    lower = soft * np.logaddexp(under / soft, 0)
    upper = np.minimum(soft * np.logaddexp(over / soft, wall_jet / soft), surface)
    paths = _paths(site, along, lower, upper, surface, spread)

    eddy = None
    if site.tailwater > 0:
        start = (entry + landing) / 2
        length = min(0.7 * (right - start), 2 * tail)
        speed = _EDDY_SPEED * channel.fall_speed(site.energy - tail)
        eddy = _eddy(start + 0.55 * length, 0.76 * tail, 0.45 * length, 0.15 * tail, speed)
    churn = min(0.5 * (site.P + site.h - tail), 0.8 * site.h, 0.4 * tail)
    turn = np.linspace(0, np.pi, 9)
    width = min(1.5 * churn, (right - entry) / 2)
    foam = np.array([entry + width * (1 - np.cos(turn)), tail - churn * np.sin(turn)])
    energy = _energy(site, x[0], entry, right)
    return Water(np.array([along, surface]), energy, air, paths, foam, eddy)


def _riding(site: Site, left: float, right: float) -> Water:
    """Standing waves on a stream that stays at the surface, over a slow backward eddy."""
    h = site.h
    P = site.P
    tail = site.P + site.tailwater
    calm = min(6 * h, 0.88 * right)
    approach = _approach(h, left)
    phase = np.linspace(0, 1, 26)
    x = np.concatenate([approach, calm * phase, np.linspace(calm, right, 5)[1:]])
    _, level = _nappe(np.append(approach, 0), h)
    drawn_down = level / h
    waves = drawn_down[-1] * (1 - phase) ** 1.5 * np.cos(5 * np.pi * phase) * np.exp(-phase)
    surface = tail + (h - site.tailwater) * np.concatenate([drawn_down[:-1], waves, np.zeros(4)])
    spread = ease(x / right)
    lower = np.minimum(P * (1 - spread**2), surface - 0.5 * h).clip(0)
    paths = _paths(site, x, lower, surface, surface, spread)
    speed = _EDDY_SPEED * site.Q / (site.b * h)
    eddy = _eddy(0.28 * right, 0.36 * P, 0.23 * right, -0.24 * P, speed)
    return Water(
        np.array([x, surface]), _energy(site, left, 0, right, calm), paths=paths, eddy=eddy
    )


def _clinging(site: Site, left: float, right: float) -> Water:
    """A film that wraps round the crest and thins as it falls down the plate's face."""
    h = site.h
    P = site.P
    tail = site.tail
    x = np.append(_approach(h, left), 0)
    _, above_crest = _nappe(x, h)
    level = P + above_crest
    turn = np.linspace(0, np.pi / 2, 7)[1:]
    wrap = np.array([0.6 * h * np.sin(turn), P + (level[-1] - P) * np.cos(turn)])
    fall = np.geomspace(h, h + max(P - tail, 0), 9)[1:]
    outer = np.hstack([wrap, [0.6 * h * np.sqrt(h / fall), P + h - fall]])
    surface = np.hstack([[x, level], outer, [[right], [tail]]])
    inner = np.array([np.zeros_like(outer[0]), np.minimum(outer[1], P)])
    film = (inner + outer) / 2
    film = np.vstack([film, channel.fall_speed(P + h - film[1])])
    pool = _paths(site, x, np.full_like(x, P), level, level, np.zeros_like(x))
    paths = (pool[0], np.hstack([pool[1], film]), pool[2])
    return Water(surface, _energy(site, left, 0.6 * h, right), paths=paths)


def _paths(
    site: Site, x: Array, lower: Array, upper: Array, surface: Array, spread: Array
) -> tuple[Array, ...]:
    """Streamlines with speeds by continuity, as the stream narrows to the notch and spreads."""
    upstream = np.expm1(np.minimum(x, 0) / (0.5 * site.P)) / np.expm1(x[0] / (0.5 * site.P))
    lower = np.where(x < 0, site.P * (1 - upstream), lower)
    width = site.b + (site.B - site.b) * (upstream**2 + spread)
    z = lower + _SHARES * (upper - lower)
    speed = site.Q / (width * (upper - lower)) * np.hypot(1, np.gradient(z, x, axis=1))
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
