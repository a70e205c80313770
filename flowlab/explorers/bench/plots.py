"""The bench's live plots: their axes, which hold still, round what `lab` draws."""

from typing import Any

import numpy as np

from flowlab import lab
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.style import (
    BLUE,
    GREEN,
    GREY,
    PALE,
    RED,
    Axes,
    Strip,
    legend,
)
from flowlab.lab import Chart, Results

MOST_POINTS = 150
_MOST_LABELLED = 15
_GUTTER = 104
_LETTER = 10.5  # pixels, on average
_KEY_WIDTH = 850  # of the key above a chart


def readings_axes(column: Strip, base: Results) -> Axes:
    drawn = np.append(base.coefficient, base.typical if base.experiment.reference else [])
    low = np.nanmin(drawn)
    high = np.nanmax(drawn)
    y = (base.experiment.symbol, low - 0.2 * high, 1.22 * high)  # with room for the key below
    label, along = base.abscissa
    title = "Each reading with its ± error, by line number"
    axes = column.chart((label, 0, 1.15 * along.max()), y, title, _GUTTER)
    key: dict[str, dict[str, Any]] = {"mean, 95% coverage": {"color": BLUE}}
    reference = base.experiment.reference
    if reference:
        key[reference] = {"color": GREEN, "marker": "o", "linewidth": 0}
    legend(axes, key, "lower right", columns=2)
    return axes


def draw_readings(pen: Pen, now: Results, apart: np.ndarray) -> None:
    shown = now.evenly(MOST_POINTS)
    x = now.abscissa.values[shown]
    cd = now.coefficient[shown]
    error = now.uncertainty[shown]
    left, right = pen.panel.xlim
    bottom, top = pen.panel.ylim
    mean = now.headline
    pen.area([left, right, right, left], [mean.low] * 2 + [mean.high] * 2, BLUE, 0.15)
    pen.line([left, right], [mean.value] * 2, BLUE, 2.5)
    if now.experiment.reference:
        pen.dots(x, now.typical[shown], GREEN, 15)
    _draw_with_edges(pen, Chart("", "", "", [lab.Series("", x, cd, error=error)]))
    within = _is_within(pen, x, cd)
    pen.dots(x[within & apart[shown]], cd[within & apart[shown]], RED, 15)
    if shown.size <= _MOST_LABELLED:
        highest_labelled_above = top - 0.1 * (top - bottom)
        for i in np.flatnonzero(within):
            up = 14 if mean.value < cd[i] < highest_labelled_above else -14
            pen.text(x[i], cd[i], str(now.lines[shown][i]), GREY, "start", dx=7, dy=up)


def draw_left_out(pen: Pen, everything: Results, line: int) -> None:
    for i in np.flatnonzero(everything.lines == line):
        _hollow(pen, everything.abscissa.values[i], everything.coefficient[i], PALE)


def chart_axes(column: Strip, base: Chart) -> Axes:
    """It has no title: its key goes there, and holds numbers that move."""
    xs = np.concatenate([series.x for series in base.series])
    bars = [s.y + sign * s.error for s in base.series if s.error is not None for sign in (-1, 1)]
    ys = np.concatenate([series.y for series in base.series] + bars)
    x, y = (_limits(values, from_zero=base.axes != "plain") for values in (xs, ys))
    y = (y[1], y[0]) if base.axes == "downward" else y
    return column.chart((base.xlabel, *x), (base.ylabel, *y), gutter=_GUTTER)


def draw_chart(pen: Pen, now: Chart) -> None:
    across = 0.0
    for text, color in _draw_with_edges(pen, now):
        if across + _LETTER * len(text) < _KEY_WIDTH:
            pen.text(pen.panel.left, pen.panel.top, text, color, "start", dx=across, dy=18)
            across += _LETTER * len(text) + 30


def budget_rows(base: Results) -> list[str]:
    return ["scatter", *dict.fromkeys(error.name for error, _ in base.sources)]


def budget_axes(column: Strip, base: Results) -> Axes:
    rows = budget_rows(base)
    x = ("Share of the budget (%)", 0, 100)
    y = ("", len(rows) - 0.5, -0.5)
    axes = column.chart(x, y, f"What makes the ± in {base.experiment.symbol}", gutter=215)
    axes.set_yticks(range(len(rows)), rows)
    axes.grid(False, axis="y")
    return axes


def _limits(values: np.ndarray, from_zero: bool) -> tuple[float, float]:
    low = np.nanmin(values)
    high = np.nanmax(values)
    margin = 0.15 * (high - low) + 0.02 * abs(high) or 1
    floor = 0 if low >= 0 else -np.inf
    return 0 if from_zero else max(low - margin, floor), high + margin


def _is_within(pen: Pen, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    bottom, top = sorted(pen.panel.ylim)
    return (y > bottom) & (y < top) & (x <= pen.panel.right)


def _draw_with_edges(pen: Pen, chart: Chart) -> list[Any]:
    """The axes hold still, so a slider can take a reading off them. Returns the chart's key."""
    key = lab.draw_chart(pen, chart)
    for series in chart.series:
        if series.style == "points":
            is_off = np.isfinite(series.y) & ~_is_within(pen, series.x, series.y)
            for i in np.flatnonzero(is_off)[:MOST_POINTS]:
                _hollow(pen, series.x[i], series.y[i], GREY)
    return key


def _hollow(pen: Pen, x: float, y: float, color: str) -> None:
    """Off the scale it waits just inside the edge, clear of the title, and points the way."""
    bottom, top = sorted(pen.panel.ylim)
    margin = 0.04 * (top - bottom)
    shown = min(max(y, bottom + margin), top - margin)
    pen.point(x, shown, color, hollow=True)
    if not bottom < y < top:
        pen.text(x, shown, "↑" if y > shown else "↓", color, "start", dx=9)
