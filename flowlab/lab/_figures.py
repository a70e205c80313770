"""The figures of the reports, each on a bare matplotlib Figure."""

from collections.abc import Sequence
from itertools import cycle, product
from typing import Any

import numpy as np
from matplotlib import font_manager, ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from flowlab.lab._coefficients import Results
from flowlab.lab._drawing import draw_budget, draw_chart
from flowlab.lab.experiments.parts import Chart

# Okabe and Ito's palette, which colour-blind readers can tell apart.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555")
_POINTS_PER_PIXEL = 0.55


class _AxesPen:
    """Draws on matplotlib's axes what the bench draws with its own pen."""

    def __init__(self, axes: Axes) -> None:
        self._axes = axes

    def line(self, x: Any, y: Any, color: str, width: float, dashed: bool = False) -> None:
        form = "--" if dashed else "-"
        self._axes.plot(x.T, y.T, form, color=color, linewidth=width * _POINTS_PER_PIXEL)

    def dots(self, x: Any, y: Any, color: str, size: float) -> None:
        self._axes.plot(x, y, "o", color=color, markersize=size * _POINTS_PER_PIXEL, mew=0)

    def markers(self, x: Any, y: Any, color: str, marker: str) -> None:
        self._axes.plot(x, y, marker, color=color, markersize=5)

    def box(self, x0: float, y0: float, x1: float, y1: float, color: str) -> None:
        self._axes.fill([x0, x1, x1, x0], [y0, y0, y1, y1], color=color, linewidth=0)

    def text(self, x: float, y: float, text: str, color: str, anchor: Any, dx: float) -> None:
        side = "left" if anchor == "start" else "right"
        place: dict[str, Any] = {"xytext": (dx / 2, 0), "textcoords": "offset points"}
        self._axes.annotate(text, (x, y), color=color, ha=side, va="center", **place)


def figure_of(panels: Sequence[Chart | Results]) -> Figure:
    """Two panels to a row. Results are drawn as their budget."""
    rows = (len(panels) + 1) // 2
    figure = Figure(figsize=(9.5, 3.2 * rows), layout="constrained")
    grid = figure.add_gridspec(rows, 2, hspace=0.07, wspace=0.05)
    for place, panel in enumerate(panels):
        axes = figure.add_subplot(grid[place])
        if isinstance(panel, Results):
            _budget(axes, panel)
        else:
            _chart(axes, panel)
    return figure


def _chart(axes: Axes, chart: Chart) -> None:
    key = draw_chart(_AxesPen(axes), chart)
    axes.set(title=chart.title, xlabel=chart.xlabel, ylabel=chart.ylabel)
    axes.grid(alpha=0.25)
    if chart.axes == "log":
        _logarithmic(axes)
    elif chart.axes != "plain":
        axes.set(xlim=0, ylim=0)
        axes.yaxis.set_inverted(chart.axes == "downward")
    if len(key) > 1:
        texts, colors = zip(*key, strict=True)
        blanks = [Line2D([], [], linestyle="")] * len(key)
        below: dict[str, Any] = {
            "loc": "upper center",
            "bbox_to_anchor": (0.5, -0.2),
            "frameon": False,
        }
        compact: dict[str, Any] = {
            "fontsize": 9,
            "ncols": 3,
            "handlelength": 0,
            "columnspacing": 0.3,
        }
        axes.legend(blanks, texts, labelcolor=colors, **below, **compact)


def _logarithmic(axes: Axes) -> None:
    axes.set(xscale="log", yscale="log")
    for axis in (axes.xaxis, axes.yaxis):
        low, high = axis.get_data_interval()
        steps = (1.0,) if high > 300 * low else (1.0, 2.0, 5.0)
        wide = high > 8 * low
        axis.set_major_locator(ticker.LogLocator(subs=steps) if wide else ticker.MaxNLocator(6))
        axis.set_major_formatter(ticker.StrMethodFormatter("{x:g}"))
        axis.set_minor_locator(ticker.NullLocator())


def _budget(axes: Axes, results: Results) -> None:
    rows = list(dict.fromkeys(share.source for share in results.headline.budget))
    draw_budget(_AxesPen(axes), results, rows)
    axes.set_yticks(range(len(rows)), rows)
    axes.invert_yaxis()
    axes.set(title=str(results.headline), xlabel="Share of the budget (%)", xlim=(0, 100))


def comparison_figure(groups: dict[int, tuple[str, Results]]) -> Figure:
    """`groups` holds each name and its results under its number in the table."""
    if not groups:
        raise ValueError("There is nothing to plot: no file could be analysed.")
    height = float(np.clip(1.2 + 0.22 * len(groups), 4, 40))
    figure = Figure(figsize=(9.5, height), layout="constrained")
    means, readings = figure.subplots(1, 2)
    everyone = [results for _, results in groups.values()]
    sound = [results for results in everyone if results.is_plausible] or everyone
    middle = float(np.median([results.mean.value for results in sound]))
    styles = cycle(product("osD^v", _COLOURS))
    for row, results in enumerate(everyone):
        (marker, colour) = next(styles)
        mean = results.mean.value
        # One group's slip of a thousand must not flatten everyone else.
        if not 1 / 3 < mean / middle < 3:
            text = f"off the scale: {mean:.3g}"
            means.text(
                0.5,
                row,
                text,
                transform=means.get_yaxis_transform(),
                ha="center",
                va="center",
                color=_COLOURS[1],
                backgroundcolor="white",
            )
            continue
        means.errorbar(mean, row, xerr=results.headline.plus_minus, fmt=marker, color=colour)
        shown = results.evenly(200)
        x = results.abscissa.values
        readings.plot(x[shown], results.coefficient[shown], f"-{marker}", c=colour, lw=0.7)
    alike = len({results.rig.structure for results in everyone}) == 1
    if alike:
        means.axvline(middle, color="grey", linestyle="--", zorder=0)
    kind = sound[0].experiment
    labels = [f"{number}. {_drawable(name)}" for number, (name, _) in groups.items()]
    means.set_yticks(range(len(groups)), labels, parse_math=False)
    means.set(ylim=(len(groups) - 0.5, -0.5), xlabel=f"Mean {kind.symbol}, with 95% coverage")
    means.locator_params(axis="x", nbins=4)
    means.set_title("Groups (dashed: median)" if alike else "Groups")
    xlabels = dict.fromkeys(r.abscissa.label for r in everyone)
    ylabel = f"{kind.coefficient_name.capitalize()} {kind.symbol}"
    readings.set(title="Readings", xlabel=" or ".join(xlabels), ylabel=ylabel)
    for axes in (means, readings):
        axes.grid(alpha=0.25)
    return figure


def _drawable(name: str) -> str:
    """A short form of the name, or nothing if the font lacks its letters; the table has it."""
    font = font_manager.get_font(font_manager.findfont(font_manager.FontProperties()))
    short = name if len(name) <= 28 else f"{name[:13]}…{name[-14:]}"
    return short if all(font.get_char_index(ord(c)) for c in short) else "(see the table)"
