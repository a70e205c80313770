"""A sheet of readings, live: move the gauge zero and the instrument errors, or drop a reading."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, lru_cache, partial

import numpy as np

from flowlab import lab, resources
from flowlab.explorers.bench import plots
from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.scene import (
    Caption,
    Goal,
    Layer,
    Menu,
    Preset,
    Scene,
    Settings,
    Slider,
    State,
    Sweep,
)
from flowlab.explorers.engine.style import BLUE, GREY, INK, RED, Axes, Figure, columns
from flowlab.lab import Results

# By the fields of `lab.Instruments`, each with its unit.
ERROR_SLIDERS = {
    "level": (Slider("level", "Level gauge error (± mm)", 0, 3, 0.05, 0.5), " mm"),
    "time": (Slider("time", "Timing error (± s)", 0, 2, 0.05, 0.2), " s"),
    "flow": (Slider("flow", "Flow meter error (± %)", 0, 10, 0.1, 2.0), "%"),
}
_READINGS = "readings"
_AGREEMENT = 0.02

Adjust = Callable[[Settings], lab.Analysis]


@cache
def example_sheet(structure: str) -> bytes:
    """As it was published, since in a clone a student may have typed over it."""
    name = f"notebooks/lab-sheets/example-{structure}.csv"
    path = resources.originals() / name
    if not path.exists():
        raise ValueError(f"There is no example: write {name}, and run git add on it.")
    return path.read_bytes()


def example(structure: str) -> lab.Analysis:
    rig = lab.Rig(structure, **lab.EXPERIMENTS[structure].example())
    try:
        return lab.analyse(example_sheet(structure), rig)
    except lab.SheetError as error:
        raise ValueError(
            f"lab-sheets/example-{structure}.csv has been changed, and the figures need it as it "
            "was. Keep your copy under another name, and download flowlab again."
        ) from error


def instruments_used(results: Results) -> set[str]:
    return {error.instrument for error, _ in results.sources}


def adjuster(sheet: lab.Analysis) -> Adjust:
    """The sheet with the controls' values applied. The plot and the tables share each answer."""

    @lru_cache(maxsize=2)  # with the chosen reading and without it
    def adjusted(zero: float, line: str, instruments: lab.Instruments) -> lab.Analysis:
        rig = replace(sheet.rig, gauge_zero=sheet.rig.gauge_zero + zero / 1000)
        return sheet.adjusted(rig, instruments, leave_out="" if line == "0" else line)

    def adjust(values: Settings) -> lab.Analysis:
        errors = {
            n: f"{values[n]:g}{unit}" for n, (_, unit) in ERROR_SLIDERS.items() if n in values
        }
        instruments = replace(sheet.instruments, **errors)
        return adjusted(values.get("zero", 0), values.get("leave_out", "0"), instruments)

    return adjust


def scene_for(sheet: lab.Analysis, adjust: Adjust | None = None) -> Scene:
    base = sheet.results
    lowest = 1000 * base.head.min()
    reach = next((mm for mm in (50, 20, 10, 5, 2) if mm <= lowest / 3), 1)
    worst = np.sort(base.lines[np.argsort(-np.abs(base.residual))[: plots.MOST_POINTS]])
    lines = {"0": "Keep every reading"} | {str(line): f"Line {line}" for line in worst}
    used = instruments_used(base) | {"level"}
    charts = _charts(sheet)
    each = {_READINGS: f"{base.experiment.symbol} of each reading"}
    others = {name: name for name in charts}
    # With no exponent to test, the experiment's own first chart is the telling one.
    menu = each | others if base.experiment.exponent else others | each
    return Scene(
        name="own_lab",
        title="Your own lab: Cd and its uncertainty",
        alt="A lab's readings, with their mean or fit.",
        controls=(
            Slider("zero", "Add to the gauge zero (mm)", -reach, reach, 0.1, 0.0),
            Menu("leave_out", "Leave out a reading", lines),
            *(slider for name, (slider, _) in ERROR_SLIDERS.items() if name in used),
            Menu("chart", "Plot", menu, redraws=True),
        ),
        backdrop=partial(_backdrop, base, charts),
        draw=partial(_draw, adjust or adjuster(sheet), plots.budget_rows(base)),
        layers=(Layer("budget", "What makes the ±", redraws=True),),
        caveats=(
            "Head = reading − zero. The slider's zero is added to any that was stated for the rig.",
            "Each ± has 95 % coverage, and holds only the errors that were stated.",
        ),
        presets=(
            Preset("Perfect gauge", "Which instrument limits the result now?", {"level": 0}),
            Preset("Coarse gauge", "Which error bars grow most?", {"level": 2}),
        ),
        sweeps=(Sweep("Move the gauge zero", "zero", -reach, reach),),
    )


def _charts(sheet: lab.Analysis) -> dict[str, lab.Chart]:
    """The report's charts, named by their axes, since a title may hold a number that moves."""
    experiment = sheet.results.experiment
    along = sheet.results.abscissa.label
    return {
        f"{chart.ylabel.partition(' (')[0]} against {chart.xlabel.partition(' (')[0]}": chart
        for chart in sheet.charts()
        if chart.axes != "log"
        and not (chart.xlabel == along and chart.ylabel.endswith(experiment.symbol))
    }


def _backdrop(
    base: Results, charts: dict[str, lab.Chart], figure: Figure, state: State
) -> list[Axes | None]:
    left, right = columns(figure, 1.5, "budget" in state.layers)
    budget = right and plots.budget_axes(right, base)
    if state.chart == _READINGS:
        return [plots.readings_axes(left, base), budget]
    return [plots.chart_axes(left, charts[state.chart]), budget]


def _draw(
    adjust: Adjust, rows: list[str], state: State, points: Pen, shares: Pen | None = None
) -> Caption:
    try:
        sheet = adjust(vars(state))
    except lab.SheetError:
        note = "Keep the reading, or move the gauge zero back below the water level."
        return Caption("Too few readings are left", "", note, GREY)
    now = sheet.results
    apart = now.is_outlier
    if state.chart == _READINGS:
        plots.draw_readings(points, now, np.zeros_like(apart) if state.goal else apart)
        if state.leave_out != "0":
            everything = adjust(vars(state) | {"leave_out": "0"}).results
            plots.draw_left_out(points, everything, int(state.leave_out))
    else:
        chart = _charts(sheet).get(state.chart)
        if chart:
            plots.draw_chart(points, chart)
    if shares:
        lab.draw_budget(shares, now, rows)

    numbers = [f"mean {_short(mean)}" for mean in now.headlines.values()]
    if now.exponent:
        theory = now.experiment.exponent
        numbers.append(f"exponent {now.exponent.to_two_places()} (theory {theory})")
    if shares and len(now.headlines) == 1 and now.experiment.exponent:
        numbers.append(f"worst at low head: {now.dominant[np.argmin(now.head)]}")
    headline, note, color = _verdict(sheet)
    if state.goal:  # the diagnosis is then the student's to make
        headline = "What do you make of these readings?"
        note = ""
        color = INK
    return Caption(headline, "  ·  ".join(numbers), note, color)


def _short(mean: lab.Headline) -> str:
    return str(mean).removesuffix(" (95% coverage)")


def _verdict(sheet: lab.Analysis) -> tuple[str, str, str]:
    """The lab's own worst warning, or else how far the readings could be tested."""
    if sheet.concern:
        return *sheet.concern, RED
    now = sheet.results
    symbol = now.experiment.symbol
    if now.mixes_regimes:
        each = "; ".join(f"{name}: {_short(mean)}" for name, mean in now.by_regime.items())
        return "These readings mix two regimes", f"Quote each one's mean ({each}).", BLUE
    if now.experiment.reference:
        note = "A gate's Cd changes with its depths, so compare each reading with Henderson's."
        return "Cd is plausible for a gate", note, BLUE
    if not now.experiment.exponent:
        return f"{symbol} is plausible", now.headline.advice, BLUE
    if not now.exponent:
        return "Cd is plausible", "Take three or more different heads to test the exponent.", BLUE
    note = "The ± on the mean holds the scatter and the errors that all readings share."
    return "The readings follow the textbook equation", note, BLUE


def _judge(adjust: Adjust, state: State) -> tuple[bool, str]:
    cd = adjust(vars(state)).results.coefficient
    spread = float(np.ptp(cd) / cd.mean())
    return (
        spread <= _AGREEMENT,
        f"The highest and the lowest Cd differ by {100 * spread:.1f} % of the mean.",
    )


def _lesson_scene() -> Scene:
    sheet = example("rectangular-weir")
    adjust = adjuster(sheet)
    task = f"Make the values of Cd agree to within {100 * _AGREEMENT:g} %. You may leave one out."
    goal = Goal("Make them agree", task, {}, ("zero", "leave_out"), partial(_judge, adjust))
    return replace(scene_for(sheet, adjust), goals=(goal,))


SCENE = _lesson_scene()
