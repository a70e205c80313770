"""A result on the bench: its plot, warnings and tables, and the buttons that save it."""

import io
from base64 import b64encode
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from html import escape
from pathlib import Path

import ipywidgets as widgets

from flowlab import lab
from flowlab._files import unused_path
from flowlab.explorers.bench import own_lab
from flowlab.explorers.bench.form import fold
from flowlab.explorers.engine.controls import button, reveal
from flowlab.explorers.engine.render import MATPLOTLIB_LOCK
from flowlab.explorers.engine.scene import Settings
from flowlab.explorers.engine.widget import Explorer

_OTHER_SAVES = {"Save table": ".csv", "Save all plots": ".png"}
_TRY = "Try another gauge zero, other errors or another plot"

Analysed = lab.Analysis | lab.Comparison | None


class Outcome:
    def __init__(self) -> None:
        self.result: Analysed = None
        self.explorer: Explorer | None = None
        self.summary = widgets.HTML()
        self._tables = widgets.HTML()
        self._saved = widgets.HTML()
        self.headline = widgets.HTML()
        self._plot = widgets.VBox()
        self._saved.add_class("flowlab-result")
        self._saves = widgets.HBox([self._save_button("Save report", ".html"), self._saved])
        others = widgets.HBox([self._save_button(*save) for save in _OTHER_SAVES.items()])
        self._details = fold("Tables, and other files to save", others, self._tables)
        self.widget = widgets.VBox(
            [self.headline, self._plot, self.summary, self._saves, self._details]
        )

    def _save_button(self, text: str, suffix: str) -> widgets.Button:
        return button(text, partial(self.save, suffix), "export")

    def explore(
        self, sheet: lab.Analysis, start: Settings, on_move: Callable[[Settings], None]
    ) -> None:
        adjust = own_lab.adjuster(sheet)
        scene = own_lab.scene_for(sheet, adjust)
        valid: Settings = {}
        for key, value in start.items():
            with suppress(ValueError):  # set for an earlier reading of the sheet
                valid |= scene.checked({key: value})

        def follow(values: Settings) -> None:
            on_move(values)
            try:
                self.show(adjust(values))
            except lab.SheetError as error:
                self.show(None)
                self.summary.value = f'<p role="alert">{escape(str(error))}</p>'

        self.explorer = Explorer(scene.showing(), valid)
        figure, *controls = self.explorer.widget.children
        self.explorer.widget.children = [figure, fold(_TRY, *controls)]
        self._plot.children = [self.explorer.widget]
        self.explorer.observe(follow)

    def show(self, result: Analysed) -> None:
        self.result = result
        self._saved.value = ""
        reveal(self._saves, result)
        reveal(self._details, result)
        if isinstance(result, lab.Analysis):
            quoted = "; ".join(map(str, result.headlines.values()))
            self.headline.value = f'<p class="flowlab-headline">{escape(quoted)}</p>'
            self.summary.value = _summary(result)
            self._tables.value = result._repr_html_()
        else:
            self.headline.value = self._tables.value = ""
            self.summary.value = _picture(result) + result._repr_html_() if result else ""

    def clear(self) -> None:
        self._plot.children = ()
        if self.explorer:
            self.explorer.close()
        self.explorer = None
        self.show(None)

    def save(self, suffix: str) -> None:
        path = unused_path(Path("lab-results-"), suffix)
        try:
            with MATPLOTLIB_LOCK:
                if self.result:
                    self.result.save(path)
                    self._saved.value = f"Saved {path} beside this notebook"
        except (OSError, ValueError) as error:
            self._saved.value = escape(f"Could not save: {error}")


def _summary(result: lab.Analysis) -> str:
    """With the columns that were used, since a wrong one can give a believable result."""
    used = [f'{c.role} from "{c.heading}"' for c in result.columns if c.role != "ignore"]
    about = f"{result.name}. {result.rig}. Read: {', '.join(used)}."
    warnings = "".join(f"<li>{escape(warning)}</li>" for warning in result.warnings)
    return (
        f'<ul class="flowlab-warnings">{warnings}</ul>'
        f"<p>{escape(result.headline.advice)}</p><p>{escape(about)}</p>"
    )


def _picture(comparison: lab.Comparison) -> str:
    if not comparison.analyses:
        return ""
    buffer = io.BytesIO()
    with MATPLOTLIB_LOCK:
        comparison.figure().savefig(buffer, format="png", dpi=110)
    source = f"data:image/png;base64,{b64encode(buffer.getvalue()).decode()}"
    return f'<img class="flowlab-comparison" alt="The result of each group" src="{source}">'
