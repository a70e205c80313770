"""A lesson's questions, put and marked by flowlab.exercises."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import Any

from flowlab.exercises import Feedback, hosting
from flowlab.exercises.hosting import FILE_NAME, Progress, lessons


def question(lesson: str, number: str, learner: str) -> str:
    """With this learner's values. A page cannot take a function, so it folds that solution in."""
    exercise = lessons.load(int(lesson)).exercises[int(number)]
    card = hosting.exercise_card(lesson, number, exercise, exercise.values_for(learner), False)
    if exercise.cases:
        return card.html + hosting.box("waiting", hosting.solution(exercise, {}))
    return card.html


def by_hand(lesson: str, number: str, typed: str) -> str:
    """Mark a function's last case, worked on a calculator. It is practice, and is not recorded."""
    exercise = lessons.load(int(lesson)).exercises[int(number)]
    value = _as_python_reads(typed)
    if not isinstance(value, int | float):
        words = "Type just one number, with a decimal point and no unit."
        return Feedback("wrong", words)._repr_html_()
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
        state = {"file": text, "name": name, "work": progress.work(name)}
    # The page has words of its own for this, since Python's are about a file in a folder.
    return {"result": result, "state": state, "isDamaged": bool(progress.notice)}


def _check(progress: Progress, lesson: str, number: str, typed: str, step: int | None) -> Any:
    asked = hosting.lesson_with(progress, int(lesson))
    asked.exercise(int(number))  # the checker then knows whose values are on the page
    feedback = asked.check(int(number), _as_python_reads(typed), step=step)
    # Its own help says how to check a step in code, where the page has a box for each.
    html = Feedback(feedback.status, feedback.message)._repr_html_()
    exercise = lessons.load(int(lesson)).exercises[int(number)]
    solution = hosting.solution(exercise, asked.given(int(number)))
    return {"status": feedback.status, "html": html, "solution": solution}


def _as_python_reads(typed: str) -> object:
    """A number, several where there are commas, or else the text: the checker explains each."""
    parts = typed.replace("−", "-").split(",")
    with suppress(ValueError):
        numbers = tuple(int(p) if p.strip().lstrip("-").isdecimal() else float(p) for p in parts)
        return numbers if len(numbers) > 1 else numbers[0]
    return typed


def _record(progress: Progress, item: str, question: str, answer: str, status: str) -> None:
    progress.record(progress.name, item, question, answer, status)


def _merge(progress: Progress, text: str) -> str:
    try:
        return progress.merge(text, progress.name)
    except ValueError as refusal:
        return str(refusal)


def _table(progress: Progress) -> str:
    return hosting.table(progress.work(progress.name))


def _page_to_hand_in(progress: Progress) -> str:
    path = hosting.save_page(Path(gettempdir()), progress.name, progress.work(progress.name))
    page = path.read_text(encoding="utf-8")
    path.unlink()
    return page


_ACTIONS: dict[str, Any] = {
    "check": _check,
    "merge": _merge,
    "open": lambda _: None,
    "text": lambda progress: progress.text(progress.name),
    "record": _record,
    "rename": Progress.set_name,
    "table": _table,
    "hand_in": _page_to_hand_in,
}
