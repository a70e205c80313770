"""The bench's plot as SVG that needs no matplotlib, and that can be read on a phone."""

from html import escape

import numpy as np

from flowlab import lab
from flowlab._checks import Array
from flowlab.explorers.bench import plots
from flowlab.explorers.engine.frame import Frame
from flowlab.explorers.engine.pen import Panel, Pen
from flowlab.explorers.engine.scene import Caption
from flowlab.explorers.engine.style import BLUE, GREEN, GREY, GROUND, INK, RED, Limits
from flowlab.explorers.engine.svg import svg

_WIDTH = 500
_HEIGHT = 360
_BOX = 66, 38, 416, 262
_LEAST_REACH = 0.04  # of the coefficient, so that a small scatter does not look large
_MOST_TICKS = 6
_STEPS = np.array([1, 2, 5, 10])


def plot(result: lab.Analysis, chart: lab.Chart | None) -> str:
    """One of the report's charts, or else each reading's coefficient. Its key follows it."""
    now = result.results
    key: list[tuple[str, str]]
    if chart:
        pen = _axes(chart.xlabel, chart.ylabel, *plots.limits(chart))
        key = list(lab.draw_chart(pen, chart))
    else:
        pen = _readings(result)
        key = [("● a reading, with its ± and its line", INK), ("— the mean, with its ±", BLUE)]
        key += [("● worth repeating", RED)] * bool(result.doubts)
        key += [(f"● {now.experiment.reference}", GREEN)] * bool(now.experiment.reference)
    said = Caption("; ".join(map(str, now.quoted)))
    picture = svg(Frame([pen], said), "A plot of your readings.", _WIDTH, _HEIGHT)
    words = "".join(f'<span style="color:{color}">{escape(text)}</span> ' for text, color in key)
    return f'<div class="flowlab-plot">{picture}<div>{words}</div></div>'


def _readings(result: lab.Analysis) -> Pen:
    now = result.results
    label, x = now.abscissa
    reach = np.maximum(now.uncertainty, _LEAST_REACH * now.coefficient)
    points = [lab.Series("", x, now.coefficient, error=reach)]
    points += [lab.Series("", x, now.typical)] * bool(now.experiment.reference)
    _, y = plots.limits(lab.Chart("", "", "", points))
    pen = _axes(label, now.experiment.symbol, (0, 1.15 * x.max()), y)
    plots.draw_readings(pen, now, np.isin(now.lines, list(result.doubts)))
    return pen


def _axes(xlabel: str, ylabel: str, x: Limits, y: Limits) -> Pen:
    pen = Pen(Panel(_BOX, x, y, False, False))
    left, right = x
    bottom, top = y
    for tick in _ticks(x):
        pen.line(tick, y, GROUND, 1)
        pen.text(tick, bottom, f"{tick:z.6g}", dy=-16)
    for tick in _ticks(y):
        pen.line(x, tick, GROUND, 1)
        pen.text(left, tick, f"{tick:z.6g}", anchor="end", dx=-6)
    pen.line([left, left, right], [top, bottom, bottom], GREY, 3)
    pen.text(sum(x) / 2, bottom, xlabel, dy=-42)
    pen.text(left, top, ylabel, anchor="start", dx=-60, dy=22)
    return pen


def _ticks(limits: Limits) -> Array:
    low, high = sorted(limits)
    least = (high - low) / _MOST_TICKS
    steps = _STEPS * 10 ** np.floor(np.log10(least))
    step = steps[steps >= least][0]
    return step * np.arange(np.ceil(low / step), high / step)
