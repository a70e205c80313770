"""Choose a regression and see its fit and residuals on rows that it has not seen."""

from functools import lru_cache
from itertools import combinations

from flowlab import regression
from flowlab._checks import Array
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import (
    Caption,
    Goal,
    Layer,
    Menu,
    Preset,
    Scene,
    Slider,
    State,
    Sweep,
)
from flowlab.explorers.engine.style import BLUE, GREY, INK, RED, Axes, Figure, Strip, columns
from flowlab.explorers.scenes.generation.swamee_range import shade_outside
from flowlab.explorers.scenes.regression.rows import GENERATORS, groups

_SUBSETS = ["".join(subset) for size in (1, 2, 3, 4) for subset in combinations("ATYF", size)]
_SUBSETS += ["D", "AD", "TD", "ATD"]
_LISTED = ("AT", "A", "TF", "ATYF", "AD", "TD")  # the paper's fits, and two to beat them with
_MEANINGS = {"A": "y₁/b", "T": "y₃/b", "Y": "y/b", "F": "1/Fr²", "D": "(y₁ − y₃)/y₁"}
_FORMS = {"power": "power law", "linear": "linear", "log": "log–log line"}
_UNMEASURED = {"F": "F needs the discharge", "Y": "Y needs the depth in the churning eddy"}
_GOAL_MAPE = 10


def agreement_chart(column: Strip, title: str) -> Axes:
    axes = column.chart(("Swamee's Cd", 0, 0.7), ("Fitted Cd", -0.1, 0.8), title)
    axes.axline((0, 0), slope=1, color=INK, linewidth=1)
    return axes


def _backdrop(figure: Figure, state: State) -> list[Axes | None]:
    left, right = columns(figure, 1, "residuals" in state.layers)
    x = ("A = y₁/b", 1, 100)
    y = ("Swamee's − fitted", -0.25, 0.25)
    residuals = right and right.chart(
        x, y, "Residuals; grey is beyond Swamee", 100, log_x=(1, 3, 10, 30, 100)
    )
    if residuals:
        shade_outside(residuals)
        residuals.axhline(0, color=INK, linewidth=1)
    return [agreement_chart(left, "Held-out rows; a perfect fit lies on the line"), residuals]


@lru_cache(maxsize=1)  # the goal's judge asks again for the fit just drawn
def _fitted(
    regime: str, generator: str, predictors: str, form: str, share: int
) -> tuple[regression.Fit, dict[str, Array]]:
    """The fit to the first `share` per cent of the rows, and the rows held out."""
    rows = groups(regime, generator)
    split = len(rows["Cd"]) * share // 100
    seen = {name: column[:split] for name, column in rows.items()}
    held = {name: column[split:] for name, column in rows.items()}
    return regression.fit(seen, "Cd", list(predictors), form), held


def _draw(state: State, agreement: Pen, residuals: Pen | None = None) -> Caption:
    if state.regime == "free" and "Y" in state.predictors:
        note = "In every free row Y = y/b is 0.611, so choose a set of predictors without Y."
        agreement.text(0.2, 0.6, "No fit to draw.", GREY)
        if residuals:
            residuals.text(10, 0.12, "No residuals to draw.", GREY)
        return Caption("Y cannot be fitted: it never varies", "", note, GREY)

    fit, held = _fitted(state.regime, state.generator, state.predictors, state.form, state.share)
    predicted = fit.predict(held)
    color = BLUE if state.regime == "free" else RED
    agreement.cloud(held["Cd"], predicted, color)
    if residuals:
        residuals.cloud(held["A"], held["Cd"] - predicted, color)

    headline = f"{_FORMS[state.form].capitalize()}: {fit}".replace("-", "−")
    readout = (
        f"Fitted rows: R² = {fit.r2:.3f}, MAPE {fit.mape:.1f} %  ·  "
        f"held-out rows: MAPE {regression.mape(held['Cd'], predicted):.1f} %"
    )
    meanings = ", ".join(f"{name} = {_MEANINGS[name]}" for name in state.predictors)
    return Caption(
        headline, readout, f"It is fitted to {fit.observed.size:,} rows, with {meanings}."
    )


def _judge(state: State) -> tuple[bool, str]:
    fit, held = _fitted(state.regime, state.generator, state.predictors, state.form, state.share)
    error = regression.mape(held["Cd"], fit.predict(held))
    standing = f"MAPE on held-out rows: {error:.1f} %."
    for name, need in _UNMEASURED.items():
        if name in state.predictors:
            return False, f"{standing} But {need}, which the controller cannot measure."
    return error < _GOAL_MAPE, standing


SCENE = Scene(
    name="fit",
    alt="Fitted against target discharge coefficients.",
    controls=(
        Menu("regime", "Regime", {"submerged": "submerged", "free": "free"}),
        Menu("form", "Form", _FORMS),
        Menu(
            "predictors",
            "Predictors",
            {s: ", ".join(s) for s in [*_LISTED, *_SUBSETS]},
            unlisted=[s for s in _SUBSETS if s not in _LISTED],
        ),
        Menu("generator", "Generator", GENERATORS),
        Slider("share", "Rows used to fit (%)", 1, 90, 1, 50, whole=True),
    ),
    backdrop=_backdrop,
    draw=_draw,
    layers=(Layer("residuals", "Residuals", redraws=True),),
    caveats=(
        "The rows are generated, and the target is Swamee's (1992) Cd, as in Nasehi Oskuyi and "
        "Salmasi (2012). The shading marks where his formula is out of range.",
        "The fit uses the first rows of the table. The points are the other rows, which "
        "are held out.",
        "Points beyond the axes are scored but not drawn. For a log–log line, R² is that of ln Cd.",
    ),
    presets=(
        Preset("Free fit", "Can A alone give Cd?", {"regime": "free", "predictors": "A"}, "Eq. 24"),
        Preset(
            "Linear fit", "Can a sum do it?", {"form": "linear", "predictors": "ATYF"}, "Eq. 25"
        ),
        Preset("Full fit", "How well do all four groups fit?", {"predictors": "ATYF"}, "Eq. 26"),
        Preset("Froude fit", "Do T and F beat A and T?", {"predictors": "TF"}, "Eq. 28"),
    ),
    sweeps=(Sweep("Add rows", "share", 1, 90),),
    goals=(
        Goal(
            "Beat the fit",
            f"Get the MAPE on held-out rows under {_GOAL_MAPE} %, for a controller that measures "
            "only y₁, y₃ and b.",
            {},
            ("form", "predictors"),
            _judge,
        ),
    ),
)
