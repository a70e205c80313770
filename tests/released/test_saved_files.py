"""Files that a release wrote, or that a teacher wrote for it, still open whole."""

import json
import shutil
from html import unescape
from pathlib import Path

import ipywidgets as widgets
import pytest
from on_screen import upload

from flowlab import explorers, lab
from flowlab.exercises import Lesson, _learner

HERE = Path(__file__).parent
PROGRESS = "flowlab-progress.json"
RECORD = "flowlab-record.json"
VERSIONS = [path.parent.name for path in sorted(HERE.glob("v*/saved"))]
each_release = pytest.mark.parametrize("version", VERSIONS)


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The course folder of a notebook that a person is running."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(_learner, "is_attended", lambda: True)
    monkeypatch.setattr(_learner, "_progress", {})
    return tmp_path


def parts(widget, kind):
    """All of that kind that are in sight."""
    # The stylesheet hides the notice that Python has stopped.
    if widget.layout.display != "none" and "flowlab-stopped" not in widget._dom_classes:
        if isinstance(widget, kind):
            yield widget
        for child in getattr(widget, "children", ()):
            yield from parts(child, kind)


def words(card):
    return unescape(" ".join(part.value for part in parts(card.widget, widgets.HTML)))


def verdict(card):
    """Whether the card is marked right or wrong. It is "" for neither."""
    return next((kind for kind in ("right", "wrong") if f'"flowlab-{kind}"' in words(card)), "")


def handed_in(learner, folder):
    buttons = parts(Lesson(0, learner).progress().widget, widgets.Button)
    next(button for button in buttons if "hand in" in button.description).click()
    (path,) = folder.glob("*.html")
    page = unescape(path.read_text(encoding="utf-8"))
    path.unlink()
    return page


def assert_hands_in_everything(person, folder):
    rows = handed_in(person["name"], folder).split("<tr")
    for item, record in person["work"].items():
        held = record["question"], record["answer"], record["status"], record["time"][:10]
        assert any(all(part in row for part in held) for row in rows), item


@each_release
def test_a_progress_file_keeps_every_answer_when_it_is_written_again(version, folder):
    then = read(Path(shutil.copy(HERE / version / "saved" / PROGRESS, folder)))
    assert then["name"] in words(Lesson(0).name())
    Lesson(0, "A newcomer").check(1, 123.0)
    assert "A newcomer" in (folder / PROGRESS).read_text(encoding="utf-8")
    _learner._progress.clear()
    for person in then["learners"].values():
        assert_hands_in_everything(person, folder)
    assert [path.name for path in folder.iterdir()] == [PROGRESS]


@pytest.mark.parametrize("version", [v for v in VERSIONS if (HERE / v / "saved" / RECORD).exists()])
def test_a_downloaded_record_loads_with_every_answer(version, folder):
    path = HERE / version / "saved" / RECORD
    upload(Lesson(0).progress().widget, {RECORD: path.read_bytes()})
    (person,) = read(path)["learners"].values()
    assert person["name"] in words(Lesson(0).name())
    assert_hands_in_everything(person, folder)


@pytest.mark.slow
@each_release
def test_cards_show_what_a_progress_file_holds(version, folder):
    then = read(Path(shutil.copy(HERE / version / "saved" / PROGRESS, folder)))
    scenes = read(HERE / version / "interface.json")["explorers"]
    scene_of = {goal: name for name, scene in scenes.items() for goal in scene.get("goals", ())}
    for person in then["learners"].values():
        for item, record in person["work"].items():
            number, kind, name = item.split("/", 2)
            if not number.isdecimal():  # a teacher's own lesson, which only the hand-in page shows
                continue
            lesson = Lesson(int(number), person["name"])
            if kind == "prediction":
                card = lesson.predict(name)
                assert list(parts(card.widget, widgets.Button)) == [], item
                assert (verdict(card) or "skipped") == record["status"], item
            elif kind == "goal":
                explorer = explorers.Explorer(explorers.scene(scene_of[name]))
                assert verdict(lesson.goal(name, explorer)) == "right", item
            elif kind == "explanation":
                (box,) = parts(lesson.explain(name).widget, widgets.Textarea)
                assert box.value == record["answer"], item
            elif record["answer"].startswith("a function"):  # only its results are stored
                assert lesson.given(int(name)) == {}, item
                assert int(name) not in lesson.key(), item
            else:
                typed = float(record["answer"].split()[0])
                assert lesson.check(int(name), typed).status == record["status"], item


@each_release
@pytest.mark.parametrize("number", range(7))
def test_every_option_that_may_have_been_saved_keeps_its_verdict(version, number, folder):
    course = read(HERE / version / "saved" / PROGRESS)
    person = course["learners"][course["name"].casefold()]
    record = next(r for item, r in person["work"].items() if "/prediction/" in item)
    predictions = read(HERE / version / "interface.json")["predictions"][str(number)]
    for name, options in predictions.items():
        for text, is_right in options.items():
            status = "right" if is_right else "wrong"
            chosen = record | {"answer": text, "status": status}
            person["work"] = {f"{number}/prediction/{name}": chosen}
            (folder / PROGRESS).write_text(json.dumps(course), encoding="utf-8")
            assert verdict(Lesson(number).predict(name)) == status, (name, text)


@each_release
def test_a_teachers_vocabulary_still_reads_its_sheet(version, monkeypatch):
    monkeypatch.chdir(HERE / version / "saved")
    result = lab.analyse("finnish-sheet.csv", lab.Rig("rectangular-weir", width="30 mm"))
    assert result.table["head_m"].tolist() == pytest.approx([0.04, 0.06])
    assert result.table["q_m3_s"].tolist() == pytest.approx([0.0004, 0.0008])
    assert "summary" in result.left_out[3]
