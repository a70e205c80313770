"""Eq. 14 of Nasehi Oskuyi & Salmasi (2012): energy and momentum as a quartic in u = 1/y2."""

import numpy as np

from flowlab._checks import Array
from flowlab.channel import G, alternate_depth, specific_energy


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
    c4, c2, c1, c0 = coefficients(y1, y3, q)
    other = alternate_depth(y1, q)
    peak = 1 / np.maximum(y1, other)
    trough = 1 / np.minimum(y1, other)
    at_peak, at_trough = (((c4 * u * u + c2) * u + c1) * u + c0 for u in (peak, trough))

    falling = c0 >= 0
    before_peak = ~falling & (at_peak >= 0)
    low = np.where(falling, peak, np.where(before_peak, 0, trough))
    beyond_every_root = np.sqrt((np.sqrt(np.abs(c0) * c4) - c2) / c4)
    high = np.where(falling, trough, np.where(before_peak, peak, beyond_every_root))

    # The parabola through the nearest turning point starts Newton's method almost on a
    # near-double root, where it would otherwise crawl.
    turn = np.where(before_peak, peak, trough)
    height = np.where(before_peak, at_peak, at_trough)
    with np.errstate(all="ignore"):
        reach = np.sqrt(np.abs(height / (6 * c4 * turn * turn + c2)))
    start = np.where(falling | before_peak, turn - reach, turn + reach)
    start = np.where((start >= low) & (start <= high), start, (low + high) / 2)

    roots = np.full(y1.shape, np.nan)
    rows = np.flatnonzero(~falling | (at_trough <= 0))
    sign = np.where(falling, -1.0, 1.0)
    u = start[rows]
    low = low[rows]
    high = high[rows]
    c4, c2, c1, c0 = ((sign * c)[rows] for c in (c4, c2, c1, c0))
    for _ in range(100):
        squared = u * u
        value = ((c4 * squared + c2) * u + c1) * u + c0
        low = np.where(value < 0, u, low)
        high = np.where(value > 0, u, high)
        with np.errstate(all="ignore"):
            newton = u - value / ((4 * c4 * squared + 2 * c2) * u + c1)
        improved = np.where((newton >= low) & (newton <= high), newton, (low + high) / 2)
        improved = np.where(value == 0, u, improved)
        roots[rows] = improved
        moving = np.flatnonzero(np.abs(improved - u) > 1e-11 * u)
        if not moving.size:
            break
        rows = rows[moving]
        u = improved[moving]
        low = low[moving]
        high = high[moving]
        c4 = c4[moving]
        c2 = c2[moving]
        c1 = c1[moving]
        c0 = c0[moving]
    return roots
