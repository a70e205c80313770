"""Each column's cells in SI units, with the questions that its way of writing them raises."""

import numpy as np

from flowlab._checks import Array
from flowlab._notation.numbers import MINUTE, Number, decimal_marks
from flowlab._wording import quoted
from flowlab.lab.sheets.columns import TYPED_CLOCK, Candidate, Rank
from flowlab.lab.sheets.questions import Answers, Choice, Question
from flowlab.lab.sheets.roles import Needs

DECIMAL_MARKS = {"point": ".", "comma": ","}
LARGEST = 1e12  # a number beyond this is no reading
_HOUR = 60 * MINUTE
_LONGEST_TIMING = 20 * MINUTE
_EARLIEST_LAB = 6 * MINUTE  # 6:00, taken as minutes; a clock that starts later may be of the day
_CLOCK_FORMS = ("mm:ss", "h:mm:ss", "h:mm")
_ROWS_LOOKED_AT = 200
_MOST_DECIMALS = 10


def convert_to_si(
    candidates: list[Candidate], lines: list[int], needs: Needs, decimal: str | None
) -> None:
    """Set each column's values, NaN where a cell holds no usable number."""
    sheet_marks = decimal_marks(number for c in candidates for number in c.raw.numbers)
    starts = [c for c in candidates if c.role == "start-time"]
    for column in candidates:
        is_clock = "time" in needs.required or _is_start_or_stop(column, starts)
        if decimal:
            _convert(column, {DECIMAL_MARKS[decimal]}, is_clock)
        else:
            marks = decimal_marks(column.raw.numbers) or sheet_marks
            doubts = _convert(column, marks, is_clock)
            if doubts:
                row, number = doubts[0]
                cell = f"{quoted(str(column.raw.cells[row]))} on line {lines[row]}"
                _mention_doubt(column, cell, number, marks)


def _is_start_or_stop(column: Candidate, starts: list[Candidate]) -> bool:
    if not starts:
        return False
    are_both_stated = column.rank == Rank.STATED and starts[0].rank == Rank.STATED
    return column in starts or "end" in column.tags or are_both_stated


def _convert(column: Candidate, marks: set[str], is_clock: bool) -> list[tuple[int, Number]]:
    """`is_clock`: its times are instants. Returns the rows with a number such as 1,250."""
    unit = column.unit
    scale = unit.factor * _power_scale(column) if unit else 1.0
    form = _clock_form(column, is_clock) if column.kind == "time" else ""
    is_minutes_and_seconds = unit and unit.text in (TYPED_CLOCK.text, "mm:ss")
    column.values = np.full(len(column.raw.numbers), np.nan)
    doubts = []
    for row, number in enumerate(column.raw.numbers):
        if not number or (unit and number.unit and number.unit.kind != unit.kind):
            continue
        if number.clock:
            column.values[row] = _seconds(number, form) if column.kind == "time" else np.nan
            continue
        if is_minutes_and_seconds and not number.unit and number.value >= MINUTE:
            continue  # 155 may be 1:55
        value = number.value
        if number.doubtful and marks != {number.mark}:
            groups_thousands = len(marks) == 1  # since the other mark is the decimal one
            if groups_thousands:
                value *= 1000
            if groups_thousands or number.mark == ",":
                doubts.append((row, number))
        column.values[row] = value * (number.unit.factor if number.unit else scale)
    column.step = scale * _step(column.values[:_ROWS_LOOKED_AT] / scale)
    return doubts


def _seconds(number: Number, form: str) -> float:
    match form, number.clock:
        case "mm:ss", (minutes, seconds, hundredths):
            return MINUTE * minutes + seconds + hundredths / 100
        case "h:mm", (hours, minutes):
            return _HOUR * hours + MINUTE * minutes
    return number.value


def _mention_doubt(column: Candidate, cell: str, number: Number, marks: set[str]) -> None:
    small = f"{number.value:g}"
    large = f"{number.value * 1000:g}"
    if len(marks) == 1:
        column.notes.append(
            f"{cell} is read as {large}, because the sheet's other numbers use the other "
            "decimal mark. If that is wrong, retype it. On the command line, you can add --decimal "
            f"{'comma' if number.mark == ',' else 'point'}."
        )
    else:
        choices = Choice(small, Answers(decimal="comma")), Choice(large, Answers(decimal="point"))
        text = f"{cell} may mean {small} or {large}. Which is it?"
        column.questions.append(Question("decimal", "", text, choices))


def _step(typed: Array) -> float:
    """The worth of the last digit that was written down."""
    typed = typed[np.abs(typed) < LARGEST]
    for decimals in range(_MOST_DECIMALS):
        if np.allclose(typed.round(decimals), typed, rtol=1e-9, atol=0):
            return 10.0**-decimals
    return 10.0**-_MOST_DECIMALS


def _ask_unit(candidate: Candidate, problem: str, units: dict[str, str]) -> None:
    candidate.questions.append(candidate.unit_question(f"{problem}. What is it in?", units))


def _power_scale(candidate: Candidate) -> float:
    """Authors write both "Q × 10⁻³" and "Q × 10³" for a column in thousandths of m³/s."""
    assert candidate.unit
    power = candidate.power
    unit = candidate.unit.text
    if power > 0 and candidate.unit.factor != 1:
        units = {u: u for u in (f"10^{power} {unit}", f"10^-{power} {unit}")}
        _ask_unit(candidate, "has a power of ten that may multiply or divide", units)
    elif power > 0:
        candidate.notes.append(f"{candidate.column} is read in units of 10^-{power} {unit}.")
    return 10.0 ** -abs(power)


def _clock_form(candidate: Candidate, is_clock: bool) -> str:
    """01:55:87 may be a stopwatch's minutes, seconds and hundredths, and 10:35 a time of day."""
    assert candidate.unit
    form = candidate.unit.text
    clocks = [number for number in candidate.raw.numbers if number and number.clock]
    if form in _CLOCK_FORMS:
        if not clocks:
            units = {"s": "seconds", "min": "minutes"}
            _ask_unit(candidate, f"is headed {form} but holds plain numbers", units)
        return form
    third_parts = [part for number in clocks for part in number.clock[2:]]
    if max(third_parts, default=0) >= MINUTE:  # so they are hundredths
        return "mm:ss"
    seconds = [number.value for number in clocks] or [0]
    is_doubtful = min(seconds) > _LONGEST_TIMING
    if third_parts:
        units = {
            "mm:ss": "minutes, seconds and hundredths",
            "h:mm:ss": "hours, minutes and seconds",
        }
        if is_clock:
            is_doubtful = min(seconds) < _HOUR and max(seconds) > _LONGEST_TIMING
    else:
        units = {"mm:ss": "minutes and seconds", "h:mm": "hours and minutes"}
        if is_clock:
            is_doubtful = min(seconds) > _EARLIEST_LAB
    if is_doubtful:
        _ask_unit(candidate, "is long for a stopwatch", units)
    return ""
