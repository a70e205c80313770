"""The boxes for the rig and its instruments, which follow from each experiment's declaration."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import asdict
from functools import partial
from typing import Any

import ipywidgets as widgets

from flowlab import lab
from flowlab.explorers.bench.own_lab import ERROR_SLIDERS
from flowlab.explorers.engine.controls import reveal


def text_box(label: str, hint: str = "") -> widgets.Text:
    return widgets.Text(description=label, placeholder=hint, continuous_update=False)


def fields(*children: widgets.Widget) -> widgets.Box:
    return widgets.Box(children).add_class("flowlab-fields")


def fold(title: str, *children: widgets.Widget) -> widgets.Accordion:
    return widgets.Accordion([widgets.VBox(children)], titles=(title,))


def _label(name: str) -> str:
    return name.replace("_", " ").capitalize()


class RigForm:
    """`lead` holds the structure and the sizes that its result needs, and `more` folds the rest."""

    def __init__(self, on_change: Callable[[str, str], None]) -> None:
        self._on_change = on_change
        self._filling = False
        kinds = lab.EXPERIMENTS
        titles = [(kind.title, name) for name, kind in kinds.items()]
        self.structure = widgets.Dropdown(options=titles, description="Structure")
        names = dict.fromkeys(name for kind in kinds.values() for name in kind.sizes())
        self.boxes = {name: text_box(_label(name)) for name in names}
        self.lead = fields(self.structure)
        self._others = fields(*self.boxes.values())
        self.more = fold("", self._others)
        for name, control in (self.boxes | {"structure": self.structure}).items():
            control.observe(partial(self._changed, name), "value")

    def show(self, stated: Mapping[str, str]) -> None:
        sizes = lab.EXPERIMENTS[stated["structure"]].sizes()
        self._filling = True
        self.structure.value = stated["structure"]
        for name, box in self.boxes.items():
            box.value = stated.get(name, "")
            reveal(box, name in sizes)
        self._filling = False
        for name, size in sizes.items():
            hint = f"as in {size.example}" if size.example else "optional"
            self.boxes[name].placeholder = hint
            self.boxes[name].tooltip = size.about
        leading = [n for n, size in sizes.items() if size.needed or (size.error and size.example)]
        self.lead.children = [self.structure, *(self.boxes[name] for name in leading)]
        self._others.children = [box for name, box in self.boxes.items() if name not in leading]
        # What is set stays in sight when the fold is shut.
        given = [f"{_label(n)} {stated[n]}" for n in sizes if n not in leading and stated.get(n)]
        self.more.titles = (" · ".join(["More about the rig", *given]),)

    def _changed(self, name: str, change: Any) -> None:
        if not self._filling:
            self._on_change(name, change.new.strip())


class InstrumentForm:
    def __init__(self, on_change: Callable[[], None]) -> None:
        self.boxes = {
            name: text_box(f"{_label(name)} error ±", default or "as the level gauge")
            for name, default in asdict(lab.Instruments()).items()
            if name not in ERROR_SLIDERS
        }
        note = "The level gauge, stopwatch and flow meter have sliders in the fold under the plot."
        self.widget = fold("Instrument errors", fields(*self.boxes.values()), widgets.HTML(note))
        for box in self.boxes.values():
            box.observe(lambda _: on_change(), "value")

    def show(self, used: Collection[str]) -> None:
        for name, box in self.boxes.items():
            reveal(box, name in used or box.value)

    def instruments(self) -> lab.Instruments:
        return lab.Instruments(
            **{n: box.value for n, box in self.boxes.items() if box.value.strip()}
        )
