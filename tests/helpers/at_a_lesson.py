"""Use a lesson's cards as a learner does."""

import json

import ipywidgets as widgets
from on_screen import in_sight, with_class

from flowlab.exercises import Explanation, Lesson, Option, _learner

OPTIONS = [Option("Up", "Not so."), Option("Down", "It is.", right=True)]
WHY = Explanation("Why?", "Because of momentum.")


def restarted(number=1, **learner):
    _learner._progress.clear()
    return Lesson(number, **learner)


def words(card):
    hidden = with_class(card.widget, "flowlab-stopped")  # by the stylesheet, while Python runs
    return " ".join(h.value for h in in_sight(card.widget, widgets.HTML) if h not in hidden)


def press(card, label):
    buttons = in_sight(card.widget, widgets.Button)
    next(button for button in buttons if label in button.description).click()


def type_in(card, text):
    in_sight(card.widget, widgets.Text | widgets.Textarea)[0].value = text


def work(file, learner=""):
    return json.loads(file.read_bytes())["learners"][learner]["work"]


def answer(lesson, number):
    return float(lesson.key()[number].split()[0])
