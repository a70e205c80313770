"""The definition sketch of a sluice gate, free and drowned."""

from flowlab import sluice
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Caption, State
from flowlab.explorers.engine.style import Axes, Figure, columns
from flowlab.explorers.scenes.gate import view

_REACH = view.Reach(length=30, n=0.013, top=2.9, ticks=(), pace=30, greatest_force=44_000)


def backdrop(figure: Figure, _: State) -> list[Axes]:
    left, right = columns(figure, 1, 1)
    return [_REACH.axes(left, False, "Free"), _REACH.axes(right, False, "Drowned")]


def draw(_: State, free: Pen, drowned: Pen) -> Caption:
    y1 = 2.6
    b = 0.7
    for pen, y3 in ((free, 0.995 * sluice.tailwater_limit(y1, b)), (drowned, 2.1)):
        flow = sluice.flow(y1, y3, b, _REACH.length, _REACH.n)
        view.draw(pen, _REACH, flow, b, y3, ["depths"])
    note = "The number 1 marks the pool, 2 the thinnest part of the jet, and 3 the tailwater."
    return Caption("The depths at a sluice gate", "", note)
