"""The apparatus and its instruments, as the student states them."""

import math
from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np

from flowlab._checks import Array, one_of
from flowlab.lab._numbers import parse_number, to_si


class Structure(NamedTuple):
    title: str
    needs: str  # the dimension without which there is no Cd
    accepts: tuple[str, ...]
    equation: str
    exponent: float
    typical_cd: float
    plausible_cd: tuple[float, float]


KINDS = {
    "rectangular-weir": Structure(
        "Rectangular weir", "width", ("channel_width", "crest_height"),
        "Q = ⅔ Cd √(2g) b h^1.5", 1.5, 0.62, (0.48, 0.85),
    ),
    "v-notch": Structure(
        "V-notch weir", "angle", ("crest_height",),
        "Q = (8/15) Cd √(2g) tan(θ/2) h^2.5", 2.5, 0.59, (0.48, 0.8),
    ),
    "orifice": Structure(
        "Orifice", "diameter", ("thickness",), "Q = Cd (π d²/4) √(2gh)", 0.5, 0.62, (0.45, 1.0)
    ),
    "sluice-gate": Structure(
        "Sluice gate", "width", ("opening",), "Q = Cd w b √(2g y₁)", 0.5, 0.56, (0.4, 0.76)
    ),
}  # fmt: skip
STRUCTURES = tuple(KINDS)


@dataclass(frozen=True, init=False)
class Rig:
    """What was tested. Give sizes as text with a unit ("30 mm") or as numbers in SI units.

    `volume` is the volume timed in every reading, for a sheet with no volume column.
    `gauge_zero` is what the gauge reads at zero head; it is subtracted from every level.

    >>> Rig("rectangular-weir", width="30 mm").width
    0.03
    """

    structure: str
    width: float | None
    channel_width: float | None
    crest_height: float | None
    angle: float | None
    diameter: float | None
    thickness: float | None
    opening: float | None
    volume: float | None
    gauge_zero: float

    def __init__(
        self,
        structure: str,
        *,
        width: str | float | None = None,
        channel_width: str | float | None = None,
        crest_height: str | float | None = None,
        angle: str | float | None = None,
        diameter: str | float | None = None,
        thickness: str | float | None = None,
        opening: str | float | None = None,
        volume: str | float | None = None,
        gauge_zero: str | float = 0.0,
    ) -> None:
        given = locals()
        one_of("structure", structure, STRUCTURES)
        kind = KINDS[structure]
        values = vars(self)  # the instance is frozen
        values.update(structure=structure, gauge_zero=to_si("gauge zero", gauge_zero, "length"))
        for name in (field.name for field in fields(self)[1:-1]):
            label, value = name.replace("_", " "), given[name]
            if value is None and name == kind.needs:
                raise ValueError(f"The {label} of the {structure} is needed.")
            if value is not None and name not in (kind.needs, *kind.accepts, "volume"):
                raise ValueError(f"The {label} does not apply to the {structure}. Leave it out.")
            values[name] = None if value is None else _dimension(label, value)
        if self.channel_width and self.width and self.width > self.channel_width * (1 + 1e-9):
            raise ValueError(
                f"The notch ({1000 * self.width:g} mm) cannot be wider than the channel "
                f"({1000 * self.channel_width:g} mm)."
            )

    def __str__(self) -> str:
        parts = [kind_of(self).title]
        for field in fields(self)[1:]:
            if value := getattr(self, field.name):
                scale, unit = {"angle": (1, "°"), "volume": (1000, " L")}.get(
                    field.name, (1000, " mm")
                )
                parts.append(f"{field.name.replace('_', ' ')} {value * scale:g}{unit}")
        return ", ".join(parts)


def kind_of(rig: Rig) -> Structure:
    return KINDS[rig.structure]


def size_of(rig: Rig) -> float:
    """The width, angle or diameter: whichever sets this structure's discharge."""
    return getattr(rig, kind_of(rig).needs)


def _dimension(label: str, value: str | float) -> float:
    if label == "angle":
        degrees = _degrees(label, value)
        if not 0 < degrees < 180:
            raise ValueError(f"The angle must be between 0 and 180 degrees; got {value!r}.")
        return degrees
    size = to_si(label, value, "volume" if label == "volume" else "length")
    if not 1e-9 < size < 1e6:
        problem = "greater than zero" if size <= 0 else "of a size that can be built"
        raise ValueError(f"The {label} must be {problem}; got {value!r}.")
    return size


def _degrees(label: str, value: str | float) -> float:
    if isinstance(value, str):
        number = parse_number(value.lower().removesuffix("rees").removesuffix("deg").strip(" °º"))
        if not number or number.unit or number.clock:
            raise ValueError(f"The {label} needs a number of degrees, such as 90; got {value!r}.")
        return number.value
    return float(value)


_MEASURES = {
    "level": "length", "size": "length", "angle": "angle",
    "volume": "volume", "mass": "mass", "time": "time", "flow": "flow",
}  # fmt: skip


@dataclass(frozen=True)
class Instruments:
    """The ± error of each instrument: text with a unit, a percentage, or a number in SI units.

    `level` is the point gauge or scale, `size` whatever measured the width, diameter and gate
    opening, `angle` is in degrees, and `flow` is a flow meter. The defaults suit a teaching bench.
    """

    level: str | float = "0.5 mm"
    size: str | float = "0.1 mm"
    angle: str | float = "0.5°"
    volume: str | float = "1%"
    mass: str | float = "1%"
    time: str | float = "0.2 s"
    flow: str | float = "2%"

    def __post_init__(self) -> None:
        for name in _MEASURES:
            relative_error(self, name, 1.0)


def relative_error(instruments: Instruments, name: str, reading: Array | float) -> Array:
    """One instrument's error as a fraction of what it read."""
    stated, label = getattr(instruments, name), f"{name} error"
    stated = stated.strip().lstrip("±") if isinstance(stated, str) else stated
    if isinstance(stated, str) and stated.endswith("%"):
        number = parse_number(stated[:-1].strip())
        if not number or number.unit:
            raise ValueError(f"The {label} {stated!r} is not a percentage such as 2%.")
        error, reading = number.value / 100, np.ones_like(reading)
    else:
        kind = _MEASURES[name]
        error = _degrees(label, stated) if kind == "angle" else to_si(label, stated, kind)
    if not (math.isfinite(error) and error >= 0):
        raise ValueError(f"The {label} must be zero or more; got {stated!r}.")
    return np.asarray(error / reading)
