"""Fit one coefficient by hand to the gaugings of a real canal gate."""

from functools import cache

import numpy as np

from flowlab import datasets, regression, sluice
from flowlab._checks import Array
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Caption, Layer, Preset, Scene, Slider, State, Sweep
from flowlab.explorers.engine.style import BLUE, GREEN, GREY, INK, RED, Axes, Figure, columns

_K = Slider("K", "Coefficient K (m)", 4.5, 7, 0.02, 4.8)
_WIDEST = 5.2  # m²/s, the end of the x axis


@cache
def _gaugings() -> tuple[Array, Array]:
    """x = b √(2 g Δh), and the measured Q."""
    rows = datasets.canal_gate()
    x = sluice.ideal_discharge(rows["drop_m"], rows["opening_m"])
    return x, rows["Q_m3s"].to_numpy()


def _sum_of_squares(K: float) -> float:
    x, measured = _gaugings()
    return float(np.sum((measured - K * x) ** 2))


def _backdrop(figure: Figure, state: State) -> list[Axes | None]:
    left, right = columns(figure, 1.4, "squares" in state.layers)
    across = ("x = b √(2 g Δh)  (m²/s)", 0, _WIDEST)
    points = left.chart(across, ("Q (m³/s)", 0, 35), "Each dot is one gauging of the real gate")
    if not right:
        return [points, None]
    squares = right.chart(("K (m)", _K.low, _K.high), ("(m³/s)²", 0, 1100), "Sum of squares", 100)
    trials = np.linspace(_K.low, _K.high)
    squares.plot(trials, [_sum_of_squares(K) for K in trials], color=GREY)
    return [points, squares]


def _draw(state: State, points: Pen, squares: Pen | None = None) -> Caption:
    x, measured = _gaugings()
    predicted = state.K * x
    points.line(np.column_stack([x, x]), np.column_stack([measured, predicted]), RED, 2)
    points.line([0, _WIDEST], [0, state.K * _WIDEST], BLUE)
    points.dots(x, measured, INK, 6)
    points.text(0.1, 32, f"your line: Q = {state.K:.2f} x", BLUE, "start")

    above = int(np.sum(measured > predicted))
    headline = f"Your line is below {above} of the {x.size} dots"
    readout = f"MAPE = {regression.mape(measured, predicted):.1f} %"
    note = "Each orange stick is a residual: the measured Q minus the Q of your line."
    if not squares:
        return Caption(headline, readout, note)

    total = _sum_of_squares(state.K)
    neighbours = _sum_of_squares(state.K - _K.step), _sum_of_squares(state.K + _K.step)
    is_least = total <= min(neighbours)
    color = GREEN if is_least else INK
    squares.point(state.K, total, color)
    headline = "This K gives the least squares" if is_least else "Another K gives a smaller sum"
    return Caption(headline, f"Sum of squares = {total:.1f}  ·  {readout}", note, color)


SCENE = Scene(
    name="canal_gate",
    alt="A real gate's measured discharges, with a straight line and each point's residual.",
    controls=(_K,),
    backdrop=_backdrop,
    draw=_draw,
    layers=(Layer("squares", "Sum of squares", redraws=True),),
    caveats=(
        "The U.S. Geological Survey measured these 77 flows on the Wellton-Mohawk Main Canal, "
        "Arizona. The GateMPC project matched each to the opening b and the drop in level Δh.",
        "The Survey rates each flow as good to within 5 % or 8 %.",
        "K is a discharge coefficient times the gate's width, which is not known.",
    ),
    presets=(Preset("Steep line", "Are most residuals positive or negative?", {"K": 6.6}),),
    sweeps=(Sweep("Steepen the line", "K", _K.low, _K.high),),
)
