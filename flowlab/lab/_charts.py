"""What each plot of a result shows, as numbers: for the report's figure, or for a live plot."""

import numpy as np

from flowlab._checks import Array, quiet_ranges
from flowlab.lab._coefficients import Results
from flowlab.lab.experiments.parts import Chart, Series

_FLOW = "Discharge Q (L/s)"


def main_and_others(results: Results) -> tuple[list[Chart], list[Chart]]:
    """The two or three charts that the experiment's handouts ask for, and the rest."""
    main: list[Chart] = []
    others: list[Chart] = []
    for chart in charts(results):
        group = main if chart.title.startswith(results.experiment.main_charts) else others
        group.append(chart)
    return main, others


def charts(results: Results) -> list[Chart]:
    experiment = results.experiment
    with quiet_ranges():
        own = experiment.charts(results.values)
    label, x = results.abscissa
    bars = 100 * results.uncertainty / results.fit.value
    residuals = [Series("", np.array([x.min(), x.max()]), np.zeros(2), "fit")]
    residuals += [s._replace(label="") for s in _points(results, x, 100 * results.residual, bars)]
    common = [
        _coefficient(results),
        Chart("Residuals", label, f"{experiment.symbol} above the fit (%)", residuals),
    ]
    if experiment.symbol == "Cd":
        points = _points(results, 1000 * results.measured, results.coefficient, results.uncertainty)
        common.append(Chart("Cd against the discharge", _FLOW, common[0].ylabel, points))
    if not experiment.exponent:
        return own + common
    return [_rating(results), _logarithmic(results), *common, *own]


def _points(results: Results, x: Array, y: Array, error: Array | None = None) -> list[Series]:
    name = "measured"
    if results.regime is not None:
        name = "free or unknown" if "unknown" in results.regime else "free"
    return [
        Series(label, x[rows], y[rows], error=None if error is None else error[rows])
        for label, rows in ((name, results.free), ("submerged", ~results.free))
    ]


def _rating(results: Results) -> Chart:
    experiment = results.experiment
    cd = results.fit.value
    if experiment.ideal_label:
        label = experiment.ideal_label
        x = 1000 * experiment.ideal(results.values)
        curve = ideal = np.array([0, 1.05 * x.max()])
    else:
        label, x = results.abscissa
        curve = np.linspace(0, 1.05 * x.max(), 100)
        ideal = 1000 * experiment.ideal({"head": curve / 1000})
    points = _points(results, x, 1000 * results.measured, 1000 * results.measured_uncertainty)
    fit = Series(f"fit, Cd = {cd:#.3g}", curve, cd * ideal, "fit")
    return Chart("Rating", label, _FLOW, [fit, *points], "from zero")


def _logarithmic(results: Results) -> Chart:
    experiment = results.experiment
    x = 1000 * results.head
    y = 1000 * experiment.power_law_flow(results.values)
    series = _points(results, x, y)
    theory = experiment.exponent
    if results.exponent and theory:
        ends = np.array([x[results.free].min(), x[results.free].max()])
        x0, y0 = (np.exp(np.log(a[results.free]).mean()) for a in (x, y))
        fitted = results.exponent.value
        series.append(Series(f"fit, slope {fitted:.2f}", ends, y0 * (ends / x0) ** fitted, "fit"))
        series.append(Series(f"theory, slope {theory}", ends, y0 * (ends / x0) ** theory, "theory"))
    return Chart("Exponent (log–log)", experiment.level_label, experiment.flow_label, series, "log")


def _coefficient(results: Results) -> Chart:
    experiment = results.experiment
    order = results.evenly(results.lines.size)
    label, x = results.abscissa
    series = _points(results, x, results.coefficient, results.uncertainty)
    for formula in results.formulas.values():
        line = Series(formula.name, x[order], formula.cd[order], in_range=formula.in_range[order])
        series.append(
            line._replace(style="formula" if experiment.ideal_label else "joined formula")
        )
    about = "and the formulas (small dot: out of range)" if results.formulas else "of each reading"
    ylabel = f"{experiment.coefficient_name.capitalize()} {experiment.symbol}"
    return Chart(f"{experiment.symbol} {about}", label, ylabel, series)
