"""The counts that an instructor reads from the page to hand in."""

import re

import pytest

from flowlab.exercises import _hand_in
from flowlab.exercises._progress import Progress


@pytest.mark.parametrize(
    ("kind", "statuses", "count"),
    [
        ("prediction", ["right", "wrong", "skipped"], "2 of 3"),
        ("exercise", ["right", "wrong", "wrong"], "1 of 3"),
        ("exercise", ["right"], "1 of 3"),
        ("prediction", ["wrong"] * 3, "3 of 3 ✓"),
    ],
)
def test_only_what_was_done_is_counted(kind, statuses, count):
    progress = Progress(None)
    progress.asked = {f"Ours/{kind}/{number}": None for number in range(3)}
    for number, status in enumerate(statuses):
        progress.record("", f"Ours/{kind}/{number}", "Why?", "So.", status)
    last_row = _hand_in.table(progress, "").split("<tr>")[-1]
    assert [cell for cell in re.findall(">([^<]+)</td>", last_row) if cell != "–"] == [
        "Ours",
        count,
    ]


def test_going_back_to_an_earlier_answer_is_no_new_attempt(tmp_path):
    progress = Progress(tmp_path)
    for answer, status in [("1", "wrong"), ("2", "wrong"), ("1", "wrong"), ("3", "right")]:
        progress.record("", "1/exercise/1", "How deep?", answer, status)
    page = _hand_in.save_page(progress, "").read_text("utf-8")
    assert "✓ right\n3 attempts" in page


def test_the_page_carries_its_learners_record_and_nobody_elses():
    progress = Progress(None)
    for name in ("Zoë", "Bo"):
        progress.record(name, "Ours/explanation/why", "Why?", f'"{name}" --> </head>', "written")
    elsewhere = Progress(None)
    elsewhere.merge(_hand_in.page(progress, "Zoë").encode(), "")
    assert elsewhere.names() == ["Zoë"]
    assert elsewhere.work("Zoë") == progress.work("Zoë")
