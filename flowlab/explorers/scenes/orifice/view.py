"""The orifice on its bench, and a magnified section through it. Both draw one `orifice.Jet`."""

import numpy as np

from flowlab import orifice
from flowlab._checks import Array
from flowlab.channel import fall_speed
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.style import (
    BLUE,
    FOAM,
    GREY,
    PURPLE,
    STEEL,
    WATER,
    Axes,
    Strip,
)
from flowlab.explorers.scenes.orifice.tank import Tank

TANK = Tank(rim=0.64, sump=0.08, fall=0.55, pixel=0.0032, pace=50)
# The suction tube and its dish, in m.
_DISH_X = np.array([-0.06, -0.06, 0.06, 0.06])
_DISH_Y = np.array([0.06, 0, 0, 0.06])
_DISH_WATER = 0.04
_TUBE_DIPS = 0.02
_TUBE_GAP = 0.008  # under the hole

# The section is measured in diameters.
_BACK = -1.2
_FRONT = 3.3
_EDGE = 1.45
_ROOM_FOR_SIZES = 0.55
_T_ARROW = _EDGE + 0.1
_D_ARROW = -0.12
_RADIUS = 0.5
_LONGEST_BORE = 2.7
_BREAK_X = 2 + np.array([0, 0.08, -0.08, 0])  # the usual zigzag, for a length left out
_BREAK_Y = np.linspace(0.52, _EDGE, 4)
_SHORTEST_EDDY = 0.5
_LONGEST_EDDY = 1.3
_NECK = 0.4  # of the way along the eddy
_BACKFLOW_X = np.array([0.65, 0.4, 0.15])  # of the way along it too
_BACKFLOW_Y = np.array([[0.48], [-0.48]])
_BACKFLOW = 0.2  # its speed over the ideal jet's; illustrative
_NARROWING = 7  # how quickly a free jet comes to its neck
_IN_TANK = np.array([1.1, 0.6, 0.25])  # from the hole
_FANNING = np.array([1.326, 1.196, 1.105])  # radians there, for a stream at the hole's edge
# In a full bore, the neck contracts as at a thin plate.
_THIN_PLATE_CD = orifice.jet(t=0, d=0.05, h=1).cd
_TURNING = np.linspace(0, 1 / _NECK, 16)  # over the distance to the neck
_STREAMS = np.array([-0.75, -0.25, 0.25, 0.75])[:, None]  # shares of the jet's radius


def tank_axes(column: Strip, tank: Tank) -> Axes:
    farthest = orifice.throw(tank.fall, tank.rim, cv=1)
    up = -tank.fall - 28 * tank.pixel, tank.rim
    return column.to_scale((-0.4 * tank.rim, farthest), up, leftwards=0.85)


def section_axes(column: Strip) -> Axes:
    up = -_EDGE, _EDGE + _ROOM_FOR_SIZES
    return column.to_scale((_BACK, _FRONT), up, "The hole, enlarged", leftwards=0.8)


def draw_head(pen: Pen, h: float) -> None:
    left = pen.panel.left
    pen.line([left, 0], 0, GREY, 1, dashed=True)
    pen.height(0.8 * left, 0, h, "h")


def draw_suction(pen: Pen, tank: Tank, t: float, d: float, suction: float) -> None:
    """A glass tube from the neck to a dish, up which the suction draws water."""
    x = _neck_place(t / d) * d
    dish = _DISH_WATER - tank.fall
    walls = x + _DISH_X
    pen.box(walls[0], -tank.fall, walls[-1], dish, WATER)
    pen.line(walls, _DISH_Y - tank.fall)
    foot = dish - _TUBE_DIPS
    glass = [foot, -tank.drawn_radius(d) - _TUBE_GAP]
    pen.line(x, glass, GREY, 9)
    pen.line(x, glass, "white", 6)
    pen.line(x, [foot, dish + suction], PURPLE if suction else WATER, 6)
    pen.text(x, dish, "suction", PURPLE, "start", dx=10, dy=44)
    pen.text(x, dish, f"{suction:.2f} m", PURPLE, "start", dx=10, dy=21)


def draw_section(pen: Pen, t: float, d: float, h: float, jet: orifice.Jet) -> None:
    """In diameters. The areas and speeds are computed; the curves that join them are sketched."""
    bore = min(t / d, _LONGEST_BORE)
    turning = _neck_place(bore) * _TURNING
    turned = turning[-1]
    x = np.append(turning, np.linspace(turned, pen.panel.right, 10)[1:])
    radius = _radius(x, bore, jet)
    in_the_air = np.maximum(x - bore, 0) * d
    sag = (in_the_air / orifice.throw(d, h, jet.cv)) ** 2  # a jet falls as the square of its throw
    pen.box(pen.panel.left, -_EDGE, 0, _EDGE, WATER)
    ideal = fall_speed(h)
    if jet.suction:
        pen.box(0, -_RADIUS, turned, _RADIUS, FOAM)
        pen.tracers(turned * _BACKFLOW_X, _BACKFLOW_Y, _BACKFLOW * ideal, TANK.pace)
    upper = radius - sag
    lower = -radius - sag
    pen.band(x, lower, upper, WATER)
    pen.line(x, [upper, lower], BLUE, 2)
    _draw_streams(pen, x, radius, sag, jet.cd * ideal)
    for sign in (1, -1):
        pen.box(0, sign * _RADIUS, bore, sign * _EDGE, STEEL)
        if t / d > _LONGEST_BORE:
            pen.line(_BREAK_X, sign * _BREAK_Y, "white", 5)


def draw_section_sizes(pen: Pen, thickness: float, name: str) -> None:
    """`thickness` is in diameters."""
    pen.arrow(0, _T_ARROW, min(thickness, _LONGEST_BORE), _T_ARROW, both=True)
    pen.text(0, _T_ARROW, name, anchor="start", dy=18)
    pen.height(_D_ARROW, -_RADIUS, _RADIUS, "d", "end")


def _neck_place(thickness: float) -> float:
    """In diameters from the inner face."""
    return _NECK * min(max(thickness, _SHORTEST_EDDY), _LONGEST_EDDY)


def _radius(x: Array, bore: float, jet: orifice.Jet) -> Array:
    if not jet.suction:
        neck = _RADIUS * np.sqrt(jet.cc)
        return neck + (_RADIUS - neck) * np.exp(-_NARROWING * x)
    neck = _RADIUS * np.sqrt(_THIN_PLATE_CD)
    # In to the neck as a sine, and out to the wall as a sine squared, which meets it smoothly.
    turn = np.interp(x / _neck_place(bore), [0, 1, _TURNING[-1]], [0, np.pi / 2, np.pi])
    power = np.where(turn < np.pi / 2, 1, 2)
    return _RADIUS - (_RADIUS - neck) * np.sin(turn) ** power


def _draw_streams(pen: Pen, x: Array, radius: Array, sag: Array, through_hole: float) -> None:
    """Speeds by continuity: over half spheres in the tank, then over the jet's own area."""
    # In the tank, the streams fan out from the hole: the further from its centre, the more.
    angle = _STREAMS * _FANNING
    tank_x = -_IN_TANK * np.cos(angle)
    tank_y = _IN_TANK * np.sin(angle) + _STREAMS * _RADIUS
    tank_areas = 1 + 2 * (_IN_TANK / _RADIUS) ** 2  # over the hole's

    jet_y = _STREAMS * radius - sag
    jet_x = np.broadcast_to(x, jet_y.shape)
    jet_areas = (radius / _RADIUS) ** 2

    every_other = np.s_[..., ::2]
    pen.tracers(
        np.hstack([tank_x, jet_x[every_other]]),
        np.hstack([tank_y, jet_y[every_other]]),
        through_hole / np.append(tank_areas, jet_areas[every_other]),
        TANK.pace,
    )
