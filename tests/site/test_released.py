"""Links to a released site, and the work that it left in a browser, still open."""

import json
from html import unescape
from pathlib import Path
from urllib.parse import urlsplit

import pytest

pytestmark = pytest.mark.slow
RELEASED = {
    path.parent.name: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted((Path(__file__).parents[1] / "released").glob("v*/site.json"))
}
each_release = pytest.mark.parametrize("then", RELEASED.values(), ids=RELEASED)


def each(section):
    cases = [
        pytest.param(address, then, id=f"{version}-{address}")
        for version, release in RELEASED.items()
        for address, then in release[section].items()
    ]
    return pytest.mark.parametrize(("address", "then"), cases)


@pytest.fixture(scope="module")
def projector(visitor):
    """With no Python, which is slow to start and takes no part in reading an address."""
    with visitor() as page:
        page.context.route("**/pyodide.asm.wasm", lambda _: None)
        yield page


def control(page, key):
    return page.locator(f'[name="{key}"]:is(:not([type=radio]), :checked)').first


def is_locked(box):
    return box.get_attribute("disabled") is not None


def assert_set(page, values):
    now = {key: control(page, key).input_value(timeout=30_000) for key in values}
    assert {k: v if isinstance(values[k], str) else float(v) for k, v in now.items()} == values
    assert page.locator(".problem:visible").all_inner_texts() == []


@each_release
def test_lessons_keep_their_addresses(then, projector, served):
    # The notebook at lite/lab/index.html?path=NAME is the file lite/files/NAME.
    addresses = [*then["pages"], *(f"lite/files/{name}" for name in then["notebooks"])]
    assert [a for a in addresses if not projector.request.get(served.address + a).ok] == []


@each("lectures")
def test_a_lecture_page_keeps_its_address(address, then, projector, served):
    assert projector.goto(served.address + address).ok
    assert_set(projector, then)


@each("queries")
def test_a_link_from_a_slide_opens_the_same_settings(address, then, projector, served):
    assert projector.goto(served.address + address).ok
    assert_set(projector, then["values"])
    if "layers" in then:
        ticked = projector.locator(".layers input:checked").all()
        assert [box.get_attribute("value") for box in ticked] == then["layers"]
    locked = [key for key in then["values"] if is_locked(control(projector, key))]
    assert locked == then["locked"]
    assert projector.get_by_role("button", name="Reveal").is_visible() == then["covered"]


def box_holding(page, text):
    find = "text => [...document.querySelectorAll('input, textarea')].find(b => b.value === text)"
    return page.wait_for_function(find, arg=text, timeout=120_000).as_element()


def assert_shows(page, person):
    """Lesson 0 has this learner's words, and so does the page to hand in."""
    box_holding(page, person["work"]["0/explanation/jump_down"]["answer"])
    chosen = person["work"]["0/prediction/energy_momentum"]["answer"]
    assert page.get_by_text(chosen).count() > 0
    assert page.get_by_role("button", name=chosen).count() == 0
    with page.expect_download() as download:
        page.get_by_role("button", name="hand in").click()
    rows = unescape(download.value.path().read_text("utf-8")).split("<tr")
    for item, record in person["work"].items():
        held = record["question"], record["answer"], record["status"]
        assert any(all(part in row for part in held) for row in rows), item


@each_release
def test_work_stored_in_a_browser_opens_for_each_learner(then, page, served):
    ((key, text),) = then["stored"].items()
    key = key.replace(then["folder"], urlsplit(served.address).path)
    page.goto(served.address + "index.html")
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [key, text])
    page.goto(served.address + "00_start_here.html")

    course = json.loads(json.loads(text)["file"])
    people = {person["name"]: person for person in course["learners"].values()}
    name_box = box_holding(page, course["name"])
    assert_shows(page, people.pop(course["name"]))
    (other,) = people.values()
    name_box.fill(other["name"])
    name_box.press("Enter")
    assert_shows(page, other)
