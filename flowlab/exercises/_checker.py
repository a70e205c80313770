"""Judge an answer, repeating what was received and never giving the right number away."""

import inspect
import math
import textwrap
import tokenize
from collections.abc import Mapping
from decimal import Decimal
from numbers import Real
from typing import Any, Literal, NamedTuple

import numpy as np

from flowlab._checks import bare, quiet_ranges
from flowlab.exercises import _solution
from flowlab.exercises._hints import hint
from flowlab.exercises._mistakes import diagnose, near
from flowlab.exercises._model import Exercise


class Verdict(NamedTuple):
    status: Literal["right", "wrong", "waiting"]
    message: str
    received: str = ""  # the answer in words, the same on every run
    diagnosis: str = ""  # the part of the message that names a mistake


_UNANSWERED = Verdict(
    "waiting", "Not answered yet. Put your answer in place of the three dots, then run this cell."
)
_HAND_ROUNDING = 0.004  # what working to three figures can do to a result
_FAR_LARGER = 30  # about halfway to a thousand times, on a logarithmic scale
_CLOSE = (
    "Close, but not close enough. A small term may be missing, or the formula may be a slightly "
    "different one. If not, work to four figures."
)


class _NotANumberError(Exception):
    """Its message completes the sentence "Your answer …"."""


def judge(
    exercise: Exercise,
    values: Mapping[str, float],
    answer: object,
    step: str = "answer",
    nearby: Mapping[str, object] | None = None,
) -> Verdict:
    """Judge the answer, or one of the steps. A function's steps are those of its first case."""
    if answer is ...:
        return _UNANSWERED
    if exercise.cases and step == "answer":
        return _judge_function(exercise, answer, nearby)
    if answer is None:
        return Verdict(
            "waiting", "Your answer is None, which is Python for no value. Give it a number."
        )
    case = exercise.cases[0] if exercise.cases else values
    is_last = step == "answer"
    right, unit = _expected(exercise, case, step)
    try:
        number = _number(answer, unit, right)
    except _NotANumberError as why:
        return Verdict("wrong", f"Your answer{_echo(answer)} {why}", shown(answer))
    received = f"{number:.6g} {exercise.unit}".strip() if is_last else f"{number:.6g}"
    if near(number, right, exercise.tolerance):
        doubt = _hidden_mistake(exercise, case, number, right) if is_last else ""
        praise = (
            f"is close enough to count. But check your method. {doubt}" if doubt else "is right."
        )
        return Verdict("right", f"{received} {praise}", received)
    if number and number in (float(f"{right:.1g}"), float(f"{right:.2g}")):
        found = "That is rounded too far. Keep three significant figures or more."
    else:
        found = diagnose(exercise, [case], np.array([number]), np.array([right]), step, nearby)
    if near(number, right, 3 * exercise.tolerance):
        otherwise = _CLOSE
    else:
        otherwise = f"That is too {'high' if number > right else 'low'}. Check each term and unit."
    return Verdict("wrong", f"You gave {received}. {found or otherwise}", received, found)


def _expected(exercise: Exercise, case: Mapping[str, Any], step: str) -> tuple[float, str]:
    """The right value of the answer or of a step, and its unit."""
    if step == "answer":
        return exercise.result(case), exercise.unit
    _, unit = _solution.without_unit(exercise.steps[step])
    with quiet_ranges():
        return _solution.run(exercise.solution, case)[step], unit


def fits(exercise: Exercise, values: Mapping[str, float], answer: object) -> bool:
    try:
        return near(_number(answer, exercise.unit), exercise.result(values), exercise.tolerance)
    except _NotANumberError:
        return False


def shown(answer: object) -> str:
    """A short account of any value, with no memory address in it."""
    if callable(answer):
        return "a function"
    try:
        text = " ".join(repr(answer).split())
    except Exception:  # the learner's object may raise anything
        text = " at 0x"
    if " at 0x" in text:
        return f"a {type(answer).__name__}"
    return text if len(text) <= 40 else f"{text[:39]}…"


def source_of(answer: object) -> str:
    """A function's code, or "". One that flowlab supplies is named, and not shown as their own."""
    if not inspect.isfunction(answer):
        return ""
    if answer.__module__ and answer.__module__.startswith("flowlab."):
        return f"# flowlab's own {answer.__name__}"
    try:
        return textwrap.dedent(inspect.getsource(answer)).strip()
    except (OSError, SyntaxError, tokenize.TokenError):
        return ""


def describe(case: Mapping[str, Any]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in case.items())


def _judge_function(
    exercise: Exercise, function: object, nearby: Mapping[str, object] | None
) -> Verdict:
    if not callable(function):
        needs = "This one needs a function. Pass its name alone, with no brackets after it."
        return Verdict("wrong", f"You gave {shown(function)}. {needs}", shown(function))
    numbers = []
    for case in exercise.cases:
        try:
            with np.errstate(all="ignore"):
                returned = _solution.call(function, case)
        except Exception as error:  # the learner's code may raise anything
            problem = f"{type(error).__name__}: {error}. {hint(error)}".strip()
            message = f"With {describe(case)}, your function stopped with {problem}"
            return Verdict("wrong", message, f"a function that stops with {type(error).__name__}")
        if returned is ...:
            return _UNANSWERED
        if returned is None:
            nothing = "Your function gives back nothing. Does it end with a return line?"
            return Verdict("waiting", nothing)
        try:
            numbers.append(_number(returned, exercise.unit))
        except _NotANumberError as why:
            message = f"With {describe(case)}, your function's result{_echo(returned)} {why}"
            return Verdict("wrong", message, f"a function that returns {shown(returned)}")
    right = np.array([exercise.result(case) for case in exercise.cases])
    good = near(np.array(numbers), right, exercise.tolerance)
    listed = ", ".join(f"{number:.4g}" for number in numbers)
    received = f"a function that returns {listed}"
    if good.all():
        message = f"Your function is right on all {len(numbers)} test inputs: it returned {listed}."
        return Verdict("right", message, received)
    found = diagnose(exercise, exercise.cases, np.array(numbers), right, nearby=nearby)
    results = "; ".join(
        f"{number:.4g} for {describe(case)} ({'right' if is_right else 'wrong'})"
        for number, case, is_right in zip(numbers, exercise.cases, good, strict=True)
    )
    if not found and len(numbers) > 1 and len(set(numbers)) == 1:
        found = "That is the same every time. Does it use its own arguments?"
    advice = found or "Work a wrong case by hand."
    return Verdict("wrong", f"Your function returned {results}. {advice}", received, found)


def _hidden_mistake(
    exercise: Exercise, case: Mapping[str, Any], number: float, right: float
) -> str:
    """A wrong idea can land within the tolerance. Name it if it fits far better than the truth."""
    if number == float(f"{right:.3g}") or near(number, right, _HAND_ROUNDING):
        return ""
    for message, mistake in exercise.mistakes.items():
        with quiet_ranges():
            miss = abs(number - _solution.call(mistake, case))
        if miss < abs(number - right) / 4:
            return message
    return ""


def _echo(answer: object) -> str:
    return "" if callable(answer) else f", {shown(answer)},"


def _comma(parts: tuple[Any, ...], right: float) -> str:
    """Python reads both 32,160 and 1,25 as two numbers. The size wanted tells which was meant."""
    first, *rest = parts
    if _could_be_thousands(parts):
        must_be_thousands = len(rest) > 1 or abs(right) > _FAR_LARGER * abs(first)
        if must_be_thousands:
            whole = str(first) + "".join(f"{part:03}" for part in rest)
            return f"is split by a comma. Write thousands with no separator: {whole}."
    if len(rest) == 1:
        return "is two numbers. If you typed a decimal comma, use a point."
    return f"holds {len(parts)} values, and just one number is needed."


def _could_be_thousands(parts: tuple[Any, ...]) -> bool:
    if not all(type(part) is int for part in parts):
        return False
    first, *rest = parts
    have_three_digits = all(part == 0 or 100 <= part < 1000 for part in rest)
    return have_three_digits and 0 < abs(first) < 1000


def _in_unit(answer: object, unit: str) -> object:
    """A pint quantity becomes a plain number."""
    try:
        return bare("answer", answer, unit or "dimensionless")
    except (AttributeError, TypeError, ValueError):  # pint has its own kinds of each
        wanted = f"in {unit}" if unit else "with no unit"
        raise _NotANumberError(f"cannot be turned into a number {wanted}.") from None


def _number(answer: object, unit: str, right: float = 0) -> float:
    if isinstance(answer, str | bytes):
        raise _NotANumberError("is text. Give the number alone, with no quotes and no unit.")
    if isinstance(answer, tuple) and len(answer) > 1:
        raise _NotANumberError(_comma(answer, right))
    answer = _in_unit(answer, unit)
    if isinstance(answer, list) or hasattr(answer, "__array__"):
        items = np.ravel(np.array(answer, dtype=object))
        if items.size != 1:
            raise _NotANumberError(f"holds {items.size} values, and just one number is needed.")
        answer = items[0]
    if isinstance(answer, complex):
        if answer.imag:
            raise _NotANumberError("is complex. Did you take the root of a negative number?")
        answer = answer.real
    if isinstance(answer, bool | np.bool_) or not isinstance(answer, Real | Decimal):
        raise _NotANumberError(f"is a {type(answer).__name__}, and a number is needed.")
    try:
        number = float(answer)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise _NotANumberError(
            "is NaN or infinite. Look for a division by zero or the root of a negative number."
        )
    return number
