"""How the cost of recording grows with a class: in one progress file, and in many records."""

import io
import json
import random
import tempfile
import timeit
from collections.abc import Iterator
from contextlib import redirect_stdout
from itertools import count
from pathlib import Path

from flowlab import cli, resources
from flowlab.exercises.hosting import FILE_NAME, Progress, Questions, lesson_with, questions_in

_ANSWERS_EACH = 80  # about the whole course
_SLIPS = 1000, 0.5**0.5, 1.5, 2, 0.83  # as multiples of the right answer
_RECORD = {"question": "q" * 200, "answer": "1", "status": "right", "tried": ["1"], "time": ""}


def progress() -> Iterator[str]:
    yield "| Learners | Wrong answer, ms | Ratio to one | Keystroke, ms | Ratio to one |"
    yield "|---|---|---|---|---|"
    times = {learners: _milliseconds(learners) for learners in (1, 30, 120, 480)}
    for learners, pair in times.items():
        cells = (f"{ms:.0f} | {ms / alone:.1f}" for ms, alone in zip(pair, times[1], strict=True))
        yield f"| {learners} | {' | '.join(cells)} |"


def _milliseconds(learners: int) -> list[float]:
    work = {f"Earlier/exercise/{number}": _RECORD for number in range(_ANSWERS_EACH)}
    people = {str(number): {"name": str(number), "work": work} for number in range(learners)}
    with tempfile.TemporaryDirectory() as folder:
        course = {"version": 1, "name": "0", "learners": people}
        Path(folder, FILE_NAME).write_text(json.dumps(course), encoding="utf-8")
        shared = Progress(Path(folder))
        lesson = lesson_with(shared, 1)
        new = count(70)
        actions = (
            lambda: lesson.check(1, next(new)),
            lambda: shared.record("0", "1/explanation/why", "", str(next(new)), "written"),
        )
        return [1000 * min(timeit.repeat(action, number=1, repeat=5)) for action in actions]


def classwork() -> Iterator[str]:
    """Made-up learners, who each answer the whole course and first miss half of its exercises."""
    yield "| Records | `flowlab class`, s | Ratio to 20 |"
    yield "|---|---|---|"
    asked = questions_in(sorted(resources.NOTEBOOKS.glob("*.ipynb")))
    seconds = {}
    for learners in (20, 120, 500):
        with tempfile.TemporaryDirectory() as folder, redirect_stdout(io.StringIO()):
            for name in map(str, range(learners)):
                Path(folder, f"{name}.json").write_text(_record(name, asked), encoding="utf-8")
            seconds[learners] = timeit.timeit(lambda: cli.main(["class", folder]), number=1)
        yield f"| {learners} | {seconds[learners]:.1f} | {seconds[learners] / seconds[20]:.1f} |"


def _record(name: str, asked: Questions) -> str:
    chance = random.Random(name)
    work: dict[str, dict[str, object]] = {item: _RECORD | {"tried": []} for item in asked}
    for item, exercise in asked.items():
        if "/exercise/" in item and not exercise.cases:
            values = exercise.values_for(name)
            factors = [chance.choice(_SLIPS), 1][chance.randrange(2) :]
            right = exercise.result(values)
            tried = [exercise.with_unit(factor * right) for factor in factors]
            question = f"{exercise.title}. {exercise.worded(values)}"
            work[item] |= {"question": question, "answer": tried[-1], "tried": tried}
    return json.dumps(
        {"version": 1, "name": name, "learners": {name: {"name": name, "work": work}}}
    )
