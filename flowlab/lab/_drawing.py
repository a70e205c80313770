"""How a chart and a budget look. The report and the bench each bring a pen of their own."""

from itertools import cycle
from typing import Any, NamedTuple, Protocol

import numpy as np

from flowlab.lab._coefficients import Results
from flowlab.lab._uncertainty import SCATTER
from flowlab.lab.experiments.parts import Chart, Series

# After Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE = "#0072B2"
RED = "#C44E00"
GREEN = "#007F5C"
PURPLE = "#A8508A"
AMBER = "#9A6700"
INK = "#1c1c1c"
GREY = "#686868"
PALE = "#c4c4c4"
_MOST_POINTS = 150  # more would only overprint
_SIGNS = {"": "", "o": "●", "^": "▲", "s": "■", "x": "×"}
_DASHES = {"points": "", "formula": "", "theory": "- -"}
_POINTS = (INK, "o"), (RED, "^"), (GREY, "x")
_LINES = (BLUE, ""), (GREEN, "s"), (PURPLE, "x")  # a line has its marker at its end
_FORMULAS = (BLUE, "s"), (GREEN, "^"), (PURPLE, "x"), (AMBER, "s"), (RED, "^"), (GREY, "x")
_BAR = 0.28  # half of a bar's height, in rows
_LONGEST_BAR_BESIDE_ITS_NUMBER = 80  # %


class ChartPen(Protocol):
    """The part of `explorers.Pen` that is used here. Widths and nudges are in pixels."""

    def line(self, x: Any, y: Any, color: str, width: float, dashed: bool = ...) -> None: ...
    def dots(self, x: Any, y: Any, color: str, size: float) -> None: ...
    def markers(self, x: Any, y: Any, color: str, marker: str) -> None: ...
    def box(self, x0: float, y0: float, x1: float, y1: float, color: str) -> None: ...
    def text(self, x: float, y: float, text: str, color: str, anchor: Any, dx: float) -> None: ...


class KeyEntry(NamedTuple):
    text: str
    color: str


def draw_chart(pen: ChartPen, chart: Chart) -> list[KeyEntry]:
    """Draw a chart's series, in the units of its labels. Returns what its key should say."""
    points = cycle(_POINTS)
    lines = cycle(_LINES)
    formulas = cycle(_FORMULAS)
    key = []
    # The readings go last, so that no line hides them.
    for series in sorted(chart.series, key=lambda series: series.style == "points"):
        if series.style == "points":
            color, marker = next(points)
            _draw_points(pen, series, color, marker)
        elif series.in_range is not None:
            color, marker = next(formulas)
            _draw_formula(pen, series, color, marker)
        else:
            color, marker = (PALE, "") if series.style == "guide" else next(lines)
            marker = "" if series.style == "theory" else marker  # its dashes tell it apart
            pen.line(series.x, series.y, color, 2.5, dashed=series.style == "theory")
            if marker:
                pen.markers(series.x[-1], series.y[-1], color, marker)
        if series.label and np.isfinite(series.y).any():
            dash = _DASHES.get(series.style, "–")
            text = f"{dash}{_SIGNS[marker]} {series.label}"
            key.append(KeyEntry(text, GREY if color == PALE else color))
    return key


def _sample(series: Series) -> np.ndarray:
    known = np.flatnonzero(np.isfinite(series.y))
    return known[:: known.size // _MOST_POINTS + 1]


def _mark(pen: ChartPen, x: np.ndarray, y: np.ndarray, color: str, marker: str) -> None:
    if marker == "o":
        pen.dots(x, y, color, 10)
    else:
        pen.markers(x, y, color, marker)


def _draw_points(pen: ChartPen, series: Series, color: str, marker: str) -> None:
    shown = _sample(series)
    x = series.x[shown]
    y = series.y[shown]
    if series.error is not None and shown.size:
        error = series.error[shown]
        pen.line(np.column_stack([x, x]), np.column_stack([y - error, y + error]), color, 1.8)
    _mark(pen, x, y, color, marker)


def _draw_formula(pen: ChartPen, series: Series, color: str, marker: str) -> None:
    """Outside the formula's range, a small dot takes the marker's place."""
    assert series.in_range is not None
    shown = _sample(series)
    x = series.x[shown]
    y = series.y[shown]
    inside = series.in_range[shown]
    if series.style == "joined formula":
        pen.line(x, y, color, 1.5)
    pen.dots(x[~inside], y[~inside], color, 5)
    _mark(pen, x[inside], y[inside], color, marker)


def draw_budget(pen: ChartPen, results: Results, rows: list[str]) -> None:
    """A bar for each source's share (%) of the headline's ±, on the row that has its name."""
    budget = results.headline.budget
    separate = {error.name for error, _ in results.sources if not error.shared}
    has_scatter = any(line.source == SCATTER for line in budget)
    for row, name in enumerate(rows):
        share = 100 * sum(line.share for line in budget if line.source == name)
        is_top = bool(budget) and name == budget[0].source
        pen.box(0, row - _BAR, share, row + _BAR, BLUE if is_top else PALE)
        if not share and has_scatter and name in separate:
            pen.text(0, row, "in the scatter", GREY, "start", dx=6)
        elif share < _LONGEST_BAR_BESIDE_ITS_NUMBER:
            pen.text(share, row, f"{share:.0f}", INK, "start", dx=6)
        else:
            pen.text(share, row, f"{share:.0f}", "white" if is_top else INK, "end", dx=-6)
