"""Specks released at equal intervals along a streamline, so that their motion shows its speed.

A speck is a dash on a path whose length is declared in seconds of travel. The browser then moves
every dash from one clock, which lives outside the drawing and so outlasts each redraw.
"""

import math
from collections.abc import Iterator
from functools import cache
from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flowlab._checks import Array

WIDTH = 2.8  # pixels
_STREAK = 0.11  # seconds of travel that a speck's length shows
_INTERVAL = 0.5  # seconds between specks
_LONGEST_INTERVAL = 32  # one turn of the clock in explorer.css
_CLOSEST = 26  # pixels; slower water shows only every second, fourth or eighth speck
_EVEN = 1.5  # the most by which speed varies within a stretch


class Streamline(NamedTuple):
    points: Array  # canvas pixels
    times: Array  # when a speck passes each point


class Stretch(NamedTuple):
    """A part of a streamline over which the speed is nearly even."""

    points: Array
    start: float
    duration: float
    interval: float
    streak: float  # a speck's length, in seconds


def streamlines(
    points: Array, speeds: Array, origins: NDArray[np.intp], first: int
) -> list[Streamline]:
    """One for each row, timed from the point at its origin. `first` counts those before them."""
    moves = points[:, 1:] - points[:, :-1]
    rows = np.arange(len(points))
    steps = np.hypot(moves[..., 0], moves[..., 1])
    times = np.zeros(speeds.shape)
    kept = np.ones(speeds.shape, dtype=bool)
    times[:, 1:] = (2 * steps / np.maximum(speeds[:, 1:] + speeds[:, :-1], 1e-3)).cumsum(axis=1)
    stagger = 0.618 * _INTERVAL * (first + rows)  # neighbours would otherwise march in ranks
    times += (stagger - times[rows, origins])[:, None]
    kept[:, 1:] = steps > 1e-6
    return [Streamline(points[row, keep], times[row, keep]) for row, keep in enumerate(kept)]


def stretches(line: Streamline) -> Iterator[Stretch]:
    moves = line.points[1:] - line.points[:-1]
    times = line.times.tolist()
    speeds = np.hypot(moves[:, 0], moves[:, 1]) / (line.times[1:] - line.times[:-1])
    first = 0
    for band, steps in groupby(np.floor(np.log(speeds) / math.log(_EVEN)).tolist()):
        last = first + len(list(steps))
        interval, streak = _rhythm(band)
        if interval <= _LONGEST_INTERVAL:  # slower than that, the water is at rest
            duration = times[last] - times[first]
            yield Stretch(line.points[first : last + 1], times[first], duration, interval, streak)
        first = last


@cache
def _rhythm(band: float) -> tuple[float, float]:
    """The time between specks, and a speck's length in seconds, in this band of speeds."""
    speed = _EVEN ** (band + 0.5)
    doublings = max(math.ceil(math.log2(_CLOSEST / (_INTERVAL * speed))), 0)
    return _INTERVAL * 2**doublings, max(_STREAK, 1.3 * WIDTH / speed)


def specks(lines: list[Streamline], clock: float) -> Array:
    """Where the browser would show them at this time: the two ends of each, in pairs of rows."""
    ends = [np.empty((0, 2))]
    for line in lines:
        times = [
            tail + length
            for _, start, duration, interval, streak in stretches(line)
            for tail in np.arange(start + (clock - start) % interval, start + duration, interval)
            for length in (0, streak)
        ]
        ends.append(np.column_stack([np.interp(times, line.times, at) for at in line.points.T]))
    return np.concatenate(ends)
