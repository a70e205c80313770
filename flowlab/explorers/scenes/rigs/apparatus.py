"""The four rigs: the flow that each valve gives, drawn as the lessons draw it."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from flowlab import orifice, sluice, weir
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Menu, Slider, State
from flowlab.explorers.engine.style import GREEN, STEEL, Axes, Strip
from flowlab.explorers.scenes.gate import view as gate_view
from flowlab.explorers.scenes.gate.flume import FLUME
from flowlab.explorers.scenes.orifice import view as orifice_view
from flowlab.explorers.scenes.orifice.orifice import BENCH_TANK
from flowlab.explorers.scenes.orifice.tank import draw_tank
from flowlab.explorers.scenes.rigs.truth import Spread, Truth
from flowlab.explorers.scenes.weir import view as weir_view
from flowlab.explorers.scenes.weir.shapes import Site

# The weirs, in m.
_NOTCH = 0.03
_CREST = 0.08
_CHANNEL = 0.23
_WALL = 0.17
_TAILWATER = -0.07
_HIGHEST_HEAD = 0.075
_VALVE_POWER = 0.8  # of the head, as the valve opens
_CLINGS_BELOW = 0.012, 0.018
_CLINGING_GAIN = 1.08  # illustrative: no formula gives it
_ANGLE = 90
# The orifice.
_HOLE = 0.006
_PLATE = 0.001
_HEADS = 0.05, 0.42
_CV = 0.98
# The gate.
OPENING = 0.02
_WIDTH = 0.076
_FLUME = FLUME._replace(top=0.34, width=_WIDTH)
_GREATEST_Q = 0.022  # m²/s
_TAILWATERS = 0.03, 0.11
_DRY_TAILGATE = 0.6  # of the tailwater that it would hold
_STATIONS = {"pool": "the pool", "jet": "the jet", "tailwater": "the tailwater"}
_PLACES = {"pool": -0.28, "jet": 0, "tailwater": 0.86}  # across the view


class Water(NamedTuple):
    flow: float  # m³/s, through the stated sizes
    level: float  # above the datum, where it is measured
    place: tuple[float, float]  # of the datum there, in the picture
    sight: str = ""  # anything that a student at the rig would notice


class Apparatus(NamedTuple):
    structure: str
    alt: str
    sizes: Mapping[str, str]  # as the bench takes them
    datum: str  # what the gauge's zero is read on, with the valve shut
    spread: Spread
    axes: Callable[[Strip], Axes]
    run: Callable[[Truth, State, Pen], Water]
    litres: tuple[float, float]  # the most that its tank takes, and the step between its marks
    travel: int  # mm, of its point gauge; 0 if the water stands against a fixed scale
    controls: Sequence[Slider | Menu] = ()
    is_dry: bool = False  # with the valve shut


def _over_a_weir(truth: Truth, valve: float, ideal: Callable[[float], float]) -> tuple[Site, str]:
    h = _HIGHEST_HEAD * (valve / 100) ** _VALVE_POWER
    clings = h < truth.between(*_CLINGS_BELOW, "clinging")
    flow = truth.coefficient * ideal(h) * (_CLINGING_GAIN if clings else 1)
    regime = "clinging" if clings else "springing clear"
    return Site(h, _NOTCH, _CREST, _CHANNEL, _TAILWATER, flow), regime if h else "no flow"


def _at_a_weir(site: Site, regime: str, gauge: float) -> Water:
    sight = "The water clings to the plate, so open the valve further." * (regime == "clinging")
    return Water(site.Q, site.h, (gauge, _CREST), sight)


def _rectangular(truth: Truth, state: State, pen: Pen) -> Water:
    site, regime = _over_a_weir(truth, state.valve, lambda h: weir.ideal_discharge(h, _NOTCH))
    weir_view.draw_plate(pen, site, regime, ())
    return _at_a_weir(site, regime, -weir.GAUGE_HEADS * _HIGHEST_HEAD)


def _v_notch(truth: Truth, state: State, pen: Pen) -> Water:
    site, regime = _over_a_weir(truth, state.valve, weir.ideal_v_notch_discharge)
    weir_view.draw_v_front(pen, site, _WALL, _ANGLE, ())
    return _at_a_weir(site, regime, 0)  # the gauge is upstream, and is seen through the notch


def _orifice(truth: Truth, state: State, pen: Pen) -> Water:
    h = float(np.interp(state.valve, [0, 100], _HEADS)) if state.valve else 0
    cd = truth.coefficient
    draw_tank(pen, BENCH_TANK, _PLATE, _HOLE, h, orifice.Jet("free", cd, cd / _CV, _CV, 0))
    x = 0.6 * pen.panel.left
    marks = np.arange(0, BENCH_TANK.rim, 0.05)[:, None]
    pen.line(x, [-truth.zero, BENCH_TANK.rim], GREEN, 2)
    pen.line([x, x + 0.015], marks - truth.zero + [0, 0], GREEN, 2)
    pen.text(x, 0.95 * BENCH_TANK.rim, "scale", GREEN, "start", dx=18)
    return Water(cd * orifice.ideal_discharge(_HOLE, h), h, (x, 0))


def _gate(truth: Truth, state: State, pen: Pen) -> Water:
    q = _GREATEST_Q * state.valve / 100
    y3 = float(np.interp(state.tailgate, [0, 100], _TAILWATERS))
    place = _PLACES[state.station]
    if not q:
        pen.box(gate_view.FACE, OPENING, gate_view.GATE, _FLUME.top, STEEL)
        pen.box(gate_view.WEIR_FACE, 0, gate_view.BRINK, _DRY_TAILGATE * y3, STEEL)
        return Water(0, 0, (place, 0))
    channel = _FLUME.length, _FLUME.n, truth.coefficient, _FLUME.width
    flow = sluice.pumped_flow(q, y3, OPENING, *channel)
    gate_view.draw(pen, _FLUME, flow, OPENING, y3, ())
    # That view has the gate's name on its right, where the gauge would cross it.
    pen.labels = [label for label in pen.labels if label.text != "gate"]
    pen.text(gate_view.FACE, 0.88 * _FLUME.top, "gate", anchor="end", dx=-6)
    level = flow.y1 if state.station == "pool" else gate_view.depth_at(_FLUME, flow, place)
    if flow.has_toe and _FLUME.across(flow.toe + flow.jump_length) > _PLACES["tailwater"]:
        sight = "The jump is too near the end to measure the tailwater, so raise the tailgate."
        return Water(q * _WIDTH, level, (place, 0), sight)
    sights = {
        "drowned": "The jump covers the jet, so the gate is drowned.",
        "gate clear": "The water does not reach the gate, so open the valve further.",
        "swept out": "There is no jump in the flume, so raise the tailgate.",
    }
    return Water(q * _WIDTH, level, (place, 0), sights.get(str(flow.regime), ""))


RIGS = {
    "virtual_weir": Apparatus(
        "rectangular-weir",
        "A small weir from the side, with a point gauge over the water upstream.",
        {"width": "30", "channel_width": "230", "crest_height": "80"},
        "the crest",
        Spread((0.59, 0.66), (0.003, 0.007), size=0.05 / 30),
        lambda column: column.to_scale((-0.36, 0.17), (-0.005, 0.24), "A notch 30 mm wide"),
        _rectangular,
        litres=(40, 1),
        travel=96,
    ),
    "virtual_v_notch": Apparatus(
        "v-notch",
        "A small V-notch from downstream, with a point gauge over the water behind it.",
        {"angle": "90", "channel_width": "230", "crest_height": "80"},
        "the bottom of the notch",
        Spread((0.57, 0.62), (0.002, 0.004), size=np.radians(0.25)),
        lambda column: column.to_scale((-0.13, 0.13), (-0.005, 0.24), "A 90° V-notch"),
        _v_notch,
        litres=(60, 1),
        travel=96,
    ),
    "virtual_orifice": Apparatus(
        "orifice",
        "A tank with a scale on its side, which throws a jet from a hole in its wall.",
        {"diameter": "6"},
        "the centre of the hole",
        Spread((0.60, 0.66), (0.03, 0.05), size=2 * 0.05 / 6),
        lambda column: orifice_view.tank_axes(column, BENCH_TANK),
        _orifice,
        litres=(2, 0.1),
        travel=0,
    ),
    "virtual_gate": Apparatus(
        "sluice-gate",
        "A sluice gate in a flume from the side, with a point gauge that slides along it.",
        {"width": "76", "opening": "20"},
        "the bed",
        Spread((0.59, 0.64), (0.003, 0.009), size=np.hypot(0.05 / 76, 0.05 / 20)),
        lambda column: _FLUME.axes(column, False, "A gate 76 mm wide, and 20 mm open"),
        _gate,
        litres=(60, 1),
        travel=300,
        controls=(
            Slider("tailgate", "Tailgate (% raised)", 0, 100, 2, 36),
            Menu("station", "The gauge is over", _STATIONS),
        ),
        is_dry=True,
    ),
}
