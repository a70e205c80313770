import json

import nbformat
import pytest
import refresh_notebooks
from own_course import write

from flowlab import cli


def lesson(text, revised=None):
    metadata = {"flowlab": {"revised": revised}} if revised else {}
    return json.dumps(
        {"metadata": metadata, "cells": [{"cell_type": "raw", "source": text}]}
    ).encode()


@pytest.fixture
def start(launched, tmp_path, capsys):
    """Start a release of two linked lessons; return what it says and what the folder holds."""

    def start(revised, *flags):
        files = {"0.ipynb": lesson("(1.ipynb#a)", revised), "1.ipynb": lesson("(0.ipynb)", revised)}
        release = write(tmp_path / "release", files)
        assert cli.main(["start", *flags, "--course", str(release), "mine"]) == 0
        held = {path.name: path.read_bytes() for path in (tmp_path / "mine").iterdir()}
        return capsys.readouterr().out, held

    return start


@pytest.mark.parametrize("first", [None, "2027-01"], ids=["first release", "stamped"])
def test_newer_lessons_are_offered_then_put_beside_the_old_once(start, launched, first):
    _, old = start(first)
    said, held = start("2027-06")
    assert "--newer" in said
    assert held == old
    _, held = start("2027-06", "--newer")
    assert held == old | {
        "0-new.ipynb": lesson("(1-new.ipynb#a)", "2027-06"),
        "1-new.ipynb": lesson("(0-new.ipynb)", "2027-06"),
    }
    assert start("2027-06", "--newer")[1] == held
    assert "--newer" not in start("2027-06")[0]
    assert "--LabApp.default_url=/lab/tree/0-new.ipynb" in launched[-1]
    later = start("2028-01", "--newer")[1]
    assert held.items() < later.items()
    assert later["0-new2.ipynb"] == lesson("(1-new2.ipynb#a)", "2028-01")


@pytest.mark.parametrize("installed", ["2027-06", "2027-01"])
def test_an_edited_or_later_copy_is_not_older(start, tmp_path, installed):
    start("2027-06")
    (tmp_path / "mine" / "1.ipynb").write_bytes(lesson("my answers", "2027-06"))
    assert "--newer" not in start(installed)[0]
    assert len(start(installed, "--newer")[1]) == 2


def test_a_students_file_with_the_new_name_is_kept(start, tmp_path):
    start(None)
    (tmp_path / "mine" / "1-new.ipynb").write_bytes(b"mine")
    _, held = start("2027-06", "--newer")
    assert held["1-new.ipynb"] == b"mine"
    assert b"1-new2.ipynb" in held["0-new.ipynb"]


@pytest.mark.slow
def test_a_refresh_keeps_cells_hidden_and_dates_only_a_change_of_source(tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_PATH", "")  # so that what the run sets is undone
    path, hidden = tmp_path / "lesson.ipynb", {"jupyter": {"source_hidden": True}}
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("1", metadata=hidden)])
    refresh_notebooks.stamp(notebook)
    notebook.metadata.flowlab.revised = "2001"
    nbformat.write(notebook, path)
    refresh_notebooks.refresh(path)
    notebook = nbformat.read(path, as_version=4)
    assert notebook.cells[0].metadata == hidden
    assert notebook.metadata.flowlab.revised == "2001"
    notebook.cells[0].source = "2"
    refresh_notebooks.stamp(notebook)
    assert notebook.metadata.flowlab.revised > "2002"
