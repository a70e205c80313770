"""The paper's fitted equations over the Swamee curves that they were fitted to."""

import numpy as np

from flowlab import sluice
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Caption, Layer, Preset, Scene, State, Sweep
from flowlab.explorers.engine.style import (
    BLUE,
    GREEN,
    GREY,
    RED,
    Axes,
    Figure,
    Strip,
    columns,
    label,
)
from flowlab.explorers.scenes.gate.charts import tailwaters_across
from flowlab.explorers.scenes.gate.gate import OPENING, TAILWATER, UPSTREAM, impossible
from flowlab.explorers.scenes.gate.gate_methods import LOOKS, Look, draw_method, key

_CD = ("Cd", 0, 1)
_LOOKS = {
    "swamee": LOOKS["swamee"]._replace(name="Swamee, the target"),
    "oskuyi": LOOKS["oskuyi"]._replace(name="free and depth fits"),
    "henderson": LOOKS["henderson"],
}
_FROUDE = Look("Froude fit, q unknown", GREEN, "s", 0)


def _methods(state: State) -> list[str]:
    return [method for method in _LOOKS if method != "henderson" or method in state.layers]


def _backdrop(figure: Figure, state: State) -> list[Axes | None]:
    has_free = "free" in state.layers
    left, right = columns(figure, "tailwater" in state.layers or not has_free, has_free)
    looks = [_LOOKS[method] for method in _methods(state)]
    across = left and left.chart(("Tailwater over pool, y₃/y₁", 0, 1), _CD, "As the gate drowns")
    if across:
        key(across, [*looks, _FROUDE] if "froude" in state.layers else looks, "upper left")
    return [across, right and _free_chart(right, _methods(state))]


def _free_chart(column: Strip, methods: list[str]) -> Axes:
    axes = column.chart(("y₁/b", 1, 64), _CD, "In free flow", log_x=(1, 2, 5, 10, 20, 60))
    axes.axhline(sluice.CC, color=GREY, linewidth=1)
    label(axes, 1.05, sluice.CC + 0.015, f"Cc = {sluice.CC}")
    ratios = np.geomspace(1.001, 64, 200)
    for method in methods:
        look = _LOOKS[method]
        cd = sluice.discharge_coefficient(ratios, 0, 1, method)
        inside = sluice.in_range(ratios, 1, method)
        marked = slice(int(15 + 200 * look.stagger), None, 36)
        axes.plot(ratios[marked], cd[marked], look.marker, color=look.color, ms=8, mew=2)
        axes.plot(ratios, cd, "--", color=look.color, linewidth=1.4)
        axes.plot(ratios, np.where(inside, cd, np.nan), color=look.color, linewidth=2.4)
    looks = _LOOKS | {"oskuyi": LOOKS["oskuyi"]._replace(name="free fit")}
    key(axes, [looks[method] for method in methods], "lower right")
    return axes


def _draw(state: State, across: Pen | None, free: Pen | None) -> Caption:
    y1 = state.y1
    y3 = min(state.y3, state.y1)
    b = state.b
    why = impossible(state)
    if why and b >= y1:
        for pen in filter(None, (across, free)):
            pen.corner_text("No gate formula applies.", GREY, row=2)
        return why

    for method in _methods(state):
        color = _LOOKS[method].color
        if across:
            reading = draw_method(across, method, y1, y3, b)
            across.point(y3 / y1, reading.cd, color, hollow=not reading.in_range)
        if free:
            cd = sluice.discharge_coefficient(y1, 0, b, method)
            free.point(y1 / b, cd, color, hollow=not sluice.in_range(y1, b, method))
    froude_fit = _draw_froude_fit(across, y1, y3, b) if across and "froude" in state.layers else ""
    # With only the free chart in view, the words are about the free gate too.
    return why or _caption(y1, y3 if across else 0, b, froude_fit)


def _draw_froude_fit(pen: Pen, y1: float, y3: float, b: float) -> str:
    """Returns its part of the read-out, if the gate is drowned."""
    limit = sluice.tailwater_limit(y1, b, "oskuyi")
    drowned = tailwaters_across(y1, limit, 26)[2:]
    cds = sluice.equation_28(y1, np.append(y3, drowned), b)
    cd = cds[0]
    curve = cds[1:]
    inside = sluice.in_range(y1, b, "oskuyi")
    pen.ranged_line(drowned / y1, curve, inside, _FROUDE.color)
    pen.markers(drowned[6::6] / y1, curve[6::6], _FROUDE.color, _FROUDE.marker)
    if y3 <= limit:
        return ""
    pen.point(y3 / y1, cd, _FROUDE.color, hollow=not inside)
    return f"  ·  Froude fit, q unknown {cd:.3f}"


def _caption(y1: float, y3: float, b: float, froude_fit: str) -> Caption:
    target, fitted = (sluice.discharge_coefficient(y1, y3, b, m) for m in ("swamee", "oskuyi"))
    if sluice.is_free(y1, y3, b, "oskuyi"):
        name = "free fit"
        note = "A free gate's Cd cannot exceed Cc, but a power of y₁/b has no ceiling."
    else:
        name = "depth fit"
        note = "Real flow stops as y₃ reaches y₁, but the depth fit does not fall to zero."
    miss = 100 * (fitted / target - 1)
    headline = f"The {name} is {abs(miss):.0f} % {'above' if miss > 0 else 'below'} its target"
    readout = f"Cd by Swamee {target:.3f}  ·  {name} {fitted:.3f}{froude_fit}"
    names = {"swamee": "Swamee's formula", "oskuyi": f"the {name}"}
    outside = " and ".join(names[m] for m in names if not sluice.in_range(y1, b, m, y3))
    warning = outside and f"Out of range: this gate is unlike those behind {outside}."
    return Caption(headline, readout, note, BLUE if abs(miss) < 10 else RED, warning)


SCENE = Scene(
    name="fitted_curves",
    alt="The paper's fitted discharge coefficients over those of Swamee, their target.",
    controls=(UPSTREAM, OPENING, TAILWATER._replace(default=1.5)),
    backdrop=_backdrop,
    draw=_draw,
    layers=(
        Layer("tailwater", "Chart of drowning", redraws=True),
        Layer("free", "Chart of free flow", redraws=True),
        Layer("froude", "Froude fit", redraws=True),
        Layer("henderson", "Henderson", redraws=True),
    ),
    caveats=(
        "The free fit, the Froude fit and the depth fit are those of Nasehi Oskuyi "
        "and Salmasi (2012). They were fitted to Swamee's (1992) formula, and share its limit.",
        "A curve is dashed, and its point hollow, outside the range of its formula.",
    ),
    presets=(
        Preset("Almost level", "Is the depth fit too high or too low?", {"y3": 1.98}),
        Preset("Small opening", "Can the free fit exceed Cc = 0.611?", {"b": 0.05, "y3": 0.3}),
    ),
    sweeps=(Sweep("Raise the tailwater", "y3", 0.8, 1.99), Sweep("Close the gate", "b", 1.0, 0.05)),
)
