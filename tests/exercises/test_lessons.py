import itertools
import os
import re
import subprocess
import sys
from dataclasses import replace
from html import unescape

import numpy as np
import pandas as pd
import pint
import pytest

from flowlab._checks import quiet_ranges
from flowlab.exercises import Lesson, _cards, _checker, _lesson, _model, lessons

EXERCISES = {
    (lesson, number): exercise
    for lesson in range(7)
    for number, exercise in lessons.load(lesson).exercises.items()
}
NUMERICAL = [key for key, exercise in EXERCISES.items() if not exercise.cases]
FUNCTIONS = [key for key, exercise in EXERCISES.items() if exercise.cases]
LEARNERS = ["", *range(1000, 1040)]


def worked(exercise, values):
    scope = {"np": np}
    exec(exercise.worked_code(values), scope)
    return scope["answer"]


def many_values(key):
    """Forty learners' values, and every corner of the ranges that they are drawn from."""
    given = EXERCISES[key].given
    corners = itertools.product(*[(low, high) for low, high, _ in given.values()])
    learners = [Lesson(key[0], learner).given(key[1]) for learner in LEARNERS]
    return learners + [dict(zip(given, corner, strict=True)) for corner in corners]


def test_every_lesson_has_five_exercises_and_one_asks_for_a_function():
    assert len(EXERCISES) >= 30
    for lesson in range(6):
        assert (lesson, 5) in EXERCISES
        assert any(key[0] == lesson for key in FUNCTIONS)


@pytest.mark.slow
@pytest.mark.parametrize("key", NUMERICAL, ids=str)
def test_solution_passes_and_each_mistake_gets_its_own_message(key):
    exercise = EXERCISES[key]
    learners = many_values(key)[:3]
    for values in many_values(key):
        answer = worked(exercise, values)
        assert answer > 0
        assert answer == pytest.approx(exercise.result(values), rel=1e-4), values
        verdict = _checker.judge(exercise, values, float(f"{answer:.3g}"))
        assert verdict.message.endswith("is right."), values
        assert exercise.holds is None or exercise.holds(*values.values()), values
        for message, mistake in exercise.mistakes.items():
            with quiet_ranges():
                wrong = mistake(*values.values())
            if values in learners and wrong != pytest.approx(answer, rel=0.004):
                said = _checker.judge(exercise, values, wrong).message
                assert message.removeprefix("It looks as if ") in said, values


@pytest.mark.parametrize("key", FUNCTIONS, ids=str)
def test_function_solution_passes_and_each_mistake_gets_its_own_message(key):
    exercise, lesson = EXERCISES[key], Lesson(key[0])
    assert lesson.check(key[1], worked(exercise, {})).correct
    assert exercise.holds is None or all(exercise.holds(**case) for case in exercise.cases)
    for message, mistake in exercise.mistakes.items():
        with quiet_ranges():
            assert lesson.check(key[1], mistake).message.endswith(message)


def test_the_usual_slips_are_all_recognised_somewhere():
    said = {message for exercise in EXERCISES.values() for message in exercise.mistakes}
    slips = {text for name, text in vars(_model).items() if re.fullmatch("[A-Z][A-Z_]+", name)}
    assert len(slips) >= 5
    assert slips <= said


@pytest.mark.parametrize("key", EXERCISES, ids=str)
def test_every_exercise_has_steps_that_can_be_checked(key):
    exercise, lesson = EXERCISES[key], Lesson(key[0])
    _model.rehearse(exercise, lesson.given(key[1]))
    assert exercise.steps
    assert exercise.hint
    assert exercise.reasoning
    assert exercise.mistakes
    assert exercise.sense


@pytest.mark.parametrize("key", EXERCISES, ids=str)
def test_a_new_title_leaves_a_learners_values_alone(key):
    exercise = EXERCISES[key]
    retitled = replace(exercise, title=f"{exercise.title}.")
    assert retitled.values_for("1001") == exercise.values_for("1001")


def test_leaving_out_the_pools_speed_is_named_for_every_learner():
    for learner in LEARNERS:
        lesson = Lesson(1, learner)
        width, b, y1 = lesson.given(2).values()
        jet = 0.611 * b
        still_pool = width * jet * (2 * 9.81 * (y1 - jet)) ** 0.5
        assert "velocity head of the pool" in lesson.check(2, round(still_pool, 3)).message


def test_a_name_that_never_changed_is_not_blamed(monkeypatch):
    monkeypatch.setattr(_lesson, "_shown_for", {})
    for_no_name = float(Lesson(0, "").key()[1])
    feedback = Lesson(0, "test-7").check(1, for_no_name)
    assert feedback.status == "wrong"
    assert "Run All" not in feedback.message


def test_a_quantity_keeps_its_unit():
    units, lesson = pint.UnitRegistry(), Lesson(0, "1001")
    metres = float(lesson.key()[4].split()[0])
    assert lesson.check(4, 1000 * metres * units.mm).correct
    assert lesson.check(4, [100 * metres * units.cm]).correct
    assert not lesson.check(4, metres * units.mm).correct
    assert re.search(r"cannot .* in m\b", lesson.check(4, metres * units.kg).message)
    assert "with no unit" in lesson.check(1, float(lesson.key()[1]) * units.m).message

    width, flow, _ = lesson.given(1).values()
    assert lesson.check(1, 1000 * flow * units("L/s") / (width * units.m), step=1).correct
    assert lesson.check(3, lambda y, q: 100 * (y + (q / y) ** 2 / 19.62) * units.cm).correct
    assert "in draws" in Lesson(2).check(5, 3 * units.m).message


def test_a_wrong_prediction_is_set_apart_from_why_it_is_wrong():
    prediction = lessons.load(6).predictions["own_lab"]
    wrong, right, _ = prediction.options
    html = _cards.prediction_result(prediction, wrong.text)
    lines = [unescape(re.sub("<[^>]*>", "", line)) for line in html.split("</div>")]
    chosen, rebuttal, truth, why = filter(None, lines)
    assert chosen.startswith("✗") and chosen.endswith(f"“{wrong.text}”")
    assert re.fullmatch(f".*wrong.*{re.escape(wrong.explanation)}", rebuttal)
    assert re.fullmatch(f".*right.*“{re.escape(right.text)}”", truth)
    assert why.endswith(right.explanation)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (..., "Not answered"),
        (None, "None"),
        ("1.2 m", "text"),
        (float("nan"), "NaN"),
        (float("inf"), "infinite"),
        (10**400, "infinite"),
        (1 + 2j, "complex"),
        ((1, 25), "decimal comma"),
        ([1, 2, 3], "3 values"),
        ([[1], [2, 3]], "2 values"),
        (pd.Series([1.0, 2.0]), "2 values"),
        (True, "bool"),
        (len, "number is needed"),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_odd_answers_get_a_sentence(answer, words):
    feedback = Lesson(1).check(1, answer)
    assert not feedback.correct
    assert words in feedback.message


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (1.5, "needs a function"),
        (lambda y1, b: ..., "Not answered"),
        (lambda y1, b: None, "return"),
        (lambda y1, b: y1 / 0, "ZeroDivisionError"),
        (lambda y1: y1, "TypeError"),
        (lambda y1, b: y1 ^ 2, "power as **"),
        (lambda y1, b: "deep", "text"),
        (lambda y1, b: 1.2034, "y1 = 1.0, b = 0.3"),
    ],
)
def test_odd_functions_get_a_sentence(function, words):
    feedback = Lesson(1).check(3, function)
    assert not feedback.correct
    assert words in feedback.message


def test_wrong_answers_get_direction_but_not_the_number():
    lesson = Lesson(1)
    right = float(lesson.key()[1].split()[0])
    assert lesson.check(1, np.array([right * 1.005])).correct
    for factor, words in [(1.013, "Close"), (2.9, "too high"), (0.3, "too low"), (-1, "sign")]:
        message = lesson.check(1, right * factor).message
        assert words in message
        assert re.findall(r"-?\d[\d.]*", message) == [f"{right * factor:.6g}"]
    assert "check your units" in lesson.check(1, right * 100).message


def test_answering_a_question_shown_under_another_name_is_explained():
    before, after = Lesson(0, "1001"), Lesson(0, "1002")
    before.exercise(1)
    answer = float(before.key()[1])
    assert "Run All" in after.check(1, answer).message
    after.exercise(1)
    assert after.check(1, answer).status == "wrong"


def test_a_learners_error_text_stays_text():
    def function(y1, b):
        raise RuntimeError("<b>mine</b>")

    assert "&lt;b&gt;mine" in Lesson(1).check(3, function)._repr_html_()


def test_values_follow_the_name_but_not_its_spelling():
    assert Lesson(1, " Zoe\u0301  X ").given(2) == Lesson(1, "zo\u00e9 x").given(2)
    assert Lesson(1, 42).given(2) == Lesson(1, "42").given(2)
    assert len({tuple(Lesson(1, n).given(2).values()) for n in range(30)}) > 25


def test_values_are_the_same_in_another_process():
    code = "from flowlab.exercises import Lesson; print(Lesson(1, 'abc').given(5))"
    settings = {**os.environ, "PYTHONHASHSEED": "123"}
    printed = subprocess.check_output([sys.executable, "-c", code], env=settings, text=True)
    assert printed.strip() == str(Lesson(1, "abc").given(5))


@pytest.mark.parametrize("number", range(7))
def test_every_option_has_its_own_explanation(number):
    for prediction in lessons.load(number).predictions.values():
        explanations = [option.explanation for option in prediction.options]
        assert len(set(explanations)) == len(explanations) >= 3
        assert sum(option.right for option in prediction.options) == 1


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Lesson(9), "0 to 6"),
        (lambda: Lesson(1, 1.5), "learner"),
        (lambda: Lesson(1).check(9, 1), "no exercise 9"),
        (lambda: Lesson(1).predict("weir"), "choose from gate"),
    ],
)
def test_bad_lookups_say_what_exists(call, words):
    with pytest.raises(ValueError, match=words):
        call()
