"""Eq. 14 of Nasehi Oskuyi & Salmasi (2012): energy and momentum as a quartic in u = 1/y2."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from flowlab._checks import Array
from flowlab.channel import G, alternate_depth, specific_energy

_Quartic = Sequence[Array]  # as `coefficients` gives it

_ROUNDING = 1e-14  # of the quartic's largest term
_SETTLED = 1e-11  # of the root
_MOST_STEPS = 100


def coefficients(y1: Array, y3: Array, q: Array) -> tuple[Array, Array, Array, Array]:
    """Of u⁴, u², u and 1; there is no u³."""
    k = q**2 / (2 * G)
    energy = specific_energy(y1, q)
    return k**2, -2 * energy * k, 4 * k, energy**2 - 4 * k / y3 - y3**2


def smallest_positive_root(y1: Array, y3: Array, q: Array) -> Array:
    """For 1-D arrays; NaN where no root is real and positive.

    For u > 0 the quartic rises to a peak, falls to a trough and rises for ever. Those turning
    points are the reciprocals of y1 and its alternate depth, so the signs there say exactly
    which stretch holds the root, even when two roots nearly coincide.
    """
    quartic = coefficients(y1, y3, q)
    c4, c2, _, c0 = quartic
    other = alternate_depth(y1, q)
    peak = 1 / np.maximum(y1, other)
    trough = 1 / np.minimum(y1, other)
    at_peak = _value(quartic, peak)
    at_trough = _value(quartic, trough)
    rounding = _ROUNDING * (y1 + other) ** 2  # with y3 = y1, a turning point just touches zero

    # Which stretch the root is on. From above zero at u = 0, it can only be on the way down.
    falling = c0 >= 0
    before_peak = ~falling & (at_peak >= -rounding)
    has_root = ~falling | (at_trough <= rounding)
    beyond_every_root = np.sqrt((np.sqrt(np.abs(c0) * c4) - c2) / c4)
    low = np.where(falling, peak, np.where(before_peak, 0, trough))
    high = np.where(falling, trough, np.where(before_peak, peak, beyond_every_root))

    # The parabola through the nearest turning point starts Newton's method almost on a
    # near-double root, where it would otherwise crawl.
    turn = np.where(before_peak, peak, trough)
    at_turn = np.where(before_peak, at_peak, at_trough)
    half_curvature = 6 * c4 * turn * turn + c2
    with np.errstate(all="ignore"):
        to_zero = np.sqrt(np.abs(at_turn / half_curvature))
    start = np.where(falling | before_peak, turn - to_zero, turn + to_zero)

    sign = np.where(falling, -1.0, 1.0)
    rising = [sign * c for c in quartic]
    return _newton(rising, _within(start, low, high), low, high, np.flatnonzero(has_root))


def _newton(quartic: _Quartic, u: Array, low: Array, high: Array, rows: NDArray[np.intp]) -> Array:
    """The root in these rows, where the quartic rises through zero from `low` to `high`."""
    roots = np.full(u.shape, np.nan)
    moving = rows
    rows = np.arange(u.size)
    for _ in range(_MOST_STEPS):
        # Rows that have settled are dropped, since most do so in a few steps.
        rows = rows[moving]
        quartic = [c[moving] for c in quartic]
        u = u[moving]
        value = _value(quartic, u)
        low = np.where(value < 0, u, low[moving])
        high = np.where(value > 0, u, high[moving])
        with np.errstate(all="ignore"):
            stepped = u - value / _slope(quartic, u)
        improved = np.where(value == 0, u, _within(stepped, low, high))
        roots[rows] = improved
        moving = np.flatnonzero(np.abs(improved - u) > _SETTLED * u)
        if not moving.size:
            break
        u = improved
    return roots


def _value(quartic: _Quartic, u: Array) -> Array:
    c4, c2, c1, c0 = quartic
    return ((c4 * u * u + c2) * u + c1) * u + c0


def _slope(quartic: _Quartic, u: Array) -> Array:
    c4, c2, c1, _ = quartic
    return (4 * c4 * u * u + 2 * c2) * u + c1


def _within(guess: Array, low: Array, high: Array) -> Array:
    """The guess, or the middle of the bracket if the guess is outside it."""
    return np.where((guess >= low) & (guess <= high), guess, (low + high) / 2)
