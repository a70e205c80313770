"""What is handed on from a clone, and what it says that it needs."""

import ast
import re
import shutil
import subprocess
import sys
import tarfile
import tomllib
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from hatchling import build

from flowlab import cli, resources
from flowlab.cli import _export

ROOT = Path(__file__).parents[2]
LESSON = "notebooks/01_sluice_gate_theory.ipynb"
SHEET = "notebooks/lab-sheets/template-orifice.csv"
STRAYS = (
    "marks.csv",
    "data/marks.csv",
    "notebooks/07_marks.ipynb",
    "notebooks/01_sluice_gate_theory-Copy1.ipynb",
    "notebooks/lab-sheets/example-marks.csv",
    "notebooks/.ipynb_checkpoints/00_start_here-checkpoint.ipynb",
)
ORIGINALS = {name: (ROOT / name).read_bytes() for name in resources.CONTENTS}
COURSE = {name.removeprefix("notebooks/") for name in ORIGINALS if name.startswith("notebooks/")}
needs_git = pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a Git checkout")


@needs_git
def test_every_course_file_is_listed():
    tracked = subprocess.check_output(["git", "ls-files", "data", "notebooks"], cwd=ROOT, text=True)
    assert sorted(tracked.splitlines()) == resources.CONTENTS, "mend flowlab/contents.txt"


@pytest.mark.parametrize("name", [name for name in ORIGINALS if name.endswith(".ipynb")])
def test_every_lesson_is_stamped_as_it_stands(name):
    assert resources.matches_stamp(ORIGINALS[name]), f"python tools/refresh_notebooks.py {name}"


@pytest.fixture
def used_clone(tmp_path, monkeypatch):
    clone = tmp_path / "clone"
    for folder in ("flowlab", "tools"):
        shutil.copytree(ROOT / folder, clone / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", *ORIGINALS, *STRAYS):
        (clone / name).parent.mkdir(parents=True, exist_ok=True)
        (clone / name).write_bytes(b"" if name in STRAYS else (ROOT / name).read_bytes())
    subprocess.run(["git", "init", "-q"], cwd=clone, check=True)
    subprocess.run(["git", "-c", "core.autocrlf=false", "add", "."], cwd=clone, check=True)
    (clone / LESSON).write_bytes(ORIGINALS[LESSON].replace(b"answer_1 = ...", b"answer_1 = 42"))
    (clone / SHEET).write_text("my readings")
    monkeypatch.chdir(clone)
    monkeypatch.setattr(resources, "_ROOT", clone)
    monkeypatch.setattr(resources, "_PACKAGE", clone / "flowlab")
    return clone


@needs_git
@pytest.mark.slow
def test_builds_hold_the_course_and_nobodys_work(used_clone, tmp_path, monkeypatch):
    def bundled():
        with zipfile.ZipFile(tmp_path / build.build_wheel(str(tmp_path))) as wheel:
            assert "flowlab/cli/jupyter/kernels/python3/kernel.json" in wheel.namelist()
            names = [name for name in wheel.namelist() if "_bundled/" in name]
            return {name.split("_bundled/")[1]: wheel.read(name) for name in names}

    assert bundled() == ORIGINALS
    with tarfile.open(tmp_path / build.build_sdist(str(tmp_path))) as sdist:
        assert not [name for name in sdist.getnames() if name.endswith(STRAYS)]
        sdist.extractall(tmp_path / "unpacked", filter="data")
    monkeypatch.chdir(next((tmp_path / "unpacked").iterdir()))
    assert bundled() == ORIGINALS


@needs_git
@pytest.mark.slow
def test_start_and_export_hand_on_nobodys_work(launched, used_clone, capsys):
    assert cli.main(["start", "mine"]) == 0
    copies = [path for path in Path("mine").rglob("*") if path.is_file()]
    held = {path.relative_to("mine").as_posix(): path.read_bytes() for path in copies}
    assert held.pop("formula-sheet.html")
    assert held == {name: ORIGINALS[f"notebooks/{name}"] for name in COURSE}
    assert f"{LESSON} was edited in place" in capsys.readouterr().err
    assert b"answer_1 = 42" in Path(LESSON).read_bytes()
    plan = _export.plan()
    assert not [name for name in plan if "marks" in name or "Copy1" in name]
    assert plan["index.html"]().count(b"<section>") == 7

    Path(".git").rename("not-git")
    assert cli.main(["start", "another"]) == 2
    assert not Path("another").exists()


def imported(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.split(".")[0]


@pytest.mark.slow
def test_every_imported_distribution_is_declared():
    def normal(requirement):
        return re.split("[>=]", requirement)[0].lower().replace("_", "-")

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    declared, providers = set(map(normal, project["dependencies"])), packages_distributions()
    modules = {name for path in (ROOT / "flowlab").rglob("*.py") for name in imported(path)}
    outside = modules - sys.stdlib_module_names - {"flowlab"}
    assert "numpy" in outside
    assert {name for name in outside if not declared & set(map(normal, providers[name]))} == set()


@needs_git
@pytest.mark.slow
def test_the_figures_do_not_mind_an_example_sheet_that_was_typed_over(used_clone):
    (used_clone / "notebooks/lab-sheets/example-rectangular-weir.csv").write_text("my readings")
    code = "from flowlab import explorers; print(explorers.scene('own_lab').goals[0].name)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert "Make them agree" in done.stdout
    assert "Using Git's copy" in done.stderr
