"""A dimensionless power law with its ±10 % band, over the weir readings."""

import numpy as np

from flowlab.channel import G
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Caption, Preset, Scene, Slider, State, Sweep
from flowlab.explorers.engine.style import BLUE, GREEN, INK, RED, Axes, Figure, columns
from flowlab.explorers.scenes.weir.readings import NOTCH_WIDTH, readings

_HEAD = ("h/b", 0.03, 0.17)
_TICKS = (0.03, 0.05, 0.1, 0.15)
_SCALE = np.sqrt(G * NOTCH_WIDTH**5)


def _backdrop(figure: Figure, _: State) -> list[Axes]:
    h, flow, _crest = readings()
    y = ("Q / √(g b⁵)", 0.004, 0.05)
    ticks = (0.005, 0.01, 0.02, 0.04)
    left, right = columns(figure, 1, 1)
    law = left.chart(_HEAD, y, "The readings, the law and ±10 %", 108, log_x=_TICKS, log_y=ticks)
    law.plot(h / NOTCH_WIDTH, flow / _SCALE, "o", color=INK, markersize=4)
    errors = right.chart(_HEAD, ("Error in Q (%)", -40, 40), "Law − reading", log_x=_TICKS)
    errors.axhspan(-10, 10, color=BLUE, alpha=0.12, linewidth=0)
    return [law, errors]


def _draw(state: State, law: Pen, errors: Pen) -> Caption:
    h, flow, _ = readings()
    ends = np.array(_HEAD[1:])
    line = state.K * ends**state.n
    law.band(ends, line / 1.1, line / 0.9, BLUE, 0.18)
    law.line(ends, line, BLUE, 2.5)

    predicted = state.K * (h / NOTCH_WIDTH) ** state.n * _SCALE
    error = 100 * (predicted / flow - 1)
    outside = np.abs(error) > 10
    for chosen, color, size in ((~outside, INK, 7), (outside, RED, 10)):
        errors.dots(h[chosen] / NOTCH_WIDTH, error[chosen].clip(-40, 40), color, size)
    worst = f"{error[np.abs(error).argmax()]:+.0f}".replace("-", "−")
    readout = f"mean size of error {np.abs(error).mean():.1f} %  ·  worst {worst} %"
    note = f"The law is Q / √(g b⁵) = {state.K:.4f} (h/b)^{state.n:.4f}."
    headline = f"{outside.sum()} of {h.size} readings lie outside ±10 %"
    return Caption(headline, readout, note, RED if outside.any() else GREEN)


SCENE = Scene(
    name="weir_fit",
    alt="Dimensionless discharge against head with a power law and its ten per cent band, beside "
    "each reading's error.",
    controls=(
        Slider("K", "Coefficient K", 0.3, 0.7, 0.0002, 0.5258),
        Slider("n", "Exponent n", 1.15, 1.6, 0.0005, 1.4065),
    ),
    backdrop=_backdrop,
    draw=_draw,
    caveats=(
        "The 86 readings are those in Appendix I of Tekade et al. (2019), for a notch 0.4 m wide.",
        "The sliders start at their formula, K = 0.5258 and n = 1.4065.",
        "An error beyond ±40 % is drawn on the chart's edge.",
    ),
    presets=(
        Preset("Constant Cd", "Where does n = 1.5 miss most?", {"K": 0.66, "n": 1.5}),
        Preset("Flatter", "Can one law hold every reading?", {"K": 0.365, "n": 1.25}),
    ),
    sweeps=(Sweep("Flatten the law", "n", 1.5, 1.3),),
)
