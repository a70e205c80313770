"""The bench of lesson 6: the file, the rig's size and the result, with the rest in folds."""

import threading
from functools import cache
from html import escape
from typing import Any

import ipywidgets as widgets

from flowlab import lab
from flowlab.explorers.bench import own_lab
from flowlab.explorers.bench.columns import ColumnEditor
from flowlab.explorers.bench.form import InstrumentForm, RigForm, fields, fold, text_box
from flowlab.explorers.bench.outcome import Analysed, Outcome
from flowlab.explorers.bench.questions import QuestionForm, preview_table
from flowlab.explorers.bench.sheet import Sheet, compare
from flowlab.explorers.bench.sources import Sources
from flowlab.explorers.engine.controls import button, reveal
from flowlab.explorers.engine.lifetime import close_tree, close_when_cell_reruns
from flowlab.explorers.engine.scene import Scene, Settings
from flowlab.explorers.engine.widget import Bundle, bundle

_CSS = """<style>
.flowlab-bench { width: 100%; max-width: 1280px }
.flowlab-bench > *, .flowlab-questions * { flex-shrink: 0 }
.flowlab-bench .flowlab-sources { flex-wrap: wrap }
.flowlab-bench .flowlab-sources > .widget-textarea { flex: 1 1 18em }
.flowlab-bench .flowlab-sources > .widget-text { width: 12em }
.flowlab-bench .flowlab-fields { display: grid; column-gap: 1em; overflow: visible;
  grid-template-columns: repeat(auto-fill, minmax(min(100%, 20em), 1fr)) }
.flowlab-bench .flowlab-fields > * { width: auto; min-width: 0 }
.flowlab-bench .flowlab-fields .widget-label { width: 8em; text-align: left }
.flowlab-bench .flowlab-fields select { min-width: 0; width: 0 }
.flowlab-bench .flowlab-column { align-items: center }
.flowlab-bench .flowlab-column > :nth-child(1) { flex: 1; overflow-wrap: anywhere; height: auto }
.flowlab-bench .flowlab-column > :nth-child(2) { width: 7.5em; flex: none }
.flowlab-bench .flowlab-column > :nth-child(3) { width: 4.5em; flex: none }
.flowlab-bench .widget-html-content { line-height: 1.5; min-width: 0; flex-shrink: 1 }
.flowlab-bench .flowlab-comparison { width: 100%; max-width: 100% }
.flowlab-headline { font-size: 1.4em; font-weight: bold }
.flowlab-bench h4 { margin: 0.9em 0 0.2em }
.flowlab-bench p, .flowlab-bench ul { margin: 0.3em 0 }
.flowlab-bench section { overflow-x: auto }
.flowlab-bench th, .flowlab-bench td { padding: 0 0.6em; text-align: right; white-space: pre }
.flowlab-bench [role=alert], .flowlab-warnings { border-left: 4px solid #d55e00 }
.flowlab-bench [role=alert] { padding-left: 0.8em; white-space: pre-wrap }
.flowlab-preview { border-collapse: collapse }
.flowlab-preview th, .flowlab-preview td { border: 1px solid #8884 }
.flowlab-questions .widget-box { flex-wrap: wrap; column-gap: 1em; overflow: visible }
.flowlab-questions .widget-vbox { flex-wrap: nowrap }
.flowlab-questions .widget-radio { width: auto; max-width: 100% }
.flowlab-ask-unit .widget-radio-box { flex-flow: row wrap; gap: 1em; align-items: center }
</style>"""
_WELCOME = "Choose the structure, type its size with a unit, and bring your readings."
_UNCLEAR = "flowlab does not guess. Here is your table as it was found, and all that is unclear."


class LabBench:
    """Analyse your own readings. As the last line of a cell, it displays itself."""

    def __init__(self, example: bool = True) -> None:
        self._lock = threading.RLock()
        self._closed = False
        self._opens_on_example = example
        self._sheets: list[Sheet] = []
        self._rig = {"structure": lab.STRUCTURES[0]}  # as typed, and shared by all the files
        self._errors: Settings = {}  # the instruments' sliders, which outlast each rebuilt plot

        self._sources = Sources(self._open)
        self._form = RigForm(self._take_typed)
        self._questions = QuestionForm(self._answer)
        self._columns = ColumnEditor(self._answer)
        self._instruments = InstrumentForm(self._refresh)
        self._outcome = Outcome()
        self._which = widgets.Dropdown(description="Show")
        self._leave_out = text_box("Leave out lines", "as in 4, 7")
        self._message = widgets.HTML()
        self._preview = widgets.HTML()
        self._example = button("Show an example", self._open_example, "example")
        forget = button("Forget my answers", self._forget_answers, "forget")
        self._reading = fold(
            "How the columns were read",
            self._preview,
            self._columns.widget,
            fields(self._leave_out),
            forget,
        )
        self.widget = widgets.VBox(
            [
                widgets.HTML(_CSS),
                self._sources.widget,
                fields(self._which),
                self._form.lead,
                self._message,
                self._example,
                self._questions.widget,
                self._outcome.widget,
                self._form.more,
                self._instruments.widget,
                self._reading,
            ]
        )
        # The last two stop JupyterLab from typesetting a heading that holds dollar signs.
        for name in ("flowlab-bench", "tex2jax_ignore", "mathjax_ignore"):
            self.widget.add_class(name)

        self._which.observe(lambda _: self._refresh(), "value")
        self._leave_out.observe(self._left_out, "value")
        self._open([])
        close_when_cell_reruns(self)

    @property
    def result(self) -> Analysed:
        """What is shown now, sliders included; None while the sheet cannot be read."""
        return None if self._closed else self._outcome.result

    def close(self) -> None:
        """Release the widgets. Running the cell again does this for you."""
        if not self._closed:
            example = self._opens_on_example
            self._outcome.clear()
            close_tree(self.widget)
            # IPython's Out[n] keeps this object, so it must not keep anything large.
            vars(self).clear()
            self._closed = True
            self._opens_on_example = example

    def _repr_mimebundle_(self, **_: Any) -> Bundle:
        # An empty bench must not give away the faults of the weir's example.
        scene = own_lab.SCENE.showing() if self._opens_on_example else _sound_example()
        return bundle(scene, scene.defaults, scene.title, None if self._closed else self.widget)

    @property
    def _sheet(self) -> Sheet | None:
        """The one in view: none if the bench is empty, or is comparing several."""
        if len(self._sheets) == 1:
            return self._sheets[0]
        return next((sheet for sheet in self._sheets if sheet.name == self._which.value), None)

    def _open(self, sheets: list[Sheet]) -> None:
        with self._lock:
            if any(sheet.is_example for sheet in self._sheets):
                self._errors = {}  # those tried on the example are not the student's own
            if not sheets and self._opens_on_example:
                sheets = [Sheet.example(self._rig["structure"])]
            self._sheets = []  # so that filling the menu analyses nothing
            self._which.options = [("All, compared", ""), *((s.name, s.name) for s in sheets)]
            self._which.value = ""
            self._sheets = sheets
            reveal(self._which, len(sheets) > 1)
            self._refresh()

    def _open_example(self) -> None:
        self._sources.clear()
        self._open([Sheet.example(self._rig["structure"])])

    def _take_typed(self, name: str, text: str) -> None:
        """A size or the structure was typed: for one group if one is in view, or else for all."""
        sheet = self._sheet
        typed = {name: text}
        if name == "structure":  # what is folded away would carry over unseen
            sizes = lab.EXPERIMENTS[text].sizes()
            typed |= {other: "" for other, size in sizes.items() if not size.needed}
        if sheet and len(self._sheets) > 1:
            sheet.rig |= typed
        else:
            self._rig |= typed
            if sheet:
                sheet.rig = {key: size for key, size in sheet.rig.items() if key not in typed}
        without_their_own = [s for s in self._sheets if name not in s.rig]
        affected = [sheet] if sheet else without_their_own
        for changed in affected:
            if name == "gauge_zero":  # the slider would count twice
                changed.sliders.pop("zero", None)
            if name == "structure":  # whose columns have other roles
                changed.answers = lab.Answers()
                changed.sliders = {}
                changed.rig |= {key: "" for key in changed.rig if typed.get(key) == ""}
        if name == "structure" and sheet and sheet.is_example:
            self._open_example()
        else:
            self._refresh()

    def _answer(self, answers: lab.Answers) -> None:
        sheet = self._sheet
        if sheet:
            sheet.answer(answers)
            self._refresh()

    def _forget_answers(self) -> None:
        sheet = self._sheet
        if sheet:
            sheet.answers = lab.Answers()
            self._refresh()

    def _left_out(self, change: Any) -> None:
        sheet = self._sheet
        if sheet and sheet.leave_out != change.new:
            sheet.leave_out = change.new
            self._refresh()

    def _moved(self, values: Settings) -> None:
        sheet = self._sheet
        if sheet:
            self._errors |= {key: values[key] for key in own_lab.ERROR_SLIDERS if key in values}
            sheet.sliders = {key: v for key, v in values.items() if key not in self._errors}

    def _refresh(self) -> None:
        with self._lock:
            sheet = self._sheet
            found: Analysed | ValueError
            stated = self._rig | (sheet.rig if sheet else {})
            self._form.show(stated)
            self._leave_out.value = sheet.leave_out if sheet else ""
            self._outcome.clear()
            try:
                found = self._analyse()
                self._message.value = "" if self._sheets else _WELCOME
            except ValueError as error:
                found = error
                self._message.value = _problem(error)
            self._questions.show(getattr(found, "questions", ()))
            self._columns.show(getattr(found, "columns", ()), stated["structure"])
            self._preview.value = preview_table(getattr(found, "preview", None))
            reveal(self._reading, sheet)
            reveal(self._example, not self._sheets)

    def _analyse(self) -> Analysed:
        instruments = self._instruments.instruments()
        sheet = self._sheet
        if sheet:
            found = sheet.analyse(sheet.rig_from(self._rig), instruments)
            self._instruments.show(own_lab.instruments_used(found.results))
            self._outcome.explore(found, self._errors | sheet.sliders, self._moved)
            return found
        self._instruments.show(self._instruments.boxes)
        if self._sheets:
            self._outcome.show(compare(self._sheets, self._rig, instruments, self._errors))
        return None


def _problem(error: ValueError) -> str:
    text = _UNCLEAR if getattr(error, "questions", ()) else str(error)
    return f'<p role="alert">{escape(text)}</p>{preview_table(getattr(error, "preview", None))}'


@cache
def _sound_example() -> Scene:
    return own_lab.scene_for(own_lab.example("v-notch")).showing()
