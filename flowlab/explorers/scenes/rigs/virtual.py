"""A rig as a scene: a valve to open, a gauge to lower and a tank to time."""

from functools import partial

from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Caption, Layer, Scene, Slider, State
from flowlab.explorers.engine.style import BLUE, GREEN, INK, Axes, Figure, columns
from flowlab.explorers.scenes.rigs import instruments
from flowlab.explorers.scenes.rigs.apparatus import RIGS, Apparatus, Water
from flowlab.explorers.scenes.rigs.truth import Truth

# In mm.
_COARSE = 4  # a click
_FINE = 0.2
_TOUCH = 0.11  # just over half a fine click, so that one click always touches
_NEAR = 4
_RIPPLES = 0.14  # their height, with the valve wide open
_SILL = 3  # under the centre of the hole

_CAVEATS = (
    "This rig is a simulation. Its true coefficient and its gauge's zero are drawn from your name, "
    "within the range of real teaching rigs.",
    "Like a real rig, it has ripples and a pump that wanders. The stopwatch has the error of a "
    "thumb. The tank's marks and the stated sizes are slightly wrong, too.",
    "The flow settles at once, and a timing takes no time. At a real rig, wait for the level to "
    "stop changing before you read it.",
)


def truth_of(name: str, learner: str) -> Truth:
    rig = RIGS[name]
    return Truth(rig.structure, learner, rig.spread)


def scene_for(name: str, learner: str) -> Scene:
    rig = RIGS[name]
    most, step = rig.litres
    gauge = (
        Slider("lower", "Lower the gauge (clicks)", 0, rig.travel // _COARSE, 1, 0, whole=True),
        Slider("fine", "Lower it finely (clicks)", -20, 20, 1, 0, whole=True),
    )
    again = Slider("timing", "Time it again (number)", 1, 5, 1, 1, whole=True)
    return Scene(
        name=name,
        alt=rig.alt,
        controls=(
            Slider("valve", "Valve (% open)", 0, 100, 2, 0),
            *rig.controls,
            *(gauge if rig.travel else ()),
            Slider("litres", "Water to collect (L)", 0, most, step, 0),
            *(() if rig.controls else (again,)),  # a projector has room for six controls
        ),
        backdrop=partial(_backdrop, rig),
        draw=partial(_draw, rig, truth_of(name, learner)),
        layers=(Layer("instruments", "Instruments", redraws=True),),
        caveats=_CAVEATS,
    )


def _backdrop(rig: Apparatus, figure: Figure, state: State) -> list[Axes | None]:
    whole, close = columns(figure, 1, "instruments" in state.layers)
    first = "The gauge's tip" if rig.travel else "The water level"
    return [rig.axes(whole), close and instruments.axes(close, first)]


def _draw(rig: Apparatus, truth: Truth, state: State, whole: Pen, close: Pen | None) -> Caption:
    water = rig.run(truth, state, whole)
    if not close:
        note = water.sight or "The further the valve is open, the more water flows."
        return Caption("The water is flowing" if state.valve else "The valve is shut", "", note)
    level = water.level + truth.still_level
    if state.valve:
        level = water.level + truth.ripple(float(state.valve), getattr(state, "station", ""))
    on_the_scale = 1000 * (level + truth.zero)
    if rig.travel:
        reading, headline, color = _lower_the_gauge(rig, truth, state, on_the_scale, close)
        _draw_gauge(whole, water, reading / 1000 - truth.zero)
    else:
        reading, headline, color = _show_the_level(state, on_the_scale, close)
    seconds = 0.0
    number = int(getattr(state, "timing", 1))
    if water.flow and state.litres:
        seconds = truth.timing(state.litres, water.flow, state.valve, number)
    spoken = [
        instruments.draw_scale(close, reading),
        instruments.draw_timing(close, state.litres, rig.litres[0], seconds, number),
    ]
    note = water.sight or _what_to_do(rig, state)
    return Caption(headline, "", note, color, spoken=" ".join(spoken))


def _lower_the_gauge(
    rig: Apparatus, truth: Truth, state: State, surface: float, pen: Pen
) -> tuple[float, str, str]:
    """The scale's reading, and how the tip stands. `surface` is on the scale too."""
    top = rig.travel + truth.between(0, 1, "top")
    reading = top - _COARSE * state.lower - _FINE * state.fine
    is_dry = rig.is_dry and not state.valve
    if rig.is_dry:  # the bed stops it
        reading = max(reading, 1000 * (truth.zero + truth.still_level))
    depth = surface - reading
    touches = abs(depth) < _TOUCH
    instruments.draw_surface(pen, depth, _RIPPLES * state.valve / 100, depth > -_TOUCH, is_dry)
    instruments.draw_tip(pen)
    below = "bed" if is_dry else "water"
    if touches:
        return reading, f"The tip just touches the {below}: read the scale", GREEN
    how_far = "a little " if abs(depth) < _NEAR else ""
    if depth > 0:
        return reading, f"The tip is {how_far}under the water: raise it", BLUE
    return reading, f"The tip is {how_far}above the {below}: lower it", INK


def _show_the_level(state: State, reading: float, pen: Pen) -> tuple[float, str, str]:
    ripples = _RIPPLES * state.valve / 100
    instruments.draw_surface(pen, 0 if state.valve else -_SILL, ripples, False, False)
    if state.valve:
        return reading, "The red line is at the water level: read the scale", GREEN
    instruments.draw_mark(pen, "hole's centre")
    return reading, "The red line is at the hole's centre: read the scale", GREEN


def _draw_gauge(pen: Pen, water: Water, tip: float) -> None:
    x, datum = water.place
    tip += datum
    point = 0.04 * (pen.panel.top - pen.panel.bottom)
    pen.line(x, [tip, tip + point], GREEN, 2)
    pen.line(x, [tip + point, 2 * pen.panel.top], GREEN, 6)
    pen.text(x, 0.96 * pen.panel.top, "gauge", GREEN, "start", dx=8)


def _what_to_do(rig: Apparatus, state: State) -> str:
    if not state.valve:
        return f"With the valve shut, you can find the zero: the reading at {rig.datum}."
    if not state.litres:
        return "To measure the flow, choose how much water to collect."
    return "The stopwatch shows how long the tank took to fill to its mark."
