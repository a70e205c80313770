"""The orifice on its bench, and a magnified section through it. Both draw one `orifice.Jet`."""

import numpy as np

from flowlab import orifice
from flowlab._checks import Array
from flowlab.channel import fall_speed
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Caption, State
from flowlab.explorers.engine.style import (
    BLUE,
    FOAM,
    GREY,
    PURPLE,
    STEEL,
    WATER,
    Axes,
    Figure,
    Strip,
    columns,
)
from flowlab.explorers.scenes.orifice.tank import Tank, draw_tank

TANK = Tank(rim=0.64, sump=0.08, fall=0.55, pixel=0.0032, pace=50)
# The section is measured in diameters.
_BACK = -1.2
_FRONT = 3.3
_EDGE = 1.45
_LONGEST_BORE = 2.7
_LONGEST_EDDY = 1.3
_RADIUS = 0.5
_NARROWING = 7  # how quickly a free jet comes to its neck
_IN_TANK = np.array([1.1, 0.6, 0.25])  # from the hole
_FANNING = np.array([1.326, 1.196, 1.105])  # radians there, for a stream at the hole's edge
# In a full bore, the neck contracts as at a thin plate.
_THIN_PLATE_CD = orifice.jet(t=0, d=0.05, h=1).cd
_TURNING = np.linspace(0, 2.5, 16)  # over the distance to the neck
_STREAMS = np.array([-0.75, -0.25, 0.25, 0.75])[:, None]  # shares of the jet's radius


def tank_axes(column: Strip, tank: Tank) -> Axes:
    farthest = orifice.throw(tank.fall, tank.rim, cv=1)
    up = -tank.fall - 28 * tank.pixel, tank.rim
    return column.to_scale((-0.4 * tank.rim, farthest), up, leftwards=0.85)


def section_axes(column: Strip) -> Axes:
    up = -_EDGE, _EDGE + 0.55
    return column.to_scale((_BACK, _FRONT), up, "The hole, enlarged", leftwards=0.8)


def draw_head(pen: Pen, h: float) -> None:
    left = pen.panel.left
    pen.line([left, 0], 0, GREY, 1, dashed=True)
    pen.height(0.8 * left, 0, h, "h")


def draw_suction(pen: Pen, tank: Tank, t: float, d: float, suction: float) -> None:
    """A glass tube from the neck to a dish, up which the suction draws water."""
    x = _neck_place(t / d) * d
    dish = 0.04 - tank.fall
    pen.box(x - 0.06, -tank.fall, x + 0.06, dish, WATER)
    pen.line(x + np.array([-0.06, -0.06, 0.06, 0.06]), np.array([0.06, 0, 0, 0.06]) - tank.fall)
    for color, width in ((GREY, 9), ("white", 6)):
        pen.line(x, [dish - 0.02, -max(d / 2, 4 * tank.pixel) - 0.008], color, width)
    pen.line(x, [dish - 0.02, dish + suction], PURPLE if suction else WATER, 6)
    pen.text(x, dish, "suction", PURPLE, "start", dx=10, dy=44)
    pen.text(x, dish, f"{suction:.2f} m", PURPLE, "start", dx=10, dy=21)


def draw_section(pen: Pen, t: float, d: float, h: float, jet: orifice.Jet) -> None:
    """In diameters. The areas and speeds are computed; the curves that join them are sketched."""
    bore = min(t / d, _LONGEST_BORE)
    turning = _neck_place(bore) * _TURNING
    x = np.concatenate([turning, np.linspace(turning[-1], pen.panel.right, 10)[1:]])
    radius = _radius(x, bore, jet)
    in_the_air = np.maximum(x - bore, 0) * d
    sag = (in_the_air / orifice.throw(d, h, jet.cv)) ** 2  # a jet falls as the square of its throw
    pen.box(pen.panel.left, -_EDGE, 0, _EDGE, WATER)
    ideal = fall_speed(h)
    if jet.suction:
        pen.box(0, -_RADIUS, turning[-1], _RADIUS, FOAM)
        backwards = turning[-1] * np.array([0.65, 0.4, 0.15])
        pen.tracers(backwards, [[0.48], [-0.48]], 0.2 * ideal, TANK.pace)
    upper = radius - sag
    lower = -radius - sag
    pen.band(x, lower, upper, WATER)
    pen.line(x, [upper, lower], BLUE, 2)
    _draw_streams(pen, x, radius, sag, jet.cd * ideal)
    for sign in (1, -1):
        pen.box(0, sign * _RADIUS, bore, sign * _EDGE, STEEL)
        if t / d > _LONGEST_BORE:  # the usual mark for a length left out
            zigzag = np.array([0, 0.08, -0.08, 0])
            pen.line(2 + zigzag, sign * np.linspace(0.52, _EDGE, 4), "white", 5)


def draw_section_sizes(pen: Pen, thickness: float, name: str) -> None:
    """`thickness` is in diameters."""
    pen.arrow(0, _EDGE + 0.1, min(thickness, _LONGEST_BORE), _EDGE + 0.1, both=True)
    pen.text(0, _EDGE + 0.1, name, anchor="start", dy=18)
    pen.height(-0.12, -_RADIUS, _RADIUS, "d", "end")


def _neck_place(thickness: float) -> float:
    """In diameters from the inner face. The jet has done its turning 2.5 times as far in."""
    return 0.4 * min(max(thickness, 0.5), _LONGEST_EDDY)


def _radius(x: Array, bore: float, jet: orifice.Jet) -> Array:
    if not jet.suction:
        neck = _RADIUS * np.sqrt(jet.cc)
        return neck + (_RADIUS - neck) * np.exp(-_NARROWING * x)
    neck = _RADIUS * np.sqrt(_THIN_PLATE_CD)
    turn = np.interp(x / _neck_place(bore), [0, 1, _TURNING[-1]], [0, np.pi / 2, np.pi])
    return _RADIUS - (_RADIUS - neck) * np.sin(turn) ** np.where(turn < np.pi / 2, 1, 2)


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


def sketch_backdrop(figure: Figure, _: State) -> list[Axes]:
    left, right = columns(figure, 1, 1)
    return [tank_axes(left, TANK), section_axes(right)]


def sketch(_: State, bench: Pen, section: Pen) -> Caption:
    t = 0.008
    d = 0.04
    h = 0.5
    jet = orifice.jet(t, d, h)
    draw_tank(bench, TANK, t, d, h, jet)
    draw_head(bench, h)
    reach = t + orifice.throw(TANK.fall, h, jet.cv)
    bench.line([t, 1.15], 0, GREY, 1, dashed=True)
    bench.height(1.12, -TANK.fall, 0, "z")
    bench.span(t, reach, 0.03 - TANK.fall, "x")
    draw_section(section, t, d, h, jet)
    draw_section_sizes(section, t / d, "t")
    section.arrow(1, -0.85, 0.7, -0.43)
    section.text(0.6, -1.0, "vena contracta,", anchor="start")
    section.text(0.6, -1.25, "of area Cc × A", anchor="start")
    section.arrow(1.2, 0.65, 2.2, 0.65)
    section.text(1.7, 0.95, "V = Cv √(2gh)")
    note = "The head h and the fall z are measured from the centre of the hole, whose area is A."
    return Caption("An orifice in a tank's wall", "", note)
