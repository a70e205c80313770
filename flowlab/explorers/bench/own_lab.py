"""A made-up sheet, live: move the gauge zero and the instrument errors, or drop a reading."""

from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from flowlab import lab
from flowlab.explorers.bench import plots
from flowlab.explorers.bench.bringing import example_sheet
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
from flowlab.explorers.engine.style import BLUE, INK, RED, Axes, Figure, columns

_STRUCTURE = "rectangular-weir"
_READINGS = "readings"
_KEEP_ALL = "0"
_REACH = 5  # mm, of the zero
_AGREEMENT = 0.02


@cache
def _sheet() -> lab.Analysis:
    rig = lab.Rig(_STRUCTURE, **lab.EXPERIMENTS[_STRUCTURE].example())
    try:
        return lab.analyse(example_sheet(_STRUCTURE), rig)
    except lab.SheetError as error:
        raise ValueError(
            f"lab-sheets/example-{_STRUCTURE}.csv has been changed, and the figures need it as it "
            "was. Keep your copy under another name, and download flowlab again."
        ) from error


@lru_cache(maxsize=2)  # with the chosen reading and without it
def _adjusted(zero: float, line: str, level: float, time: float) -> lab.Analysis:
    rig = replace(_sheet().rig, gauge_zero=zero / 1000)
    instruments = lab.Instruments(level=f"{level:g} mm", time=f"{time:g} s")
    return _sheet().adjusted(rig, instruments, leave_out="" if line == _KEEP_ALL else line)


def _as_set(state: State) -> lab.Analysis:
    return _adjusted(state.zero, state.leave_out, state.level, state.time)


def _backdrop(figure: Figure, state: State) -> list[Axes | None]:
    left, right = columns(figure, 1.5, "budget" in state.layers)
    base = _sheet().results
    budget = right and plots.budget_axes(right, base)
    if state.chart == _READINGS:
        return [plots.readings_axes(left, base), budget]
    return [plots.chart_axes(left, plots.other_charts(_sheet())[state.chart]), budget]


def _draw(state: State, points: Pen, shares: Pen | None = None) -> Caption:
    sheet = _as_set(state)
    now = sheet.results
    if state.chart == _READINGS:
        plots.draw_readings(points, now, now.is_outlier & (not state.goal))
        if state.leave_out != _KEEP_ALL:
            everything = _adjusted(state.zero, _KEEP_ALL, state.level, state.time).results
            plots.draw_left_out(points, everything, int(state.leave_out))
    else:
        plots.draw_chart(points, plots.other_charts(sheet)[state.chart])
    assert now.exponent
    numbers = [
        f"the example's mean {str(now.headline).removesuffix(' (95% coverage)')}",
        f"exponent {now.exponent.to_two_places()} (theory {now.experiment.exponent})",
    ]
    if shares:
        lab.draw_budget(shares, now, plots.budget_rows(_sheet().results))
        numbers.append(f"worst at low head: {now.dominant[np.argmin(now.head)]}")
    readout = "  ·  ".join(numbers)
    if state.goal:  # the diagnosis is then the student's to make
        return Caption("What do you make of these readings?", readout, "", INK)
    if sheet.concern:
        title, evidence = sheet.concern
        return Caption(title, readout, evidence, RED)
    note = "The ± on the mean holds the scatter and the errors that all readings share."
    return Caption("The readings follow the textbook equation", readout, note, BLUE)


def _judge(state: State) -> tuple[bool, str]:
    cd = _as_set(state).results.coefficient
    spread = float(np.ptp(cd) / cd.mean())
    return (
        spread <= _AGREEMENT,
        f"The highest and the lowest Cd differ by {100 * spread:.1f} % of the mean.",
    )


_LINES = {str(line): f"Line {line}" for line in _sheet().results.lines}
_CHARTS = {name: name for name in plots.other_charts(_sheet())}

SCENE = Scene(
    name="own_lab",
    alt="A made-up example of a lab's readings, with their mean or fit.",
    controls=(
        Slider("zero", "Add to the gauge zero (mm)", -_REACH, _REACH, 0.1, 0.0),
        Menu("leave_out", "Leave out a reading", {_KEEP_ALL: "Keep every reading"} | _LINES),
        Slider("level", "Level gauge error (± mm)", 0, 3, 0.05, 0.5),
        Slider("time", "Timing error (± s)", 0, 2, 0.05, 0.2),
        Menu("chart", "Plot", {_READINGS: "Cd of each reading"} | _CHARTS, redraws=True),
    ),
    backdrop=_backdrop,
    draw=_draw,
    layers=(Layer("budget", "What makes the ±", redraws=True),),
    caveats=(
        "The readings are made up. Head = reading − zero.",
        "Each ± has 95 % coverage, and holds only the errors that were stated.",
    ),
    presets=(
        Preset("Perfect gauge", "Which instrument limits the result now?", {"level": 0}),
        Preset("Coarse gauge", "Which error bars grow most?", {"level": 2}),
    ),
    sweeps=(Sweep("Move the gauge zero", "zero", -_REACH, _REACH),),
    goals=(
        Goal(
            "Make them agree",
            f"Make the values of Cd agree to within {100 * _AGREEMENT:g} %. You may leave one out.",
            {},
            ("zero", "leave_out"),
            _judge,
        ),
    ),
)
