"""The instruments' errors, as the student states them."""

from dataclasses import dataclass

import numpy as np

from flowlab._checks import Array
from flowlab._notation.numbers import parse_number
from flowlab.lab.experiments.settings import Setting, measures, to_si

_MEASURES = {
    "level": "length",
    "size": "length",
    "angle": "angle",
    "volume": "volume",
    "mass": "mass",
    "time": "time",
    "flow": "flow",
    "zero": "length",
    "area": "area",
    "cd": "number",
}


@dataclass(frozen=True)
class Instruments:
    """The ± error of each instrument: text with a unit, a percentage, a quantity or an SI number.

    A ± is the limit that the error stays within 19 times in 20. `level` is the point gauge or
    scale, and `zero` its zero, which is as good as a reading unless stated. `size` is whatever
    measured the widths, diameters and gate opening, `angle` is in degrees, `flow` is a flow meter,
    `area` a tank's area, and `cd` a Cd given for a jet. The defaults suit a teaching bench.
    """

    level: Setting = "0.5 mm"
    size: Setting = "0.1 mm"
    angle: Setting = "0.5°"
    volume: Setting = "1%"
    mass: Setting = "1%"
    time: Setting = "0.2 s"
    flow: Setting = "2%"
    zero: Setting | None = None
    area: Setting = "1%"
    cd: Setting = "3%"

    def __post_init__(self) -> None:
        for name, kind in _MEASURES.items():
            stated = getattr(self, name)
            if name == "zero" and stated is None:
                continue
            # Kept as text or a plain number, so that it can be printed and saved.
            if measures(stated, "percent") and stated.units != stated.to("").units:
                vars(self)[name] = f"{stated.m_as('percent')}%"
            elif type(stated) is not int and not isinstance(stated, str):
                vars(self)[name] = to_si(f"{name} error", stated, kind)
            error_of(self, name, 1.0)


def error_of(instruments: Instruments, name: str, reading: Array | float) -> Array:
    """One instrument's error in SI units, for each thing that it read."""
    if name == "zero":  # one error for all, so a percentage is of the lowest level
        reading = np.full_like(reading, np.fmin.reduce(reading, None))
        if instruments.zero is None:
            name = "level"
    stated = getattr(instruments, name)
    label = f"{name} error"
    stated = stated.strip().lstrip("±") if isinstance(stated, str) else stated
    if isinstance(stated, str) and stated.endswith("%"):
        number = parse_number(stated[:-1].strip())
        if not number or number.unit:
            raise ValueError(f"The {label} {stated!r} is not a percentage such as 2%.")
        error = number.value / 100
        scale = np.abs(reading)
    else:
        error = to_si(label, stated, _MEASURES[name])
        scale = np.ones_like(reading)
    if error < 0:
        raise ValueError(f"The {label} must be zero or more; got {stated!r}.")
    return np.asarray(error * scale)
