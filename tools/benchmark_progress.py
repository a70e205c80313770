"""How the cost of recording grows when a whole class shares one progress file."""

import json
import tempfile
import timeit
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from flowlab.exercises.hosting import FILE_NAME, Progress, lesson_with

_ANSWERS_EACH = 80  # about the whole course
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
