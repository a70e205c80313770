"""Find widgets as a user does: by their kind, their label and their place on the page."""

import datetime

import ipywidgets as widgets
from traitlets.utils.bunch import Bunch


def every(widget, kind=widgets.Widget):
    """In the page's order, whether in sight or not."""
    found = [widget] if isinstance(widget, kind) else []
    for child in getattr(widget, "children", ()):
        found += every(child, kind)
    return found


def in_sight(widget, kind=widgets.Widget, folds_open=True):
    if widget.layout.display == "none":
        return []
    found = [widget] if isinstance(widget, kind) else []
    if folds_open or not isinstance(widget, widgets.Accordion):
        for child in getattr(widget, "children", ()):
            found += in_sight(child, kind, folds_open)
    return found


def find(widget, kind, label=""):
    """The one in sight with this label, or else with these words in its label or placeholder."""
    shown = in_sight(widget, kind)
    exact = [w for w in shown if w.description == label]
    partial = [w for w in shown if label in (w.description or getattr(w, "placeholder", ""))]
    (found,) = exact or partial
    return found


def with_class(widget, name):
    return [w for w in every(widget) if name in w.get_state("_dom_classes")["_dom_classes"]]


def buttons(widget):
    return {button.description: button for button in in_sight(widget, widgets.Button)}


def upload(widget, contents):
    """`contents` holds each file's bytes under its name."""
    now = datetime.datetime.now(datetime.UTC)
    find(widget, widgets.FileUpload).value = [
        Bunch(name=name, content=memoryview(data), type="", size=len(data), last_modified=now)
        for name, data in contents.items()
    ]


def control(explorer, key):
    """The slider or menu for this setting, whether in sight or not."""
    label = explorer.scene.control(key).label
    (controls,) = with_class(explorer.widget, "flowlab-controls")
    (found,) = (w for w in every(controls, widgets.ValueWidget) if w.description == label)
    return found


def backdrop(widget):
    return _in_figure(widget, "<img")


def picture(widget):
    """The part of an explorer's figure that is redrawn on each move."""
    return _in_figure(widget, "<svg")


def _in_figure(widget, tag):
    (figure,) = with_class(widget, "flowlab-figure")
    (found,) = (html for html in every(figure, widgets.HTML) if tag in html.value)
    return found
