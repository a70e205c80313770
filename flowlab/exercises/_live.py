"""The cards that take a choice or some words. Each also has a form that reads with no kernel."""

from base64 import b64encode
from collections.abc import Callable
from datetime import date
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from flowlab import explorers
from flowlab._accessibility import LOADER
from flowlab._checks import one_of
from flowlab.exercises import _cards, _hand_in
from flowlab.exercises._cards import Card, box
from flowlab.exercises._learner import Learner
from flowlab.exercises._model import Explanation, Prediction
from flowlab.exercises._progress import both_texts
from flowlab.explorers import reveal

_STYLE = """<style>
.flowlab-card .widget-html { margin: 2px 0 }
.flowlab-card .widget-html-content { line-height: 1.5; min-width: 0 }
.flowlab-card .flowlab-choice { width: auto; height: auto; flex-shrink: 0; white-space: normal;
  text-align: left; font-size: 14px; line-height: 1.5; padding: 4px 12px; margin: 2px 6px 2px 0;
  border: 1px solid #8a8a8a; border-radius: 5px }
.flowlab-card textarea { font: 14px/1.5 var(--jp-content-font-family, sans-serif) }
</style>"""
_BOTH_KEPT = (
    "You have also answered this somewhere else. Both answers are kept. "
    "Press Keep my answer to see them together."
)


class _LiveCard:
    """Subclasses make their parts, then call `_open`. `_draw` shows this learner's state."""

    def __init__(self, learner: Learner) -> None:
        self._learner = learner
        self._notice = widgets.HTML()
        self._result = widgets.HTML().add_class("flowlab-result")  # which is read aloud
        self._owned: list[Any] = []  # explorers, which close their own widgets
        self._is_closed = False

    def close(self) -> None:
        if self._is_closed:
            return
        self._is_closed = True
        del self._learner.redraws[self]
        for explorer in self._owned:
            explorer.close()
        explorers.close_tree(self.widget)

    def _open(self, *parts: widgets.Widget) -> None:
        setup = widgets.HTML(_STYLE + LOADER, layout={"display": "none"})
        self.widget = widgets.VBox([*parts, self._notice, setup]).add_class("flowlab-card")
        self._refresh()
        self._learner.redraws[self] = self._refresh
        explorers.close_when_cell_reruns(self)

    def _refresh(self) -> None:
        self._draw()
        self._show_notice()

    def _show_notice(self) -> None:
        self._notice.value = _cards.notice(self._learner.progress.notice)

    def _draw(self) -> None:
        raise NotImplementedError

    def _stored(self) -> Card:
        raise NotImplementedError

    def _view(self) -> dict[str, Any]:
        return {} if self._is_closed else self.widget._repr_mimebundle_()

    def _repr_mimebundle_(self, **_: Any) -> Any:
        card = self._stored()
        return self._view() | {"text/plain": card.text, "text/html": card.html}


class PredictionCard(_LiveCard):
    def __init__(self, learner: Learner, name: str, prediction: Prediction, explorer: Any) -> None:
        super().__init__(learner)
        self._name = name
        self._prediction = prediction
        self.explorer = explorer
        self._picture = ""
        self._stage = widgets.VBox()
        self._again = _button("Show me again", self._run)
        if explorer is not None:
            _check_explorer(explorer, prediction)
            self._owned.append(explorer)
            self._picture = _picture(explorer, prediction)
            # Hidden rather than absent: the browser plays a sweep only in a widget that it has.
            self._stage.children = [explorer.widget]
        self._can_run = explorer is not None and bool(prediction.preset or prediction.sweep)
        options = _cards.lettered(prediction).items()
        buttons = [_button(label, partial(self._choose, o.text)) for label, o in options]
        skip = _button("Skip, and show me", partial(self._choose, ""))
        self._options = widgets.VBox([*buttons, widgets.HBox([skip])])
        self._question = widgets.HTML()
        # The browser ticks this if the learner has asked it for less motion.
        self._calm = widgets.Checkbox(layout={"display": "none"}).add_class("flowlab-calm")
        again = widgets.HBox([self._again, self._calm])
        self._open(self._question, self._options, self._result, again, self._stage)

    def _choose(self, text: str) -> None:
        status = _cards.statuses(self._prediction)[text]
        self._learner.record("prediction", self._name, self._prediction.question, text, status)
        self._refresh()
        self._run()

    def _run(self) -> None:
        if self._can_run and self._prediction.sweep:
            self.explorer.play(self._prediction.sweep, at_once=self._calm.value)
        elif self._can_run:
            self.explorer.preset(self._prediction.preset)

    def _draw(self) -> None:
        record = self._learner.recall("prediction", self._name)
        ask = f"<b>Predict first.</b> {escape(self._prediction.question)}"
        self._question.value = box(
            "question", ask if record else f"{ask} <i>Your first choice counts.</i>"
        )
        result = _cards.prediction_result(self._prediction, record["answer"]) if record else ""
        self._result.value = result
        reveal(self._options, not record)
        reveal(self._stage, record)
        reveal(self._again, record and self._can_run)

    def _stored(self) -> Card:
        lesson = self._learner.lesson
        return _cards.prediction_card(lesson, self._name, self._prediction, self._picture)


class GoalCard(_LiveCard):
    def __init__(self, learner: Learner, name: str, explorer: explorers.Explorer) -> None:
        super().__init__(learner)
        if not isinstance(explorer, explorers.Explorer):
            raise ValueError(
                "a goal needs an explorer, such as explorers.gate(), with its brackets"
            )
        self.goal = name
        self.explorer = explorer.goal(name)
        goal = next(goal for goal in explorer.scene.goals if goal.name == name)
        self.lesson = learner.lesson
        self._task = goal.task
        explorer.only(*goal.free)
        self._owned.append(explorer)
        self._was_met = False
        self._open(self._result, explorer.widget)
        explorer.observe(self._moved)

    def _moved(self, values: dict[str, Any]) -> None:
        is_met = self.explorer.goal_met == self.goal
        if is_met and not self._was_met:
            settings = ", ".join(f"{key} = {value}" for key, value in values.items())
            self._learner.record("goal", self.goal, f"{self.goal}: {self._task}", settings, "met")
            self._refresh()
        self._was_met = is_met

    def _draw(self) -> None:
        # The explorer itself states the task.
        if self._learner.recall("goal", self.goal):
            self._result.value = box(
                "right", f"<b>✓ You have met this goal:</b> {escape(self.goal)}."
            )
        else:
            self._result.value = box("question", f"<b>Your goal:</b> {escape(self.goal)}.")

    def _repr_mimebundle_(self, **_: Any) -> Any:
        data, metadata = self.explorer._repr_mimebundle_()
        return data | self._view() | {"text/plain": f"Goal: {self._task}"}, metadata


class ExplanationCard(_LiveCard):
    def __init__(self, learner: Learner, name: str, explanation: Explanation) -> None:
        super().__init__(learner)
        self._name = name
        self._explanation = explanation
        self._text = widgets.Textarea(
            placeholder="Two or three sentences, in your own words",
            rows=4,
            layout={"width": "auto", "margin": "2px 0"},
        )
        self._known = ""  # the recorded words, as this card last saw them
        self._newer = ""  # words from elsewhere, such as a second copy of the lesson
        self._skip = _button("Skip", self._give_up)
        question = box("question", f"<b>Explain.</b> {escape(explanation.question)}")
        # Every key is recorded, so this button has only to show the model answer.
        buttons = widgets.HBox([_button("Keep my answer", self._refresh), self._skip])
        self._open(widgets.HTML(question), self._text, buttons, self._result)
        self._text.observe(lambda _: self._typed(), "value")

    def _recorded(self) -> str:
        record = self._learner.recall("explanation", self._name)
        return record["answer"] if record else ""

    def _record(self, text: str, status: str) -> None:
        self._learner.record("explanation", self._name, self._explanation.question, text, status)

    def _typed(self) -> None:
        text = self._text.value.strip()
        if not text or text == self._known:
            return
        known = self._known  # first, since a look at the record may take up a name and redraw
        recorded = self._recorded()
        if recorded != known:
            self._newer = recorded
            self._result.value = box("waiting", _BOTH_KEPT)
        self._known = both_texts(self._newer, text)
        self._record(self._known, "written")
        self._show_notice()

    def _give_up(self) -> None:
        self._record("", "skipped")
        self._refresh()

    def _draw(self) -> None:
        record = self._learner.recall("explanation", self._name)
        self._known = record["answer"] if record else ""
        self._newer = ""
        self._text.value = self._known
        reveal(self._skip, not record)
        model = _cards.fold("Compare with a model answer", escape(self._explanation.model_answer))
        if not self._known:
            lead = "Skipped."
        elif self._learner.progress.is_kept:
            lead = "Your answer is kept, and you can still change it."
        else:
            lead = "Your answer is not saved. The note below says why."
        self._result.value = box("waiting", lead + model) if record else ""

    def _stored(self) -> Card:
        return _cards.explanation_card(self._learner.lesson, self._name, self._explanation)


class NameCard(_LiveCard):
    def __init__(self, learner: Learner) -> None:
        super().__init__(learner)
        self._text = widgets.Combobox(
            placeholder="Your name or student number",
            continuous_update=False,
            disabled=learner.is_fixed,
        )
        button = _button("Use this name", self._rename)
        reveal(button, not learner.is_fixed)
        self._open(self._result, widgets.HBox([self._text, button]))
        self._text.observe(lambda _: self._rename(), "value")

    def _rename(self) -> None:
        name = " ".join(self._text.value.split())
        if name != self._learner.name:
            self._learner.rename(name)

    def _draw(self) -> None:
        name = self._learner.name
        self._text.value = name
        self._text.options = self._learner.progress.names()
        if self._learner.is_fixed:
            words = "The name is set by <code>learner=</code> in this lesson's first cell."
        elif name:
            words = f"Working as <b>{escape(name)}</b>. Not you? Type your own name: each person's "
            words += "numbers and work are kept apart."
        else:
            words = "<b>Type your name once for the whole course,</b> to get numbers of your own."
        self._result.value = box("question", words)

    def _stored(self) -> Card:
        words = "When the lesson is running, type your name here to get numbers of your own."
        return Card(words, box("question", words, lesson=self._learner.lesson, card="name"))


class ProgressCard(_LiveCard):
    def __init__(self, learner: Learner) -> None:
        super().__init__(learner)
        self._table = widgets.HTML()
        self._upload = widgets.FileUpload(description="Load a record", accept=".json")
        self._upload.add_class("flowlab-choice").observe(lambda _: self._load(), "value")
        buttons = [
            _button("Make a page to hand in", self._save_page),
            _button("Update", self._refresh),
            _button("Download my record", self._offer_record),
            self._upload,
        ]
        row = widgets.HBox(buttons, layout={"flex_flow": "row wrap"})
        self._open(self._table, row, self._result)

    def _offer_record(self) -> None:
        self._refresh()
        name = f"flowlab-record-{date.today()}.json"
        content = b64encode(self._learner.progress.text(self._learner.name).encode()).decode()
        link = f'<a download="{name}" href="data:application/json;base64,{content}">{name}</a>'
        advice = "To carry on somewhere else, press Load a record there and choose this file."
        self._result.value = box("right", f"Click to save <u>{link}</u>. {advice}")

    def _load(self) -> None:
        for file in self._upload.value:
            self._upload.value = ()  # so that the same file can be chosen again
            try:
                self._result.value = box("right", escape(self._learner.load(bytes(file.content))))
            except ValueError as refusal:
                self._result.value = box("wrong", escape(str(refusal)))

    def _save_page(self) -> None:
        self._refresh()
        name = self._learner.name
        progress = self._learner.progress
        try:
            path = _hand_in.save_page(progress.folder or Path(), name, progress.work(name))
        except OSError as error:
            words = f"The page cannot be saved in this folder ({escape(str(error.strerror))})."
            self._result.value = box("wrong", words)
        else:
            words = f"Saved <b>{path.name}</b> beside this lesson. To print it, right-click it in "
            self._result.value = box("right", words + "the file list: Open in New Browser Tab.")

    def _draw(self) -> None:
        name = self._learner.name
        heading = f"What {escape(name)} has done" if name else "What you have done"
        table = _hand_in.table(self._learner.progress.work(name))
        self._table.value = box("question", f"<b>{heading}</b>{table}")
        self._result.value = ""

    def _stored(self) -> Card:
        words = "When the lesson is running, this shows what you have done, ready to hand in."
        return Card(words, box("question", words, lesson=self._learner.lesson, card="progress"))


def _check_explorer(explorer: Any, prediction: Prediction) -> None:
    if not hasattr(explorer, "widget"):
        raise ValueError(
            "a prediction needs an explorer, such as explorers.gate(), with its brackets"
        )
    if (prediction.preset or prediction.sweep) and not isinstance(explorer, explorers.Explorer):
        raise ValueError("this panel has no preset or sweep for the prediction to run")
    if prediction.preset:
        names = [name for p in explorer.scene.presets for name in (p.name, p.formerly) if name]
        one_of("preset", prediction.preset, names)
    if prediction.sweep:
        one_of("sweep", prediction.sweep, [sweep.name for sweep in explorer.scene.sweeps])


def _picture(explorer: Any, prediction: Prediction) -> str:
    """The state that settles the prediction, for a reader who cannot run it."""
    start = getattr(explorer, "values", {})
    if prediction.preset:
        explorer.preset(prediction.preset)
    elif prediction.sweep:
        sweep = next(sweep for sweep in explorer.scene.sweeps if sweep.name == prediction.sweep)
        explorer.set(**explorer.scene.frames(sweep)[-1])
    data, metadata = explorer._repr_mimebundle_()
    if prediction.preset or prediction.sweep:
        explorer.set(**start)
    alt = escape(metadata["image/png"]["alt"])
    source = f"data:image/png;base64,{data['image/png']}"
    return f'<img class="figure" alt="{alt}" style="max-width:100%" src="{source}">'


def _button(label: str, action: Callable[[], None]) -> widgets.Button:
    button = widgets.Button(description=label).add_class("flowlab-choice")
    button.on_click(lambda _: action())
    return button
