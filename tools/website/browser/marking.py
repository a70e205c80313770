"""A lesson's questions, put and marked by flowlab.exercises."""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from flowlab.exercises import Exercise, Feedback, hosting
from flowlab.exercises.hosting import FILE_NAME, Progress, lessons


def question(lesson: str, number: str, learner: str) -> str:
    """With this learner's values. A page cannot take a function, so it folds that solution in."""
    exercise = _exercise(lesson, number)
    card = hosting.exercise_card(lesson, number, exercise, exercise.values_for(learner), False)
    if exercise.cases:
        return card.html + hosting.box("waiting", hosting.solution(exercise, {}))
    return card.html


def standing(lesson: str, number: str, learner: str, record: dict[str, Any]) -> str:
    return hosting.standing(record, _exercise(lesson, number), learner)


def by_hand(lesson: str, number: str, typed: str) -> str:
    """Mark a function's last case, worked on a calculator. It is practice, and is not recorded."""
    exercise = _exercise(lesson, number)
    try:
        value = hosting.read_answer(typed, exercise.unit)
    except ValueError as unclear:
        return Feedback("waiting", str(unclear))._repr_html_()
    one_case = replace(exercise, cases=exercise.cases[-1:])
    verdict = hosting.judge(one_case, {}, lambda *_: value)
    advice = verdict.diagnosis or "Follow the worked solution, with these numbers."
    words = f"{typed} is right." if verdict.status == "right" else f"You gave {typed}. {advice}"
    return Feedback(verdict.status, words)._repr_html_()


def with_progress(saved: str, action: str, *arguments: Any) -> dict[str, Any]:
    """Act on the progress file, whose text the page keeps. Returns the result and the new state."""
    with TemporaryDirectory() as folder:
        file = Path(folder, FILE_NAME)
        if saved:
            file.write_text(saved, encoding="utf-8", errors="backslashreplace")
        progress = Progress(file.parent)
        result = _ACTIONS[action](progress, *arguments)
        name = progress.name
        text = file.read_text(encoding="utf-8") if file.exists() else ""
        asking = hosting.same_person(progress.earlier_name(name), name)
        state = {"file": text, "name": name, "work": progress.work(name)}
    # The page has words of its own for this, since Python's are about a file in a folder.
    return {"result": result, "state": state, "asking": asking, "isDamaged": bool(progress.notice)}


def _exercise(lesson: str, number: str) -> Exercise:
    return lessons.load(int(lesson)).exercises[int(number)]


def _check(progress: Progress, lesson: str, number: str, typed: str, step: int | None) -> Any:
    exercise = _exercise(lesson, number)
    units = [exercise.unit, *(hosting.without_unit(w)[1] for w in exercise.steps.values())]
    try:
        value = hosting.read_answer(typed, units[step or 0])
    except ValueError as unclear:  # which is no attempt
        return {"status": "waiting", "html": Feedback("waiting", str(unclear))._repr_html_()}
    asked = hosting.lesson_with(progress, int(lesson))
    asked.exercise(int(number))  # the checker then knows whose values are on the page
    feedback = asked.check(int(number), value, step=step)
    # Its own help says how to check a step in code, where the page has a box for each.
    html = Feedback(feedback.status, feedback.message)._repr_html_()
    solution = hosting.solution(exercise, asked.given(int(number)))
    return {"status": feedback.status, "html": html, "solution": solution}


def _record(progress: Progress, item: str, question: str, answer: str, status: str) -> None:
    progress.record(progress.name, item, question, answer, status)


def _merge(progress: Progress, text: str) -> str:
    try:
        return progress.merge(text, progress.name)
    except ValueError as refusal:
        return str(refusal)


def _table(progress: Progress) -> str:
    return hosting.table(progress.work(progress.name))


def _page_to_hand_in(progress: Progress) -> list[str]:
    """The file's name, and its text."""
    name = progress.name
    return [f"{hosting.file_stem('hand-in', name)}.html", hosting.page(name, progress.work(name))]


def _record_to_keep(progress: Progress) -> list[str]:
    return [hosting.record_file_name(progress.name), progress.text(progress.name)]


_ACTIONS: dict[str, Any] = {
    "check": _check,
    "merge": _merge,
    "open": lambda _: None,
    "text": _record_to_keep,
    "record": _record,
    "rename": Progress.set_name,
    "settle": lambda progress, is_same_person: progress.settle(progress.name, is_same_person),
    "table": _table,
    "hand_in": _page_to_hand_in,
}
