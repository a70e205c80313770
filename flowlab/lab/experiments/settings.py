"""A size or an error that someone states: text with a unit, a pint quantity, or an SI number."""

import math
import re
from dataclasses import MISSING, field
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from flowlab._notation.numbers import parse_number

Setting: TypeAlias = str | float | Any  # Any: a pint quantity, from whichever registry

# Each kind's unit, as pint names it, and how to ask for it.
_KINDS = {
    "length": ("m", "a number and a unit of length, such as 30mm"),
    "area": ("m**2", "a number and a unit of area, such as 0.4m2"),
    "volume": ("m**3", "a number and a unit of volume, such as 5L"),
    "mass": ("kg", "a number and a unit of mass, such as 0.05kg"),
    "time": ("s", "a number and a unit of time, such as 0.2s"),
    "flow": ("m**3/s", "a number and a unit of flow, such as 0.01L/s"),
    "angle": ("degree", "a number of degrees, such as 90"),
    "number": ("", "a plain number, such as 0.62"),
}
_SHOWN = {
    "angle": (1, "°"),
    "volume": (1000, " L"),
    "area": (1, " m²"),
    "mass": (1, " kg"),
    "number": (1, ""),
}
_DEGREES = re.compile(r"(?i)deg(ree)?s?$")


class Size(NamedTuple):
    """Something stated once about a rig."""

    about: str
    kind: str  # a key of _KINDS, or "offset": a length of either sign
    error: str  # the field of `Instruments` that holds its ±, if it enters a result
    needed: bool
    example: str  # as in the rig of lab-sheets/example-STRUCTURE.csv

    def checked(self, label: str, value: Setting) -> float:
        number = to_si(label, value, "length" if self.kind == "offset" else self.kind)
        if self.kind == "angle" and not 0 < number < 180:
            raise ValueError(f"The angle must be between 0 and 180 degrees; got {value!r}.")
        if self.kind == "number" and not 0 < number <= 1:
            raise ValueError(f"The {label} must be above 0 and at most 1; got {value!r}.")
        is_tared = self.kind == "mass" and number == 0  # the scales were zeroed with the bucket
        if self.kind != "offset" and not is_tared and not 1e-9 < number < 1e6:
            problem = "greater than zero" if number <= 0 else "of a size that can be built"
            raise ValueError(f"The {label} must be {problem}; got {value!r}.")
        return number

    def shown(self, value: float) -> str:
        scale, unit = _SHOWN.get(self.kind, (1000, " mm"))
        return f"{scale * value:g}{unit}"


def label_of(name: str) -> str:
    return "given Cd" if name == "cd" else name.replace("_", " ")


def size(
    about: str, kind: str = "length", *, error: str = "", needed: bool = False, example: str = ""
) -> Any:
    """Declare a field of an experiment as a size of its rig."""
    unstated = 0.0 if kind == "offset" else None
    default: Any = MISSING if needed else unstated
    return field(default=default, metadata={"size": Size(about, kind, error, needed, example)})


def to_si(name: str, value: Any, kind: str) -> float:
    """In SI units, or degrees for an angle."""
    unit, wanted = _KINDS[kind]
    if isinstance(value, str):
        number = _from_text(name, value, kind)
    else:
        number = _plain(value.m_as(unit) if measures(value, unit) else value)
    if number is None:
        raise ValueError(f"The {name} needs {wanted}; got {value!r:.60}.")
    if not math.isfinite(number):
        raise ValueError(f"The {name} must be a finite number; got {value}.")
    return number


def measures(value: Any, unit: str) -> bool:
    """Whether this is a pint quantity of that unit's kind.

    pint itself would convert between an angle, a percentage and a bare number.
    """
    if not (hasattr(value, "m_as") and value.is_compatible_with(unit)):
        return False
    return value.to_root_units().units == value.to(unit).to_root_units().units


def _plain(value: Any) -> float | None:
    """float() alone would drop a unit or a mask without a word."""
    if type(value) in (np.ndarray, np.ma.MaskedArray) and not value.ndim:
        value = value[()]
    is_number = isinstance(value, Real | Decimal) and not isinstance(value, bool | np.timedelta64)
    return float(value) if is_number else None


def _from_text(name: str, text: str, kind: str) -> float | None:
    if kind == "angle":
        text = _DEGREES.sub("", text.strip()).strip(" °º")
    number = parse_number(text.strip())
    if kind in ("angle", "number"):
        return number.value if number and not (number.unit or number.clock) else None
    if number and number.value == 0 and not number.unit:
        return 0.0
    if not (number and number.unit and number.unit.kind == kind):
        return None
    if number.doubtful and number.mark == ",":
        raise ValueError(f"The {name} {text!r} can be read in two ways. Leave out the comma.")
    return number.value * number.unit.factor
