"""Judge an answer, and name the mistake behind a wrong one without giving the number away."""

import math
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from numbers import Real
from typing import Any, Literal

import numpy as np

from flowlab._checks import quiet_ranges
from flowlab.exercises._model import Exercise

Verdict = tuple[Literal["right", "wrong", "waiting"], str]
_UNANSWERED = "Not answered yet. Put your answer in place of the three dots, then run this cell."


class _NotANumberError(Exception):
    """Its message completes the sentence "Your answer …"."""


def judge(exercise: Exercise, values: Mapping[str, float], answer: object) -> Verdict:
    if answer is ...:
        return "waiting", _UNANSWERED
    if exercise.cases:
        return _judge_function(exercise, answer)
    if answer is None:
        return "waiting", "Your answer is None, which is Python for no value. Give it a number."
    try:
        number = _number(answer)
    except _NotANumberError as why:
        return "wrong", f"Your answer {why}"
    return _compare(exercise, [values], [number])


def _judge_function(exercise: Exercise, function: object) -> Verdict:
    if not callable(function):
        return "wrong", "This one needs a function. Pass its name alone, with no brackets after it."
    numbers = []
    for case in exercise.cases:
        try:
            with np.errstate(all="ignore"):
                returned = function(*_arguments(case))
        except Exception as error:  # the learner's code may raise anything
            problem = f"{type(error).__name__}: {error}"
            if "for ^" in problem or "xor" in problem:
                problem += ". Python writes a power as **, not ^."
            return "wrong", f"With {_describe(case)}, your function stopped with {problem}"
        if returned is ...:
            return "waiting", _UNANSWERED
        if returned is None:
            return "waiting", "Your function gives back nothing. Does it end with a return line?"
        try:
            numbers.append(_number(returned))
        except _NotANumberError as why:
            return "wrong", f"With {_describe(case)}, your function's result {why}"
    return _compare(exercise, exercise.cases, numbers)


def _compare(
    exercise: Exercise, cases: Sequence[Mapping[str, Any]], numbers: list[float]
) -> Verdict:
    def results(formula: Callable[..., float]) -> np.ndarray:
        with quiet_ranges():
            return np.array([formula(*_arguments(case)) for case in cases])

    def near(expected: np.ndarray, tolerance: float = exercise.tolerance) -> np.ndarray:
        return np.abs(numbers - expected) <= tolerance * np.abs(expected)

    right = results(exercise.answer)
    if near(right).all():
        if exercise.cases:
            return "right", f"Your function is right on all {len(cases)} test inputs."
        return "right", f"{exercise.with_unit(numbers[0])} is right."
    for message, mistake in exercise.mistakes.items():
        if near(results(mistake)).all():
            return "wrong", message
    if any(near(right * 10.0**power).all() for power in range(-9, 10)):
        wanted = f" The answer is wanted in {exercise.unit}." if exercise.unit else ""
        return "wrong", f"The digits are right but the size is not, so check your units.{wanted}"
    if near(-right).all():
        return "wrong", "The size is right but the sign is not."
    if exercise.cases:
        failed = cases[int(np.argmin(near(right)))]
        return "wrong", f"Your function is off for {_describe(failed)}. Work that case by hand."
    if near(right, 3 * exercise.tolerance).all():
        return "wrong", "Close. Keep three significant figures or more, and check each term."
    direction = "high" if numbers[0] > right[0] else "low"
    return "wrong", f"That is too {direction}. Check the units and each term, or open the hint."


def _number(answer: object) -> float:
    if isinstance(answer, str | bytes):
        raise _NotANumberError("is text. Give the number alone, with no quotes and no unit.")
    if isinstance(answer, tuple) and len(answer) == 2:
        raise _NotANumberError("is two numbers. If you typed a decimal comma, use a point.")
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


def _arguments(case: Mapping[str, Any]) -> list[Any]:
    """Lists become fresh arrays, so that a learner's function cannot alter the case."""
    return [np.array(v, dtype=float) if isinstance(v, list) else v for v in case.values()]


def _describe(case: Mapping[str, Any]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in case.items())
