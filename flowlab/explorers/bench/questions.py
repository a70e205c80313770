"""Every question that a sheet leaves open, asked at once under a preview of its table."""

from collections.abc import Callable, Sequence
from functools import reduce
from html import escape
from operator import or_

import ipywidgets as widgets

from flowlab import lab
from flowlab.explorers.engine.controls import button, reveal
from flowlab.explorers.engine.lifetime import close_tree


def preview_table(preview: lab.Preview | None) -> str:
    if not preview:
        return ""
    head = "".join(f"<th>{escape(heading[:60])}</th>" for heading in ("Line", *preview.headings))
    body = "".join(
        f"<tr><th>{line}</th>{''.join(f'<td>{escape(cell[:60])}</td>' for cell in row)}</tr>"
        for line, row in zip(preview.lines, preview.rows, strict=True)
    )
    return f'<section><table class="flowlab-preview"><tr>{head}</tr>{body}</table></section>'


class _Asked:
    """One question. Nothing is chosen at first, so that no answer is given by accident."""

    def __init__(self, question: lab.Question) -> None:
        self._question = question
        labels = [(str(choice), number) for number, choice in enumerate(question.choices)]
        self.choice = widgets.RadioButtons(options=labels, value=None)
        self.text = widgets.Text(placeholder=question.hint)
        reveal(self.choice, labels)
        reveal(self.text, question.hint)
        self._problem = widgets.HTML()
        self._later = widgets.VBox()
        self.following: list[_Asked] = []
        reply = widgets.Box([self.choice, self.text]).add_class(f"flowlab-ask-{question.topic}")
        words = widgets.HTML(f"<b>{escape(question.text)}</b>")
        self.widget = widgets.VBox([words, reply, self._problem, self._later])
        self.choice.observe(lambda _: self._chosen(), "value")
        self.text.observe(lambda _: self._typed(), "value")

    def answers(self) -> lab.Answers | None:
        """None, with the reason shown, until this and all that follows from it are answered."""
        self._problem.value = ""
        if self.choice.value is not None:
            return _joined(self.following, self._question.choices[self.choice.value].answers)
        problem = "This one still needs an answer."
        if self.text.value.strip():
            try:
                return self._question.typed(self.text.value)
            except ValueError as error:
                problem = str(error)
        self._problem.value = f'<p role="alert">{escape(problem)}</p>'
        return None

    def _chosen(self) -> None:
        then: Sequence[lab.Question] = ()
        if self.choice.value is not None:
            self.text.value = ""
            then = self._question.choices[self.choice.value].then
        self.following = _ask_in(self._later, then)

    def _typed(self) -> None:
        if self.text.value:
            self.choice.value = None


class QuestionForm:
    def __init__(self, on_answer: Callable[[lab.Answers], None]) -> None:
        self._on_answer = on_answer
        self._list = widgets.VBox()
        self.asked: list[_Asked] = []
        self.submit = button("Use these answers", self._submit, "answer")
        self.submit.button_style = "info"
        self.widget = widgets.VBox([self._list, self.submit]).add_class("flowlab-questions")

    def show(self, questions: Sequence[lab.Question]) -> None:
        self.asked = _ask_in(self._list, questions)
        reveal(self.widget, questions)

    def _submit(self) -> None:
        answers = _joined(self.asked, lab.Answers())
        if answers:
            self._on_answer(answers)


def _ask_in(box: widgets.VBox, questions: Sequence[lab.Question]) -> list[_Asked]:
    asked = [_Asked(question) for question in questions]
    earlier = box.children
    box.children = [each.widget for each in asked]
    for widget in earlier:
        close_tree(widget)
    return asked


def _joined(asked: list[_Asked], first: lab.Answers) -> lab.Answers | None:
    given = list(filter(None, (each.answers() for each in asked)))
    return reduce(or_, given, first) if len(given) == len(asked) else None
