"""The unedited notebooks in JupyterLite."""

import json
import re
from base64 import b64decode
from contextlib import ExitStack
from pathlib import Path

import jupyter_session as session
import pytest
from website import visit

from flowlab import lab, resources
from flowlab.exercises import lessons

pytestmark = pytest.mark.slow
NOTEBOOKS = {name: file for name, file in resources.course().items() if name.endswith(".ipynb")}
CELLS = "jupyterapp.shell.currentWidget.model.toJSON().cells"
SAMPLES = Path(__file__).parents[1] / "samples"
RUN = """async code => {
    const { kernel } = jupyterapp.shell.currentWidget.sessionContext.session;
    const request = kernel.requestExecute({ code });
    let shown;
    request.onIOPub = ({ content }) => { shown ??= content.data?.["text/plain"] ?? content.evalue };
    await request.done;
    return shown;
}"""


def stored(page, path):
    get = "path => jupyterapp.serviceManager.contents.get(path, {content: true})"
    model = page.evaluate(get, path)
    if model["format"] == "base64":
        return b64decode(model["content"]).decode()
    return model["content"] if model["format"] == "text" else json.dumps(model["content"])


def keeps_progress_and_reopens(page, name):
    prediction = lessons.load(1).predictions["gate"]
    cell = session.show_cell(page, 'lesson.predict("gate"')
    assert not cell.locator(".flowlab-figure").is_visible()
    cell.get_by_role("button", name=prediction.options[0].text).click()
    cell.locator(".flowlab-figure").wait_for()

    cell = session.show_cell(page, "explorers.")
    readout = cell.locator(".widget-readout:visible").first
    before = readout.inner_text()
    cell.locator(".noUi-handle:visible").first.click()
    for _ in range(2):  # the notebook would take the first press, and the focus with it
        page.keyboard.press("ArrowRight")
    assert readout.inner_text() != before
    assert page.evaluate("document.activeElement.matches('.noUi-handle')")

    cell = session.show_cell(page, "lesson.explain(")
    cell.get_by_role("button", name="Skip").click()
    cell.get_by_text("Skipped.").wait_for()
    assert "Your progress." not in cell.inner_text()
    work = json.loads(stored(page, "flowlab-progress.json"))["learners"][""]["work"]
    assert work["1/prediction/gate"]["answer"] == prediction.options[0].text
    assert len(work) == 2

    session.command(page, "docmanager:save")
    saved = stored(page, name)
    assert "widget-view" not in saved
    assert "Saved view" in saved


def analyses_own_sheets(page, _):
    bench = session.show_cell(page, "explorers.own_lab(")
    with page.expect_file_chooser() as chooser:
        bench.get_by_role("button", name="Upload").click()
    chooser.value.set_files(SAMPLES / "weir_clean.csv")
    bench.get_by_role("alert").get_by_text("width").wait_for()
    bench.get_by_label("Width", exact=True).fill("30 mm")
    page.keyboard.press("Enter")
    bench.get_by_text("Cd = 0.609 ±").first.wait_for()  # the mean of samples/expected.json
    bench.get_by_role("button", name="Save report", exact=True).click()
    bench.get_by_text("Saved lab-results-1.html").wait_for()
    assert "weir_clean.csv" in stored(page, "lab-results-1.html")

    # Each needs a library that the site brings: xlrd, openpyxl, charset-normalizer, and pint.
    for sheet, rig in {
        "weir_excel_97.xls": 'lab.Rig("rectangular-weir", width="1.2 inches")',
        "orifice_three_timings.xlsx": 'lab.Rig("orifice", diameter="6 mm", volume="2L")',
        "v_notch_spanish_excel.csv": 'lab.Rig("v-notch", angle="90")',
    }.items():
        content = (SAMPLES / sheet).read_bytes()
        code = f"float(lab.analyse({content!r}, {rig}).table.cd.mean())"
        shown = page.evaluate(RUN, f"from flowlab import lab\n{code}")
        assert float(shown) == pytest.approx(eval(code, {"lab": lab}))


FURTHER = {"01": keeps_progress_and_reopens, "06": analyses_own_sheets}


@pytest.fixture(scope="module")
def started():
    return {}


@pytest.fixture
def page(name, started, visitor, site, served, request):
    """The lesson, opened by its page's link and run. The next starts too, on another core."""
    chosen = [item for item in request.session.items if item.parent is request.node.parent]
    for item in chosen[chosen.index(request.node) :][:2]:
        if (lesson := item.callspec.params["name"]) not in started:
            html = (site / lesson.replace(".ipynb", ".html")).read_text("utf-8")
            link = re.search(r'<a id="notebook" href="([^"]+)', html)[1]
            closing = ExitStack()
            started[lesson] = closing, closing.enter_context(visitor())
            started[lesson][1].set_default_timeout(600_000)
            visit.start_notebook(started[lesson][1], served.address + link)
    closing, page = started.pop(name)
    with closing:
        visit.finish_notebook(page)
        page.set_default_timeout(60_000)
        yield page


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_lesson_runs_unedited_with_no_error(page, name):
    assert session.errors(page) == []
    cells, original = page.evaluate(CELLS), json.loads(NOTEBOOKS[name])["cells"]
    assert [cell["source"] for cell in cells] == ["".join(cell["source"]) for cell in original]
    code = [cell for cell in cells if cell["cell_type"] == "code"]
    assert [cell["execution_count"] for cell in code] == list(range(1, len(code) + 1))
    assert "widget-view" in json.dumps(code)  # which no stored output has
    assert page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex") == 0
    if further := FURTHER.get(name[:2]):
        further(page, name)
        assert session.errors(page) == []
