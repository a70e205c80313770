"""The generator's quartic with its four roots, and the reason each is kept or dropped."""

import numpy as np

from flowlab import channel, generation, sluice
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Caption, Layer, Preset, Scene, Slider, State, Sweep
from flowlab.explorers.engine.style import BLUE, GREEN, GREY, INK, RED, Axes, Figure, columns

_SPEEDS = np.linspace(-2, 2, 90)
SMALLEST_OPENING = 0.05


def _backdrop(figure: Figure, state: State) -> list[Axes | None]:
    left, right = columns(figure, 1, "roots" in state.layers)
    x = ("Jet speed q·u, as a fraction of √(2gE)", -2, 2)
    curve = left.chart(x, ("f(u) / E²", -2, 1.5), "The quartic, with u = 1/y₂", 98)
    curve.axhline(0, color=GREY, linewidth=1)
    curve.axvspan(-2, 0, color=GREY, alpha=0.08, linewidth=0)
    return [curve, right and right.stretched((0, 600), (0, 376), "The four roots")]


def _draw(state: State, curve: Pen, table: Pen | None = None) -> Caption:
    y1 = state.y1
    y3 = state.y3
    q = state.q
    energy = channel.specific_energy(y1, q)
    speed_per_u = q / channel.fall_speed(energy)
    quartic = generation.quartic(y1, y3, q)
    curve.line(_SPEEDS, np.polyval(quartic, _SPEEDS / speed_per_u) / energy**2, BLUE)
    if y3 >= y1:
        note = "The generator always draws a tailwater below the pool, so lower y₃ or raise y₁."
        if table:
            table.text(0, 330, "Nothing to solve until y₃ < y₁.", GREY, "start")
        return Caption("No forward flow", "", note, GREY)

    roots = generation.roots(y1, y3, q)
    chosen = min((u.real for u in roots if u.imag == 0 and u.real > 0), default=None)
    for number, u in enumerate(roots, start=1):
        if u.imag:
            value = "complex"
            verdict = "dropped: the curve misses the axis"
            color = GREY
        else:
            depth = sluice.depth_at_jet(y1, 1 / abs(u.real), q)
            value = f"y₂ = {1 / u.real:.4g} m".replace("-", "−")
            verdict, color = _verdict(u.real, chosen, depth)
            curve.point(u.real * speed_per_u, 0, color, hollow=u.real != chosen)
            across = np.clip(u.real * speed_per_u, -1.95, 1.95)
            curve.text(across, 0, str(number), color, dy=24 if number % 2 else -24, bold=True)
        if table:
            table.text(0, 420 - 85 * number, f"Root {number}: {value}", color, "start", bold=True)
            table.text(16, 392 - 85 * number, verdict, color, "start")

    if chosen is None:
        note = "No drowned gate can satisfy both energy and momentum for this y₁, y₃ and q."
        return Caption("Draw dropped: no positive root", "", note, RED)
    return _fate(y1, y3, 1 / chosen / sluice.CC)


def _verdict(u: float, chosen: float | None, depth: float) -> tuple[str, str]:
    behind = f"y = {depth:.3g} m deep there".replace("-", "−")
    if u < 0:
        return "dropped: a jet cannot have a negative depth", GREY
    if u == chosen:
        return f"chosen, the thickest jet; {behind}", GREEN
    return f"dropped, a thinner jet; {behind}", INK


def _fate(y1: float, y3: float, b: float) -> Caption:
    readout = f"b = y₂ / {sluice.CC} = {b:.4g} m"
    if b < SMALLEST_OPENING:
        note = f"The paper discards openings under {SMALLEST_OPENING} m as impractical."
        return Caption("Draw dropped: the opening is too small", readout, note, RED)
    if b >= y1:
        note = "The opening would be taller than the water upstream, so this is not gate flow."
        return Caption("Draw dropped: the gate is out of the water", readout, note, RED)
    if sluice.is_free(y1, y3, b, "swamee"):
        note = "The root is for a drowned gate, but the paper calls the row free and sets y = y₂."
        return Caption("Draw kept, and labelled free", readout, note, BLUE)
    note = "The chosen root gives a drowned gate, so this draw becomes a row of the table."
    return Caption("Draw kept, and labelled submerged", readout, note, GREEN)


SCENE = Scene(
    name="quartic",
    alt="The quartic crossing its axis, with its real roots marked.",
    controls=(
        Slider("y1", "Upstream depth y₁ (m)", 0.1, 5, 0.01, 2.04),
        Slider("y3", "Tailwater y₃ (m)", 0.1, 5, 0.01, 1.3),
        Slider("q", "Discharge q (m²/s)", 0.01, 2, 0.01, 1.22),
    ),
    backdrop=_backdrop,
    draw=_draw,
    layers=(Layer("roots", "The four roots", redraws=True),),
    caveats=(
        "The quartic is that of Nasehi Oskuyi and Salmasi (2012): energy and momentum at a "
        "drowned gate.",
        "The chart's axes are scaled by the pool's energy E, so that they need not move.",
    ),
    presets=(
        Preset("Lower tailwater", "How many roots are real?", {"y3": 0.8}),
        Preset("Trickle", "Is this draw kept?", {"q": 0.05}),
        Preset("Row 5", "Is the chosen root a real flow?", {"y1": 2.22, "y3": 0.17, "q": 1.26}),
    ),
    sweeps=(Sweep("Lower the tailwater", "y3", 1.9, 0.1),),
)
