"""The orifice's two charts: Cd against thickness, and speed against head."""

from functools import lru_cache

import numpy as np

from flowlab import orifice
from flowlab._checks import Array
from flowlab.channel import fall_speed
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import State
from flowlab.explorers.engine.style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    PALE,
    PURPLE,
    RED,
    Axes,
    Strip,
    label,
)

_RATIOS = np.unique(np.r_[np.geomspace(0.025, 16, 14), np.arange(0.2, 2.1, 0.2), 0.5, 0.93, 1.5, 4])
_HEADS = 0.7 * np.linspace(0, 1, 20) ** 2
_FALL_SPEEDS = fall_speed(_HEADS)
_CASTEL = 2.6, 0.829  # t/d and Cd, for a short tube
_BAND_CD = {
    branch: orifice.jet(t=0.05, d=0.05, h=1, branch=branch).cd for branch in ("free", "full")
}


def speed_axes(column: Strip) -> Axes:
    axes = column.chart(("Head h (m)", 0, 0.7), ("Speed (m/s)", 0, 4.4), "Speed", gutter=70)
    axes.plot(_HEADS, _FALL_SPEEDS, color=PALE, linewidth=2.2)
    label(axes, 0.69, 3.85, "no loss, √(2gh)", ha="right")
    return axes


def draw_speeds(pen: Pen, h: float, jet: orifice.Jet, inside: bool) -> None:
    for coefficient, color, marker in ((jet.cv, BLUE, "o"), (jet.cd, GREEN, "s")):
        pen.line(_HEADS, coefficient * _FALL_SPEEDS, color)
        pen.markers(_HEADS[3:10:3], coefficient * _FALL_SPEEDS[3:10:3], color, marker)
        pen.point(h, coefficient * fall_speed(h), color, hollow=not inside)
    for height, name, color, marker in (
        (0.7, "the jet", BLUE, "o"),
        (0.3, "Q ÷ hole's area", GREEN, "s"),
    ):
        pen.markers(0.3, height, color, marker)
        pen.text(0.3, height, name, color, "start", dx=14)


def cd_axes(column: Strip, has_measurements: bool) -> Axes:
    x = ("t/d", 0.025, 16)
    y = ("Cd", 0.4, 0.95)
    axes = column.chart(x, y, "Discharge coefficient", gutter=80, log_x=(0.03, 0.1, 0.3, 1, 3, 10))
    axes.axvspan(*orifice.EITHER_STATE, color=PURPLE, alpha=0.12, linewidth=0)
    label(axes, np.sqrt(np.prod(orifice.EITHER_STATE)), 0.91, "either", PURPLE, ha="center")
    axes.hlines(list(_BAND_CD.values()), *orifice.EITHER_STATE, color=PURPLE, linewidth=1)
    label(axes, 0.028, 0.635, "classical", BLUE)
    if has_measurements:
        from flowlab import datasets  # brings pandas, which the moving marks do without

        rows = datasets.orifice()
        axes.plot(rows["t_mm"] / rows["d_mm"], rows["cd"], "o", color=GREY, markersize=3)
        axes.plot(*_CASTEL, "D", color=INK, markersize=6)
        label(axes, 2, 0.85, "Castel", INK)
    return axes


def draw_cd(pen: Pen, state: State, jet: orifice.Jet, inside: bool) -> None:
    ratio = state.t / state.d
    hole = (state.d / 1000, state.h, state.shape)
    pen.line(orifice.EITHER_STATE, _BAND_CD[state.jet], PURPLE, 4)
    pen.ranged_line(_RATIOS, *_curve(*hole, "idelchik"), BLUE)
    if "paper" in state.layers:
        pen.ranged_line(_RATIOS, *_curve(*hole, "abdelrahman"), RED)
        paper = orifice.discharge_coefficient(state.t / 1000, *hole)
        pen.point(ratio, paper, RED, hollow=not orifice.in_range(state.t / 1000, *hole))
        pen.text(0.028, 0.425, f"paper: {paper:.3f}", RED, "start")
    pen.point(ratio, jet.cd, PURPLE if jet.state == "either" else BLUE, hollow=not inside)


@lru_cache(maxsize=2)  # the curves hold still while the thickness moves
def _curve(d: float, h: float, shape: str, method: str) -> tuple[Array, Array]:
    """A method's Cd at each t/d, and whether that is in its range."""
    plates = d * _RATIOS, d, h, shape, method
    return orifice.discharge_coefficient(*plates), orifice.in_range(*plates)
