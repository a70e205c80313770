"""The definition sketch of a hydraulic jump."""

import numpy as np

from flowlab import channel
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Caption, State
from flowlab.explorers.engine.style import GREY, PALE, PURPLE, Axes, Figure, columns
from flowlab.explorers.scenes.channel.energy_momentum import HEEL, LENGTH, TOE, draw_jump

# Along the channel, in m.
_FAST_ARROWS = 0.15
_V_ARROW_STARTS = 0.35
_V_ARROW_ENDS = 0.6
_V_NAME = 0.63
_LOSS_ARROW = 2.35
_LEADER_ENDS = 2.4
_SLOW_ARROW = 2.5


def backdrop(figure: Figure, _: State) -> list[Axes]:
    (whole,) = columns(figure, 1)
    axes = whole.stretched((0, LENGTH), (-0.03, 1.12))
    axes.axhspan(-1, 0, color=PALE, linewidth=0)
    return [axes]


def draw(_: State, pen: Pen) -> Caption:
    q = 0.8
    fast = 0.2
    slow = channel.conjugate_depth(fast, q)
    before, after = channel.specific_energy([fast, slow], q)
    draw_jump(pen, fast, slow, q)
    along = np.linspace(0, 1, 12)
    x = TOE + (HEEL - TOE) * along
    head = after + (before - after) * (1 - along) ** 2
    pen.line([0, *x, LENGTH], [before, *head, after], PURPLE, 2.5, dashed=True)
    pen.text(0, before, "energy line, at height E", PURPLE, "start", dy=14)
    pen.height(_FAST_ARROWS, 0, fast, "y")
    pen.height(_FAST_ARROWS, fast, before, "v²/2g")
    pen.arrow(_V_ARROW_STARTS, fast / 2, _V_ARROW_ENDS, fast / 2)
    pen.text(_V_NAME, fast / 2, "v", anchor="start")
    pen.height(_SLOW_ARROW, 0, slow, "y′")
    pen.line([TOE, _LEADER_ENDS], [before, before], GREY, 1)
    pen.height(_LOSS_ARROW, after, before, "head lost")
    note = "The water flows from left to right, and loses energy as it jumps from y to y′."
    return Caption("A hydraulic jump", "", note)
