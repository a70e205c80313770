"""One reading worked as a student would: in words, in symbols, in numbers, and with its ±."""

import re
from typing import NamedTuple

import numpy as np

from flowlab._notation.units import WATER_DENSITY
from flowlab.channel import G
from flowlab.lab._coefficients import Results
from flowlab.lab._report import Block, plain
from flowlab.lab._uncertainty import Seen, of_each_reading, rounded
from flowlab.lab.experiments.distributions import NORMAL_FACTOR
from flowlab.lab.experiments.parts import Error, Measurements, Step

_NAME = re.compile(r"\{(\w+)\}")
# The symbol and the SI unit of each name that a step may use.
_QUANTITIES = {
    "g": ("g", "m/s²"),
    "level": ("reading", "m"),
    "gauge_zero": ("zero", "m"),
    "head": ("h", "m"),
    "initial": ("h₀", "m"),
    "before": ("h(before)", "m"),
    "after": ("h(after)", "m"),
    "between": ("Δt", "s"),
    "drop": ("drop in √h", "√m"),
    "slope": ("slope", "√m/s"),
    "result": ("Cd", ""),
    "width": ("b", "m"),
    "angle": ("θ", "degrees"),
    "diameter": ("d", "m"),
    "tank_diameter": ("D", "m"),
    "tank_area": ("S", "m²"),
    "opening": ("b", "m"),
    "jet": ("y₂", "m"),
    "subcritical": ("y₂", "m"),
    "froude_before": ("Fr₁", ""),
    "energy_before": ("E₁", "m"),
    "energy_after": ("E₂", "m"),
    "jump_loss": ("E₁ − E₂", "m"),
    "distance": ("x", "m"),
    "fall": ("z", "m"),
    "mass": ("m", "kg"),
    "density": ("ρ", "kg/m³"),
    "rise": ("rise", "m"),
    "collecting_area": ("area", "m²"),
    "volume": ("V", "m³"),
    "time": ("t", "s"),
    "discharge": ("Q", "m³/s"),
    "q": ("q", "m²/s"),
    "cd": ("Cd", ""),
    "own_cd": ("Cd", ""),
    "cc": ("Cc", ""),
    "energy_upstream": ("E₁", "m"),
    "energy_jet": ("E₂", "m"),
    "froude_jet": ("Fr₂", ""),
    "momentum_upstream": ("M₁", "m²"),
    "momentum_jet": ("M₂", "m²"),
    "force": ("F", "N"),
}
# What each instrument reads, where its error reaches the coefficient by way of the discharge.
_READ_BY = {
    "time": "time",
    "volume": "volume",
    "mass": "mass",
    "area": "collecting_area",
    "level": "rise",
}
_EASIER_UNITS = {"m": (1000, "mm"), "m³": (1000, "L"), "m³/s": (1000, "L/s")}
_AS_GOOD_AS_INFINITE = 500  # degrees of freedom, for which Student's factor rounds to 1.96

Known = dict[str, float]


def worked_reading(results: Results, is_warned_of: bool = False) -> list[Block]:
    row = _typical_row(results)
    known = _known(results, row)
    quantities = _quantities(results)
    steps = [step for step in _steps(results) if {step.name, *_names(step)} <= known.keys()]
    found = {step.name for step in steps}
    given = dict.fromkeys(name for step in steps for name in _names(step) if name not in found)

    def with_unit(name: str) -> str:
        return f"{plain(known[name])} {quantities[name][1]}".strip()

    def written(step: Step) -> str:
        in_symbols = _NAME.sub(lambda name: quantities[name[1]][0], step.formula)
        in_numbers = _NAME.sub(lambda name: _term(known[name[1]]), step.formula)
        sides = quantities[step.name][0], in_symbols, in_numbers, with_unit(step.name)
        return f"{step.words}:\n{' = '.join(sides)}"

    each = (f"{quantities[name][0]} = {with_unit(name)}" for name in given)
    start = ", ".join(text.replace(" ", "\N{NO-BREAK SPACE}") for text in each)
    opening = [f"Take line {results.lines[row]}. In metres and seconds, start from {start}."]
    opening.append("The numbers are shown rounded, so your last digit may differ.")
    opening += filter(None, [results.experiment.note_by_hand])
    timings = [time for time in results.timings[row] if np.isfinite(time)]
    if len(timings) > 1:
        opening.append(f"Here t is the mean of the timings: {', '.join(map(plain, timings))} s.")
    return [
        Block("One reading worked by hand", opening, steps=list(map(written, steps))),
        _uncertainty(results, row, known),
        _conclusion(results, row, is_warned_of),
    ]


def _typical_row(results: Results) -> int:
    """From the middle of the range, and no outlier."""
    order = results.evenly(results.lines.size)
    sound = order[~results.is_outlier[order]]
    return int(sound[(sound.size - 1) // 2])  # of two, not a draining's first, at t = 0


def _known(results: Results, row: int) -> Known:
    experiment = results.experiment
    values = results.values
    arrays = values | {key: quantity.values for key, quantity in results.quantities.items()}
    arrays |= experiment.workings(values)
    arrays |= {"ideal": experiment.ideal(values), "coefficient": results.coefficient}
    arrays["level"] = results.head + experiment.gauge_zero
    if experiment.measured_by_hand:
        arrays["discharge"] = results.measured
    sizes = {name: size for name, size in vars(experiment).items() if size}
    of_the_row = {name: float(array[row]) for name, array in arrays.items()}
    known = {"g": G, "density": WATER_DENSITY} | sizes | of_the_row
    if "mass" in known:
        known["volume"] = known["mass"] / WATER_DENSITY
    return {name: value for name, value in known.items() if np.isfinite(value)}


def _quantities(results: Results) -> dict[str, tuple[str, str]]:
    experiment = results.experiment
    symbol, unit = _QUANTITIES[_measured(results)]
    own = {
        "head": (experiment.level_symbol, "m"),
        "ideal": (f"{symbol}(ideal)", unit),
        "coefficient": (experiment.symbol, ""),
    }
    if "opening" in results.values:  # which then has the letter b
        own["width"] = ("w", "m")
    return _QUANTITIES | own


def _measured(results: Results) -> str:
    return "discharge" if results.key == "cd" else results.experiment.measured_from[0]


def _steps(results: Results) -> list[Step]:
    experiment = results.experiment
    measured = _measured(results)
    return [
        Step(f"The {experiment.level_name}", "head", "{level} − {gauge_zero}"),
        Step("The volume of the water that was weighed", "volume", "{mass} / {density}"),
        Step("The volume in the collecting tank", "volume", "{collecting_area} × {rise}"),
        Step("The area of the tank", "tank_area", "π × {tank_diameter}^2 / 4"),
        Step("The discharge", "discharge", experiment.measured_by_hand or "{volume} / {time}"),
        *experiment.first_by_hand,
        Step(experiment.ideal_name or f"The ideal {measured}", "ideal", experiment.ideal_by_hand),
        Step(f"The {experiment.coefficient_name}", "coefficient", f"{{{measured}}} / {{ideal}}"),
        *experiment.further_by_hand,
    ]


def _names(step: Step) -> list[str]:
    return _NAME.findall(step.formula)


class _Part(NamedTuple):
    error: Error
    moved: Measurements
    share: float  # of the coefficient


def _parts(results: Results, row: int) -> list[_Part]:
    """One for each time that an instrument was read, since each reading has its own power."""
    experiment = results.experiment
    parts: list[_Part] = []
    for source in results.sources:
        error, moved = source
        spread = of_each_reading(type(experiment).coefficient, experiment, results.values, [source])
        if spread:
            share = spread[error.name][row] / results.coefficient[row]
            is_first = all(part.error.name != error.name for part in parts)
            if share or is_first:
                parts.append(_Part(error, moved, share))
    return parts


def _uncertainty(results: Results, row: int, known: Known) -> Block:
    symbol = results.experiment.symbol
    value = known["coefficient"]
    parts = _parts(results, row)
    table: list[tuple[str, ...]] = [
        ("Source", "Error", "As a percentage", "Power", f"Part of the error in {symbol}")
    ]
    table += [_table_row(results, row, known, part) for part in parts]
    about = (
        f"Each percentage error passes into {symbol}, multiplied by its power in the equation. "
        "Where there is no simple power, it is the effect of changing that value by 1 %."
    )
    total = 100 * np.linalg.norm([part.share for part in parts])
    limit = total / 100 * value
    squares = " + ".join(f"{100 * part.share:.2f}^2" for part in parts)
    steps = [
        f"The root sum of squares:\n√({squares}) = {total:.2f} %",
        f"As a ± in {symbol}:\n{total / 100:.4f} × {plain(value)} = {plain(limit, 2)}",
    ]
    scatter = results.timing_scatter
    if scatter.standard:
        about += (
            f" Over all the rows, repeated timings have a standard deviation of "
            f"{100 * scatter.standard:.2f} %. The stopwatch's error is 1.96 times that, or its "
            "stated error if that is larger, divided by the root of the number of timings."
        )
        seen = results.seen_in(type(results.experiment).coefficient)
        whole = results.uncertainty[row]
        factor = NORMAL_FACTOR * whole / limit
        words = coverage(whole, factor, seen._replace(standard=seen.standard[row]))
        steps.append(f"Divided by 1.96, that is a standard uncertainty u. {words}")
    return Block("Its uncertainty", [about], table, steps=steps)


def coverage(plus_minus: float, factor: float, seen: Seen) -> str:
    """From a standard uncertainty to its ±."""
    standard = plus_minus / factor
    product = f"the ± is k u = {factor:.2f} × {plain(standard, 3)} = {plain(plus_minus, 2)}."
    freedom = seen.freedom_of(standard)
    if freedom > _AS_GOOD_AS_INFINITE:
        return f"For 95% coverage, {product}"
    part = plain(seen.standard, 3)
    return (
        f"Of u, the part {part} was seen as scatter, with ν = {seen.freedom} degrees of freedom. "
        f"So u has ν = {seen.freedom} × ({plain(standard, 3)} / {part})⁴ = {plain(freedom, 3)}. "
        f"Student's factor k for that number gives 95% coverage, and {product}"
    )


def _conclusion(results: Results, row: int, is_warned_of: bool) -> Block:
    value = results.coefficient[row]
    usual = results.typical[row]
    if is_warned_of:
        verdict = "Read the warnings above before you decide."
    elif results.is_usual(value / usual):
        verdict = "So it is sensible."
    else:
        verdict = "Find out why: a different kind of edge can explain it, and so can a fault."
    sentences = [
        f"This reading gives {results.experiment.symbol} = "
        f"{rounded(value, results.uncertainty[row])}. A wrongly set gauge zero would move all the "
        "readings together, so its error is counted in the budget below, and not here.",
        f"Is it sensible? This is {value:#.2g}, and about {usual:.2f} is usual here. {verdict}",
    ]
    return Block("", sentences)


def _table_row(results: Results, row: int, known: Known, part: _Part) -> tuple[str, ...]:
    """A source, its error in what it reads, that as a percentage, its power, and their product."""
    error, moved, share = part
    role, by = next(iter(moved.items()))
    if error.shared or results.experiment.row_by_row:
        fraction = float(np.broadcast_to(by, results.head.shape)[row]) / known[role]
        read = _READ_BY.get(error.instrument, role) if role == "discharge" else role
    else:  # on a running clock, it is an error in the difference between two readings
        fraction = share
        read = "between" if role == "time" else "drop"
    unit = _QUANTITIES[read][1]
    scale, unit = _EASIER_UNITS.get(unit, (1, unit))
    reading = scale * known[read]
    words = f"{plain(fraction * reading, 3)} {unit} in {plain(reading)} {unit}"
    power = f"{share / fraction:.3g}" if fraction else ""
    return error.name, words, f"{100 * fraction:.2f} %", power, f"{100 * share:.2f} %"


def _term(value: float) -> str:
    return f"({plain(value)})" if value < 0 else plain(value)
