"""What a learner's rig hides: its true coefficient and zero, and the errors of its instruments."""

import hashlib
from statistics import NormalDist
from typing import NamedTuple

from flowlab._wording import plain_name

# Standard deviations. Each is about half of the ± that the bench takes for that instrument.
_STILL_LEVEL = 0.00025  # m; surface tension holds still water a little off the crest
_RIPPLE = 0.00025  # m
_TANK = 0.005  # of a volume
_THUMB = 0.1  # s
_PUMP = 0.003  # of the flow, from one timing to the next

Span = tuple[float, float]


class Spread(NamedTuple):
    """How the real rigs of one kind differ."""

    coefficient: Span  # Cd, or a gate's Cc
    zero: Span  # m
    size: float  # the standard deviation of the flow, from the errors in the stated sizes


class Truth:
    """Drawn from a name by SHA-256, so that it is the same on every machine."""

    def __init__(self, structure: str, learner: str, spread: Spread) -> None:
        self._seed = f"{plain_name(learner)}|{structure}"
        self.coefficient = round(self.between(*spread.coefficient, "coefficient"), 3)
        self.zero = round(self.between(*spread.zero, "zero"), 4)
        self.still_level = self._error(_STILL_LEVEL, "still")  # above the datum
        self.tank = 1 + self._error(_TANK, "tank")  # what it holds, over what its marks say
        self.size = 1 + self._error(spread.size, "size")  # the flow, over that of the stated sizes

    def between(self, low: float, high: float, *key: object) -> float:
        digest = hashlib.sha256(f"{self._seed}|{key}".encode()).digest()
        share = (int.from_bytes(digest[:6]) + 0.5) / 2**48
        return low + share * (high - low)

    def ripple(self, *setting: object) -> float:
        """Where the surface is under the gauge, from its mean level."""
        return self._error(_RIPPLE, "ripple", *setting)

    def timing(self, litres: float, flow: float, valve: float, number: int) -> float:
        """What the stopwatch shows. `flow` is that through the stated sizes, in m³/s."""
        pumped = flow * self.size * (1 + self._error(_PUMP, "pump", float(valve), number))
        seconds = litres / 1000 * self.tank / pumped
        return max(seconds + self._error(_THUMB, "thumb", float(valve), float(litres), number), 0)

    def _error(self, deviation: float, *key: object) -> float:
        return NormalDist(0, deviation).inv_cdf(self.between(0, 1, *key))
