"""A tank and its falling jet, in metres from the centre of the hole's inner face."""

from typing import NamedTuple

import numpy as np

from flowlab import orifice
from flowlab._checks import Array
from flowlab.channel import fall_speed
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.style import BLUE, GREY, STEEL, WATER

_ALONG = np.linspace(0, 1, 18)
_INWARDS = np.linspace(0, 1, 4)
_INFLOW = np.radians([-35, 10, 55])[:, None]
_INFLOW_REACH = 5  # diameters
_INFLOW_ROOM = 0.8  # of the way to the surface, or to the back of the tank
_INFLOW_DEPTH = 0.9  # of the sump
# In pixels.
_SMALLEST_RADIUS = 4
_THINNEST_HALF_JET = 2
_STEEL = 3


class Tank(NamedTuple):
    """What no slider changes."""

    rim: float
    sump: float  # from the hole down to the tank's bottom
    fall: float  # from the hole down to the ground
    pixel: float  # about the size of one, so that a small hole or a thin plate still shows
    pace: float

    def drawn_radius(self, d: float) -> float:
        return max(d / 2, _SMALLEST_RADIUS * self.pixel)


def path(tank: Tank, t: float, h: float, cv: float) -> tuple[Array, Array]:
    """The jet's centre line, from the outer face to the ground."""
    fall = tank.fall * _ALONG**2
    return t + orifice.throw(fall, h, cv), -fall


def draw_tank(pen: Pen, tank: Tank, t: float, d: float, h: float, jet: orifice.Jet) -> None:
    """It reaches back to the panel's left edge."""
    radius = tank.drawn_radius(d)
    steel = _STEEL * tank.pixel
    back = pen.panel.left
    # Once the hole runs part full no formula holds, and the surface is eased down to its sill.
    wet = min(2 * h / d, 1)
    level = h if wet == 1 else radius * (2 * wet - 1)
    pen.box(back, -tank.sump, 0, level, WATER)
    pen.line([back, 0], level, BLUE, 2.5)
    if h > 0:
        _draw_jet(pen, tank, t, h, jet, radius, wet)
    if wet == 1:
        _draw_inflow(pen, tank, d, h, jet.cd)
    face = max(t, steel)
    pen.box(0, radius, face, tank.rim, STEEL)
    pen.box(0, -tank.sump - steel, face, -radius, STEEL)
    pen.box(back, -tank.sump - steel, 0, -tank.sump, STEEL)
    pen.box(back, -tank.fall, back + steel, tank.rim, STEEL)
    pen.line(pen.panel.xlim, -tank.fall, GREY, 3)


def _draw_jet(
    pen: Pen, tank: Tank, t: float, h: float, jet: orifice.Jet, radius: float, wet: float
) -> None:
    x, y = path(tank, t, h, jet.cv)
    forwards = jet.cv * fall_speed(h)
    downwards = fall_speed(-y)
    speed = np.hypot(forwards, downwards)
    half = wet * radius * np.sqrt(jet.cc * forwards / speed)  # it thins as it gathers speed
    half = np.maximum(half, _THINNEST_HALF_JET * wet * tank.pixel)
    # From the centre line to the upper edge, at right angles to the flow.
    out_x = half * downwards / speed
    out_y = half * forwards / speed
    centre = y - radius * (1 - wet)
    edge_x = np.append(x + out_x, (x - out_x)[::-1])
    edge_y = np.append(centre + out_y, (centre - out_y)[::-1])
    pen.area(
        [0, *np.maximum(edge_x, t), 0],
        [radius * (2 * wet - 1), *np.maximum(edge_y, -tank.fall), -radius],
        WATER,
    )
    if wet == 1:
        pen.tracers([0, *x], [0, *y], [forwards, *speed], tank.pace)


def _draw_inflow(pen: Pen, tank: Tank, d: float, h: float, cd: float) -> None:
    """The discharge crosses ever smaller half spheres, so only water near the hole is quick."""
    reach = min(_INFLOW_REACH * d, _INFLOW_ROOM * min(h, -pen.panel.left))
    distance = reach * (d / 4 / reach) ** _INWARDS
    hole_over_half_sphere = d**2 / (8 * distance**2)
    speed = cd * fall_speed(h) * np.minimum(hole_over_half_sphere, 1)
    y = np.maximum(distance * np.sin(_INFLOW), -_INFLOW_DEPTH * tank.sump)
    pen.tracers(-distance * np.cos(_INFLOW), y, speed, tank.pace)
