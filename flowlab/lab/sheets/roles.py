"""The roles that a column can have, and which of them an experiment asks of a sheet."""

from collections.abc import Mapping
from typing import NamedTuple


class Role(NamedTuple):
    name: str  # in messages
    kinds: tuple[str, ...] = ("length",)  # of unit
    units: tuple[str, ...] = ("mm", "cm", "m", "in", "ft")  # to offer


ROLES = {
    "head": Role("head"),
    "initial": Role("head at the start of a fall"),
    "zero": Role("gauge zero"),
    "upstream": Role("upstream depth"),
    "tailwater": Role("tailwater depth"),
    "jet": Role("jet's depth"),
    "supercritical": Role("depth before the jump"),
    "subcritical": Role("depth after the jump"),
    "distance": Role("jet's horizontal distance"),
    "fall": Role("jet's fall"),
    "distance-zero": Role("origin of the jet's distance"),
    "fall-zero": Role("origin of the jet's fall"),
    "opening": Role("gate opening"),
    "discharge": Role(
        "discharge", ("flow", "flow per width"), ("L/s", "L/min", "mL/s", "m3/s", "m3/h", "cfs")
    ),
    "volume": Role("volume collected", ("volume",), ("L", "mL", "m3", "gal", "ft3")),
    "mass": Role("mass collected", ("mass",), ("kg", "g", "lb")),
    "rise": Role("rise in the collecting tank"),
    "start": Role("starting amount", ("volume", "mass", "length"), ("L", "mL", "kg", "g", "cm")),
    "time": Role("time", ("time",), ("s", "min")),
    "start-time": Role("starting time", ("time",), ("s", "min")),
    "minutes": Role("minutes of the time", ("time",), ("min",)),
}
AMOUNTS = ("mass", "volume", "rise")
LEVELS = ("head", "initial", "upstream", "tailwater", "jet", "supercritical", "subcritical")
# The role that is subtracted from each.
OFFSETS = {
    "head": "zero",
    "upstream": "zero",
    "supercritical": "zero",
    "time": "start-time",
    "distance": "distance-zero",
    "fall": "fall-zero",
    **dict.fromkeys(AMOUNTS, "start"),
}
# What may be stated once for a whole sheet: its kind of unit, and units to suggest.
SIZES = {
    "volume": ("volume", "L or mL"),
    "collecting_area": ("area", "m2 or cm2"),
    "bucket": ("mass", "kg or g"),
    "opening": ("length", "mm or cm"),
    "head": ("length", "mm or cm"),
}
# Roles that serve to work out another.
_PARTS = {
    "head": ("zero",),
    "upstream": ("zero",),
    "supercritical": ("zero",),
    "distance": ("distance-zero",),
    "fall": ("fall-zero",),
    "time": ("minutes",),
    "discharge": (*AMOUNTS, "start", "time", "start-time", "minutes"),
}


class Needs(NamedTuple):
    """What to read from a sheet.

    `required` and `optional` are keys of ROLES, the main level first. A required "time" may
    start at zero. `stated` holds what was given once for the whole sheet, in SI units: any of
    SIZES; "width" and "diameter", which are checked against a column; "gauge_zero", which asks
    for the raw gauge; and "crest_height", which a depth may include.
    """

    name: str  # of the experiment, for messages
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    stated: Mapping[str, float] = {}

    @property
    def roles(self) -> tuple[str, ...]:
        """Every role that a column may be given."""
        asked = [*self.required, *self.optional]
        asked += [part for role in asked for part in _PARTS.get(role, ())]
        return (*(role for role in ROLES if role in asked), "ignore")


def split_role(correction: str) -> tuple[str, str]:
    """The role and the unit in 'head', 'mm' or 'head:mm'."""
    role, _, unit = (part.strip() for part in correction.partition(":"))
    return (role.lower(), unit) if role.lower() in (*ROLES, "ignore") else ("", correction)
