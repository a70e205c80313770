"""The three ways to bring readings: upload, paste, or a path."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from flowlab.explorers.bench.form import text_box
from flowlab.explorers.bench.sheet import Sheet

# Jupyter drops a message over 10 MB before the kernel sees it, so this can only be said beforehand.
# For `flowlab start`, jupyter/jupyter_server_config.json raises that to 100 MB.
_TOO_LARGE = "Up to 5 MB a file. If an upload does nothing, it is too large for Jupyter to send."


class Sources:
    def __init__(self, on_open: Callable[[list[Sheet]], None]) -> None:
        self._on_open = on_open
        self._clearing = False
        self.upload = widgets.FileUpload(description="Upload", multiple=True, button_style="info")
        hint = "or paste cells here, with their headings, then click outside"
        self.paste = widgets.Textarea(placeholder=hint, rows=2, continuous_update=False)
        self.path = text_box("", "or a file's path")
        row = widgets.Box([self.upload, self.paste, self.path]).add_class("flowlab-sources")
        self.widget = widgets.VBox([row, widgets.HTML(f"<small>{_TOO_LARGE}</small>")])
        for control in row.children:
            control.observe(self._brought, "value")

    def clear(self, keep: widgets.Widget | None = None) -> None:
        """Empty the boxes, so that the same readings can be brought again."""
        self._clearing = True
        for control, empty in ((self.upload, ()), (self.paste, ""), (self.path, "")):
            if control is not keep:
                control.value = empty
        self._clearing = False

    def _brought(self, change: Any) -> None:
        if self._clearing:
            return
        sheets: list[Sheet] = []
        if change.owner is self.upload:
            for file in change.new:
                name = file["name"]
                while any(name == sheet.name for sheet in sheets):
                    name += "*"
                sheets.append(Sheet(name, bytes(file["content"])))
        elif change.owner is self.paste and change.new.strip():
            sheets = [Sheet("Pasted readings", change.new + "\n")]
        else:
            text = change.new.strip(" \n\t\"'")  # "Copy as path" in Windows adds quotes
            if text:
                sheets = [Sheet(Path(text).name, Path(text))]
        self.clear(keep=change.owner)
        self._on_open(sheets)
