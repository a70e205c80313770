"""The arithmetic: the coefficient and its uncertainty for each reading, and for the set."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from flowlab._checks import Array, Mask, quiet_ranges
from flowlab.lab import _uncertainty
from flowlab.lab._rig import Rig
from flowlab.lab._uncertainty import STOPWATCH, Headline, Seen
from flowlab.lab.experiments.distributions import NORMAL_FACTOR
from flowlab.lab.experiments.experiment import Experiment
from flowlab.lab.experiments.instruments import Instruments, error_of
from flowlab.lab.experiments.parts import (
    NEXT_TO_NOTHING,
    Abscissa,
    Estimate,
    Formula,
    Measurements,
    Quantity,
    evenly,
    off_line,
    slope_through_origin,
)
from flowlab.lab.sheets import Readings

_FEWEST_FOR_A_TREND = 4
_DEVIATION_PER_MEDIAN = 1.48  # a standard deviation, over the median size of normal errors
_OUTLIER_DEVIATIONS = 4
_SMALLEST_OUTLIER = 0.06  # as a fraction of the coefficient
DRAINED = "the tank is empty by then, and the equation needs a head above zero"


@dataclass(frozen=True, eq=False)
class Results:
    """The readings that count, as arrays in SI units. Each result is computed when asked for.

    The coefficient is the experiment's `symbol`: Cd, or a jet's Cv.
    """

    rig: Rig
    instruments: Instruments
    readings: Readings
    lines: NDArray[np.int_]
    values: Measurements
    timings: Array
    left_out: dict[int, str]
    dropped: tuple[int, ...]  # the lines that the student chose to leave out

    @cached_property
    def experiment(self) -> Experiment:
        return self.rig.experiment.suited_to(self.values)

    @property
    def key(self) -> str:
        """The coefficient's name in tables and JSON."""
        return self.experiment.symbol.lower()

    @property
    def head(self) -> Array:
        return self.values["head"]

    @cached_property
    def abscissa(self) -> Abscissa:
        return self.experiment.abscissa(self.values)

    @cached_property
    def measured(self) -> Array:
        """The discharge, or a jet's distance."""
        return self.experiment.measured(self.values)

    @cached_property
    def coefficient(self) -> Array:
        return self.experiment.coefficient(self.values)

    @cached_property
    def regime(self) -> NDArray[np.str_] | None:
        with quiet_ranges():
            return self.experiment.regime(self.values)

    @cached_property
    def typical(self) -> Array:
        """The coefficient to expect of each reading."""
        with quiet_ranges():
            return self.experiment.typical(self.values)

    @cached_property
    def formulas(self) -> dict[str, Formula]:
        with quiet_ranges():
            return self.experiment.formulas(self.values)

    @cached_property
    def sources(self) -> _uncertainty.Sized:
        """Each source of error, with its ± in what it moves."""
        # Beside a column of times or volumes, Q was worked out by hand, with no meter.
        meter = "Q column" if self.readings.has_workings else "flow meter"
        stopwatch = None
        if self.is_timed:
            time = self.values["time"]
            seen = NORMAL_FACTOR * self.timing_scatter.standard * time
            stopwatch = (
                np.maximum(error_of(self.instruments, "time", time), seen) / self._root_repeats
            )
        flow = _uncertainty.flow_errors(
            self.experiment, self.values, self.instruments, meter, stopwatch
        )
        return _uncertainty.sized_errors(self.experiment, self.values, self.instruments, flow)

    @property
    def is_timed(self) -> bool:
        """Whether the discharge is an amount of water over its time."""
        return {"time", "discharge"} <= self.values.keys()

    @cached_property
    def _root_repeats(self) -> Array:
        return np.sqrt(np.isfinite(self.timings).sum(axis=1))

    @cached_property
    def timing_scatter(self) -> Seen:
        """Of one timing about its row's mean, as a fraction of that."""
        return _uncertainty.timing_scatter(self.timings) if self.is_timed else Seen()

    @cached_property
    def _repeats(self) -> _uncertainty.Sized:
        """That scatter as a source of error."""
        if not self.timing_scatter.standard:
            return []
        fraction = NORMAL_FACTOR * self.timing_scatter.standard / self._root_repeats
        return [(STOPWATCH, {"discharge": fraction * self.values["discharge"]})]

    def seen_in(self, function: _uncertainty.Function) -> Seen:
        """What that scatter does to a result of each reading."""
        spread = _uncertainty.of_each_reading(function, self.experiment, self.values, self._repeats)
        return Seen(spread.get(STOPWATCH.name, 0) / NORMAL_FACTOR, self.timing_scatter.freedom)

    def _combined(self, function: _uncertainty.Function, parts: list[Array]) -> Array:
        limit = np.linalg.norm(parts, axis=0)
        return limit * self.seen_in(function).widening(limit)

    def _spread(self, function: _uncertainty.Function) -> dict[str, Array]:
        return _uncertainty.of_each_reading(function, self.experiment, self.values, self.sources)

    @cached_property
    def errors(self) -> dict[str, Array]:
        """Each source's ± in each reading's coefficient, as a fraction of it."""
        spread = self._spread(type(self.experiment).coefficient)
        return {name: error / self.coefficient for name, error in spread.items()}

    @cached_property
    def uncertainty(self) -> Array:
        parts = [self.coefficient * share for share in self.errors.values()]
        return self._combined(type(self.experiment).coefficient, parts)

    @cached_property
    def measured_uncertainty(self) -> Array:
        names = {e.name for e, _ in self.sources if e.moves[0] in self.experiment.measured_from}
        parts = [self.measured * share for name, share in self.errors.items() if name in names]
        return self._combined(type(self.experiment).measured, parts)

    @cached_property
    def dominant(self) -> NDArray[np.str_]:
        # Rounded, so that equal errors name the same source on every machine.
        shares = np.round(list(self.errors.values()), 8)
        return np.array(list(self.errors))[np.argmax(shares, axis=0)]

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        """The experiment's further results that any reading has."""
        with quiet_ranges():
            found = _further(self.experiment, self.values)
        return {key: q for key, q in found.items() if np.isfinite(q.values).any()}

    @cached_property
    def quantity_uncertainties(self) -> dict[str, Array]:
        def stacked(experiment: Experiment, values: Measurements) -> list[Array]:
            found = _further(experiment, values)
            return [found[key].values for key in self.quantities]

        if not self.quantities:
            return {}
        totals = self._combined(stacked, list(self._spread(stacked).values()))
        totals[np.isnan([quantity.values for quantity in self.quantities.values()])] = np.nan
        return dict(zip(self.quantities, totals, strict=True))

    @cached_property
    def mean(self) -> Estimate:
        return self.experiment.mean(self.values)

    @cached_property
    def fit(self) -> Estimate:
        return self.experiment.fit(self.values)

    @cached_property
    def headline(self) -> Headline:
        """The mean coefficient, with the scatter and the shared errors together."""
        kind = type(self.experiment)
        found = self._headline(kind.symbol, kind.mean, kind.coefficient)
        if self.mixes_regimes:
            return found._replace(advice="This mean mixes two regimes. Quote that of each instead.")
        return found

    @cached_property
    def headlines(self) -> dict[str, Headline]:
        """That, and the mean of each further coefficient over the readings that have it."""
        with quiet_ranges():
            found = self.experiment.other_coefficients(self.values)
        others = {
            key: self.only(np.isfinite(quantity.values))._headline_of(key, quantity.symbol)
            for key, quantity in found.items()
            if np.isfinite(quantity.values).any()
        }
        return {self.key: self.headline} | others

    @cached_property
    def quoted(self) -> list[Headline]:
        """The results to report: a gate in two regimes has a Cd for each, and none for both."""
        main, *others = self.headlines.values()
        if not self.mixes_regimes:
            return [main, *others]
        each = self.by_regime.items()
        return [*(h._replace(symbol=f"{h.symbol} ({name} flow)") for name, h in each), *others]

    @cached_property
    def by_regime(self) -> dict[str, Headline]:
        regimes = () if self.regime is None else np.unique(self.regime)
        return {str(name): self.only(self.regime == name).headline for name in regimes}

    def _headline_of(self, key: str, symbol: str) -> Headline:
        def each(experiment: Experiment, values: Measurements) -> Array:
            return experiment.other_coefficients(values)[key].values

        def mean(experiment: Experiment, values: Measurements) -> Estimate:
            return slope_through_origin(np.ones_like(self.head), each(experiment, values))

        with quiet_ranges():
            return self._headline(symbol, mean, each)

    def _headline(
        self, symbol: str, mean: _uncertainty.Mean, each: _uncertainty.Function
    ) -> Headline:
        slope = self._trend_of(each(self.experiment, self.values))
        has_trend = bool(slope and _uncertainty.is_clear(slope) and not self.is_outlier.any())
        repeats = self._repeats, self.timing_scatter.freedom
        state = self.experiment, self.values, self.sources
        return _uncertainty.headline(symbol, mean, each, *state, *repeats, has_trend)

    def only(self, chosen: Mask) -> "Results":
        values = {role: array[chosen] for role, array in self.values.items()}
        return replace(self, lines=self.lines[chosen], values=values, timings=self.timings[chosen])

    @property
    def residual(self) -> Array:
        """The measured value over the fitted one, less one."""
        return self.coefficient / self.fit.value - 1

    @cached_property
    def free(self) -> Mask:
        """The readings that should follow a power law of the head."""
        return self.head > 0 if self.regime is None else self.regime != "submerged"

    @property
    def mixes_regimes(self) -> bool:
        return bool(self.free.any() and not self.free.all())

    @cached_property
    def exponent(self) -> Estimate | None:
        if not self.experiment.exponent:
            return None
        flow = self.experiment.power_law_flow(self.values)
        return _uncertainty.trend(self.head[self.free], flow[self.free])

    @cached_property
    def trend(self) -> Estimate | None:
        """The slope of ln(coefficient) against ln(head), or against whatever the plots use."""
        return self._trend_of(self.coefficient)

    def _trend_of(self, values: Array) -> Estimate | None:
        return _uncertainty.trend(self.abscissa.values, values, self.uncertainty / self.coefficient)

    def drifts(self, by: float | None = None) -> bool:
        """Whether the coefficient clearly rises or falls with the head, and by enough to matter.

        With `by`, enough is when the fitted exponent is off the theory's by that fraction.
        """
        trend = self.trend
        experiment = self.experiment
        if not (trend and _uncertainty.is_clear(trend)) or experiment.reference:
            return False  # with a reference, Cd is meant to change
        if by is not None:
            theory = experiment.exponent
            return bool(theory and abs(trend.value) > by * theory)
        along = self.abscissa.values
        change = abs(trend.value) * np.log(along.max() / along.min())
        return bool(change > experiment.allowed_drift)

    def plausible(self, ratio: Array | float) -> Mask:
        """Whether a real structure could have this multiple of the typical coefficient."""
        low, high = np.divide(self.experiment.plausible, self.experiment.usual)
        return np.asarray((ratio >= low) & (ratio <= high))

    def is_usual(self, ratio: float) -> bool:
        """Whether most sound rigs are as near as this multiple to the typical coefficient."""
        return bool(1 / self.experiment.usual_within < ratio < self.experiment.usual_within)

    @property
    def is_plausible(self) -> bool:
        return bool(self.plausible(float(np.median(self.coefficient / self.typical))))

    def evenly(self, most: int) -> NDArray[np.intp]:
        """Indices in order along the plots; an even sample if there are more than `most`."""
        return evenly(self.abscissa.values, most)

    @property
    def is_outlier(self) -> Mask:
        _, is_too_far = self.off_trend
        return is_too_far

    @cached_property
    def off_trend(self) -> tuple[Array, Mask]:
        """How far ln(coefficient) lies from its Theil–Sen trend, and where that is too far."""
        x = np.log(self.abscissa.values)
        y = np.log(self.coefficient / self.typical)
        if y.size < _FEWEST_FOR_A_TREND or not self.experiment.row_by_row:
            return y - np.median(y), np.zeros(y.size, dtype=bool)
        deviation = off_line(x, y, closest=0.01)
        scatter = _DEVIATION_PER_MEDIAN * np.median(np.abs(deviation))
        by_scatter = max(_OUTLIER_DEVIATIONS * scatter, _SMALLEST_OUTLIER)
        allowed = np.maximum(by_scatter, 2 * self.uncertainty / self.coefficient)
        return deviation, np.abs(deviation) > allowed


def _further(experiment: Experiment, values: Measurements) -> dict[str, Quantity]:
    return experiment.other_coefficients(values) | experiment.quantities(values)


def compute(
    readings: Readings, rig: Rig, instruments: Instruments, leave_out: Collection[int] = ()
) -> Results:
    """Subtract the gauge zero and set aside impossible readings, which may be all of them."""
    experiment = rig.experiment.suited_to(readings.values)
    values = experiment.prepared(readings.values)
    name = experiment.level_name
    level = readings.values[experiment.required[0]]
    head = values["head"]
    zero = "the gauge zero" if rig.gauge_zero else "zero"
    rules = {
        "you chose to leave it out": np.isin(readings.lines, list(leave_out)),
        DRAINED: experiment.drained(values),
        f"the {name} is 0, which usually stands for a missing reading": level == 0,
        f"the {name} is not above {zero}": head < NEXT_TO_NOTHING,
        **experiment.impossible(values),
    }
    left_out = dict(readings.left_out)
    keep = np.ones(head.size, dtype=bool)
    for reason, broken in rules.items():
        left_out |= dict.fromkeys(readings.lines[broken & keep].tolist(), reason)
        keep &= ~broken
    everything = Results(
        rig=rig,
        instruments=instruments,
        readings=readings,
        lines=readings.lines,
        values=values,
        timings=readings.timings,
        left_out=dict(sorted(left_out.items())),
        dropped=tuple(leave_out),
    )
    return everything.only(keep)
