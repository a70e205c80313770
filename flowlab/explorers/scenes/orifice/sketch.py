"""The definition sketch of an orifice, with a section through its plate."""

from flowlab import orifice
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Caption, State
from flowlab.explorers.engine.style import GREY, Axes, Figure, columns
from flowlab.explorers.scenes.orifice import view
from flowlab.explorers.scenes.orifice.tank import draw_tank

# On the bench, in m.
_FALL = view.TANK.fall
_CENTRE_LINE_ENDS = 1.15
_Z_ARROW = 1.12
_X_ARROW = 0.03 - _FALL


def backdrop(figure: Figure, _: State) -> list[Axes]:
    left, right = columns(figure, 1, 1)
    return [view.tank_axes(left, view.TANK), view.section_axes(right)]


def draw(_: State, bench: Pen, section: Pen) -> Caption:
    t = 0.008
    d = 0.04
    h = 0.5
    jet = orifice.jet(t, d, h)
    draw_tank(bench, view.TANK, t, d, h, jet)
    view.draw_head(bench, h)
    landing = t + orifice.throw(_FALL, h, jet.cv)
    bench.line([t, _CENTRE_LINE_ENDS], 0, GREY, 1, dashed=True)
    bench.height(_Z_ARROW, -_FALL, 0, "z")
    bench.span(t, landing, _X_ARROW, "x")

    view.draw_section(section, t, d, h, jet)
    view.draw_section_sizes(section, t / d, "t")
    _name_the_neck(section)
    note = "The head h and the fall z are measured from the centre of the hole, whose area is A."
    return Caption("An orifice in a tank's wall", "", note)


def _name_the_neck(pen: Pen) -> None:
    """Its area below the jet, and its speed above. The places are in diameters."""
    pen.arrow(x0=1, y0=-0.85, x1=0.7, y1=-0.43)
    pen.text(x=0.6, y=-1.0, text="vena contracta,", anchor="start")
    pen.text(x=0.6, y=-1.25, text="of area Cc × A", anchor="start")
    pen.arrow(x0=1.2, y0=0.65, x1=2.2, y1=0.65)
    pen.text(x=1.7, y=0.95, text="V = Cv √(2gh)")
