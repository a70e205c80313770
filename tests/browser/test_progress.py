"""A learner's first sitting and their second, in a small notebook of each kind of card."""

import json
import os

import jupyter_session as session
import nbformat
import pytest
from playwright.sync_api import expect
from refresh_notebooks import refresh

from flowlab.exercises import Lesson
from flowlab.exercises._progress import Progress

pytestmark = pytest.mark.slow
expect.set_options(timeout=30_000)

SETUP = """
from dataclasses import replace
from flowlab import explorers
from flowlab.exercises import Explanation, Lesson, Option, Prediction

lesson = Lesson(1)
LATER = "Later." + " Not until the jump has come all the way back to the gate." * 3
options = [Option("It falls at once.", "The jet shields the gate."), Option(LATER, "Yes.", True)]
RISE = Prediction("When does the flow fall?", options, sweep="Rise")
gate = replace(
    explorers.scene("gate"),
    sweeps=[explorers.Sweep("Rise", "y3", 1.5, 1.6)],
    goals=[explorers.Goal("Deep", "pass 1 m.", {"y3": 1.0}, ["y3"], lambda s: (s.y3 > 1, ""))],
)
lesson.name()
"""
CELLS = [
    SETUP.strip(),
    "lesson.predict(RISE, explorers.Explorer(gate))",
    'lesson.goal("Deep", explorers.Explorer(gate))',
    'lesson.explain(Explanation("Why does it hold steady?", "No wave climbs the jet."))',
    "lesson.exercise(5)",
    "lesson.check(5, 7.77)",
    "lesson.progress()",
]
NAME = "Zoë <b>1001</b>"


def look(page, name):
    """Set FLOWLAB_SCREENSHOTS to a folder to see what the learner sees."""
    if folder := os.environ.get("FLOWLAB_SCREENSHOTS"):
        page.screenshot(path=f"{folder}/{name}.png")


def type_name(page, name):
    cell = session.show_cell(page, "lesson.name()")
    cell.get_by_placeholder("Your name").fill(name)
    cell.get_by_role("button", name="Use this name").click()
    expect(cell).to_contain_text(f"Working as {name}.")


def test_two_sittings(course, page):
    folder = course.folder / "sittings"
    folder.mkdir()
    cells = [nbformat.v4.new_code_cell(source) for source in CELLS]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), folder / "cards.ipynb")
    refresh(folder / "cards.ipynb")
    page.set_viewport_size({"width": 1280, "height": 1100})
    course.open(page, "sittings/cards.ipynb")

    # Stored, untrusted and sanitised.
    cell = session.show_cell(page, "lesson.predict(")
    expect(cell.locator("img")).to_be_hidden()
    cell.get_by_text("When you have chosen").click()
    expect(cell.locator("img")).to_be_visible()
    look(page, "stored")
    assert cell.locator("img").evaluate("image => image.naturalWidth") > 500
    cell = session.show_cell(page, "lesson.exercise(")
    expect(cell.get_by_text("Hint")).to_be_visible()
    expect(cell.get_by_text("Worked solution")).to_be_hidden()

    session.run_all(page)
    type_name(page, NAME)
    expect(session.show_cell(page, "lesson.check(")).to_contain_text("The name has changed")
    look(page, "asking")
    mine = "{Q} m³/s. The gate is {width} m wide".format(**Lesson(1, NAME).given(5))
    expect(session.show_cell(page, "lesson.exercise(")).to_contain_text(mine)

    cell = session.show_cell(page, "lesson.predict(")
    expect(cell.locator(".flowlab-figure")).to_be_hidden()
    cell.get_by_role("button", name="A. It falls at once.").click()
    expect(cell).to_contain_text("You chose: “It falls at once.”")
    expect(cell.locator(".flowlab-figure")).to_be_visible()
    expect(cell.locator(".widget-slider", has_text="Tailwater")).to_contain_text("1.60")
    look(page, "chosen")

    cell = session.show_cell(page, "lesson.goal(")
    expect(cell).to_contain_text("Your goal: Deep")
    cell.locator(".widget-slider", has_text="Tailwater").locator(".noUi-handle").press("ArrowRight")
    expect(cell).to_contain_text("You have met this goal")

    cell = session.show_cell(page, "lesson.explain(")
    expect(cell.get_by_text("model answer")).to_have_count(0)
    cell.locator("textarea").fill("<i>Fast</i> water")
    cell.get_by_role("button", name="Keep my answer").click()
    expect(cell.get_by_text("Compare with a model answer")).to_be_visible()

    # The second sitting, in a new kernel.
    page.evaluate("() => jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    session.command(page, "apputils:change-theme", theme="JupyterLab Dark")
    session.run_all(page)
    page.wait_for_function(
        "jupyterapp.shell.currentWidget.model.toJSON().cells.at(-1).execution_count === 7"
    )
    cell = session.show_cell(page, "lesson.predict(")
    expect(cell).to_contain_text("You chose: “It falls at once.”")
    expect(cell.get_by_role("button", name="B. Later.")).to_be_hidden()
    expect(cell.locator(".flowlab-figure")).to_be_visible()
    expect(cell.locator(".widget-slider", has_text="Tailwater")).to_contain_text("1.60")
    look(page, "dark-chosen")
    expect(session.show_cell(page, "lesson.goal(")).to_contain_text("You have met this goal")
    words = session.show_cell(page, "lesson.explain(").locator("textarea")
    expect(words).to_have_value("<i>Fast</i> water")
    expect(session.show_cell(page, "lesson.check(")).to_contain_text("had other numbers")
    cell = session.show_cell(page, "lesson.progress(")
    cell.get_by_role("button", name="Make a page to hand in").click()
    with page.expect_download() as download:
        cell.get_by_role("link", name="flowlab-hand-in-Zoë-b-1001-b-1.html").click()
    look(page, "dark-rest")
    handed_in = download.value.path().read_bytes()
    assert b"&lt;i&gt;Fast" in handed_in
    assert (folder / download.value.suggested_filename).read_bytes() == handed_in
    (person,) = json.loads((folder / "flowlab-progress.json").read_bytes())["learners"].values()
    assert person["work"]["1/exercise/5"]["tried"] == ["7.77 m"]

    elsewhere = Progress(None)
    elsewhere.record("", "1/explanation/Why does it hold steady?", "", "From the site", "written")
    content = elsewhere.text("").encode()
    record = {"name": "r.json", "mimeType": "application/json", "buffer": content}
    with page.expect_file_chooser() as chooser:
        cell.get_by_role("button", name="Load a record").click()
    chooser.value.set_files(record)
    expect(cell).to_contain_text("The record is loaded")
    expect(words).to_have_value("<i>Fast</i> water\n\nFrom the site")
    look(page, "dark-loaded")

    # Someone else sits down.
    type_name(page, "1002")
    expect(session.show_cell(page, "lesson.name()")).to_contain_text("Is it yours?")
    look(page, "dark-second")
    cell = session.show_cell(page, "lesson.predict(")
    expect(cell.get_by_role("button", name="B. Later.")).to_be_visible()
    expect(cell.locator(".flowlab-figure")).to_be_hidden()
    expect(session.show_cell(page, "lesson.explain(").locator("textarea")).to_have_value("")
    assert session.errors(page) == []
    session.command(page, "apputils:change-theme", theme="JupyterLab Light")
