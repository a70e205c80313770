"""The canal gate's two charts: discharge against tailwater, and Henry's Cd against y1/b."""

from functools import lru_cache

import numpy as np

from flowlab import sluice
from flowlab._checks import Array
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.style import BLUE, GREEN, GREY, PALE, RED, Axes, Strip, label
from flowlab.explorers.scenes.gate.view import Reach

_FAMILY = np.array([2, 3, 5, 8, 15, 30])  # y3/b
_WIDEST_RATIO = 64
_Q_TICKS = (0, 0.5, 1, 1.5, 2, 3, 4, 6)  # placed by arcsinh: the sliders span a hundredfold in q
_DEEPEST = 3  # m
# Places among the tailwaters of `tailwaters_across`.
_LAST_FREE = 1
_FIRST_DROWNED = 2
_FREE_PART = slice(None, _FIRST_DROWNED)
_STEP = slice(_LAST_FREE, _FIRST_DROWNED + 1)
# For the curves' names.
_LOWEST_NAME = 0.25
_ROOM_BEYOND_POOL = 2.1  # m; up to this y1, "drowned" fits beyond the curve's end
_STEP_NEAR_NAME = 1.8  # m


def tailwaters_across(y1: float, limit: float, count: int) -> Array:
    """Two free tailwaters, then `count` drowned ones, dense at the ends where Cd is steepest."""
    along = np.sin(np.linspace(1e-4, np.pi / 2 - 1e-4, count)) ** 2
    return np.minimum([0, limit * (1 - 1e-9), *(limit + (y1 - limit) * along)], y1)


def discharge_axes(column: Strip) -> Axes:
    x = ("Tailwater y₃ (m)", 0, _DEEPEST)
    y = ("q (m²/s), compressed scale", 0, np.arcsinh(8.5))
    axes = column.chart(x, y, "Discharge q")
    axes.set_yticks(np.arcsinh(_Q_TICKS), [f"{q:g}" for q in _Q_TICKS])
    return axes


def draw_discharge(pen: Pen, canal: Reach, y1: float, b: float, cc: float) -> None:
    y3, q, can_be_free = _discharge_curve(canal, y1, b, cc)
    limit = y3[_LAST_FREE]
    if can_be_free:
        pen.line(y3[_FREE_PART], q[_FREE_PART], BLUE)
        pen.line(y3[_STEP], q[_STEP], GREY, 1.5)
        height = max(q[0], _LOWEST_NAME)
        pen.text(0, height, f"free up to {limit:.2f} m", BLUE, "start", dx=6, dy=22)
    drowned = slice(_FIRST_DROWNED if can_be_free else 0, None)
    pen.line(y3[drowned], q[drowned], RED)
    if y1 < _ROOM_BEYOND_POOL:
        pen.text(y1, 0, "drowned", RED, "start", dx=6, dy=14)
    else:
        lift = -2 if limit > _STEP_NEAR_NAME else 14
        pen.text(_DEEPEST, q[_FIRST_DROWNED], "drowned", RED, "end", dy=lift)


def draw_order(pen: Pen, q: float) -> None:
    pen.line([0, _DEEPEST], [np.arcsinh(q)] * 2, GREEN, 2, dashed=True)
    pen.text(_DEEPEST, np.arcsinh(q), "needed", GREEN, "end", dy=13)


@lru_cache(maxsize=4)  # the curve holds still while the tailwater moves
def _discharge_curve(canal: Reach, y1: float, b: float, cc: float) -> tuple[Array, Array, bool]:
    """The tailwaters, q on the chart's scale, and whether the canal can carry the free flow."""
    limit = sluice.tailwater_limit(y1, b, cc=cc)
    y3 = tailwaters_across(y1, limit, 22)
    q = sluice.discharge(y1, y3, b, cc=cc)
    can_be_free = sluice.flow(y1, y3[_LAST_FREE], b, canal.length, canal.n, cc).regime != "drowned"
    if not can_be_free:
        y3 = np.union1d(y3, np.linspace(0.7, 1, 12) * limit)
        q = sluice.flow(y1, y3, b, canal.length, canal.n, cc).q
    return y3, np.arcsinh(q), can_be_free


def henrys_axes(column: Strip) -> Axes:
    x = ("y₁/b", 1, _WIDEST_RATIO)
    y = ("Cd", -0.07, 0.8)
    axes = column.chart(x, y, "Henry's chart, by theory", log_x=(1, 2, 3, 5, 8, 15, 30, 60))
    for ratio in _FAMILY:
        label(axes, ratio, -0.055, str(ratio), ha="center")
    label(axes, 1.03, -0.055, "y₃/b")
    return axes


def draw_henrys(pen: Pen, tailwater: float, cc: float) -> None:
    ratios = np.geomspace(1.001, _WIDEST_RATIO, 30)
    x, cd = _drowned_curves(np.append(_FAMILY, max(tailwater, 1.001)), cc)
    pen.line(x[:-1], cd[:-1], PALE, 2)  # the family; the last curve is for this tailwater
    if tailwater > 1:
        pen.line(x[-1], cd[-1], RED, 2.5)
        near_its_foot = x[-1, 6]
        pen.text(min(near_its_foot, 28), 0.06, "drowned", RED, "start", dx=8)
    free = sluice.discharge_coefficient(ratios, 0, 1, cc=cc)
    pen.ranged_line(ratios, free, sluice.in_range(ratios, 1), BLUE)
    pen.text(1.05, free[8], "free", BLUE, "start", dy=16)


def _drowned_curves(tailwaters: Array, cc: float) -> tuple[Array, Array]:
    """Cd against y1/b for each y3/b, from no flow up to and including the step to free flow."""
    t = tailwaters[:, None]
    frees_at = sluice.lowest_free_pool(t, 1, cc)
    along = np.append(np.linspace(0, 1, 22) ** 2.2 * (1 - 1e-9), 1 + 1e-9)
    ratios = t * (frees_at / t) ** along
    return ratios, sluice.discharge_coefficient(ratios, t, 1, cc=cc)
