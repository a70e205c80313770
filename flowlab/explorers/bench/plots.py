"""Plots of a lab's results with a scene's pen, round what `lab` draws."""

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
    Limits,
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
    low = base.coefficient.min()
    high = base.coefficient.max()
    y = (base.experiment.symbol, low - 0.2 * high, 1.22 * high)  # with room for the key below
    label, along = base.abscissa
    title = "A made-up example: each reading with its ±, by line"
    axes = column.chart((label, 0, 1.15 * along.max()), y, title, _GUTTER)
    legend(axes, {"mean, 95% coverage": {"color": BLUE}}, "lower right")
    return axes


def draw_readings(pen: Pen, now: Results, apart: np.ndarray) -> None:
    shown = now.evenly(MOST_POINTS)
    x = now.abscissa.values[shown]
    cd = now.coefficient[shown]
    error = now.uncertainty[shown]
    left, right = pen.panel.xlim
    bottom, top = pen.panel.ylim
    means = now.by_regime if now.mixes_regimes else {"": now.headline}
    for regime, mean in means.items():
        pen.area([left, right, right, left], [mean.low] * 2 + [mean.high] * 2, BLUE, 0.15)
        pen.line([left, right], [mean.value] * 2, BLUE, 2.5)
        if regime:
            pen.text(left, mean.value, regime, BLUE, "start", dx=6, dy=12)
    if now.experiment.reference:
        pen.dots(x, now.typical[shown], GREEN, 15)
    _draw_with_edges(pen, Chart("", "", "", [lab.Series("", x, cd, error=error)]))
    within = _is_within(pen, x, cd)
    pen.dots(x[within & apart[shown]], cd[within & apart[shown]], RED, 15)
    if shown.size <= _MOST_LABELLED:
        highest_labelled_above = top - 0.1 * (top - bottom)
        for i in np.flatnonzero(within):
            up = 14 if now.mean.value < cd[i] < highest_labelled_above else -14
            pen.text(x[i], cd[i], str(now.lines[shown][i]), GREY, "start", dx=7, dy=up)


def draw_left_out(pen: Pen, everything: Results, line: int) -> None:
    for i in np.flatnonzero(everything.lines == line):
        _hollow(pen, everything.abscissa.values[i], everything.coefficient[i], PALE)


def other_charts(sheet: lab.Analysis) -> dict[str, Chart]:
    """The report's charts, named by their axes, since a title may hold a number that moves."""
    experiment = sheet.results.experiment
    along = sheet.results.abscissa.label
    return {
        f"{chart.ylabel.partition(' (')[0]} against {chart.xlabel.partition(' (')[0]}": chart
        for chart in sheet.charts()
        if chart.axes != "log"
        and not (chart.xlabel == along and chart.ylabel.endswith(experiment.symbol))
    }


def limits(chart: Chart) -> tuple[Limits, Limits]:
    xs = np.concatenate([series.x for series in chart.series])
    bars = [s.y + sign * s.error for s in chart.series if s.error is not None for sign in (-1, 1)]
    ys = np.concatenate([series.y for series in chart.series] + bars)
    x, y = (_limits(values, from_zero=chart.axes != "plain") for values in (xs, ys))
    return x, (y[1], y[0]) if chart.axes == "downward" else y


def chart_axes(column: Strip, base: Chart) -> Axes:
    """It has no title: its key goes there, and holds numbers that move."""
    x, y = limits(base)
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
