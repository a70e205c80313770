"""The arithmetic: Cd and its uncertainty for each reading, and the fits for the set."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtrit

from flowlab import regression
from flowlab._checks import Array
from flowlab.lab import _theory
from flowlab.lab._readings import Readings
from flowlab.lab._rig import Instruments, Rig, kind_of, relative_error, size_of

_INSTRUMENT_NAMES = {
    "level": "level gauge", "time": "stopwatch", "volume": "measuring tank", "mass": "scales",
    "flow": "flow meter",
}  # fmt: skip


class Estimate(NamedTuple):
    """A value with its 95 % confidence interval, which is NaN for a single reading."""

    value: float
    low: float
    high: float

    def __str__(self) -> str:
        value, low, high = (format(x, ".3f" if abs(self.value) >= 0.1 else ".3g") for x in self)
        return value if np.isnan(self.low) else f"{value} (95% interval {low} to {high})"


@dataclass(frozen=True, eq=False)
class Results:
    """The readings that count. For a gate, values["head"] is the upstream depth."""

    rig: Rig
    instruments: Instruments
    readings: Readings
    lines: NDArray[np.int_]
    values: dict[str, Array]
    timings: Array
    left_out: dict[int, str]
    dropped: tuple[int, ...]  # the lines that the student chose to leave out

    @property
    def head(self) -> Array:
        return self.values["head"]

    @property
    def discharge(self) -> Array:
        return self.values["discharge"]

    @cached_property
    def ideal(self) -> Array:
        return _theory.ideal_discharge(self.rig, self.head, self.values.get("opening"))

    @cached_property
    def cd(self) -> Array:
        return self.discharge / self.ideal

    @cached_property
    def regime(self) -> NDArray[np.str_] | None:
        if "opening" not in self.values:
            return None
        return _theory.regimes(self.head, self.values["tailwater"], self.values["opening"])

    @cached_property
    def typical_cd(self) -> Array:
        """The Cd to expect of each reading. A gate's depends on its depths."""
        if "opening" in self.values:
            return _theory.gate_cd(self.head, self.values["tailwater"], self.values["opening"])
        return np.full_like(self.head, kind_of(self.rig).typical_cd)

    @cached_property
    def formulas(self) -> dict[str, _theory.Formula]:
        return _theory.formulas(self.rig, self.values)

    @cached_property
    def flow_errors(self) -> dict[str, Array]:
        """Each instrument's share of the discharge's relative uncertainty."""
        if "time" not in self.values:
            return {"flow": relative_error(self.instruments, "flow", self.discharge)}
        amount, time = "mass" if "mass" in self.values else "volume", self.values["time"]
        repeats = np.isfinite(self.timings).sum(axis=1)
        squares = np.nansum((self.timings / time[:, None] - 1) ** 2, axis=1)
        scatter = np.sqrt(squares / np.maximum(repeats - 1, 1))
        stopwatch = np.maximum(relative_error(self.instruments, "time", time), scatter)
        return {
            amount: relative_error(self.instruments, amount, self.values[amount]),
            "time": stopwatch / np.sqrt(repeats),
        }

    @cached_property
    def errors(self) -> dict[str, Array]:
        """Each measurement's share of Cd's relative uncertainty: its error times its exponent."""
        kind, size = kind_of(self.rig), size_of(self.rig)
        shares = {"level": kind.exponent * relative_error(self.instruments, "level", self.head)}
        shares |= self.flow_errors
        if kind.needs == "angle":  # d ln tan(θ/2) = dθ / sin θ
            radians = np.radians(size)
            error = relative_error(self.instruments, "angle", size) * radians / np.sin(radians)
        else:
            error = relative_error(self.instruments, "size", size)
        shares[kind.needs] = np.full_like(self.head, 2 * error if self.rig.diameter else error)
        if "opening" in self.values:
            shares["opening"] = relative_error(self.instruments, "size", self.values["opening"])
        return {_INSTRUMENT_NAMES.get(name, name): share for name, share in shares.items()}

    @cached_property
    def cd_uncertainty(self) -> Array:
        return self.cd * np.linalg.norm(list(self.errors.values()), axis=0)

    @property
    def discharge_uncertainty(self) -> Array:
        return self.discharge * np.linalg.norm(list(self.flow_errors.values()), axis=0)

    @cached_property
    def dominant(self) -> NDArray[np.str_]:
        return np.array(list(self.errors))[np.argmax(list(self.errors.values()), axis=0)]

    @cached_property
    def cd_mean(self) -> Estimate:
        return _slope_through_origin(np.ones_like(self.cd), self.cd)

    @cached_property
    def cd_fit(self) -> Estimate:
        return _slope_through_origin(self.ideal, self.discharge)

    @property
    def residual(self) -> Array:
        """Measured discharge over fitted discharge, less one."""
        return self.cd / self.cd_fit.value - 1

    @cached_property
    def free(self) -> NDArray[np.bool_]:
        """The readings that should follow a power law of the head."""
        return self.head > 0 if self.regime is None else self.regime != "submerged"

    @cached_property
    def exponent(self) -> Estimate | None:
        head = self.head[self.free]
        if head.size < 3 or np.ptp(head) < 0.01 * head.max():
            return None
        flow = (self.discharge / self.values.get("opening", 1))[self.free]
        fitted = regression.fit({"h": head, "Q": flow}, "Q", ["h"], "log")
        return Estimate(*map(float, fitted.intervals().loc["h"]))


def _slope_through_origin(x: Array, y: Array) -> Estimate:
    """Least squares for y = c x. With every x equal to 1, c is the mean."""
    slope, freedom = float(x @ y / (x @ x)), x.size - 1
    if not freedom:
        return Estimate(slope, np.nan, np.nan)
    reach = stdtrit(freedom, 0.975) * np.sqrt(np.sum((y - slope * x) ** 2) / freedom / (x @ x))
    return Estimate(slope, slope - float(reach), slope + float(reach))


def compute(
    readings: Readings, rig: Rig, instruments: Instruments, leave_out: Collection[int] = ()
) -> Results:
    """Subtract the gauge zero and set aside impossible readings, which may be all of them."""
    values = dict(readings.values)
    level = values.pop("upstream") if "upstream" in values else values["head"]
    head = values["head"] = level - rig.gauge_zero
    name = "upstream depth" if "opening" in values else "head"
    rules = [
        (np.isin(readings.lines, list(leave_out)), "you chose to leave it out"),
        (level == 0, f"the {name} is 0, which usually stands for a missing reading"),
        (head < 1e-9, f"the {name} is not above {'the gauge zero' if rig.gauge_zero else 'zero'}"),
    ]
    if "opening" in values:
        tailwater = values.get("tailwater", np.full_like(head, np.nan))
        measured = (tailwater != 0) & (tailwater > rig.gauge_zero)
        tailwater = values["tailwater"] = np.where(measured, tailwater - rig.gauge_zero, np.nan)
        rules += [
            (values["opening"] >= head, "the opening is not less than the upstream depth"),
            (tailwater >= head, "the tailwater is not below the upstream depth"),
        ]
    left_out, keep = dict(readings.left_out), np.ones(head.size, dtype=bool)
    for broken, reason in rules:
        left_out |= dict.fromkeys(readings.lines[broken & keep].tolist(), reason)
        keep &= ~broken
    kept = {role: array[keep] for role, array in values.items()}
    return Results(
        rig, instruments, readings, readings.lines[keep], kept, readings.timings[keep],
        dict(sorted(left_out.items())), tuple(leave_out),
    )  # fmt: skip
