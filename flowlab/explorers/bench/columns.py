"""The table in which a student sees how each column was understood, and corrects it."""

from collections.abc import Callable, Sequence
from functools import partial
from html import escape
from typing import Any

import ipywidgets as widgets

from flowlab.explorers.bench.form import fields
from flowlab.explorers.engine.lifetime import close_tree
from flowlab.lab import EXPERIMENTS, Answers, Column


class ColumnEditor:
    def __init__(self, on_answer: Callable[[Answers], None]) -> None:
        self.widget = fields()
        self._on_answer = on_answer
        self._showing = False
        self._made_for: object = None

    def show(self, columns: Sequence[Column], structure: str) -> None:
        layout = structure, [column.heading for column in columns]
        if layout != self._made_for:  # otherwise the rows stay, and so does the cursor
            self._made_for = layout
            earlier = self.widget.children
            self.widget.children = [self._row(column, structure) for column in columns]
            for row in earlier:
                close_tree(row)
        self._showing = True
        try:
            for row, column in zip(self.widget.children, columns, strict=True):
                row.children[1].value = column.role
                row.children[2].value = column.unit
        finally:
            self._showing = False

    def _row(self, column: Column, structure: str) -> widgets.Box:
        # A Label would typeset any dollar signs in the heading.
        name = widgets.HTML(f"{column.number}. {escape(column.heading[:60]) or '(no heading)'}")
        roles = EXPERIMENTS[structure].roles()
        role = widgets.Dropdown(options=roles, tooltip="What this column holds")
        unit = widgets.Text(placeholder="unit", continuous_update=False)
        for control in (role, unit):
            control.observe(partial(self._changed, column.number), "value")
        return widgets.Box([name, role, unit]).add_class("flowlab-column")

    def _changed(self, number: int, change: Any) -> None:
        if not self._showing and change.new.strip():
            self._on_answer(Answers({str(number): change.new.strip()}))
