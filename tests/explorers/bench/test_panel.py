"""The notebook's bench, driven through its widgets. test_view.py has its rules."""

import json
import re
from base64 import b64decode
from html import unescape
from pathlib import Path

import ipywidgets as widgets
import on_screen
import pytest
from at_a_rig import Student
from on_screen import every, find, in_sight, with_class

from flowlab import cli, explorers, lab
from flowlab.exercises import Lesson, _learner
from flowlab.exercises.hosting import Progress

SHEETS = Path(__file__).parents[2] / "samples"
CLEAN_MEAN = 0.6091  # of weir_clean.csv in expected.json
READINGS = [("32", "10", "35"), ("42,0", "10", "24.1"), ("52", "10", "99"), ("62", "20", "25,0")]
pytestmark = pytest.mark.slow


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The course folder of a notebook that a person is running."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(_learner, "is_attended", lambda: True)
    monkeypatch.setattr(_learner, "_progress", {})
    return tmp_path


def restarted():
    _learner._progress.clear()
    return Lesson(6)


def box(card, label):
    return find(card.widget, widgets.Text, label)


def choose(card, label):
    find(card.widget, widgets.Dropdown, "Experiment").label = label


def press(within, label):
    find(getattr(within, "widget", within), widgets.Button, label).click()


def lines(card):
    return with_class(card.widget, "flowlab-line")


def typed(card):
    return [tuple(box.value for box in every(line, widgets.Text)[:3]) for line in lines(card)]


def words(card):
    shown = (html.value for html in in_sight(card.widget, widgets.HTML))
    return unescape(" ".join(html for html in shown if not html.startswith("<style")))


def headline(card):
    return re.findall('class="flowlab-headline">(.*?)<', words(card))


def type_in(card, rows):
    for row in rows:
        if any(typed(card)[-1]):
            press(card, "Add a reading")
        for cell, text in zip(every(lines(card)[-1], widgets.Text), row, strict=False):
            for end in range(len(text)):  # a key at a time
                cell.value = text[: end + 1]


def measured(lesson=None):
    card = (lesson or Lesson(6)).bench()
    box(card, "Width").value = "30"
    box(card, "Gauge zero (").value = "2"
    type_in(card, READINGS)
    press(lines(card)[2], "Leave out")
    return card


def direct():
    sheet = "h (mm),V (L),t (s)\n30,10,35\n40,10,24.1\n60,20,25"
    return [str(lab.analyse(sheet, lab.Rig("rectangular-weir", width="30mm")).headline)]


def test_nothing_is_lost_by_a_restart_or_a_change_of_experiment():
    card = measured()
    assert headline(card) == direct()
    choose(card, "Sluice gate")
    assert box(card, "Width").value == box(card, "Gauge zero (").value == ""
    assert not headline(card)
    card = restarted().bench()
    assert typed(card) == READINGS and headline(card) == direct()


def test_each_change_can_be_undone():
    card = measured()
    every(lines(card)[0], widgets.Text)[0].value = "3"
    every(lines(card)[0], widgets.Text)[0].value = "33"
    press(lines(card)[1], "Delete")
    assert [head for head, *_ in typed(card)] == ["33", "52", "62"]
    assert "Put back" in on_screen.buttons(lines(card)[1])
    press(card, "Clear the table")
    assert typed(card) == [("", "", "")]
    for _ in range(3):
        press(card, "Undo")
    assert typed(card) == READINGS and headline(card) == direct()


def test_two_open_lessons_do_not_undo_each_others_typing():
    first = measured()
    second = restarted().bench()
    type_in(second, [("72", "20", "19.7")])
    box(first, "Gauge zero (").value = "2,5"
    assert typed(first)[-1] == ("72", "20", "19.7")


def test_a_saved_notebook_shows_no_readings():
    stored = measured()._repr_mimebundle_()
    assert not re.search(
        r"\d\.\d|<img|image/", stored["text/plain"] + stored["text/html"].split(">", 1)[1]
    )
    pictures = {
        explorers.own_lab(example=each)._repr_mimebundle_()[0]["image/png"] for each in (0, 1)
    }
    assert len(pictures) == 1


def test_readings_travel_with_the_record_and_neither_of_two_tables_is_lost(folder, capsys):
    lesson = Lesson(6)
    find(lesson.name().widget, widgets.Text).value = "Ana"
    measured(lesson)
    press(lesson.progress(), "Make a page")
    (page,) = folder.glob("*.html")
    assert "42.0,10,24.1" in page.read_text("utf-8")
    assert cli.main(["class", str(page)]) == 0
    assert "Laboratory" not in capsys.readouterr().out

    (folder / "flowlab-progress.json").unlink()
    lesson = restarted()
    card = lesson.bench()
    type_in(card, [("45", "10", "19")])
    for _ in range(2):
        on_screen.upload(lesson.progress().widget, {page.name: page.read_bytes()})
    work = Progress(folder).work("Ana")
    assert sorted(len(json.loads(table["answer"])["rows"]) for table in work.values()) == [1, 4]
    menu = find(card.widget, widgets.Dropdown, "Experiment")
    assert len(menu.options) == len(lab.STRUCTURES) + 1


def test_each_learner_has_their_own_readings():
    lesson = Lesson(6)
    name = find(lesson.name().widget, widgets.Text)
    card = measured(lesson)
    name.value = "Ana"
    assert typed(card) == READINGS
    name.value = "Bo"
    assert typed(card) == [("", "", "")]
    assert find(card.widget, widgets.Button, "Undo").disabled


def test_downloads_follow_the_table_and_replace_nothing(folder):
    card = measured()
    for label in ("readings", "report", "report", "results table"):
        press(card, f"Download the {label}")
        name, content = re.search(r'download="(.*?)" href="[^,]*,(.*?)"', words(card)).groups()
        assert (folder / name).read_bytes() == b64decode(content)
    reports = [path.read_text("utf-8") for path in folder.glob("*report*")]
    assert len(reports) == 2 and direct()[0] in reports[0]


def test_a_virtual_rig_stays_with_its_readings_and_its_verdict_is_recorded(folder):
    lesson = Lesson(6)
    card = lesson.rig("v-notch")
    table = Student("virtual_v_notch", "").table()
    box(card, "Gauge zero (").value = table["gauge_zero"]
    type_in(card, [row.values() for row in table["rows"][:3]])
    picture = on_screen.picture(card.widget).value
    find(lesson.name().widget, widgets.Text).value = "Ana"
    assert on_screen.picture(card.widget).value == picture
    box(card, "My Cd").value = "0,9"
    box(card, "My ±").value = "0,01"
    press(card, "Commit")
    assert "outside your range" in words(restarted().rig("v-notch"))
    assert Progress(folder).work("Ana")["Laboratory/rig/virtual_v_notch"]["status"] == "wrong"
    press(card, "Download the report")
    assert "from a simulation" in next(folder.glob("*report*")).read_text("utf-8")
    press(card, "Clear the table")
    assert on_screen.picture(card.widget).value != picture


def upload(bench, *names):
    on_screen.upload(bench.widget, {name: (SHEETS / name).read_bytes() for name in names})


def test_an_examples_sizes_are_never_applied_to_real_readings():
    bench = explorers.own_lab()
    assert "made-up" in words(bench) and bench.result.rig.width == 0.16
    find(bench.widget, widgets.Textarea).value = (SHEETS / "weir_clean.csv").read_text()
    assert bench.result is None and "Type the width" in words(bench)
    box(bench, "Width").value = "30"
    assert bench.result.cd_mean.value == pytest.approx(CLEAN_MEAN, abs=1e-4)


def test_groups_are_compared_and_have_their_own_answers_and_rigs():
    bench = explorers.own_lab(example=False)
    upload(bench, "weir_clean.csv", "weir_no_units.csv")
    assert "upload the files again" in words(bench)
    box(bench, "Width").value = "30"
    upload(bench, "weir_clean.csv", "weir_no_units.csv")
    assert list(bench.result.analyses) == ["weir_clean.csv"]
    choose(bench, "weir_no_units.csv")
    box(bench, "Width").value = "60"
    find(bench.widget, widgets.Dropdown, '"h" (').value = "mm"
    find(bench.widget, widgets.Dropdown, '"Q" (').value = "L/s"
    choose(bench, "All the files, compared")
    means = sorted(bench.result.table["cd_mean"])
    assert means == pytest.approx([CLEAN_MEAN / 2, CLEAN_MEAN], abs=1e-4)


@pytest.mark.parametrize("make", [explorers.own_lab, lambda: Lesson(6).rig("orifice")])
def test_closing_releases_every_widget(make):
    before = set(widgets.widgets.widget._instances)
    bench = make()
    press(lines(bench)[0], "Delete")
    menu = find(bench.widget, widgets.Dropdown, "Experiment")
    menu.index = 3
    bench.close()
    assert set(widgets.widgets.widget._instances) == before
