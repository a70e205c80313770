"""What the site needs to put and mark questions with no widget. It changes with the site."""

from flowlab.exercises import lessons
from flowlab.exercises._cards import (
    SAME_PERSON,
    box,
    exercise_card,
    lettered,
    prediction_result,
    same_person,
    solution,
    standing,
    statuses,
)
from flowlab.exercises._checker import describe, judge
from flowlab.exercises._hand_in import file_stem, page, record_file_name, table
from flowlab.exercises._lesson import Lesson
from flowlab.exercises._progress import FILE_NAME, Progress
from flowlab.exercises._records import REST_MILLISECONDS
from flowlab.exercises._solution import without_unit
from flowlab.exercises._typed import read_answer

__all__ = [
    "FILE_NAME",
    "REST_MILLISECONDS",
    "SAME_PERSON",
    "Lesson",
    "Progress",
    "box",
    "describe",
    "exercise_card",
    "file_stem",
    "judge",
    "lesson_with",
    "lessons",
    "lettered",
    "page",
    "prediction_result",
    "read_answer",
    "record_file_name",
    "same_person",
    "solution",
    "standing",
    "statuses",
    "table",
    "without_unit",
]


def lesson_with(progress: Progress, number: int) -> Lesson:
    """A lesson that records its answers in this progress, under the name that is there."""
    lesson = Lesson(number, progress.name)
    lesson._learner.progress = progress
    return lesson
