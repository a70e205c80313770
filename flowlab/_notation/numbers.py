"""Numbers as people type them: 0,175   6,8 x 10-5   22 mm   01:55.87   1 250."""

import datetime
import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from flowlab._notation.units import POWER_OF_TEN, Unit, exponent_of, parse_unit, tidy

Cell = str | float  # a float comes from a workbook, where no decimal mark is in doubt

MINUTE = 60  # s
_LONGEST_CELL = 60  # characters
_PLAIN = re.compile(r"[-+]?\d{1,20}(?:([.,])\d{1,20})?")
_DIGITS = re.compile(
    r"([-+]?)\s?(\d{1,3}(?:([ '.,])\d{3})(?:\3\d{3})*(?!\d)|\d*)(?:([.,])(\d*))?(e[-+]?\d{1,3})?",
    re.IGNORECASE,
)
_DOUBTFUL = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_CLOCK = re.compile(r"(\d{1,3}):([0-5]?\d)(?::(\d\d))?([.,]\d+)?(?: ?(?:min|s))?")
# 1m2 is an area, and 1m3 a volume.
_SPOKEN_TIME = re.compile(
    r"(\d+) ?(?:min|mn|m(?![23]$)|') ?([0-5]?\d(?:[.,]\d+)?) ?(?:sec|seg|s|\"|'')?"
)
_DOT_FOR_TIMES = re.compile(r"(?<=\d) ?\. ?(?=10 ?(?:\^|-\d))")  # 5.10-3
_TOLERANCE = re.compile(r" ?(?:±|\+/-|\+-) ?\d*[.,]?\d+")


class Number(NamedTuple):
    value: float
    mark: str = ""  # the decimal mark that was typed
    doubtful: bool = False  # 1,250: `value` is 1.25, but the mark may group thousands
    unit: Unit | None = None
    clock: tuple[float, ...] = ()  # the parts of 1:55.87 or 0:01:55; `value` is in seconds


def parse_number(cell: Cell) -> Number | None:
    if not isinstance(cell, str):
        return Number(cell) if math.isfinite(cell) else None
    if not cell or len(cell) > _LONGEST_CELL:
        return None
    plain = _PLAIN.fullmatch(cell)
    if plain:
        doubtful = bool(_DOUBTFUL.fullmatch(cell))
        return Number(float(cell.replace(",", ".")), plain[1] or "", doubtful)
    text = _TOLERANCE.sub("", tidy(cell).lstrip("'"))
    return _parse_time(text) or _parse_measurement(_DOT_FOR_TIMES.sub("x", text))


def parse_duration(cell: Cell) -> Number | None:
    """Where a time is expected, the marks of inches and feet are seconds and minutes."""
    if isinstance(cell, str):
        cell = re.sub(r"(?<=\d) ?(\"|'')$", " s", tidy(cell))
        cell = re.sub(r"(?<=\d) ?'$", " min", cell)
    return parse_number(cell)


def _parse_time(text: str) -> Number | None:
    clock = _CLOCK.fullmatch(text)
    spoken = _SPOKEN_TIME.fullmatch(text)
    if clock:
        parts = [float(part) for part in clock.groups()[:3] if part]
        parts[-1] += float((clock[4] or "0").replace(",", "."))
    elif spoken:
        parts = [float(spoken[1]), float(spoken[2].replace(",", "."))]
    else:
        return None
    seconds = sum(part * MINUTE**place for place, part in enumerate(reversed(parts)))
    return Number(seconds, clock=tuple(parts))


def _parse_measurement(text: str) -> Number | None:
    found = _DIGITS.match(text)
    if not found or not (found[2] or found[5]):
        return None
    sign, whole, grouping, mark, fraction, exponent = (part or "" for part in found.groups())
    if grouping in (".", ",") and not mark and whole.count(grouping) == 1:
        whole, mark, fraction = whole.partition(grouping)
    elif grouping and (grouping == mark or whole[0] == "0"):
        return None
    value = float(f"{sign}{''.join(filter(str.isdecimal, whole)) or 0}.{fraction}0{exponent}")
    doubtful = bool(_DOUBTFUL.fullmatch(found[0]))
    rest = text[found.end() :].strip()
    power = POWER_OF_TEN.match(rest)
    if power and rest[0] in "xX*·":
        value *= 10.0 ** exponent_of(power)
        rest = rest[power.end() :]
        doubtful = False
    unit = parse_unit(rest) if rest else None
    if (rest and not unit) or not math.isfinite(value):
        return None
    return Number(value, mark, doubtful, unit)


def decimal_marks(numbers: Iterable[Number | None]) -> set[str]:
    """The marks that these numbers prove to be decimal."""
    return {number.mark for number in numbers if number and number.mark and not number.doubtful}


def as_clock(duration: datetime.timedelta, has_seconds: bool) -> str:
    minutes, seconds = divmod(round(duration.total_seconds(), 3), 60)
    hours, minutes = divmod(int(minutes), 60)
    if not has_seconds:
        return f"{hours}:{minutes:02}"  # typed as 1:55, which a spreadsheet stores as 1 h 55 min
    return f"{hours}:{minutes:02}:{seconds:06.3f}" if hours else f"{minutes}:{seconds:06.3f}"
