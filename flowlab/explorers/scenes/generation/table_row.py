"""One generated row drawn as the gate that it claims, whether or not water could do that."""

from functools import lru_cache
from typing import Any

import numpy as np

from flowlab import channel, generation, sluice
from flowlab._checks import Array
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Caption, Goal, Layer, Preset, Scene, Slider, State, Sweep
from flowlab.explorers.engine.style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    PALE,
    PURPLE,
    RED,
    WATER,
    Axes,
    Figure,
    Strip,
    columns,
    legend,
)
from flowlab.explorers.scenes import water
from flowlab.explorers.scenes.generation.quartic import SMALLEST_OPENING

# Places in the side view, in m. Those along the channel are illustrative.
_LEFT = -2.0
_RIGHT = 6.2
_TOP = 3.3
_PLATE = 0.08
_BED = 0.08
_NEAREST_NECK = 0.3
_FARTHEST_NECK = 1.5
_JET_ENDS = 2.2
_TAILWATER_BEGINS = 4.6
_POOL_GRIP = -1.0
_TAILWATER_GRIP = _RIGHT - 0.8
_Y1_ARROW = _LEFT + 0.1
_Y3_ARROW = _RIGHT - 0.1
_B_ARROW = -0.2
_Y_ARROW_PAST_NECK = 0.35
_LOWEST_LABEL = 0.15
_HIGHEST_LABEL = _TOP - 0.2
_MESSAGE_HEIGHT = 1.7

_HALF_BAR = 0.3
_MOST_ENERGY = 4.0  # m; a taller bar is cut off
_ROOM_FOR_LEGEND = 1.2
_ROUNDING = 1e-6
# The two steps among the energy line's six points.
_TO_THE_JET = slice(1, 3)
_TO_THE_TAILWATER = slice(3, 5)
_GOAL_GAIN = 1.5
_PACE = 45


def _backdrop(figure: Figure, state: State) -> list[Axes | None]:
    side, bars = columns(figure, 1.8, "bars" in state.layers)
    view = side.stretched((_LEFT, _RIGHT), (-_BED, _TOP))
    view.axhspan(-1, 0, color=PALE, linewidth=0)
    return [view, bars and _bar_axes(bars)]


def _bar_axes(column: Strip) -> Axes:
    axes = column.chart(
        ("", -0.6, 2.6), ("Energy (m)", 0, _MOST_ENERGY + _ROOM_FOR_LEGEND), gutter=70
    )
    axes.set_xticks([0, 1, 2], ["pool", "jet", "tailwater"])
    axes.set_yticks(range(5))
    axes.grid(False, axis="x")
    entries = {"depth": WATER, "velocity head": PURPLE}
    legend(axes, {k: {"color": c, "linewidth": 8} for k, c in entries.items()}, "upper center", 2)
    return axes


@lru_cache(maxsize=1)  # the goal's judge asks again for the row just drawn
def _solved(y1: float, y3: float, q: float) -> tuple[Any, str]:
    """The row, and why the generator has none to keep, if so."""
    if y3 >= y1:
        return None, "the tailwater must be below the pool"
    row = State(**generation.solve(y1, y3, q).iloc[0])
    if row.regime == "no root":
        return row, "no drowned gate fits these three numbers"
    if row.regime == "gate out of water":
        return row, "the gate would be out of the water"
    return row, "the opening is too small" if row.b_m < SMALLEST_OPENING else ""


def _energies(row: Any) -> tuple[Array, Array]:
    """Depth and energy in the pool, at the jet and in the tailwater."""
    depths = np.array([row.y1_m, row.y_m, row.y3_m])
    moving = np.array([row.y1_m, row.y2_m, row.y3_m])
    return depths, depths + channel.velocity_head(moving, row.q_m2s)


def _draw(state: State, side: Pen, bars: Pen | None = None) -> Caption:
    row, dropped = _solved(state.y1, state.y3, state.q)
    if dropped:
        ends = [[_LEFT, 0], [_TAILWATER_BEGINS, _RIGHT]]
        side.line(ends, [[state.y1], [state.y3]], BLUE, 2, dashed=True)
        side.text(_JET_ENDS, _MESSAGE_HEIGHT, "No row, so no gate to draw.", GREY)
    else:
        _draw_gate(side, row)
    if state.goal:
        _draw_clue(side, state.q)
    if "depths" in state.layers:
        _draw_depths(side, state, None if dropped else row)
    side.grip("y1", _POOL_GRIP, state.y1)
    side.grip("y3", _TAILWATER_GRIP, state.y3)
    if dropped:
        if bars:
            bars.text(1, 2.5, "No energies to compare.", GREY)
        note = "The computer throws these three numbers away, and picks three more."
        return Caption(f"No row: {dropped}", "", note, GREY)

    depths, energies = _energies(row)
    gains = energies[1:] > energies[:-1] * (1 + _ROUNDING)
    if "energy" in state.layers or state.goal:
        _draw_energy_line(side, row, energies, gains)
    if state.goal:
        target = _GOAL_GAIN * energies[0]
        side.line([0, _JET_ENDS], [target] * 2, GREEN, 3, dashed=True)
        side.text(_JET_ENDS, min(target, _HIGHEST_LABEL), "target", GREEN, "start", dx=6)
    if bars:
        _draw_bars(bars, depths, energies, gains)
    solved = f"b = {row.b_m:.3f} m  ·  y₂ = {row.y2_m:.3f} m  ·  y = {row.y_m:.3f} m"
    return _verdict(row, bool(gains.any()), solved if "depths" in state.layers else "")


def _draw_clue(pen: Pen, q: float) -> None:
    """With both levels under these lines, about four rows in five meet the goal."""
    critical = channel.critical_depth(q)
    pen.line([_LEFT, -_PLATE], [2 * critical] * 2, GREEN, 3)
    pen.text(_LEFT / 2, 2 * critical, "try below", GREEN, dy=14)
    pen.line([_TAILWATER_BEGINS, _RIGHT], [critical / 2] * 2, GREEN, 3)
    pen.text(_TAILWATER_BEGINS, critical / 2, "try below", GREEN, "start", dy=14)


def _draw_depths(pen: Pen, state: State, row: Any) -> None:
    pen.height(_Y1_ARROW, 0, state.y1, "y₁")
    _draw_thin_depth(pen, _Y3_ARROW, state.y3, "y₃")
    if not row:
        return
    _draw_thin_depth(pen, _B_ARROW, row.b_m, "b")
    neck = _vena_contracta(row)
    pen.arrow(neck, 0, neck, row.y2_m, both=True)
    pen.text(neck, row.y2_m, "y₂", dy=16)
    if row.regime == "submerged":
        x = neck + _Y_ARROW_PAST_NECK
        pen.arrow(x, 0, x, row.y_m, both=True)
        pen.text(x, row.y_m, "y", dy=16)


def _draw_thin_depth(pen: Pen, x: float, depth: float, name: str) -> None:
    """Its label stays clear of the bed."""
    pen.arrow(x, 0, x, depth, both=True)
    pen.text(x, max(depth / 2, _LOWEST_LABEL), name, anchor="end", dx=-8)


def _draw_energy_line(pen: Pen, row: Any, energies: Array, gains: np.ndarray) -> None:
    x = [_LEFT, 0, _vena_contracta(row), _spreads_from(row), _TAILWATER_BEGINS, _RIGHT]
    levels = np.repeat(energies, 2)
    pen.line(x, levels, PURPLE, 2.5, dashed=True)
    for gained, step in zip(gains, (_TO_THE_JET, _TO_THE_TAILWATER), strict=True):
        if gained:
            pen.line(x[step], levels[step], RED, 5)
    pen.text(_LEFT, min(energies[0], _HIGHEST_LABEL), "energy line", PURPLE, "start", dy=14)


def _draw_bars(pen: Pen, depths: Array, energies: Array, gains: np.ndarray) -> None:
    for at, (depth, energy) in enumerate(zip(depths, energies, strict=True)):
        top = min(energy, _MOST_ENERGY)
        left = at - _HALF_BAR
        right = at + _HALF_BAR
        pen.box(left, 0, right, depth, WATER)
        pen.box(left, depth, right, top, PURPLE)
        beyond = " ↑" if energy > top else ""
        color = RED if at and gains[at - 1] else INK
        pen.text(at, top, f"{energy:.2f}{beyond}", color, dy=14)


def _vena_contracta(row: Any) -> float:
    return min(max(row.b_m, _NEAREST_NECK), _FARTHEST_NECK)


def _spreads_from(row: Any) -> float:
    return _JET_ENDS if row.regime == "free" else _vena_contracta(row)


def _draw_gate(pen: Pen, row: Any) -> None:
    """Not the gate scene's view, which draws a solved `sluice.Flow`: this row may have none."""
    y2 = row.y2_m
    y3 = row.y3_m
    q = row.q_m2s
    neck_x, neck = water.contraction(0, _vena_contracta(row), row.b_m, y2)
    along = np.linspace(0, 1, 12)
    start = _spreads_from(row)
    x = np.concatenate([neck_x, start + (_TAILWATER_BEGINS - start) * along, [_RIGHT]])
    spread = np.concatenate([np.zeros_like(neck), water.ease(along), [1]])
    stream = y2 + (y3 - y2) * spread
    stream[: neck.size] = neck
    surface = np.maximum(stream, row.y_m + (y3 - row.y_m) * spread)
    water.through_gate(pen, -_PLATE, row.y1_m, (x, surface, stream), q, _PACE)
    if row.regime == "submerged":
        water.roller(pen, x[:-1], surface[:-1], stream[:-1], q / y2, _PACE)


def _verdict(row: Any, gains_energy: bool, readout: str) -> Caption:
    if row.regime == "submerged":
        note = "The computer took two depths and a flow, and solved for the gate that fits them."
        return Caption(
            f"This row claims a drowned gate, open {row.b_m:.2f} m", readout, note, GREEN
        )
    if gains_energy:
        note = "The water would have to gain energy on its way, and there is no pump."
        return Caption("Kept as free flow, but no water could do this", readout, note, RED)
    real = sluice.discharge(row.y1_m, row.y3_m, row.b_m)
    note = f"By Henderson's formula, a gate that is set like this passes {real:.2f} m²/s."
    return Caption("Kept as free flow, with energy lost on the way to the jet", readout, note, BLUE)


def _judge(state: State) -> tuple[bool, str]:
    row, dropped = _solved(state.y1, state.y3, state.q)
    if dropped:
        return False, "The paper keeps no row here. Try both levels below the green lines."
    _, (pool, jet, _) = _energies(row)
    standing = f"This {row.regime} row's jet has {jet / pool:.2f} times the pool's energy."
    return jet >= _GOAL_GAIN * pool, standing


SCENE = Scene(
    name="table_row",
    alt="Side view of the gate and water that one generated row describes.",
    controls=(
        Slider("y1", "Upstream depth y₁ (m)", 0.3, 3, 0.01, 2.0),
        Slider("y3", "Tailwater y₃ (m)", 0.1, 3, 0.01, 1.5),
        Slider("q", "Discharge q (m²/s)", 0.1, 2, 0.01, 1.0),
    ),
    backdrop=_backdrop,
    draw=_draw,
    layers=(
        Layer("depths", "Depths"),
        Layer("energy", "Energy line"),
        Layer("bars", "Energy bars", redraws=True),
    ),
    caveats=(
        "No water was measured. The row is solved by the method of Nasehi Oskuyi and "
        "Salmasi (2012).",
        "Every row is solved as a drowned gate. Some are labelled free afterwards, by "
        "Swamee's limit.",
        "The depths are drawn to one scale. The lengths, and the eddy over the jet, are sketched.",
    ),
    presets=(
        Preset("Row 1", "Could water do this?", {"y1": 2.04, "y3": 1.3, "q": 1.22}),
        Preset("Row 5", "Could water do this?", {"y1": 2.22, "y3": 0.17, "q": 1.26}),
    ),
    sweeps=(Sweep("Lower the tailwater", "y3", 1.9, 0.1),),
    goals=(
        Goal(
            "Impossible row",
            f"Make a row in which the jet has at least {_GOAL_GAIN} times the pool's energy.",
            {},
            ("y1", "y3", "q"),
            _judge,
        ),
    ),
)
