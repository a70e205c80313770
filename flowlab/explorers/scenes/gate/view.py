"""The side view of a gate and its channel. Across, 0 is the vena contracta and 1 is the end."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from flowlab import channel
from flowlab._checks import Array
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Layer
from flowlab.explorers.engine.style import (
    BLUE,
    GREY,
    INK,
    PALE,
    PURPLE,
    RED,
    STEEL,
    WATER,
    Axes,
    Strip,
    label,
)
from flowlab.explorers.scenes import water
from flowlab.explorers.scenes.gate.profile import Profile, jump_length, profile
from flowlab.sluice import Flow

LAYERS = (
    Layer("depths", "Depths"),
    Layer("energy", "Energy line"),
    Layer("toe", "The jump's toe", redraws=True),
    Layer("force", "Force"),
    Layer("discharge", "Discharge q"),
    Layer("coefficient", "Cd"),
    Layer("chart", "Chart", redraws=True),
)
LEFT, GATE, RIGHT = -0.34, -0.06, 1.09
_PLATE = 0.013
_FACE = GATE - _PLATE
_MID_POOL = (LEFT + _FACE) / 2
# Over the height of the view.
_BED = 0.025
_RULER = 0.17
_FAR_ABOVE = 20
_STATIONS = np.linspace(0, 1, 15) ** 2
_FALL = np.linspace(0, 1, 7)[1:]


class Reach(NamedTuple):
    """A channel, and how it is fitted on the page."""

    length: float  # m, from the vena contracta to the brink
    n: float  # Manning's
    top: float  # m; the height of the view
    ticks: tuple[float, ...]
    pace: float
    greatest_force: float  # N/m, from which the arrow grows no longer
    width: float | None = None  # m between the walls, if they add friction

    def across(self, x: ArrayLike) -> Array:
        """Half even and half logarithmic, so that the gate and a far jump both have room."""
        share = np.divide(x, self.length)
        return (share + np.arcsinh(100 * share) / np.arcsinh(100)) / 2

    def axes(self, column: Strip, has_ruler: bool, title: str = "") -> Axes:
        bed = -_BED * self.top
        bottom = -_RULER * self.top if has_ruler else bed
        axes = column.stretched((LEFT, RIGHT), (bottom, self.top), title)
        axes.fill_between([LEFT, 1], bed, 0, color=PALE, linewidth=0)
        if has_ruler:
            for tick, at in zip(self.ticks, self.across(self.ticks).tolist(), strict=True):
                axes.plot([at, at], [0, 1.6 * bed], color=GREY, linewidth=1)
                label(axes, at, 0.55 * bottom, f"{tick:g}", INK, ha="center")
            name = "metres along the jet, on a compressed scale"
            label(axes, 0.42, 0.92 * bottom, name, INK, ha="center")
        return axes


def draw(
    pen: Pen, reach: Reach, flow: Flow, b: float, tailwater: float, layers: Collection[str]
) -> None:
    """The flow, with `tailwater` as it was set, which the channel may not be able to hold."""
    if flow.q > 0:
        shape = profile(flow, reach.length * _STATIONS, reach.n, reach.width)
        along = reach.across(shape.x)
        _flowing(pen, reach, flow, b, shape, along)
        if "energy" in layers:
            pen.line([LEFT, *along], [shape.energy[0], *shape.energy], PURPLE, 2.5, dashed=True)
            pen.text(LEFT, shape.energy[0], "energy line", PURPLE, "start", dy=14)
    else:
        water.water(pen, [LEFT, 1], [flow.y1] * 2)
        pen.box(1 - _PLATE, 0, 1, flow.y1 + 0.02 * reach.top, STEEL)
    pen.box(_FACE, b, GATE, _FAR_ABOVE * reach.top, STEEL)

    if flow.regime == "swept out" or tailwater > flow.y1:
        pen.line([0.72, 0.98], [tailwater] * 2, GREY, 1.5, dashed=True)
        pen.text(0.98, tailwater, "tailwater as set", GREY, "end", dy=14)
    if "depths" in layers:
        _depths(pen, reach, flow, b)
    else:
        _names(pen, reach, flow)
    if "toe" in layers and _has_toe(flow):
        toe = float(reach.across(flow.toe))
        pen.line([toe, toe], [-_BED * reach.top, flow.toe_depth], INK, 1.5, dashed=True)
        if flow.toe > reach.length / 40:  # nearer, the gate's own labels are there
            pen.text(toe, flow.toe_depth, "toe", anchor="end", dx=-4, dy=14)
    if "force" in layers:
        _force(pen, reach, flow, b)


def _flowing(pen: Pen, reach: Reach, flow: Flow, b: float, shape: Profile, along: Array) -> None:
    q, lip = flow.q, min(b, flow.y1)
    pool_x, pool_top = water.approach(LEFT, _FACE, flow.y1, lip)
    neck_x, neck = water.contraction(GATE, 0, lip, flow.y2)
    x = np.concatenate([neck_x[:-1], along])
    stream = np.concatenate([neck[:-1], shape.stream])
    surface = np.concatenate([np.maximum(neck[:-1], flow.y), shape.surface])

    # The tail weir is as high as makes the flow over it critical. A fast flow has none.
    last, critical = stream[-1], channel.critical_depth(q)
    sill = channel.specific_energy(max(last, critical), q) - 1.5 * critical
    fall_x = 1 + (RIGHT - 1) * _FALL
    fall = (surface[-1] + _RULER * reach.top) * _FALL**2
    outline_x = np.concatenate([[LEFT, GATE - _PLATE / 2, GATE - _PLATE / 2], x, fall_x])
    outline = np.concatenate([[flow.y1, flow.y1, surface[0]], surface, surface[-1] - fall])
    pen.area(
        np.concatenate([outline_x, fall_x[::-1], [1, 1, LEFT]]),
        np.concatenate([outline, (sill - fall)[::-1], [sill, 0, 0]]),
        WATER,
    )
    pen.line(outline_x, outline, BLUE, 2.5)
    pen.box(1 - _PLATE, 0, 1, sill, STEEL)

    rolling = np.flatnonzero(surface > stream + 1e-9)
    if rolling.size:
        part = slice(max(rolling[0] - 1, 0), rolling[-1] + 2)
        water.roller(pen, x[part], surface[part], stream[part], q / flow.toe_depth, reach.pace)
    clear = x < 1 - 2 * _PLATE
    path = np.concatenate([pool_x, [_FACE], x[clear], [1 - 2 * _PLATE, 1], fall_x])
    brink = np.interp([1 - 2 * _PLATE, 1], x, stream)
    top = np.concatenate([pool_top, [lip], stream[clear], brink, last - fall])
    climb = np.interp(path, [0.88, 1 - 2 * _PLATE], [0, sill / last])
    floor = np.where(path > 1, top - (last - sill), climb * top)
    water.current(pen, path, floor, top, q, reach.pace)


def _has_toe(flow: Flow) -> bool:
    return flow.regime in ("undular jump", "rolling jump", "jump at the gate")


def _names(pen: Pen, reach: Reach, flow: Flow) -> None:
    """The parts in plain words, for a reader who has not met the symbols."""
    pen.text(_MID_POOL, _halfway(reach, flow.y1), "pool")
    pen.text(GATE, 0.88 * reach.top, "gate", anchor="start", dx=8)
    if flow.regime != "swept out":
        pen.text(0.96, _halfway(reach, flow.y3), "tailwater", anchor="end")
    if _has_toe(flow) or flow.regime == "drowned":
        middle = min(float(reach.across(flow.toe + jump_length(flow) / 2)), 0.97)
        pen.text(middle, max(flow.y3, 0.1 * reach.top), "jump", dy=18)


def _depths(pen: Pen, reach: Reach, flow: Flow, b: float) -> None:
    _depth(pen, reach, LEFT + 0.02, flow.y1, "y₁")
    _depth(pen, reach, GATE - 0.03, b, "b", right=False)
    if not flow.q > 0:
        _depth(pen, reach, 0.5, flow.y3, "y₃")
    elif flow.regime == "gate clear":
        _depth(pen, reach, 0.1, flow.y3, "y₃")
    else:
        pen.arrow(0, 0, 0, flow.y2, both=True)
        pen.text(0, flow.y2, "y₂", dx=6, dy=17)
    if flow.y - flow.y2 > 0.18 * reach.top and flow.q > 0:
        pen.arrow(-0.035, 0, -0.035, flow.y, both=True)
        pen.text(-0.035, flow.y, "y", anchor="start", dx=7, dy=-16)
    if _has_toe(flow) or flow.regime == "drowned":
        past_jump = float(reach.across(flow.toe + jump_length(flow)))
        if past_jump < 1:
            _depth(pen, reach, past_jump, flow.y3, "y₃", right=past_jump < 0.9)


def _depth(pen: Pen, reach: Reach, at: float, depth: float, name: str, right: bool = True) -> None:
    pen.arrow(at, 0, at, depth, both=True)
    pen.text(at, _halfway(reach, depth), name, INK, "start" if right else "end", 7 if right else -7)


def _halfway(reach: Reach, depth: float) -> float:
    """A height for a label: within the water, and clear of the bed."""
    return min(max(depth / 2, 0.04 * reach.top), 0.45 * reach.top)


def _force(pen: Pen, reach: Reach, flow: Flow, b: float) -> None:
    if b >= flow.y1 or flow.force < 0.05:
        return
    length = 0.15 * np.sqrt(min(flow.force / reach.greatest_force, 1))
    x = _FACE - length * np.array([0, 0.4, 0.4, 1, 1, 0.4, 0.4])
    spread = length * reach.top * np.array([0, 0.5, 0.2, 0.2, -0.2, -0.2, -0.5])
    pen.area(x, b + (min(flow.y1, reach.top) - b) * 0.45 + spread, RED)
    size = f"{flow.force / 1000:.1f} kN/m" if flow.force >= 1000 else f"{flow.force:.0f} N/m"
    pen.corner_text(f"force on the gate: {size}", RED, row=1)
