"""Move a power law's coefficients by hand and race the least-squares fit."""

from functools import cache

import numpy as np

from flowlab import regression
from flowlab._checks import Array
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import Caption, Goal, Preset, Scene, Slider, State, Sweep
from flowlab.explorers.engine.style import BLUE, GREEN, INK, RED, Axes, Figure, columns, label
from flowlab.explorers.scenes.regression.fit import agreement_chart
from flowlab.explorers.scenes.regression.rows import groups

_CLOSE = 5  # per cent above the least error


@cache
def _best() -> regression.Fit:
    return regression.fit(groups("submerged", "paper"), "Cd", ["A", "T"], "power")


def _backdrop(figure: Figure, _: State) -> list[Axes]:
    x = ("Typical residual in Cd (root mean square)", 0, 0.3)
    left, right = columns(figure, 1.2, 1)
    score = right.chart(x, ("", 0, 1), "Lower is better", gutter=30)
    score.set_yticks([])
    score.barh(0.25, _best().rmse, height=0.2, color=GREEN)
    label(score, 0.003, 0.39, f"least squares: {_best().rmse:.4f}", GREEN)
    return [agreement_chart(left, "Submerged rows; a perfect fit lies on the line"), score]


def _guess(state: State) -> tuple[Array, float, float]:
    """The hand-set Cd of each row, its RMS error, and that error's excess in per cent."""
    rows = groups("submerged", "paper")
    guess = state.c * rows["A"] ** state.a * rows["T"] ** state.t
    error = np.sqrt(np.mean((guess - rows["Cd"]) ** 2))
    return guess, error, 100 * (error / _best().rmse - 1)


def _draw(state: State, agreement: Pen, score: Pen) -> Caption:
    rows = groups("submerged", "paper")
    guess, error, excess = _guess(state)
    agreement.cloud(rows["Cd"], np.minimum(guess, 0.795), RED)
    score.box(0, 0.6, error, 0.8, BLUE)
    score.text(0.003, 0.87, f"yours: {error:.4f}", BLUE, "start")

    readout = f"Your MAPE: {regression.mape(rows['Cd'], guess):.1f} %"
    readout += f"  ·  that of least squares: {_best().mape:.1f} %"
    note = f"Your law is Cd = {state.c:.3f} · A^{state.a:.2f} · T^{state.t:.2f}.".replace("-", "−")
    headline = f"Your typical residual is {error / _best().rmse:.3f} times that of least squares"
    return Caption(headline, readout, note, GREEN if excess < _CLOSE else INK)


def _judge(state: State) -> tuple[bool, str]:
    *_, excess = _guess(state)
    return excess < _CLOSE, f"You are {excess:,.1f} % above it."


SCENE = Scene(
    name="least_squares",
    alt="Your power law against the target, beside bars of your error and the least-squares error.",
    controls=(
        Slider("c", "Constant", 0.2, 0.6, 0.005, 0.4),
        Slider("a", "Exponent of A", 0.5, 2, 0.01, 0.8),
        Slider("t", "Exponent of T", -2.4, -0.8, 0.01, -1.0),
    ),
    backdrop=_backdrop,
    draw=_draw,
    caveats=(
        "The rows are generated, and the target is Swamee's (1992) Cd. A = y₁/b and T = y₃/b.",
        "A and T rise together, so when you raise one exponent, lower the other.",
        "Values above the chart are drawn along its top edge.",
    ),
    presets=(
        Preset(
            "Depth fit",
            "Can the paper beat it?",
            {"c": 0.385, "a": 1.07, "t": -1.45},
            formerly="Eq. 29, rounded",
        ),
        Preset("Steeper", "Is its MAPE higher or lower?", {"c": 0.345, "a": 1.36, "t": -1.76}),
    ),
    sweeps=(Sweep("Steepen T", "t", -1.2, -1.8, {"c": 0.385, "a": 1.07}),),
    goals=(
        Goal(
            "Close in",
            f"Come within {_CLOSE} % of the least-squares error.",
            {},
            ("c", "a", "t"),
            _judge,
        ),
    ),
)
