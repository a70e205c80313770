"""How the instruments' errors reach each reading's results, and the mean of them all.

A stated ± is a 95 % limit, which is 1.96 standard uncertainties, so such limits add in squares
(Kline and McClintock 1953). A scatter is put on that scale too. The total is then widened once, by
Student's factor for its Welch–Satterthwaite degrees of freedom (JCGM 100:2008, annex G). An
error's effect is found by nudging what it moves in the experiment's own equation.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np

from flowlab._checks import Array, quiet_ranges
from flowlab.lab.experiments.distributions import NORMAL_FACTOR, student_factor
from flowlab.lab.experiments.experiment import Experiment
from flowlab.lab.experiments.instruments import Instruments, error_of
from flowlab.lab.experiments.parts import (
    Error,
    Estimate,
    Measurements,
    has_three_values,
    slope_through_origin,
)
from flowlab.lab.experiments.settings import label_of

Function = Callable[[Experiment, Measurements], Any]
Mean = Callable[[Experiment, Measurements], Estimate]
Squares = dict[str, float]  # each source's ±, squared
Sized = list[tuple[Error, Measurements]]  # each error, with its ± in each thing that it moves

SCATTER = "scatter"
STOPWATCH = Error("stopwatch", "time", ("discharge",))
# How many times the instruments' own square the scatter's must be, where Student's t is large.
_UNEXPLAINED = {2: 1000, 3: 50}  # by the number of readings
_USUALLY_UNEXPLAINED = 9
_FINEST = 0.01  # as a fraction; no reading weighs more than one that is good to this
_NEGLIGIBLE = 1e-12  # of a sum of squares


class Share(NamedTuple):
    """One line of a budget."""

    source: str
    plus_minus: float
    share: float  # of the sum of squares
    shared: bool  # so that more readings do not reduce it


class Seen(NamedTuple):
    """A scatter that the readings themselves show, as a standard uncertainty of a result."""

    standard: Any = 0.0
    freedom: int = 1

    def freedom_of(self, total: Any) -> Any:
        """Welch–Satterthwaite, for a total standard uncertainty whose other parts were stated."""
        with np.errstate(all="ignore"):
            effective = self.freedom * np.divide(total, self.standard) ** 4
        return np.where(self.standard > 0, np.maximum(effective, self.freedom), np.inf)

    def widening(self, limit: Any) -> Any:
        """The factor that a root sum of squares of 95 % limits still needs."""
        return student_factor(self.freedom_of(limit / NORMAL_FACTOR)) / NORMAL_FACTOR


class Headline(NamedTuple):
    """A mean with its whole uncertainty at 95 % coverage. The budget's largest line is first."""

    symbol: str
    value: float
    plus_minus: float
    budget: tuple[Share, ...]
    advice: str
    factor: float = NORMAL_FACTOR  # the ± and each line of its budget, over their standard ones
    seen: Seen = Seen()  # the scatter that sets that factor

    @property
    def low(self) -> float:
        return self.value - self.plus_minus

    @property
    def high(self) -> float:
        return self.value + self.plus_minus

    def __str__(self) -> str:
        return f"{self.symbol} = {rounded(self.value, self.plus_minus)} (95% coverage)"

    def to_dict(self) -> dict[str, Any]:
        budget = [share._asdict() for share in self.budget]
        more = {"low": self.low, "high": self.high, "coverage": 0.95, "text": str(self)}
        return self._asdict() | more | {"budget": budget, "seen": self.seen._asdict()}


def rounded(value: float, plus_minus: float) -> str:
    return " ± ".join(rounded_pair(value, plus_minus))


def rounded_pair(value: float, plus_minus: float) -> tuple[str, ...]:
    """The ± to two significant figures, and the value to the same place."""
    if not plus_minus > 1e-9 * abs(value):
        return f"{value:#.3g}", "0"
    places = 1 - math.floor(math.log10(float(f"{plus_minus:.2g}")))
    return tuple(f"{round(x, places):z.{max(places, 0)}f}" for x in (value, plus_minus))


def sized_errors(
    experiment: Experiment, values: Measurements, instruments: Instruments, flow: Sized
) -> Sized:
    sizes = [
        Error(label_of(name), size.error, (name,), True)
        for name, size in experiment.sizes().items()
        if size.error and getattr(experiment, name)
    ]
    known = vars(experiment) | values

    def sized(errors: Iterable[Error]) -> Sized:
        found = []
        for error in errors:
            keys = [key for key in error.moves if key in known]
            moved = {key: error_of(instruments, error.instrument, known[key]) for key in keys}
            if moved:
                found.append((error, moved))
        return found

    return sized(experiment.errors) + flow + sized(sizes)


def flow_errors(
    experiment: Experiment,
    values: Measurements,
    instruments: Instruments,
    meter: str,
    stopwatch: Any,
) -> Sized:
    """`meter` names the source of a Q column's error, and `stopwatch` is the ± of each time."""

    def of(name: str, instrument: str, reading: Any, shared: bool, factor: Any = 1) -> Sized:
        relative = factor * error_of(instruments, instrument, reading) / reading
        error = Error(name, instrument, ("discharge",), shared)
        return [(error, {"discharge": relative * values["discharge"]})]

    if "discharge" not in values:
        return []
    if "time" not in values:
        return of(meter, "flow", values["discharge"], True)
    if "mass" in values:
        amount = of("scales", "mass", values["mass"], True)
    elif "rise" in values:  # the difference of two levels
        amount = of("collecting area", "area", experiment.collecting_area, True)
        amount += of("tank's rise", "level", values["rise"], False, np.sqrt(2))
    else:
        amount = of("measuring tank", "volume", values["volume"], True)
    moved = {"discharge": stopwatch / values["time"] * values["discharge"]}
    return [*amount, (STOPWATCH, moved)]


def timing_scatter(timings: Array) -> Seen:
    """Of one timing, as a fraction of it. A few repeats say little, so the rows are pooled."""
    freedom = int(np.isfinite(timings).sum()) - len(timings)
    if freedom < 1:
        return Seen()
    off = timings / np.nanmean(timings, axis=1, keepdims=True) - 1
    return Seen(math.sqrt(np.nansum(off**2) / freedom), freedom)


def effect(
    function: Function, experiment: Experiment, values: Measurements, moved: Measurements
) -> Array:
    """The signed change in the function for these changes in readings or sizes, to first order."""
    known = vars(experiment) | values
    largest = max(np.nan_to_num(np.abs(by / known[key])).max() for key, by in moved.items())
    step = 1e-6 / largest if largest else 1

    def nudged(sign: int) -> Array:
        new = {key: known[key] + sign * step * by for key, by in moved.items()}
        sizes = {key: float(new.pop(key)) for key in moved if key not in values}
        return np.asarray(function(experiment.resized(**sizes), values | new))

    with quiet_ranges():
        return (nudged(1) - nudged(-1)) / (2 * step)


def of_each_reading(
    function: Function, experiment: Experiment, values: Measurements, errors: Sized
) -> dict[str, Array]:
    """Each source's ± in each reading's result. A zero's is left to the headline."""
    squares: dict[str, Any] = defaultdict(float)
    for error, moved in errors:
        if error.instrument == "zero":
            continue
        if error.shared or experiment.row_by_row:
            change = np.nan_to_num(effect(function, experiment, values, moved))
        else:
            change, _ = experiment.reading_error(values, *next(iter(moved.items())))
        is_stated_as_zero = not any(np.nan_to_num(by).any() for by in moved.values())
        if change.any() or is_stated_as_zero:
            squares[error.name] += change**2
    return {name: np.sqrt(square) for name, square in squares.items()}


def headline(
    symbol: str,
    mean: Mean,
    each: Function,
    experiment: Experiment,
    values: Measurements,
    errors: Sized,
    repeats: Sized,
    repeats_freedom: int,
    has_trend: bool,
) -> Headline:
    """Shared errors in full, with the scatter, which is never less than the instruments give.

    `repeats` is the part of the stopwatch's error that repeated timings showed.
    """
    shared, separate = _squares_in_the_mean(mean, each, experiment, values, errors)
    estimate = mean(experiment, values)
    reach = np.nan_to_num(estimate.high - estimate.value)
    fitted = 1 if experiment.row_by_row else 2  # a mean, or a line's two constants
    freedom = max(values["head"].size - fitted, 1)
    of_rows = Seen(float(reach / student_factor(freedom)), freedom)
    scatter = (NORMAL_FACTOR * of_rows.standard) ** 2
    expected = sum(separate.values())
    if scatter > expected:
        separate = {SCATTER: scatter}
    total = sum([*separate.values(), *shared.values()])

    # The rows' scatter holds that of their timings, so only the less certain of the two counts.
    timed = _squares_in_the_mean(mean, each, experiment, values, repeats)
    timed_limit = math.sqrt(sum(squares[STOPWATCH.name] for squares in timed))
    of_timings = Seen(timed_limit / NORMAL_FACTOR, repeats_freedom)
    limit = math.sqrt(total)
    seen = max(of_rows, of_timings, key=lambda seen: seen.widening(limit))
    widening = float(seen.widening(limit))
    budget = _budget(separate, shared, total, widening)

    times_expected = _UNEXPLAINED.get(values["head"].size, _USUALLY_UNEXPLAINED)
    is_unexplained = reach**2 > times_expected * expected
    advice = _advice(budget, has_trend, is_unexplained)
    factor = widening * NORMAL_FACTOR
    return Headline(symbol, estimate.value, widening * limit, budget, advice, factor, seen)


def _squares_in_the_mean(
    mean: Mean, each: Function, experiment: Experiment, values: Measurements, errors: Sized
) -> tuple[Squares, Squares]:
    """Those of the errors that the readings share, and those of the errors that they do not."""
    shared: Squares = defaultdict(float)
    separate: Squares = defaultdict(float)
    for error, moved in errors:
        role, by = next(iter(moved.items()))
        if error.shared:
            change = effect(lambda *state: mean(*state).value, experiment, values, moved)
            shared[error.name] += float(change) ** 2
        elif not experiment.row_by_row:
            _, of_the_mean = experiment.reading_error(values, role, by)
            separate[error.name] += of_the_mean**2
        else:
            # A value that several rows repeat was read once, or is rounded alike in each.
            _, group, counts = np.unique(values[role], return_inverse=True, return_counts=True)
            change = np.nan_to_num(effect(each, experiment, values, moved))
            in_each_group = np.bincount(group, weights=change)
            squares = (in_each_group / group.size) ** 2
            shared[error.name] += float(squares[counts > 1].sum())
            separate[error.name] += float(squares[counts == 1].sum())
    return shared, separate


def _budget(separate: Squares, shared: Squares, total: float, widening: float) -> tuple[Share, ...]:
    lines = [
        Share(name, widening * math.sqrt(square), square / total, shared=squares is shared)
        for squares in (separate, shared)
        for name, square in squares.items()
        if square > _NEGLIGIBLE * total
    ]
    return tuple(sorted(lines, key=lambda line: -line.share))


def trend(x: Array, y: Array, error: Array | None = None) -> Estimate | None:
    """The slope of ln y against ln x, if there are enough different x to test it.

    Given each y's `error` as a fraction of it, a rough one counts for less.
    """
    if not has_three_values(x):
        return None
    weights = np.ones_like(x) if error is None else 1 / np.maximum(error, _FINEST) ** 2
    log_x, log_y = (np.log(a) - np.average(np.log(a), weights=weights) for a in (x, y))
    return slope_through_origin(np.sqrt(weights) * log_x, np.sqrt(weights) * log_y, constants=2)


def is_clear(slope: Estimate) -> bool:
    """Whether the scatter alone could not have made this slope."""
    return not slope.low <= 0 <= slope.high


def _advice(budget: tuple[Share, ...], has_trend: bool, is_unexplained: bool) -> str:
    if not budget:
        return "Every error is stated as zero."
    top = budget[0]
    if top.source != SCATTER and top.shared:
        remedy = "More readings will not reduce it: measure or calibrate it more closely."
        if "zero" in top.source:
            remedy = "Set the zero more closely, or take readings further from it."
    elif top.source == SCATTER and has_trend:
        return (
            f"The values rise or fall steadily, and that makes {top.share:.0%} of the budget. "
            "It is not random, so more readings will not help: give each reading's value too."
        )
    elif is_unexplained:
        remedy = (
            "It is more than the instruments explain: look for a slip, or a trend in the plots."
        )
    else:
        remedy = "Take more readings."
    return f"Improve first: the {top.source}, which is {top.share:.0%} of the budget. {remedy}"
