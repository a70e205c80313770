"""Run a lesson, and describe each thing that it displays which a page can bring alive."""

import html
import re
import tempfile
from contextlib import chdir
from pathlib import Path
from typing import Any

import matplotlib
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from traitlets.config import Config

from flowlab import explorers, resources
from flowlab.cli import hosting as edition
from flowlab.exercises import Prediction, hosting
from flowlab.exercises.hosting import lessons
from flowlab.explorers import LabBench, Sketch
from website import scenes
from website.browser import marking
from website.scenes import Data


def run(name: str, cells: list[Any]) -> list[object]:
    """The value of each cell, or None."""
    matplotlib.use("agg")
    shell = InteractiveShell.instance(config=Config({"HistoryManager": {"enabled": False}}))
    shell.reset()
    values = []
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        for path, content in resources.course().items():
            Path(path).parent.mkdir(exist_ok=True)
            Path(path).write_bytes(content)
        for cell in cells:
            with capture_output():
                ran = shell.run_cell(cell.source if cell.cell_type == "code" else "")
            error = ran.error_before_exec or ran.error_in_exec
            if error:
                raise ValueError(f"{name} stops with {error!r} in this cell:\n{cell.source}")
            values.append(ran.result)
    return values


def describe(
    cell: Any, value: Any, described: dict[str, Data], files: dict[str, bytes]
) -> Data | None:
    """For page/lesson.js, or None for a cell that stays as it is in the reading edition.

    Any pictures that it needs are added to `files`.
    """
    if isinstance(value, Sketch):
        backdrop = scenes.backdrop(value.scene, {}, files)
        return {"kind": "sketch", "backdrop": backdrop} | scenes.pictures(value.scene, backdrop, {})
    if hasattr(value, "explorer") and hasattr(value, "goal"):  # a goal's card
        explorer = _explorer(value.explorer, described)
        goal = {"lesson": value.lesson, "name": value.goal, "rest": hosting.REST_MILLISECONDS}
        return explorer and {"kind": "goal"} | goal | explorer
    if isinstance(value, LabBench):
        return {"kind": "bench"}
    marks = _marks(cell)
    if "card" in marks:
        return {"kind": marks["card"], "samePerson": hosting.SAME_PERSON}
    if not marks.get("lesson", "").isdecimal():  # a page can import only the course's questions
        explorer = None if marks else _explorer(value, described)
        return explorer and {"kind": "explorer"} | explorer
    content = lessons.load(int(marks["lesson"]))
    kind = next(kind for kind in marks if kind != "lesson")
    name = marks[kind]
    known = {"kind": kind, "lesson": marks["lesson"], "name": name}
    if kind == "prediction" and name in content.predictions:
        return known | _prediction(content.predictions[name], value, described)
    if kind == "explanation" and name in content.explanations:
        return known | content.explanations[name]._asdict()
    if kind == "exercise" and name.isdecimal():
        exercise = content.exercises[int(name)]
        return known | {
            "question": marking.question(marks["lesson"], name, ""),
            "case": hosting.describe(exercise.cases[-1]) if exercise.cases else "",
            "needsPython": exercise.needs_python,
            "unit": exercise.unit,
            "steps": list(exercise.steps.values()),
        }
    return None


def _marks(cell: Any) -> dict[str, str]:
    """The data- attributes by which a stored card says which question it is."""
    found = re.search(r'<div class="flowlab-question"( data-[^>]*)>', edition.outputs(cell))
    pairs = re.findall(r' data-(\w+)="([^"]*)"', found[1] if found else "")
    return {key: html.unescape(value) for key, value in pairs}


def _explorer(value: Any, described: dict[str, Data]) -> Data | None:
    if isinstance(value, explorers.Explorer):
        name = value.scene.name
        is_ours = name in described and value.setup.declared is explorers.scene(name)
        return {"explorer": scenes.setup(described[name], value)} if is_ours else None
    return None


def _prediction(prediction: Prediction, card: Any, described: dict[str, Data]) -> Data:
    options = {label: option.text for label, option in hosting.lettered(prediction).items()}
    statuses = hosting.statuses(prediction)
    data = {
        "question": prediction.question,
        "options": list(options.items()),
        "statuses": statuses,
        "results": {text: hosting.prediction_result(prediction, text) for text in statuses},
    }
    explorer = _explorer(getattr(card, "explorer", None), described)
    if not explorer or not card.outcome:
        return data | (explorer or {})
    card.explorer.set(**card.outcome)
    settled = scenes.setup(described[card.explorer.scene.name], card.explorer)
    outcome = {"values": settled["values"], "pictures": settled["pictures"]}
    return data | explorer | {"sweep": prediction.sweep, "outcome": outcome}
