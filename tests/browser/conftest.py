import shutil
from contextlib import contextmanager

import access
import jupyter_session as session
import pytest
from playwright.sync_api import expect

from flowlab.resources import NOTEBOOKS

GATE = "01_sluice_gate_theory.ipynb"
expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def course(chromium, tmp_path_factory):
    with session.course(tmp_path_factory.mktemp("course")) as running:
        yield running


@contextmanager
def new_page(chromium):
    """A 1280×720 page. The test fails if it asks for anything beyond this machine."""
    refused = []
    page = session.offline_page(chromium, 1280, 720, refused)
    access.hold_water_still(page)
    yield page
    session.shut_down_kernel(page)
    page.close()
    assert refused == []


@pytest.fixture
def page(chromium, request):
    if "course" in request.fixturenames:  # an earlier test may have saved a lesson half run
        for notebook in NOTEBOOKS.glob("*.ipynb"):
            shutil.copy(notebook, request.getfixturevalue("course").folder)
    with new_page(chromium) as opened:
        yield opened


@pytest.fixture(scope="module")
def running_lesson(chromium, course, request):
    folder = course.folder / request.path.stem
    folder.mkdir()
    (folder / GATE).write_bytes((course.folder / GATE).read_bytes())
    with new_page(chromium) as page:
        course.open(page, f"{folder.name}/{GATE}")
        session.run_all(page)
        yield page


@pytest.fixture
def lesson(running_lesson, request):
    """Lesson 1, running. A module's tests share it, and each is a new learner with no progress."""
    page = running_lesson
    page.emulate_media(reduced_motion="no-preference")
    cell = session.show_cell(page, "lesson.name()")
    cell.get_by_placeholder("Your name").fill(request.node.name)
    cell.get_by_role("button", name="Use this name").click()
    expect(cell).to_contain_text(f"Working as {request.node.name}.")
    session.show_cell(page, "# Everything")
    session.command(page, "notebook:run-cell")
    return page
