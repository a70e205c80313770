"""What a learner has done across the course: a table, and a page to hand in."""

import unicodedata
from datetime import date
from html import escape
from pathlib import Path

from flowlab._files import unused_path, write_whole
from flowlab.exercises import lessons
from flowlab.exercises._records import Record, Work, is_for_another_name, kind_of

_KINDS = {
    "prediction": "Predictions made",
    "goal": "Goals met",
    "exercise": "Exercises solved",
    "explanation": "Explanations written",
}
_RESULTS = {"right": "✓ right", "wrong": "✗ wrong", "met": "✓ met"}
_STYLE = """
body { font: 11pt/1.4 system-ui, sans-serif; max-width: 48em; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; width: 100% }
th, td { border-bottom: 1px solid #bbb; vertical-align: top; text-align: left; padding: 4px 10px }
td { white-space: pre-wrap; overflow-wrap: break-word; max-width: 26em }
td:nth-child(n + 3) { white-space: pre }
tr { break-inside: avoid } h2 { break-after: avoid; font-size: 13pt }
"""
_LONGEST_NAME = 40  # characters, in a file's name


def table(work: Work) -> str:
    rows = [["Lesson", *_KINDS.values()]]
    for lesson, items in _items(work).items():
        counts = []
        for kind in _KINDS:
            asked = [item for item in items if kind_of(item) == kind]
            done = sum(_is_done(kind, work.get(item)) for item in asked)
            tick = " ✓" if done == len(asked) else ""
            counts.append(f"{done} of {len(asked)}{tick}" if asked else "–")
        rows.append([lesson, *counts])
    return _table(rows)


def page(name: str, work: Work) -> str:
    parts = [
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
        f"<title>flowlab: {escape(name)}</title><style>{_STYLE}</style></head><body>",
        f"<h1>flowlab: {escape(name or 'no name given')}</h1>",
        f"<p>Made on {date.today()}, from the learner's own self-checked record.</p>{table(work)}",
    ]
    for lesson, items in _items(work).items():
        rows = [_row(item, work[item], name) for item in items if item in work]
        if rows:
            parts.append(f"<h2>{escape(lesson)}</h2>")
            parts.append(_table([["Question", "Answer", "Result", "Date"], *rows]))
    return "\n".join([*parts, "</body></html>\n"])


def save_page(folder: Path, name: str, work: Work) -> Path:
    """Write the page under a name that no file has yet."""
    path = unused_path(folder / f"{file_stem('hand-in', name)}-", ".html")
    write_whole(path, page(name, work).encode(errors="replace"))
    return path


def record_file_name(learner: str) -> str:
    return f"{file_stem('record', learner)}-{date.today()}.json"


def file_stem(kind: str, learner: str) -> str:
    """With the letters, accents and digits of the name, which every file system takes."""
    kept = (c if unicodedata.category(c)[0] in "LMN" else " " for c in learner[:_LONGEST_NAME])
    return "-".join(["flowlab", kind, *"".join(kept).split()])


def _items(work: Work) -> dict[str, list[str]]:
    """By lesson, all that the course asks, and anything else that was answered in this folder."""
    titles = {str(n): f"{n}. {title}" for n, title in enumerate(lessons.TITLES.values())}
    items = {}
    for number, title in enumerate(titles.values()):
        content = lessons.load(number)
        numbers = list(map(str, content.exercises))
        names = list(content.predictions), content.goals, numbers, list(content.explanations)
        pairs = zip(_KINDS, names, strict=True)
        items[title] = [f"{number}/{kind}/{name}" for kind, group in pairs for name in group]
    for item in work:
        lesson = item.partition("/")[0]
        listed = items.setdefault(titles.get(lesson, lesson), [])
        if item not in listed:
            listed.append(item)
    return items


def _is_done(kind: str, record: Record | None) -> bool:
    if record is None:
        return False
    return record["status"] == "right" if kind == "exercise" else record["status"] != "skipped"


def _row(item: str, record: Record, learner: str) -> list[str]:
    lesson, kind, name = item.split("/", 2)
    number = f" {lesson}.{name}" if name.isdecimal() else ""
    status: str = record["status"]
    result = _RESULTS.get(status, status)
    attempts = len(record["tried"])
    if attempts:
        result += f"\n{attempts} {'attempt' if attempts == 1 else 'attempts'}"
    if is_for_another_name(item, record, learner):
        result += "\nwith the numbers\nof an earlier name"
    answer = f"{record.get('code', '')}\n\n{record['answer']}".strip()
    question = f"{kind.capitalize()}{number}. {record['question']}"
    return [question, answer, result, record["time"][:10]]


def _table(rows: list[list[str]]) -> str:
    lines: list[str] = []
    for row in rows:
        tag = "td" if lines else "th"
        style = 'style="text-align:left;padding:3px 10px"'
        lines.append("".join(f"<{tag} {style}>{escape(cell)}</{tag}>" for cell in row))
    return f"<table><tr>{'</tr><tr>'.join(lines)}</tr></table>"
