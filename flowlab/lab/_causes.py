"""The two causes of a wrong coefficient that readings can prove: a gauge zero, and a unit.

Some factor or offset will always bring a number into range, so doing that is no evidence. A zero
must also straighten the readings, and a factor must be one that only a slip could give.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from flowlab._checks import Array
from flowlab._notation.units import parse_unit
from flowlab.lab._coefficients import Results
from flowlab.lab.experiments.distributions import student_factor
from flowlab.lab.experiments.settings import label_of

_FEWEST_READINGS = 4  # two for the zero and the coefficient, and two to test them
_BOUNDS = -7, 5  # as logarithms: the lowest head may shrink 1,000 times, or grow 150
_TRIALS = 25  # in each round of the search, which is 12 times finer than the last
_ROUNDS = 4
_NUDGE = 1e-4
_STRAIGHTER = 4  # how many times smaller a zero must make the misfit
_WELL_FIXED = 0.05  # the largest ± that the fitted zero may leave in the coefficient, as a fraction
_SMALLEST_ZERO = 0.003  # m; surface tension bends a weir's readings as a smaller one would
_LEAST_SCATTER = 0.01  # readings that fit more closely than this do so by luck
_DECISIVE = 25  # a difference in chi-squared: five standard deviations
_SMALLEST_SLIP = 8
_SURE_SLIP = 50  # no rig is wrong by more than this
_SIZES = (0.001, 5)  # m; the widths and diameters that a lab could have
_LENGTHS = ("mm", "cm", "m")
_CONFUSED_UNITS = {
    "discharge": ("L/s", "L/min", "m3/s", "mL/s"),
    "volume": ("L", "mL", "m3"),
    "mass": ("kg", "g"),
    "time": ("s", "min"),
    **dict.fromkeys(("head", "upstream", "opening", "distance", "fall", "rise"), _LENGTHS),
}


def zero_that_straightens(results: Results) -> float | None:
    """What to add to the gauge zero (m), if one offset alone explains the readings."""
    experiment = results.experiment
    lowest = results.head.min()
    if not experiment.can_test_zero or results.lines.size < _FEWEST_READINGS:
        return None
    levels = results.values.keys() & {"head", "initial"}

    def offset_for(log_factor: float) -> float:
        """The zero that changes the lowest head by this factor."""
        return float(lowest * (1 - np.exp(log_factor)))

    def log_ratios(log_factor: float) -> Array:
        offset = offset_for(log_factor)
        lowered = results.values | {role: results.values[role] - offset for role in levels}
        return np.log(experiment.coefficient(lowered) / results.typical)

    log_factor = _where_least(lambda trial: np.var(log_ratios(trial)))
    straightened = log_ratios(log_factor)
    log_ratio = straightened.mean()
    misfit = straightened - log_ratio
    squares = misfit @ misfit
    freedom = results.lines.size - 2
    # The ratio is the intercept of a line fitted against each reading's response to the zero.
    responses = (log_ratios(log_factor + _NUDGE) - straightened) / _NUDGE
    design = np.column_stack([responses, np.ones_like(responses)])
    covariance = squares / freedom * np.linalg.pinv(design.T @ design)
    _, deviation_of_ratio = np.sqrt(covariance.diagonal())
    offset = offset_for(log_factor)
    is_proved = (
        np.std(np.log(results.coefficient)) > _STRAIGHTER * np.std(misfit)
        and results.is_usual(np.exp(log_ratio))
        and student_factor(freedom) * deviation_of_ratio < _WELL_FIXED
        and abs(offset) > _SMALLEST_ZERO
        and not _may_be_a_leak(results, squares)
    )
    return offset if is_proved else None


def _where_least(function: Callable[[float], Any]) -> float:
    """Within _BOUNDS. scipy could search too, but a page would have to download it."""
    trials = np.linspace(*_BOUNDS, _TRIALS)
    for _ in range(_ROUNDS):
        best = np.argmin(list(map(function, trials)))
        before, after = trials.take([best - 1, best + 1], mode="clip")
        trials = np.linspace(before, after, _TRIALS)
    return float(trials.mean())


def _may_be_a_leak(results: Results, squares_of_the_zero: float) -> bool:
    """The same discharge lost or gained in every reading bends them much as a wrong zero does."""
    per_ideal = 1 / results.experiment.ideal(results.values)
    line = np.polyfit(per_ideal, results.coefficient, 1, w=1 / results.coefficient)
    _leak, true_coefficient = line  # since measured / ideal = leak / ideal + Cd
    without_the_leak = true_coefficient / results.experiment.usual
    misfit = np.polyval(line, per_ideal) / results.coefficient - 1
    variance = max(squares_of_the_zero / (results.lines.size - 2), _LEAST_SCATTER**2)
    fits = misfit @ misfit - squares_of_the_zero < _DECISIVE * variance
    return bool(fits and results.plausible(without_the_leak))


def is_unmistakable_slip(results: Results, ratio: float) -> bool:
    """Whether this many times the usual coefficient can only be a unit or a decimal point."""
    is_ten = results.is_usual(ratio / 10) or results.is_usual(ratio * 10)
    return is_ten or max(ratio, 1 / ratio) > _SURE_SLIP


def slips_that_would_give(results: Results, ratio: float) -> list[str]:
    """None for a small factor, nor where two different factors would each pass for right."""
    if max(ratio, 1 / ratio) < _SMALLEST_SLIP:
        return []
    gains = {w: gain for w, gain in _slips(results).items() if results.plausible(ratio * gain)}
    is_one_factor = np.allclose(list(gains.values()), max(gains.values(), default=0), atol=0)
    if not is_one_factor:
        return []
    return [words for words, gain in gains.items() if results.is_usual(ratio * gain)]


def _slips(results: Results) -> dict[str, float]:
    """Each common slip, with the factor by which mending it would change the coefficient."""
    experiment = results.experiment
    units = results.readings.units
    gains = {}
    for role, column in {c.role: c for c in results.readings.columns}.items():
        if role not in _CONFUSED_UNITS or (role == "discharge" and "time" in units):
            continue
        power = _power(results, role)
        for name in _CONFUSED_UNITS[role]:
            unit = parse_unit(name)
            assert unit
            gains[f"{column} is really in {name}"] = (unit.factor / units[role]) ** power
    name = experiment.main_size
    if name and experiment.sizes()[name].kind == "length":
        size = getattr(experiment, name)
        ideal = experiment.ideal(results.values)[0]
        sizes = size * np.array([0.001, 0.01, 0.1, 10, 100, 1000])
        for true_size in sizes[(sizes >= _SIZES[0]) & (sizes <= _SIZES[1])]:
            resized = experiment.resized(**{name: true_size}).ideal(results.values)[0]
            gains[f"the {label_of(name)} is really {1000 * true_size:g} mm"] = ideal / resized
    return gains


def _power(results: Results, role: str) -> float:
    """The exponent of a column's numbers in the coefficient."""
    values = results.values
    power = 1
    if "discharge" in values and role in ("volume", "mass", "rise", "time"):
        power = -1 if role == "time" else 1
        role = "discharge"
    if role == results.experiment.required[0]:
        role = "head"
    if role not in values:
        return 0
    roles = {role, "initial"} & values.keys() if role == "head" else {role}  # both ends of a fall
    doubled = results.experiment.coefficient(values | {r: 2 * values[r] for r in roles})
    return power * float(np.log2(doubled[0] / results.coefficient[0]))
