"""Measured weir coefficients as the gauge zero and the gauge's error change."""

from typing import Any

import numpy as np

from flowlab import weir
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import (
    Caption,
    Layer,
    Menu,
    Preset,
    Scene,
    Slider,
    State,
    Sweep,
)
from flowlab.explorers.engine.style import (
    GREEN,
    GREY,
    INK,
    PALE,
    Axes,
    Figure,
    columns,
    legend,
)
from flowlab.explorers.scenes.weir.readings import CRESTS, NOTCH_WIDTH, readings
from flowlab.explorers.scenes.weir.weir import CHANNEL_WIDTH

_MIDDLE_CREST = 0.2  # m; the formulas are drawn for it
_LEVEL_ENOUGH = 1.5  # % of scatter
_CD = ("Measured Cd", 0.4, 1.2)


def _backdrop(figure: Figure, state: State) -> list[Axes | None]:
    left, right = columns(figure, 1, "crest" in state.layers)
    by_width = left.chart(("Head over notch width, h/b", 0.02, 0.18), _CD)
    entries: dict[str, dict[str, Any]] = {
        f"P = {P:.2f} m": {"color": color, "marker": marker, "linestyle": "none", "markersize": 8}
        for P, (color, marker) in CRESTS.items()
    }
    if "formulas" in state.layers:
        entries["Tekade"] = _plot_formula(by_width, "tekade", INK, "")
        entries["Kindsvater–Carter"] = _plot_formula(by_width, "kindsvater_carter", GREEN, "x")
    legend(by_width, entries, "upper right")
    return [by_width, right and right.chart(("Head over crest height, h/P", 0, 0.5), _CD)]


def _plot_formula(axes: Axes, method: str, color: str, marker: str) -> dict[str, Any]:
    """Returns its look, for the legend."""
    h = np.linspace(0.008, 0.072, 80)
    plate = h, NOTCH_WIDTH, _MIDDLE_CREST, CHANNEL_WIDTH, method
    cd = weir.discharge_coefficient(*plate)
    inside = weir.in_range(*plate)
    look: dict[str, Any] = {"color": color, "marker": marker, "markersize": 9}
    axes.plot(h / NOTCH_WIDTH, cd, "--", linewidth=1.2, markevery=(3, 12), **look)
    axes.plot(h[inside] / NOTCH_WIDTH, cd[inside], color=color, linewidth=2.2)
    return look


def _draw(state: State, by_width: Pen, by_crest: Pen | None) -> Caption:
    read, flow, crest = readings()
    h = read + state.offset / 1000
    cd = flow / weir.ideal_discharge(h, NOTCH_WIDTH)
    relative = 1.5 * state.error / 1000 / h  # since Q goes as h to the power 1.5
    bars = cd[:, None] * (1 + relative[:, None] * [-1, 1])
    shown = np.full(h.shape, True) if state.crest == "all" else crest == float(state.crest)
    if state.offset:
        as_read = flow / weir.ideal_discharge(read, NOTCH_WIDTH)
        by_width.dots(read[shown] / NOTCH_WIDTH, as_read[shown], PALE, 7)
        by_width.text(0.022, 0.44, "grey: as read", GREY, "start")
    for P, (color, marker) in CRESTS.items():
        rows = shown & (crest == P)
        for pen, x in ((by_width, h[rows] / NOTCH_WIDTH), (by_crest, h[rows] / P)):
            if pen and rows.any():
                if "errors" in state.layers:
                    pen.line(x[:, None], bars[rows], color, 1.5)
                pen.markers(x, cd[rows], color, marker)

    scatter = 100 * cd[shown].std(ddof=1) / cd[shown].mean()
    zero = f"{0 - state.offset:g}".replace("-", "−")
    heads = f"Corrected for a zero of {zero} mm" if state.offset else "As it was read"
    headline = f"{heads}, Cd runs from {cd[shown].min():.2f} to {cd[shown].max():.2f}"
    readout = f"mean Cd {cd[shown].mean():.3f}  ·  spread {scatter:.1f} %"
    if "errors" in state.layers:
        readout += f"  ·  error bar ±{100 * relative[shown].max():.1f} % at the lowest head"
    note = "Head = reading − zero, so a zero below 0 makes every head larger."
    return Caption(headline, readout, note, GREEN if scatter < _LEVEL_ENOUGH else INK)


SCENE = Scene(
    name="weir_gauge",
    alt="Measured discharge coefficients against head over notch width.",
    controls=(
        # `offset` is what is added to each reading. It is shown as the zero, as on the lab bench.
        Slider("offset", "Gauge zero (mm)", -1, 10, 0.1, 0, negated=True),
        Slider("error", "Gauge error ± (mm)", 0, 2, 0.1, 1),
        Menu(
            "crest", "Crest height", {"all": "all three"} | {str(P): f"{P:.2f} m" for P in CRESTS}
        ),
    ),
    backdrop=_backdrop,
    draw=_draw,
    layers=(
        Layer("errors", "Error bars"),
        Layer("formulas", "Two formulas", redraws=True),
        Layer("crest", "Chart against h/P", redraws=True, shown=False),
    ),
    caveats=(
        "The 86 readings are those in Appendix I of Tekade et al. (2019), for a notch 0.4 m wide.",
        "A gauge's zero is what it reads when the water is level with the crest.",
        "A zero that levels the points does not prove that the gauge was wrong.",
        "A formula's curve is dashed outside its range.",
    ),
    presets=(
        Preset("Zero at −6 mm", "What happens to the trend in Cd?", {"offset": 6}, "Add 6 mm"),
        Preset("Zero at −10 mm", "What does a larger correction do?", {"offset": 10}, "Add 10 mm"),
    ),
    sweeps=(Sweep("Shift the zero", "offset", 0, 10),),
)
