"""What is read from a course folder, and what is left in it."""

import sys
from importlib import import_module
from pathlib import Path

import pytest
from own_course import prose, write

from flowlab.course import Course

STRAYS = [
    "flowlab-progress.json",
    "flowlab-hand-in-Ana-1.html",
    "class.txt",
    "cive201.xlsx",
    "report.html",
    "marking.py",
    "notes.md",
    "handed-in/Ana.ipynb",
    "lab-sheets/report.html",
    "lab-sheets/marks.csv",
    "lab-sheets/~$weir.xlsx",
    ".ipynb_checkpoints/a-checkpoint.ipynb",
]


def test_lessons_have_any_names_and_go_in_the_order_that_jupyter_lists(tmp_path):
    names = ["Apron [old].ipynb", "week 2.ipynb", "Week 10.ipynb"]
    assert Course(write(tmp_path, {name: [] for name in reversed(names)})).lessons == names


def test_only_what_a_lesson_needs_goes_with_it(tmp_path):
    needed = {
        "a.ipynb": [
            prose("![](<my pictures/rig.png>) [notes](read/more.md#top) <img src='b%20c.svg'>"),
            "%matplotlib inline\nfrom ours import X\nopen('data/flow.csv')\nX.save('report.html')",
        ],
        "my pictures/rig.png": "",
        "b c.svg": "",
        "read/more.md": "[table](../table.pdf)",
        "table.pdf": "",
        "ours.py": "import helpers.deep",
        "helpers/deep.py": "",
        "data/flow.csv": "",
        "lab-sheets/weir.xlsx": "",
    }
    course = Course(write(tmp_path, needed | dict.fromkeys(STRAYS, "")))
    assert set(course.files) == set(needed)
    assert "ours.py" in course.used_by_code - course.linked


def test_a_record_a_class_list_or_an_outside_file_stays_behind_though_it_is_named(tmp_path):
    write(tmp_path, {"outside.csv": ""})
    cells = ["open('class-list.csv'), open('../outside.csv')", prose("[x](flowlab-progress.json)")]
    files = {"a.ipynb": cells, "class-list.csv": "", "flowlab-progress.json": ""}
    course = Course(write(tmp_path / "course", files))
    assert list(course.files) == ["a.ipynb"]
    assert [warning.split()[0] for warning in course.warnings] == list(files)[1:]


def test_a_dropped_lesson_leaves_its_words_in_a_link_and_takes_its_route_away(tmp_path):
    files = {
        "a.ipynb": [prose("See [the weir](gone%20now.ipynb#Part-1) and [this](a.ipynb).")],
        "course.toml": '[routes]\nShort = ["a.ipynb"]\nLong = ["gone now.ipynb", "a.ipynb"]',
    }
    course = Course(write(tmp_path, files))
    assert course.prose_of("a.ipynb") == "See the weir and [this](a.ipynb)."
    assert course.routes == {"Short": ["a.ipynb"]}
    assert ["gone now.ipynb" in warning for warning in course.warnings] == [True, True]
    assert "gone%20now" in (tmp_path / "a.ipynb").read_text()


def test_a_title_is_the_first_main_heading_outside_code_or_else_the_name(tmp_path):
    titled = [prose("```python\n# a comment\n```\n## Aims"), prose("# Pipes\n# Later")]
    course = Course(write(tmp_path, {"a.ipynb": titled, "last_week.ipynb": ["# code"]}))
    assert list(map(course.title_of, course.lessons)) == ["Pipes", "last week"]


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"notes.md": ""}, "holds no notebook"),
        ({"a.ipynb": '{"cells": ['}, "a.ipynb is damaged"),
        ({"a.ipynb": [], "course.toml": "title = Mine"}, "course.toml: .*line 1"),
        ({"a.ipynb": [], "course.toml": 'titel = "Mine"'}, "no entry 'titel'"),
        ({"a.ipynb": [], "course.toml": "title = 2027"}, "title must be text"),
        ({"a.ipynb": [], "course.toml": '[routes]\nA = "a.ipynb"'}, "must list notebooks"),
        ({"a.ipynb": [], "course.toml": "[opening]\nslider = 3"}, "got slider"),
    ],
)
def test_a_folder_that_is_no_course_is_refused_with_the_cause(tmp_path, files, cause):
    with pytest.raises(ValueError, match=cause):
        Course(write(tmp_path, files))


def test_a_courses_code_runs_in_a_copy_and_is_then_forgotten(tmp_path):
    for number in (1, 2):
        folder = write(
            tmp_path / str(number), {"a.ipynb": ["import ours"], "ours.py": f"N={number}"}
        )
        with Course(folder).opened():
            assert number == import_module("ours").N
            Path("litter").touch()
        assert sorted(path.name for path in folder.iterdir()) == ["a.ipynb", "ours.py"]
    assert "ours" not in sys.modules


def test_a_scratch_notebook_is_warned_of(tmp_path):
    course = Course(write(tmp_path, {"a.ipynb": [], "a-Copy1.ipynb": [], "Untitled.ipynb": []}))
    assert [warning.split()[0] for warning in course.warnings] == [
        "a-Copy1.ipynb",
        "Untitled.ipynb",
    ]
