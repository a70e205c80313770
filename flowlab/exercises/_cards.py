"""Questions and feedback as plain HTML, which folds and unfolds without a kernel."""

from collections.abc import Mapping
from dataclasses import dataclass
from html import escape

from flowlab.exercises._model import Exercise, Prediction

_COLORS = {"right": "#009E73", "wrong": "#D55E00", "waiting": "#8a8a8a", "question": "#2b8fce"}
_MARKS = {"right": "✓ Correct.", "wrong": "✗ Not yet.", "waiting": "○"}
# Text keeps the page's colour over a translucent ground, so it reads in either theme.
_TINT = "background-color:rgba(128,128,128,0.1)"
_TEXT = "font-size:14px;line-height:1.5;text-align:left"


@dataclass(frozen=True, repr=False)
class Card:
    text: str
    html: str

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return self.html


@dataclass(frozen=True, repr=False)
class Feedback:
    """The checker's reply. `status` is "right", "wrong" or "waiting"."""

    status: str
    message: str

    @property
    def correct(self) -> bool:
        return self.status == "right"

    def __repr__(self) -> str:
        return f"{_MARKS[self.status]} {self.message}"

    def _repr_html_(self) -> str:
        return _box(self.status, f"<b>{_MARKS[self.status]}</b> {escape(self.message)}")


def prediction_card(key: str, prediction: Prediction) -> Card:
    text, parts = [f"Predict: {prediction.question}"], []
    for letter, option in zip("ABCDE", prediction.options, strict=False):
        status, lead = ("right", "✓ Yes.") if option.right else ("wrong", "✗ Not so.")
        reply = _box(status, f"<b>{lead}</b> {escape(option.explanation)}")
        text.append(f"{letter}. {option.text}")
        parts.append(
            f'<details name="predict-{escape(key)}"><summary style="cursor:pointer;margin:4px 0;'
            f'padding:4px 10px;border:1px solid #8a8a8a;border-radius:5px">'
            f"{escape(text[-1])}</summary>{reply}</details>"
        )
    ask = f"<b>Predict first.</b> {escape(prediction.question)} <i>Click your answer.</i>"
    return Card("\n".join(text), _box("question", "\n".join([ask, *parts])))


def exercise_card(label: str, exercise: Exercise, values: Mapping[str, float], answer: str) -> Card:
    question = exercise.question.format(**values)
    if exercise.unit and not exercise.cases:
        question += f" Answer in {exercise.unit}."
    code = f'<pre style="padding:6px;{_TINT}">{escape(exercise.worked_code(values))}</pre>'
    result = f"This gives <b>{escape(answer)}</b>." if answer else ""
    parts = [
        f"<b>Exercise {label}: {escape(exercise.title)}.</b> {escape(question)}",
        _fold("Hint", escape(exercise.hint)),
        _fold("Worked solution", f"{escape(exercise.reasoning)}{code}{result}"),
    ]
    return Card(
        f"Exercise {label}: {exercise.title}. {question}", _box("question", "\n".join(parts))
    )


def _fold(summary: str, body: str) -> str:
    return f'<details><summary style="cursor:pointer">{summary}</summary>{body}</details>'


def _box(kind: str, body: str) -> str:
    style = f"border-left:4px solid {_COLORS[kind]};padding:6px 12px;{_TINT};{_TEXT}"
    return f'<div class="flowlab-{kind}" style="{style}">{body}</div>'
