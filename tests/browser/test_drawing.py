"""The live drawing as Chromium paints and animates it."""

import io

import access
import jupyter_session as session
import nbformat
import numpy as np
import pytest
import toy
from PIL import Image
from playwright.sync_api import expect
from toy import assert_marks_in_place, pixel

NOW = "e => parseFloat(getComputedStyle(e).strokeDashoffset)"
STOP_AT = """(e, time) => {
    for (const clock of e.getAnimations({subtree: true})) {
        clock.pause();
        clock.currentTime = time;
    }
}"""


@pytest.fixture
def cell(course, page):
    source = f"import runpy, flowlab\ntoy = runpy.run_path({toy.__file__!r})\n"
    source += "flowlab.explorers.Explorer(toy['TOY'])"
    cells = [nbformat.v4.new_code_cell(source)]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(
        nbformat.v4.new_notebook(cells=cells, metadata=kernel), course.folder / "t.ipynb"
    )
    page.set_viewport_size({"width": 1900, "height": 900})
    course.open(page, "t.ipynb")
    session.run_all(page)
    access.let_water_move(page)
    cell = session.show_cell(page, "runpy")
    expect(cell).to_contain_text("Level 1")
    return cell


def screenshot(cell):
    image = Image.open(io.BytesIO(cell.locator(".flowlab-figure").screenshot()))
    return image.convert("RGB").resize((1280, 540))


def fronts(cell, clock):
    """Where each speck's leading end is, in canvas pixels."""
    cell.evaluate(STOP_AT, clock)
    inked = np.asarray(screenshot(cell))[pixel(0, 1.5)[1], :, 0] < 150
    return np.flatnonzero(inked[:-1] & ~inked[1:])


def test_marks_are_in_place_and_specks_move_at_the_local_speed(cell):
    assert_marks_in_place(screenshot(cell))
    before, after = fronts(cell, 1010), fronts(cell, 1210)
    for start, speed in ((300, 60), (600, 180)):
        speck = before[before > start][0]
        assert after[after > speck][0] - speck == pytest.approx(0.2 * speed, abs=2)


def test_the_water_runs_through_a_move_pauses_and_obeys_reduced_motion(cell, page):
    tracers = cell.locator(".flowlab-tracers")

    def advance():
        first = tracers.evaluate(NOW)
        page.wait_for_timeout(300)
        return tracers.evaluate(NOW) - first

    assert advance() != 0
    cell.evaluate("e => { window.clock = e.getAnimations({subtree: true})[0] }")
    cell.locator(".noUi-handle").first.press("ArrowRight")
    expect(cell).to_contain_text("Level 1.1")
    assert cell.evaluate("e => e.getAnimations({subtree: true}).includes(window.clock)")

    cell.get_by_role("button", name="Pause water").click()
    expect(cell.locator(".flowlab-paused")).to_have_count(1)
    page.wait_for_timeout(200)
    assert advance() == 0
    cell.get_by_role("button", name="Move water").click()
    expect(cell.locator(".flowlab-paused")).to_have_count(0)
    assert advance() != 0
    page.emulate_media(reduced_motion="reduce")
    assert advance() == 0
