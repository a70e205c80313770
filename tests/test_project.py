"""The packaging, the direction of imports, and the manual's agreement with the code."""

import ast
import importlib
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import flowlab
from flowlab import datasets

ROOT = Path(__file__).parent.parent
MODULES = [name for name in flowlab.__all__ if name.islower()]
PAGES = [ROOT / "README.md", ROOT / "data" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_conda_environment_has_pyprojects_floors_and_pip_brings_the_rest():
    project = tomllib.loads(read("pyproject.toml"))["project"]
    declared = {*project["dependencies"], *project["optional-dependencies"]["test"]}
    python, *listed = re.findall(r"^  - (\S+>=\S+)$", read("environment.yml"), re.MULTILINE)
    assert python == f"python{project['requires-python']}"
    assert set(listed) <= declared
    assert read("environment.yml").endswith("  - pip:\n      - .[test]\n")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("modules", "unwanted"),
    [
        ("channel, sluice, weir, orifice", "pandas matplotlib ipywidgets"),
        ("generation, regression, datasets", "matplotlib ipywidgets flowlab.lab"),
        ("explorers, exercises", "pandas matplotlib ipywidgets flowlab.cli"),
        ("explorers; explorers.gate()", "matplotlib.pyplot pint openpyxl flowlab.cli"),
    ],
)
def test_imports_run_one_way(modules, unwanted):
    code = f"import sys; from flowlab import {modules}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not set(unwanted.split()) & set(loaded)


def source_trees(folder):
    for path in sorted((ROOT / folder).rglob("*.py")):
        yield path.relative_to(ROOT).as_posix(), ast.parse(path.read_text(encoding="utf-8"))


def is_two_thoughts(node):
    if isinstance(node, ast.Assign):
        return isinstance(node.targets[0], ast.Tuple) and isinstance(node.value, ast.Tuple)
    return isinstance(node, ast.NamedExpr)


def test_there_is_no_parallel_assignment_and_no_walrus():
    found = [
        f"{name}:{node.lineno}"
        for name, tree in source_trees("flowlab")
        for node in ast.walk(tree)
        if is_two_thoughts(node)
    ]
    assert found == []


def test_no_scene_works_out_a_formula_of_its_own_with_gravity():
    users = {
        name
        for name, tree in source_trees("flowlab/explorers")
        if re.search(r"\bG\b|9\.81", ast.unparse(tree))
    }
    assert users == {"flowlab/explorers/scenes/weir/weir_fit.py"}  # whose axis is Q / √(g b⁵)


@pytest.mark.parametrize("name", MODULES)
def test_the_api_page_lists_every_public_name(name):
    section = read("docs/api.md").split(f"## `flowlab.{name}`")[1].split("\n## ")[0]
    public = importlib.import_module(f"flowlab.{name}").__all__
    assert [item for item in public if not re.search(rf"`{item}\b", section)] == []


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.name}")
def test_links_in_the_manual_work(page):
    for link in re.findall(r"\]\((?!http)([^)]+)\)", page.read_text(encoding="utf-8")):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readmes_animation_is_small():
    assert (ROOT / "docs" / "gate.gif").stat().st_size < 1.5e6


def test_the_tables_have_the_papers_sizes_and_each_call_is_a_copy():
    sizes = {name: len(getattr(datasets, name)()) for name in datasets.__all__}
    assert list(sizes.values()) == [77, 80, 16, 29, 9, 98, 3, 3, 9]
    changed = datasets.weir()
    changed["h_m"] = 0
    assert datasets.weir().h_m.min() == 0.0143


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.name}")
def test_no_command_ends_in_a_comment_that_some_shells_would_pass_on(page):
    blocks = re.findall(r"```sh\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    assert [block for block in blocks if re.search(r"(^|\s)#", block)] == []
