"""The records in which an experiment states its errors, results and plots."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from flowlab._checks import Array, Mask
from flowlab.lab.experiments.distributions import student_factor

Measurements = dict[
    str, Array
]  # readings by role, in SI units; "head" is the main level less its zero


CD_CHART = ("Cd and the formulas", "Cd of each reading")  # how its title starts, in either case
NEXT_TO_NOTHING = 1e-9  # in m or s: a smaller reading is zero, but for rounding


class Error(NamedTuple):
    """A source of error. Several may have one name, as when one gauge reads three depths."""

    name: str
    instrument: str  # the field of `Instruments` that holds its ±
    moves: tuple[str, ...]  # roles or sizes, which it moves together
    shared: bool = False  # the same in every reading, so that it does not average out


class Formula(NamedTuple):
    name: str
    cd: Array  # as the coefficient of the experiment's own equation
    in_range: Mask


class Quantity(NamedTuple):
    """A further result of each reading, in SI units, and NaN where the reading has none."""

    table: str  # the title of the printed table that holds it
    symbol: str
    values: Array
    unit: str = ""


class Step(NamedTuple):
    """A line of a reading worked by hand. It is left out if the reading lacks one of its names."""

    words: str
    name: str  # of its result: a role, or a key of the experiment's quantities
    formula: str  # each {name} in it is written first as a symbol, and then as a number


class Series(NamedTuple):
    """Points or a curve, in the units of its chart's labels. NaN is a gap."""

    label: str
    x: Array
    y: Array
    style: Literal["points", "fit", "theory", "guide", "formula", "joined formula"] = "points"
    error: Array | None = None  # the ± of y
    in_range: Mask | None = None  # of a formula


class Chart(NamedTuple):
    title: str
    xlabel: str
    ylabel: str
    series: list[Series]
    axes: Literal["plain", "from zero", "log", "downward"] = "plain"


class Abscissa(NamedTuple):
    """What the coefficient is plotted against."""

    label: str
    values: Array  # in the label's unit


class Estimate(NamedTuple):
    """A value with the 95 % interval of its scatter alone, which is NaN for a single reading."""

    value: float
    low: float
    high: float

    def to_two_places(self) -> str:
        """With its ± rounded upwards, and so never to 0.00."""
        reach = np.ceil(100 * (self.high - self.value)) / 100
        return f"{self.value:.2f} ± {reach:.2f}"

    def __str__(self) -> str:
        spec = ".3f" if abs(self.value) >= 0.1 else ".3g"
        value, low, high = (format(number, spec) for number in self)
        return value if np.isnan(self.low) else f"{value} (95% interval {low} to {high})"


def off_line(x: Array, y: Array, closest: float = 0) -> Array:
    """How far each y is from the Theil–Sen line, which a slip does not move.

    Unlike scipy's theilslopes, this samples a long record and skips pairs `closest` apart or less.
    """
    sample = evenly(x, 200)
    dx, dy = (a[sample, None] - a[sample] for a in (x, y))
    apart = dx > closest
    slope = np.median(dy[apart] / dx[apart]) if apart.any() else 0
    off = y - slope * x
    return off - np.median(off)


def has_three_values(x: Array) -> bool:
    """Whether some x lies clearly between the ends. A line through two clusters tests nothing."""
    if not x.size:
        return False
    is_between = (x > 1.01 * x.min()) & (x < 0.99 * x.max())
    return bool(is_between.any())


def evenly(x: Array, most: int) -> NDArray[np.intp]:
    """Indices in order of x; an even sample if there are more than `most`."""
    order = np.argsort(x, kind="stable")
    places = np.linspace(0, x.size - 1, min(x.size, most))
    return order[places.astype(int)]


def slope_through_origin(x: Array, y: Array, constants: int = 1) -> Estimate:
    """Least squares for y = c x. With every x equal to 1, c is the mean.

    For a line with an intercept, take the means off x and y, and count two `constants`.
    """
    slope = float(x @ y / (x @ x))
    freedom = x.size - constants
    if freedom < 1:
        return Estimate(slope, np.nan, np.nan)
    variance = np.sum((y - slope * x) ** 2) / freedom
    reach = float(student_factor(freedom) * np.sqrt(variance / (x @ x)))
    return Estimate(slope, slope - reach, slope + reach)
