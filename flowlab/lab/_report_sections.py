"""The sections in which one sheet's results are printed and reported."""

import numpy as np

from flowlab import regression
from flowlab.lab import _by_hand
from flowlab.lab._coefficients import Results
from flowlab.lab._report import CD, Block, Columns, plain, rows
from flowlab.lab._tables import REPEATED
from flowlab.lab._uncertainty import SCATTER, Headline, rounded, rounded_pair
from flowlab.lab.experiments.instruments import Instruments

_SHOWN = {"": ("", 1), "m": (" (mm)", 1000), "m2": (" (cm²)", 10_000), "N": (" (N)", 1)}
ABOUT_READINGS = (
    "“Line” is the line of your file, or of the bench's table. “From the fit” is how far the "
    "reading lies from the fitted line in the plots."
)
_TABLE_NOTES = {
    "The force on the gate": [
        "The hydrostatic force is that of still water. It is no upper bound: it leaves out the "
        "speed of the arriving water, and where y₁ is under about 2 b, the true force is larger."
    ]
}
_INSTRUMENTS = {
    "level": "level gauge and other scales",
    "zero": "gauge zero",
    "size": "measured sizes",
    "volume": "measuring tank",
    "mass": "scales",
    "time": "stopwatch",
    "flow": "flow meter or Q column",
    "area": "tank's area",
    "cd": "given Cd",
}


def result(name: str, results: Results) -> Block:
    count = results.lines.size
    lead = [f"{'Mean ' if count > 1 else ''}{found}" for found in results.quoted]
    summary = [f"{results.rig}. {count:,} {'readings' if count > 1 else 'reading'}."]
    if results.mixes_regimes:
        summary.append("Each regime has a Cd of its own, so quote each one.")
    return Block(f"Result: {name}", summary, lead=lead)


def equation(results: Results) -> Block:
    experiment = results.experiment
    discharge = "Q is the discharge. " if experiment.equation.startswith("Q") else ""
    sentences = [
        f"{discharge}{experiment.symbols}. {experiment.symbol} is the "
        f"{experiment.coefficient_name}: what was measured, divided by what an ideal flow gives.",
        "Every ± here has 95% coverage: a range made in this way holds the true value 19 times "
        "in 20.",
    ]
    return Block("The equation", sentences, lead=[experiment.equation])


def fit(results: Results) -> Block:
    experiment = results.experiment
    sentences = []
    if experiment.row_by_row and results.lines.size > 1 and not results.mixes_regimes:
        fitted = f"{results.fit.value:{CD}}"
        sentences.append(
            f"The line that best fits the readings has {experiment.symbol} = {fitted}. "
            "It favours the largest readings, so report the mean."
        )
    if results.exponent:
        sentences.append(
            f"{experiment.flow_name} grows as {experiment.level_symbol} to the power "
            f"{results.exponent.to_two_places()}, where that ± is from the scatter alone. "
            f"Theory gives {experiment.exponent}."
        )
    elif experiment.exponent:
        sentences.append(
            "To test the power in the equation, take three different heads in free flow."
        )
    if experiment.remark:
        sentences.append(experiment.remark)
    if not results.formulas:
        sentences += experiment.assumptions()
    return Block("Against the equation", sentences)


def budgets(results: Results) -> list[Block]:
    blocks = []
    for found in results.quoted:
        standard = found.plus_minus / found.factor
        table = [("Source", "Kind", "Standard u", f"± in {found.symbol}", "Share")]
        for line in found.budget:
            kind = "systematic" if line.shared else "random"
            if line.source == SCATTER and found is results.headline and results.drifts():
                kind = "a drift"
            sizes = plain(line.plus_minus / found.factor, 3), _two_figures(line.plus_minus)
            table.append((line.source, kind, *sizes, _per_cent(line.share)))
        totals = plain(standard, 3), _two_figures(found.plus_minus)
        table.append(("root sum of squares", "", *totals, ""))
        about = (
            "This lists the errors that make the result's ±. A share is of the sum of their "
            "squares. More readings reduce a random error, but not a systematic one. Each standard "
            "uncertainty u is what an instrument's stated ± does to the result, divided by 1.96."
        )
        sentences = [
            " ".join([about, *_scatter_by_hand(results, found)]),
            _by_hand.coverage(found.plus_minus, found.factor, found.seen),
            found.advice,
        ]
        blocks.append(Block(f"Uncertainty budget of {found.symbol}", sentences, table))
    return blocks


def _scatter_by_hand(results: Results, found: Headline) -> list[str]:
    scatter = next((line for line in found.budget if line.source == SCATTER), None)
    if not (scatter and found is results.headline and results.experiment.row_by_row):
        return []
    deviation = plain(float(np.std(results.coefficient, ddof=1)), 3)
    return [
        f"The scatter's u is s / √n = {deviation} / √{results.lines.size} = "
        f"{plain(scatter.plus_minus / found.factor, 3)}, where s is the standard deviation of the "
        "n readings."
    ]


def _per_cent(share: float) -> str:
    return "<1%" if share < 0.005 else f"{share:.0%}"


def _two_figures(plus_minus: float) -> str:
    _, text = rounded_pair(0, plus_minus)
    return text


def details(results: Results, most_rows: int | None) -> list[Block]:
    columns = [
        (str(c.number), c.heading, c.role, "" if c.role == "ignore" else c.unit)
        for c in results.readings.columns
        if c.heading or c.role != "ignore"
    ]
    return [
        *_quantities(results, most_rows),
        _formulas(results, most_rows),
        Block("How the columns were read", table=[("Column", "Heading", "Role", "Unit"), *columns]),
    ]


def readings(results: Results, most: int | None) -> Block:
    columns: Columns = {
        "Line": (results.lines, "d"),
        f"{results.experiment.level_symbol} (mm)": (1000 * results.head, ".1f"),
    }
    for role, shown in REPEATED.items():
        if role in results.values and np.isfinite(results.values[role]).any():
            columns[shown.heading] = (shown.scale * results.values[role], shown.spec)
    flow = results.measured if results.key == "cd" else results.values.get("discharge")
    if flow is not None:
        columns["Q (L/s)"] = (1000 * flow, "#.4g")
    pairs = list(map(rounded_pair, results.coefficient[:most], results.uncertainty))
    columns |= {
        results.experiment.symbol: ([value for value, _ in pairs], "s"),
        "±": ([error for _, error in pairs], "s"),
        "From the fit": (results.residual, "+.1%"),
        "Largest error": (results.dominant, "s"),
    }
    if results.regime is not None:
        columns["Regime"] = (results.regime, "s")
    count = results.lines.size
    cut = [f"The first {most} of {count:,} are shown."] if most and count > most else []
    return Block("Readings", cut, rows(columns, most))


def _quantities(results: Results, most: int | None) -> list[Block]:
    tables: dict[str, Columns] = {}
    for key, quantity in results.quantities.items():
        unit, scale = _SHOWN.get(quantity.unit, (f" ({quantity.unit})", 1))
        pairs = zip(quantity.values[:most], results.quantity_uncertainties[key], strict=False)
        cells = ["" if np.isnan(x) else rounded(scale * x, scale * error) for x, error in pairs]
        table = tables.setdefault(quantity.table, {"Line": (results.lines, "d")})
        table[quantity.symbol + unit] = (cells, "s")
    filled = {title: rows(columns, most) for title, columns in tables.items()}
    return [
        Block(title, _TABLE_NOTES.get(title, ()), [row for row in table if any(row[1:])])
        for title, table in filled.items()
    ]


def _formulas(results: Results, most: int | None) -> Block:
    if not results.formulas:
        return Block("")
    columns: Columns = {"Line": (results.lines, "d")}
    columns[f"Measured {results.experiment.symbol}"] = (results.coefficient, CD)
    footer = ["Mean difference", ""]
    for formula in results.formulas.values():
        pairs = zip(formula.cd[:most], formula.in_range[:most], strict=True)
        columns[formula.name] = ([f"{cd:.3f}{' ' if inside else '*'}" for cd, inside in pairs], "s")
        footer.append(f"{regression.mape(results.coefficient, formula.cd):.1f}% ")
    notes = ["* The reading is outside the formula's range.", *results.experiment.assumptions()]
    return Block("Standard formulas", [" ".join(notes)], [*rows(columns, most), footer])


def left_out(results: Results) -> Block:
    reasons = [(str(line), why) for line, why in results.left_out.items()]
    return Block("Rows left out", table=[("Line", "Reason"), *reasons] if reasons else ())


def stated_errors(results: Results) -> Block:
    errors = []
    footnote = ""
    for name in dict.fromkeys(error.instrument for error, _ in results.sources):
        stated = getattr(results.instruments, name)
        default = ""
        if stated == getattr(Instruments(), name):
            default = "*"
            footnote = " A * marks a default: replace it with your own instrument's error."
        if stated is None:
            stated = results.instruments.level
        unit = "°" if name == "angle" else " (SI)"
        if isinstance(stated, str):
            unit = ""
        errors.append(f"{_INSTRUMENTS.get(name, name)} ±{str(stated).lstrip('±')}{unit}{default}")
    sentence = f"{'; '.join(errors)}.{footnote}"
    return Block("Instrument errors", [sentence[0].upper() + sentence[1:]])


def method(results: Results) -> Block:
    experiment = results.experiment
    symbol = experiment.symbol
    fitted = (
        f"The fitted {symbol} is the least-squares slope of the measured against the ideal value, "
        "through the origin, and “From the fit” is measured from it."
    )
    sentences = [
        "The equation makes no allowance for approach velocity, viscosity or surface tension.",
        experiment.method,
        f"The formulas are converted to the same {symbol}." if results.formulas else "",
        fitted if experiment.row_by_row else "",
        "The exponent is the slope of log Q against log head." if results.exponent else "",
    ]
    uncertainty = (
        "The result's standard uncertainty is the root sum of squares of the scatter and of what "
        "each systematic error does to the mean. Where the instruments should scatter more than "
        "the readings did, their errors stand in for the scatter. One factor then gives 95% "
        "coverage: Student's t, for the degrees of freedom by Welch and Satterthwaite."
    )
    return Block("Method", [" ".join(filter(None, sentences)), uncertainty])
