"""A hurried student in JupyterLab: too early, after a restart, and with a slip in an answer."""

import json

import jupyter_session as session
import nbformat
import pytest
from playwright.sync_api import expect

CELLS = [
    "from flowlab.exercises import Explanation, Lesson\nlesson = Lesson(1)\nlesson.name()",
    "opening = 0.25 m / 0.611\nlesson.check(1, opening)",
    'lesson.explain(Explanation("Why does it hold steady?", "No wave climbs the jet."))',
]
CONTEXT = "jupyterapp.shell.currentWidget.sessionContext"


@pytest.fixture
def notebook(course, request):
    """In a folder of its own."""
    path = course.folder / f"mishap-{abs(hash(request.node.name))}" / "short.ipynb"
    path.parent.mkdir()
    cells = [nbformat.v4.new_code_cell(source) for source in CELLS]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), path)
    return path


def press_start(page, times=1):
    page.get_by_role("button", name="Start lesson").click(click_count=times)


def is_running(page):
    box = page.locator(".flowlab-card:not(.jupyter-widgets-disconnected) textarea")
    expect(box).to_be_visible()
    expect(page.locator(".jp-Dialog")).to_have_count(0)
    return box


def answers(notebook):
    people = json.loads(notebook.with_name("flowlab-progress.json").read_bytes())["learners"]
    return [record["answer"] for person in people.values() for record in person["work"].values()]


def test_start_lesson_waits_for_a_slow_kernel_and_goes_on_past_a_slip(course, page, notebook):
    held = []
    page.route(
        "**/api/sessions?*", lambda r: held.append(r) if r.request.post_data else r.fallback()
    )
    page.goto(f"{course.address}/lab/tree/{notebook.parent.name}/short.ipynb?token={course.token}")
    expect(page.locator(".jp-Cell")).to_have_count(len(CELLS))
    press_start(page, times=3)
    page.wait_for_timeout(1000)
    assert held
    page.unroute_all()
    is_running(page)
    expect(page.locator(".jp-InputPrompt")).to_have_text(["[1]:", "[2]:", "[3]:"])
    slip = session.show_cell(page, "opening =")
    expect(slip).to_contain_text("SyntaxError")
    expect(slip).to_contain_text("Give the number alone")


@pytest.mark.parametrize("stop", ["restartKernel", "shutdown"])
def test_a_stopped_card_takes_no_words_and_start_lesson_revives_it(course, page, notebook, stop):
    course.open(page, f"{notebook.parent.name}/short.ipynb")
    press_start(page)
    is_running(page).fill("Kept")
    page.get_by_role("button", name="Keep my answer").click()
    expect(page.get_by_text("Your answer is kept")).to_be_visible()
    expect(page.get_by_text("nothing can be saved here").last).to_be_hidden()

    page.evaluate(f"async () => {{ await {CONTEXT}.{stop}() }}")
    expect(page.get_by_text("nothing can be saved here").last).to_be_visible()
    expect(page.get_by_text("Your answer is kept")).to_be_hidden()
    page.locator("textarea").press_sequentially("Lost")
    expect(page.locator("textarea")).to_have_value("Kept")
    press_start(page)
    expect(is_running(page)).to_have_value("Kept")


def test_words_are_kept_as_typed_ctrl_s_saves_and_a_name_outlives_a_reload(course, page, notebook):
    course.open(page, f"{notebook.parent.name}/short.ipynb")
    press_start(page)
    box = is_running(page)
    box.press_sequentially("No wave. ", delay=20)
    page.evaluate(
        """() => jupyterapp.commands.commandExecuted.connect(
            (_, { id }) => { window.saved ||= id === "docmanager:save" })"""
    )
    page.keyboard.press("Control+s")
    page.wait_for_function("window.saved", timeout=10_000)
    page.wait_for_timeout(1000)
    expect(box).to_be_focused()
    expect(box).to_have_value("No wave. ")
    expect(page.get_by_text("model answer")).to_have_count(0)
    assert answers(notebook) == ["No wave."]

    name = page.get_by_placeholder("Your name")
    name.press_sequentially("Ana")
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    expect(page.locator(".jp-Cell")).to_have_count(len(CELLS))
    press_start(page)
    expect(name).to_have_value("Ana")
    page.get_by_role("button", name="Use this name").click()
    expect(page.locator(".flowlab-result").first).to_contain_text("Working as Ana.")
