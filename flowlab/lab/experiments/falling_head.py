"""A tank that drains through an orifice: √h falls in a straight line, whose slope gives Cd."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from flowlab import orifice
from flowlab._checks import Array, Mask
from flowlab.lab.experiments.experiment import Experiment
from flowlab.lab.experiments.orifice import Orifice
from flowlab.lab.experiments.parts import (
    CD_CHART,
    NEXT_TO_NOTHING,
    Chart,
    Error,
    Estimate,
    Measurements,
    Series,
    Step,
    off_line,
    slope_through_origin,
)
from flowlab.lab.experiments.settings import size
from flowlab.lab.sheets import on_lines

_FEWEST_TO_TEST_A_LINE = 5
_FAR_OFF = 6  # times the median reading's distance from the line
_SMALLEST_SLIP = 0.02  # of the whole fall in √h


@dataclass(frozen=True)
class _Tank(Orifice):
    tank_diameter: float | None = size(
        "diameter of the tank that drains", error="size", example="140 mm"
    )
    tank_area: float | None = size("plan area of the tank that drains", "area", error="area")

    name = "falling-head"
    title = "Falling head"
    equation = "√h = √h₀ − Cd (π d²/4) √(2g) t / (2S)"
    symbols = (
        "d is the diameter of the orifice, and S is the area of the tank, whose diameter is D. "
        "The head above the orifice falls from h₀ to h in the time t"
    )
    main_charts: ClassVar[tuple[str, ...]] = ("Root of the head", "Draining")
    exponent = None
    shape_checks = (
        "the gauge zero, since the head is measured from the centre of the orifice",
        "that each time counts from the start, or is that of its own fall if a row has two heads",
        "that no water runs into the tank",
    )
    scale_checks = ("that neither diameter is a radius",)
    required = ("head", "time")
    optional = ("initial",)
    measured_from = ("head", "initial", "time", "tank_diameter", "tank_area")
    errors = (
        *(Error("level gauge", "level", (level,)) for level in ("head", "initial")),
        Error("gauge zero", "zero", ("head", "initial"), shared=True),
        Error("stopwatch", "time", ("time",)),
    )

    def __post_init__(self) -> None:
        if bool(self.tank_diameter) == bool(self.tank_area):
            raise ValueError(
                "The falling-head needs one size of its tank: the tank diameter or the tank "
                "area. On the command line, that is --tank-diameter 150mm or --tank-area 0.04m2."
            )
        if self._area < 1.01 * np.pi / 4 * self.diameter**2:
            raise ValueError("The tank must be wider than the orifice. Check the unit of each.")

    @property
    def _area(self) -> float:
        return self.tank_area or np.pi / 4 * (self.tank_diameter or 0) ** 2

    def workings(self, values: Measurements) -> Measurements:
        return {"tank_area": np.full_like(values["head"], self._area)}

    def drained(self, values: Measurements) -> Mask:
        is_empty = np.abs(values["head"]) < NEXT_TO_NOTHING
        if self.row_by_row:
            return is_empty
        return is_empty & (values["time"] > values["time"][~is_empty].max(initial=0))


class _TimedFalls(_Tank):
    """Each reading is a fall of its own, from an initial head to the head."""

    method = "Each reading is a fall from h₀ to h, and its Q is that at h."
    main_charts = (*CD_CHART, "Residuals")
    measured_by_hand = "2 × {tank_area} × √{head} × (√{initial} − √{head}) / {time}"

    def prepared(self, values: Measurements) -> Measurements:
        return super().prepared(values) | {"initial": values["initial"] - self.gauge_zero}

    def impossible(self, values: Measurements) -> dict[str, Mask]:
        return {
            "the head does not fall from an initial one": ~(values["initial"] > values["head"]),
            "the time is not above zero": values["time"] < NEXT_TO_NOTHING,
        }

    def measured(self, values: Measurements) -> Array:
        root = np.sqrt(values["head"])
        return 2 * self._area * root * (np.sqrt(values["initial"]) - root) / values["time"]


class FallingHead(_Tank):
    """One draining, with each head timed on a running clock."""

    row_by_row = False
    can_test_zero = False  # a tube, with water running into the tank, looks just the same
    allowed_drift = 0.1  # a reading's own Cd is from a small difference, and so is rough
    method = (
        "The result is from the least-squares slope of √h against time. "
        "Each reading's own Q and Cd are from the slope between the readings on either side of it."
    )
    note_by_hand = (
        "Its Q is the tank's area times the speed at which the level falls. That comes from the "
        "readings before and after it, a time Δt apart, so it holds the errors of both."
    )
    further_by_hand = (
        Step(
            "The result to report uses all the readings, by the slope of √h against t in the plot",
            "result",
            "2 × {tank_area} × {slope} / ((π × {diameter}^2 / 4) × √(2 × {g}))",
        ),
    )
    measured_by_hand = "2 × {tank_area} × √{head} × (√{before} − √{after}) / {between}"

    def workings(self, values: Measurements) -> Measurements:
        before, after = _either_side(values["head"])
        neighbours = {"before": before, "after": after, "between": _across(values["time"])}
        result = np.full_like(before, self.mean(values).value)
        line = {"result": result, "slope": result / self._cd_per_slope}
        drop = {"drop": np.sqrt(before) - np.sqrt(after)}
        return super().workings(values) | neighbours | line | drop

    def suited_to(self, values: Measurements) -> Experiment:
        return _TimedFalls(**vars(self)) if "initial" in values else self

    @property
    def _cd_per_slope(self) -> float:
        return 2 * self._area / self.ideal({"head": np.ones(1)})[0]

    def problem(self, values: Measurements, lines: NDArray[np.int_]) -> str:
        if lines.size < 2:
            return "A falling head needs two readings or more, each with its head and its time."
        with np.errstate(all="ignore"):
            rate = _across(np.sqrt(values["head"])) / _across(values["time"])
        falls = np.isfinite(rate) & (rate < 0)
        if falls.all():
            if self.mean(values).value > 0:
                return ""
            falls = ~falls  # each part falls and the whole does not, so any line may be wrong
        return (
            f"The head does not fall as time passes, around {on_lines(lines[~falls])}. Give heads "
            "above the orifice on one running clock, or an initial and a final head on each row. "
            "If a reading is a slip, correct it or leave it out."
        )

    def measured(self, values: Measurements) -> Array:
        root = np.sqrt(values["head"])
        return -2 * self._area * root * _across(root) / _across(values["time"])

    def mean(self, values: Measurements) -> Estimate:
        time = values["time"]
        drop = -self._cd_per_slope * np.sqrt(values["head"])
        return slope_through_origin(time - time.mean(), drop - drop.mean(), constants=2)

    fit = mean  # the mean is already the slope of a fitted line

    def reading_error(self, values: Measurements, role: str, error: Array) -> tuple[Array, float]:
        # Either error moves the point off the line, here by so much Cd × seconds.
        per_metre = self._cd_per_slope / (2 * np.sqrt(values["head"]))
        moved = error * (per_metre if role == "head" else self.mean(values).value)
        time = values["time"] - values["time"].mean()
        each = np.hypot(*_either_side(moved)) / np.abs(_across(time))
        return each, float(np.linalg.norm(time * moved) / (time @ time))

    def charts(self, values: Measurements) -> list[Chart]:
        time = values["time"]
        head = values["head"]
        cd = self.mean(values).value
        slope = cd / self._cd_per_slope
        moments = np.linspace(time.min(), time.max(), 100)
        start = (np.sqrt(head).mean() + slope * (time.mean() - time.min())) ** 2
        fitted = orifice.falling_head(moments - time.min(), start, self.diameter, self._area, cd)
        root = [Series(f"fit, slope −{slope:.3g} √m/s", moments, np.sqrt(fitted), "fit")]
        root.append(Series("measured", time, np.sqrt(head)))
        level = [Series(f"fit, Cd = {cd:#.3g}", moments, 1000 * fitted, "fit")]
        level.append(Series("measured", time, 1000 * head))
        return [
            Chart("Root of the head", "Time t (s)", "√h (√m)", root),
            Chart("Draining", "Time t (s)", self.level_label, level),
        ]

    def slips(self, values: Measurements) -> Mask:
        root = np.sqrt(values["head"])
        off = np.abs(off_line(values["time"], root))
        is_far = off > max(_FAR_OFF * np.median(off), _SMALLEST_SLIP * np.ptp(root))
        return is_far & (root.size >= _FEWEST_TO_TEST_A_LINE)

    def warnings(self, values: Measurements, lines: NDArray[np.int_]) -> list[str]:
        apart = self.slips(values)
        if not apart.any():
            return []
        return [
            f"The head or the time on {on_lines(lines[apart])} is off the straight line of √h "
            "against time. Check it for a slip. It still counts."
        ]


def _either_side(series: Array) -> tuple[Array, Array]:
    """The readings before and after each; further apart in a long record, to outrun its noise."""
    index = np.arange(series.size)
    reach = max(1, series.size // 10)
    return series.take(index - reach, mode="clip"), series.take(index + reach, mode="clip")


def _across(series: Array) -> Array:
    before, after = _either_side(series)
    return after - before
