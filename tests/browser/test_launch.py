"""The real servers: who gets in, which Python runs, the first minute and the second day."""

import json
import os
import sys
import time
from pathlib import Path
from urllib.request import url2pathname

import jupyter_session as session
import nbformat
import pytest
from playwright.sync_api import expect

expect.set_options(timeout=30_000)
pytestmark = pytest.mark.slow

LESSON = "01_sluice_gate_theory.ipynb"
WIDGET = "application/vnd.jupyter.widget-view+json"
NOTEBOOK = "jupyterapp.shell.currentWidget"
ALL_RUN = f"""() => {NOTEBOOK}.model.toJSON().cells.every(
    cell => cell.cell_type !== 'code' || cell.execution_count > 100)"""


@pytest.fixture(scope="module")
def lab_machine(tmp_path_factory):
    """A user with settings of their own, and a `python3` kernel that is another Python."""
    home = tmp_path_factory.mktemp("jupyter")
    files = {
        "kernels/python3/kernel.json": {
            "argv": [sys.executable, "-c", "raise SystemExit('the wrong Python')"],
            "display_name": "Decoy",
            "language": "python",
        },
        "settings/@jupyterlab/apputils-extension/notification.jupyterlab-settings": {
            "fetchNews": "false"
        },
        "settings/@jupyterlab/notebook-extension/panel.jupyterlab-settings": {
            "toolbar": [{"name": "mine", "command": "notebook:trust", "label": "My button"}]
        },
    }
    for name, content in files.items():
        (home / name).parent.mkdir(parents=True)
        (home / name).write_text(json.dumps(content))
    return {
        "JUPYTER_DATA_DIR": str(home),
        "JUPYTERLAB_SETTINGS_DIR": str(home / "settings"),
        "JUPYTER_PREFER_ENV_PATH": "0",
    }


@pytest.fixture(scope="module")
def course(chromium, lab_machine, tmp_path_factory):
    with session.course(tmp_path_factory.mktemp("course"), **lab_machine) as running:
        yield running


@pytest.mark.skipif(os.name != "posix", reason="the stand-in browser is a shell script")
def test_the_lecture_admits_only_the_browser_that_it_opened(lab_machine, page, tmp_path):
    browser, opened = tmp_path / "browser", tmp_path / "opened"
    browser.write_text(f'#!/bin/sh\necho "$@" > "{opened}.part"; mv "{opened}.part" "{opened}"')
    browser.chmod(0o700)
    with session.serve("lecture", browser=True, BROWSER=str(browser), **lab_machine) as printed:
        address, token = printed.split("?token=")
        for query in ("", "?token=wrong"):  # serving the page is what starts a kernel
            reply = page.request.get(address + query, max_redirects=0)
            assert reply.status == 302
            assert reply.headers["location"].startswith("/login")
        for _ in range(100):
            if not opened.exists():
                time.sleep(0.1)
        link = opened.read_text().strip()
        assert token not in link
        assert Path(url2pathname(link.removeprefix("file://"))).stat().st_mode & 0o077 == 0
        page.goto(link, wait_until="commit")
        expect(page.locator(".flowlab-figure")).to_contain_text("Free flow")
        kernel = json.loads(page.locator("#jupyter-config-data").text_content())["kernelId"]
        assert page.request.get(f"{address}api/kernels/{kernel}").status == 200
        page.context.clear_cookies()
        assert page.request.get(f"{address}api/kernels/{kernel}").status == 403


def press_start(page):
    page.get_by_text("Start lesson").first.click()


def choose_run_all(page):
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()


def opening_of_the_lesson(course):
    """Several screens long, and quick to run."""
    notebook = nbformat.read(course.folder / LESSON, as_version=4)
    del notebook.cells[12:]
    return notebook


@pytest.mark.parametrize(("begin", "hidden_first"), [(press_start, True), (choose_run_all, False)])
def test_the_first_instruction_runs_everything_and_stays_at_the_start(
    course, page, begin, hidden_first
):
    notebook = opening_of_the_lesson(course)
    if hidden_first:
        hidden = {"jupyter": {"source_hidden": True}}
        notebook.cells.insert(0, nbformat.v4.new_code_cell("# Set-up\nx = 1", metadata=hidden))
    nbformat.write(notebook, course.folder / "first-minute.ipynb")
    course.open(page, "first-minute.ipynb")
    expect(page.get_by_text("My button")).to_be_visible()
    # Counts above 100 tell this run from the stored one.
    session.evaluate_in_kernel(page, "setattr(get_ipython(), 'execution_count', 101)")
    session.show_cell(page, "lesson.check(")
    begin(page)
    page.wait_for_function(ALL_RUN)
    page.wait_for_timeout(1000)  # a late scroll would come now
    assert session.errors(page) == []
    expect(page.locator(".jp-Notebook h1")).to_be_in_viewport()
    assert page.evaluate(f"{NOTEBOOK}.content.activeCellIndex") == 0
    assert page.evaluate(f"{NOTEBOOK}.content.selectedCells.length") == 1
    assert page.evaluate(f"{NOTEBOOK}.content.widgets.length") == len(notebook.cells)


def shows_a_picture_and_wakes(page):
    cell = session.show_cell(page, "explorers.flume()")
    expect(cell.locator(".jp-OutputArea img")).to_be_visible()
    assert cell.locator(".jp-OutputArea img").evaluate("image => image.naturalWidth") > 300
    expect(cell).to_contain_text("Start lesson")
    expect(page.get_by_text("Error displaying widget")).to_have_count(0)
    session.run_all(page)
    expect(
        session.show_cell(page, "explorers.flume()").locator(".noUi-handle").first
    ).to_be_visible()


def test_a_saved_lesson_reopens_with_its_pictures(course, page):
    path = course.folder / "second-day.ipynb"
    nbformat.write(opening_of_the_lesson(course), path)
    course.open(page, path.name)
    session.run_all(page)
    session.command(page, "docmanager:save")
    saved = nbformat.read(path, as_version=4)
    assert WIDGET not in path.read_text("utf-8")
    assert "version" in saved.metadata.language_info  # JupyterLab did write it
    assert "revised" in saved.metadata.flowlab
    course.open(page, path.name)  # with the kernel still running
    shows_a_picture_and_wakes(page)
    session.shut_down_kernel(page)
    course.open(page, path.name)
    shows_a_picture_and_wakes(page)


def test_a_copy_saved_with_widget_references_opens_with_its_pictures(course, page):
    stored = nbformat.read(course.folder / LESSON, as_version=4)
    outputs = [output for cell in stored.cells for output in cell.get("outputs", [])]
    picture = next(out.data["image/png"] for out in outputs if "image/png" in out.get("data", {}))
    data = {"image/png": picture, WIDGET: {"model_id": "gone", "version_major": 2}}
    cell = nbformat.v4.new_code_cell("from flowlab import explorers\nexplorers.flume()")
    cell.outputs = [nbformat.v4.new_output("display_data", data)]
    path = course.folder / "old.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=stored.metadata), path)
    before = path.read_bytes()
    trust = f"{course.address}/api/contents/old.ipynb/trust?token={course.token}"
    assert page.request.post(trust).ok  # as one's own saved notebook is; no other tries widgets
    course.open(page, path.name)
    assert path.read_bytes() == before
    shows_a_picture_and_wakes(page)
