"""A write that fails spoils nothing, whichever command makes it."""

import ast
import os
import re
from contextlib import contextmanager
from pathlib import Path

import pytest
from at_a_lesson import press, words

from flowlab import cli, explorers
from flowlab._files import write_whole
from flowlab.cli import _server
from flowlab.exercises import Lesson

resource = pytest.importorskip("resource")
ROOT = Path(__file__).parents[1]
SHEET = ROOT / "tests" / "samples" / "weir_clean.csv"


@contextmanager
def files_of_at_most(size):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.slow
def test_a_report_that_cannot_be_replaced_stays_whole(tmp_path, capsys):
    report = tmp_path / "report.html"
    report.write_text("The old report")
    rig = "--structure", "rectangular-weir", "--width", "30mm"
    with files_of_at_most(2000):
        code = cli.main(["analyse", str(SHEET), *rig, "--report", str(report), "--overwrite"])
    assert code == 2
    assert f"{report}: File too large" in capsys.readouterr().err
    assert contents(tmp_path) == {"report.html": b"The old report"}


@pytest.mark.slow
def test_a_start_that_fails_leaves_no_half_lesson_for_the_next_to_keep(
    tmp_path, capsys, monkeypatch
):
    monkeypatch.setattr(_server, "serve", lambda *_: 0)
    with files_of_at_most(20_000):
        assert cli.main(["start", str(tmp_path / "tried")]) == 2
    assert "00_start_here.ipynb: File too large" in capsys.readouterr().err
    for folder in ("tried", "fresh"):
        assert cli.main(["start", str(tmp_path / folder)]) == 0
    assert contents(tmp_path / "tried") == contents(tmp_path / "fresh")


@pytest.mark.slow
def test_a_hand_in_or_a_figure_that_fails_leaves_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    card, explorer = Lesson(0, "Ana").progress(), explorers.gate()
    with files_of_at_most(500):
        press(card, "hand in")
        with pytest.raises(OSError, match=r"gate\.svg"):
            explorer.save("gate.svg")
    assert "flowlab-hand-in-Ana-1.html (File too large)" in words(card)
    assert contents(tmp_path) == {}


def test_a_file_is_replaced_only_on_request_and_keeps_its_links_and_permissions(tmp_path):
    file, link = tmp_path / "file", tmp_path / "link"
    write_whole(file, b"first")
    with pytest.raises(FileExistsError, match="file"):
        write_whole(file, b"second")
    assert contents(tmp_path) == {"file": b"first"}
    file.chmod(0o660)
    link.symlink_to(file)
    write_whole(link, b"third", overwrite=True)
    assert (file.read_bytes(), file.stat().st_mode & 0o777) == (b"third", 0o660)


def test_a_named_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe = tmp_path / "table.csv"
    os.mkfifo(pipe)
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_whole(pipe, b"rows", overwrite=True)
        assert (reader.read(), pipe.is_fifo()) == (b"rows", True)


def test_a_read_only_file_is_not_replaced(tmp_path, monkeypatch):
    (tmp_path / "file").write_text("mine")
    monkeypatch.setattr(os, "access", lambda *_: False)  # root may write anything
    with pytest.raises(PermissionError):
        write_whole(tmp_path / "file", b"other", overwrite=True)


def test_the_package_writes_files_in_one_place():
    writes = re.compile(r"""\.write_(text|bytes)\(|\bopen\([^)]*['"][wxa]b?['"]|shutil\.copy""")
    in_memory = "browser", "jupyterlite"  # as all of a browser's files are
    paths = (p for p in ROOT.glob("flowlab/**/*.py") if p.parent.name not in in_memory)
    sources = {path: ast.unparse(ast.parse(path.read_bytes())) for path in paths}
    assert [path.name for path, code in sources.items() if writes.search(code)] == ["_files.py"]
