"""Design charts for the four orifice shapes, with the printed or the corrected equations."""

import numpy as np

from flowlab import orifice
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Caption, Menu, Preset, Scene, Slider, State, Sweep
from flowlab.explorers.engine.style import GREY, INK, PALE, RED, Axes, Figure, chart, columns, label

_D = 0.01
_RATIOS = np.unique(np.r_[np.linspace(0.1, 1, 19), 0.93])
_MARKERS = {35: "o", 40: "s", 45: "^", 50: "D"}
_EQUATIONS = {"abdelrahman_printed": "as printed", "abdelrahman": "with the misprint refitted"}


def _backdrop(figure: Figure, state: State) -> list[Axes]:
    from flowlab import datasets  # brings pandas, which the moving marks do without

    measured = datasets.orifice()
    panels = []
    lefts = [column.left + left for column in columns(figure, 1, 1) for left in (88, 364)]
    for place, (shape, left) in enumerate(zip(orifice.SHAPES, lefts, strict=True)):
        has_scale = place % 2 == 0
        y = ("Cd" if has_scale else "", 0.45, 0.63)
        axes = chart(figure, left, 262, ("t/d", 0.1, 1.14), y, shape)
        axes.set_xticks([0.2, 0.6, 1])
        axes.set_yticks([0.45, 0.5, 0.55, 0.6])
        axes.tick_params(labelleft=has_scale)
        for head, marker in _MARKERS.items():
            rows = measured[(measured["shape"] == shape) & (measured["h_cm"] == head)]
            cd = orifice.discharge_coefficient(_RATIOS * _D, _D, head * _D, shape, state.method)
            axes.plot(_RATIOS, cd, color=PALE, linewidth=1.5)
            axes.plot(rows["t_mm"] / rows["d_mm"], rows["cd"], marker, color=GREY, markersize=5)
            label(axes, 1.02, cd[-1], str(head), va="center")
        label(axes, 1.14, 0.56, "h/d", ha="right")
        panels.append(axes)
    return panels


def _draw(state: State, *pens: Pen) -> Caption:
    for shape, pen in zip(orifice.SHAPES, pens, strict=True):
        plates = _D * np.append(state.thickness, _RATIOS), _D, _D * state.head, shape, state.method
        cd = orifice.discharge_coefficient(*plates)
        inside = orifice.in_range(*plates)
        pen.ranged_line(_RATIOS, cd[1:], inside[1:], RED)
        pen.point(state.thickness, cd[0], RED, hollow=not inside[0])
        pen.corner_text(f"Cd = {cd[0]:.3f}", RED)
    headline = f"The paper's logarithmic fits, {_EQUATIONS[state.method]}"
    note = (
        "The markers are measurements at h/d = 35 (●), 40 (■), 45 (▲) and 50 (◆), each "
        "with its fit."
    )
    warning = f"Out of range: the paper measured only {orifice.RANGES[state.method]}."
    return Caption(headline, "", note, INK, "" if inside[0] else warning)


SCENE = Scene(
    name="orifice_charts",
    alt="Four charts of discharge coefficient against thickness over diameter, one for each shape.",
    controls=(
        Slider("thickness", "Thickness t/d", 0.1, 1, 0.01, 0.5),
        Slider("head", "Head h/d", 30, 55, 0.5, 40),
        Menu("method", "Equations", _EQUATIONS, redraws=True),
    ),
    backdrop=_backdrop,
    draw=_draw,
    caveats=(
        "The measurements and the fits are those of Abdelrahman and Mobasher.",
        "The thick curve is the fit at your head. It is dashed outside the sizes that "
        "they measured.",
    ),
    presets=(
        Preset("Lowest head", "Which shape's line misses its markers?", {"head": 35}),
        Preset("Refitted", "Does the triangle fit now?", {"head": 35, "method": "abdelrahman"}),
    ),
    sweeps=(Sweep("Raise the head", "head", 30, 55),),
)
