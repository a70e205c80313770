"""One column's cells in SI units, with the questions that its way of writing them raises."""

import numpy as np

from flowlab.lab.sheets.columns import TYPED_CLOCK, Candidate
from flowlab.lab.sheets.errors import quoted
from flowlab.lab.sheets.numbers import decimal_marks
from flowlab.lab.sheets.questions import Answers, Choice, Question

_LONGEST_TIMING = 20 * 60  # s
_CLOCK_FORMS = ("mm:ss", "h:mm:ss", "h:mm")


def convert(
    candidate: Candidate, lines: list[int], sheet_marks: set[str], stated: bool, is_clock: bool
) -> None:
    """Set the column's values, NaN where a cell holds no usable number.

    `stated`: the user gave the decimal mark. `is_clock`: times are instants, not durations.
    """
    unit, numbers = candidate.unit, candidate.raw.numbers
    scale = unit.factor * _power_scale(candidate) if unit else 1.0
    marks = sheet_marks if stated else decimal_marks(numbers) or sheet_marks
    form = _clock_form(candidate, is_clock) if candidate.kind == "time" else ""
    values, doubt = np.full(len(numbers), np.nan), None
    for index, number in enumerate(numbers):
        if not number or (unit and number.unit and number.unit.kind != unit.kind):
            continue
        value = number.value
        if number.clock:
            if form == "mm:ss" and len(number.clock) == 3:
                value = 60 * number.clock[0] + number.clock[1] + number.clock[2] / 100
            elif form == "h:mm" and len(number.clock) == 2:
                value *= 60
            values[index] = value if candidate.kind == "time" else np.nan
            continue
        if unit and unit.text in (TYPED_CLOCK.text, "mm:ss") and not number.unit and value >= 60:
            continue  # among mm:ss times, 155 may be 1:55
        if number.doubtful and marks != {number.mark} and (len(marks) == 1 or number.mark == ","):
            doubt = doubt or (index, number)
            value *= 1000 if len(marks) == 1 else 1
        values[index] = value * (number.unit.factor if number.unit else scale)
    candidate.values, candidate.step = values, scale * _step(values[:200] / scale)
    if doubt and not stated:
        index, number = doubt
        cell = f"{quoted(str(candidate.raw.cells[index]))} on line {lines[index]}"
        small, large = f"{number.value:g}", f"{number.value * 1000:g}"
        if len(marks) == 1:
            candidate.notes.append(
                f"{cell} is read as {large}, because the sheet's other numbers use the other "
                "decimal mark. If that is wrong, use --decimal "
                f"{'comma' if number.mark == ',' else 'point'}."
            )
        else:
            choices = (
                Choice(small, Answers(decimal="comma")),
                Choice(large, Answers(decimal="point")),
            )
            text = f"{cell} may mean {small} or {large}. Which is it?"
            candidate.questions.append(Question("decimal", "", text, choices))


def _step(typed: np.ndarray) -> float:
    """The worth of the last digit that was written down."""
    typed = typed[np.abs(typed) < 1e12]
    fits = (n for n in range(10) if np.allclose(typed.round(n), typed, rtol=1e-9, atol=0))
    return 10.0 ** -next(fits, 10)


def _ask_unit(candidate: Candidate, problem: str, units: dict[str, str]) -> None:
    candidate.questions.append(candidate.unit_question(f"{problem}. What is it in?", units))


def _power_scale(candidate: Candidate) -> float:
    """Authors write both "Q × 10⁻³" and "Q × 10³" for a column in thousandths of m³/s."""
    assert candidate.unit
    power, unit = candidate.power, candidate.unit.text
    if power > 0 and candidate.unit.factor != 1:
        units = {u: u for u in (f"10^{power} {unit}", f"10^-{power} {unit}")}
        _ask_unit(candidate, "has a power of ten that may multiply or divide", units)
    elif power > 0:
        candidate.notes.append(f"{candidate.column} is read in units of 10^-{power} {unit}.")
    return 10.0 ** -abs(power)


def _clock_form(candidate: Candidate, is_clock: bool) -> str:
    """01:55:87 may be a stopwatch's minutes, seconds and hundredths, and 10:35 a time of day."""
    assert candidate.unit
    clocks = [n for n in candidate.raw.numbers if n and n.clock]
    if (form := candidate.unit.text) in _CLOCK_FORMS:
        if not clocks:
            units = {"s": "seconds", "min": "minutes"}
            _ask_unit(candidate, f"is headed {form} but holds plain numbers", units)
        return form
    if any(len(n.clock) == 3 and n.clock[2] >= 60 for n in clocks):
        return "mm:ss"
    seconds = [n.value for n in clocks] or [0]
    if any(len(n.clock) == 3 for n in clocks):
        units = {"mm:ss": "minutes, seconds and hundredths"}
        units["h:mm:ss"] = "hours, minutes and seconds"
        is_open = min(seconds) > _LONGEST_TIMING
        if is_clock:
            is_open = min(seconds) < 3600 and max(seconds) > _LONGEST_TIMING
    else:
        units = {"mm:ss": "minutes and seconds", "h:mm": "hours and minutes"}
        is_open = min(seconds) > (6 * 60 if is_clock else _LONGEST_TIMING)
    if is_open:
        _ask_unit(candidate, "is long for a stopwatch", units)
    return ""
