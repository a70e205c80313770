"""What the site needs to put and mark questions with no widget. It changes with the site."""

from flowlab.exercises import lessons
from flowlab.exercises._cards import (
    box,
    exercise_card,
    lettered,
    prediction_result,
    solution,
    statuses,
)
from flowlab.exercises._checker import describe, judge
from flowlab.exercises._hand_in import save_page, table
from flowlab.exercises._lesson import Lesson
from flowlab.exercises._progress import FILE_NAME, Progress

__all__ = [
    "FILE_NAME",
    "Lesson",
    "Progress",
    "box",
    "describe",
    "exercise_card",
    "judge",
    "lesson_with",
    "lessons",
    "lettered",
    "prediction_result",
    "save_page",
    "solution",
    "statuses",
    "table",
]


def lesson_with(progress: Progress, number: int) -> Lesson:
    """A lesson that records its answers in this progress, under the name that is there."""
    lesson = Lesson(number, progress.name)
    lesson._learner.progress = progress
    return lesson
