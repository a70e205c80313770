"""What the commands that take --course share."""

import argparse
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from flowlab.course import Course
    from flowlab.exercises.hosting import Questions


def add_option(parser: argparse.ArgumentParser) -> None:
    words = "a folder of notebooks, in place of flowlab's own course"
    parser.add_argument("--course", type=Path, metavar="FOLDER", help=words)


def add_lesson_option(parser: argparse.ArgumentParser) -> None:
    words = "one lesson only: its number, the name in its Lesson(...), or its notebook"
    parser.add_argument("--lesson", help=words)


@contextmanager
def chosen(args: argparse.Namespace) -> Iterator["Course"]:
    """Its warnings come at the end, where a progress bar cannot push them away."""
    from flowlab.course import Course

    course = Course(args.course)
    try:
        yield course
    finally:
        for warning in course.warnings:
            print(f"Warning: {warning}", file=sys.stderr)


def questions(course: "Course", lessons: list[str]) -> "Questions":
    """Those in these notebooks of an opened course. A key with a gap in it would mislead."""
    from flowlab.exercises.hosting import questions_in

    def refuse(words: str) -> None:
        raise ValueError(words)

    return questions_in(list(map(Path, lessons)), refuse)


def of_lesson(wanted: str | None, items: list[str], course: "Course") -> list[str]:
    """Those of these questions that --lesson asks for."""
    if wanted is None:
        return items
    lessons = {item: item.partition("/")[0] for item in items}
    named = [item for item in items if lessons[item].casefold() == wanted.casefold()]
    start = re.compile(rf"0*{re.escape(Path(wanted).name)}(?!\d)", re.IGNORECASE)
    notebooks = list(filter(start.match, course.lessons))
    found = named or list(questions(course, notebooks) if len(notebooks) == 1 else ())
    if not found:
        known = ", ".join(dict.fromkeys(lessons.values())) or "none"
        raise ValueError(
            f"there is no lesson {wanted!r} with questions in it; there are: {known}. "
            "For a lesson of your own, --course must name its folder"
        )
    return found


def tell_published(course: "Course", names: list[str], args: argparse.Namespace) -> None:
    from flowlab.course import SHEETS

    others = sorted(set(names) - set(course.lessons))
    sheets = [name.removeprefix(SHEETS) for name in others if name.startswith(SHEETS)]
    lines = course.lessons + [name for name in others if not name.startswith(SHEETS)]
    if sheets:
        lines.append(f"in {SHEETS}: {', '.join(sheets)}")
    whose = course.folder if args.course else "flowlab's own course"
    print(f"Published from {whose}:", *lines, sep="\n  ")
