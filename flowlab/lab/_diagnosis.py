"""What looks wrong in a set of results, and its likely cause. Nothing is ever corrected."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from flowlab._checks import Array
from flowlab.lab import _theory
from flowlab.lab._errors import listed, on_lines
from flowlab.lab._results import Results
from flowlab.lab._rig import kind_of, size_of
from flowlab.lab._units import parse_unit

Mask = NDArray[np.bool_]

_SHORT_TIMING = 10  # s; a reaction time of 0.2 s is then 2 %
_MOST_LINES = 20  # rows that get a warning each
_CLOSE = np.log(1.25)  # how near to a typical Cd a cause must bring the result
_RADIUS = "the radius was given"
_LENGTHS = ("mm", "cm", "m", "in", "ft")
_USUAL_UNITS = {
    "discharge": ("L/s", "L/min", "m3/s", "m3/h", "mL/s", "L/h", "gpm", "cfs"),
    "volume": ("L", "mL", "m3", "gal"),
    "mass": ("kg", "g", "lb"),
    "time": ("s", "min"),
    "head": _LENGTHS,
    "upstream": _LENGTHS,
    "opening": _LENGTHS,
}


def diagnose(results: Results) -> list[str]:
    left_out = [f"Line {line} is left out: {why}." for line, why in results.left_out.items()]
    whole_set = _implausible(results)
    deviation, apart = off_trend(results)
    if not (whole_set or apart.any()):  # an outlier would tilt the exponent
        whole_set = _wrong_exponent(results)
    odd = apart if whole_set else apart | ~_plausible(results, results.cd / results.typical_cd)
    return [
        *whole_set,
        *_capped(left_out, "rows are left out"),
        *results.readings.notes,
        *_capped(_odd_readings(results, odd, deviation, apart), "readings stand apart"),
        *_timing(results),
        *_gate(results),
    ]


def _capped(messages: list[str], what: str) -> list[str]:
    more = len(messages) - _MOST_LINES
    return messages if more <= 0 else [*messages[:_MOST_LINES], f"{more:,} more {what}."]


def _plausible(results: Results, ratio: Array | float) -> Mask:
    kind = kind_of(results.rig)
    low, high = np.divide(kind.plausible_cd, kind.typical_cd)
    return np.asarray((ratio >= low) & (ratio <= high))


def is_plausible(results: Results) -> bool:
    return bool(_plausible(results, float(np.median(results.cd / results.typical_cd))))


def _implausible(results: Results) -> list[str]:
    if is_plausible(results):
        return []
    typical = results.typical_cd
    ratio = float(np.median(results.cd / typical))
    factor = max(ratio, 1 / ratio)
    usual = next((n for n in (10, 60, 100, 1000, 3600) if abs(np.log(factor / n)) < _CLOSE), None)
    times = f"{usual or float(f'{factor:.2g}'):.10g} times too {'large' if ratio > 1 else 'small'}"
    causes = _unit_slips(results, ratio) + _size_slips(results, ratio)
    causes.sort(key=lambda cause: _RADIUS not in cause)  # likelier than a unit that also gives 4
    if offset := _explain_zero(results):
        # A wrong zero bends the curve, which no wrong factor can do.
        causes = [offset] if not causes or bends(results, 0.25) else [*causes, offset]
    if not causes:
        causes = [_size_needed(results, ratio)]
    if results.regime is not None and ratio < 1 and "unknown" in results.regime and factor < 4:
        causes.insert(0, "the gate is submerged, which a tailwater column would show")
    others = f" Otherwise, {'; or '.join(causes[1:3])}." if causes[1:] else ""
    return [
        f"Cd is implausible: about {np.median(results.cd):.3g} where {np.median(typical):.2f} is "
        f"usual, or about {times}. Likely cause: {causes[0]}.{others} Nothing has been corrected."
    ]


def _unit_slips(results: Results, ratio: float) -> list[str]:
    """Columns that would give a usual Cd in another unit, or with the decimal point moved."""
    exponent = kind_of(results.rig).exponent
    powers = {"time": -1, "head": -exponent, "upstream": -exponent, "opening": -1}
    units = results.readings.units
    slips, shifts = [], []
    for column in {c.role: c for c in results.readings.columns}.values():
        role = column.role
        if role not in _USUAL_UNITS or (role == "discharge" and "time" in units):
            continue
        power = powers.get(role, 1)
        for position, name in enumerate(_USUAL_UNITS[role]):
            unit = parse_unit(name)
            assert unit
            miss = abs(np.log(ratio * (unit.factor / units[role]) ** power))
            if miss < _CLOSE:
                cause = f"the numbers under {column} are probably in {name}, not {column.unit}"
                slips.append((miss + 0.05 * position, cause))
        for factor in (10.0 ** (sign * n) for n in range(1, 7) for sign in (1, -1)):
            if abs(np.log(ratio / factor**power)) < _CLOSE:
                side = "large" if factor > 1 else "small"
                size = f"{max(factor, 1 / factor):.0f} times too {side}"
                shifts.append(f"the numbers under {column} are {size} (a slipped decimal point)")
    return [cause for _, cause in sorted(slips)] or shifts


def _size_slips(results: Results, ratio: float) -> list[str]:
    rig, name, size = results.rig, kind_of(results.rig).needs, size_of(results.rig)
    if name == "angle":
        options = {2 * size: "that is half the notch's angle", size / 2: "that is twice the angle"}
    else:
        options = {size * f: "its unit slipped" for f in (10, 0.1, 100, 0.01, 1000, 0.001, 25.4)}
        if name == "diameter":
            options[2 * size] = _RADIUS
    causes = []
    for other, why in options.items():
        buildable = other < 180 if name == "angle" else 0.001 <= other <= 5
        if buildable and abs(np.log(ratio / _gain(results, other))) < _CLOSE:
            causes.append(f"the {name} is {_shown(name, other)}, not {_shown(name, size)} ({why})")
    if rig.volume and "volume" not in results.readings.units and "time" in results.values:
        for factor in (10, 0.1, 1000, 0.001):
            if abs(np.log(ratio * factor)) < _CLOSE:
                causes.append(f"the stated volume should be {1000 * rig.volume * factor:g} L")
    return causes


def _gain(results: Results, size: float) -> float:
    """By how much the ideal discharge grows with this width, diameter or angle."""
    rig, now = results.rig, size_of(results.rig)
    if rig.angle:
        head = np.ones(1)
        other = replace(rig, angle=size)
        return float((_theory.ideal_discharge(other, head) / _theory.ideal_discharge(rig, head))[0])
    return (size / now) ** (2 if rig.diameter else 1)


def _size_needed(results: Results, ratio: float) -> str:
    name, size = kind_of(results.rig).needs, size_of(results.rig)
    if name == "angle":
        needed = 2 * np.degrees(np.arctan(ratio * np.tan(np.radians(size) / 2)))
    else:
        needed = size * ratio ** (0.5 if name == "diameter" else 1)
    hint = " (the notch's width is needed, not the channel's)" * (
        results.rig.structure == "rectangular-weir" and ratio < 1
    )
    return (
        f"a wrong {name}{hint}. About {_shown(name, float(f'{needed:.2g}'))} instead of "
        f"{_shown(name, size)} would give a usual Cd, so measure it again, then check each unit"
    )


def _shown(name: str, size: float) -> str:
    return f"{size:g} degrees" if name == "angle" else f"{1000 * size:g} mm"


def bends(results: Results, by: float = 0.05) -> bool:
    """Whether the fitted exponent is clearly, and by this fraction, off the theory's."""
    fitted, theory = results.exponent, kind_of(results.rig).exponent
    if not fitted or results.regime is not None:
        return False
    return not fitted.low <= theory <= fitted.high and abs(fitted.value / theory - 1) > by


def _fitted_zero(results: Results) -> float | None:
    """Q^(1/n) is a straight line in the level, and meets zero where the head does."""
    if not results.exponent or results.regime is not None:
        return None
    root = results.discharge ** (1 / kind_of(results.rig).exponent)
    slope, intercept = np.polyfit(results.head, root, 1)
    return float(-intercept / slope) if slope > 0 and np.ptp(root) > 0 else None


def _explain_zero(results: Results) -> str:
    rig = results.rig
    if results.exponent and results.exponent.high < 0 and results.regime is None:
        return "the gauge counts downward, since the level falls as Q rises; enter zero - reading"
    for offset in (rig.crest_height, _fitted_zero(results), -rig.gauge_zero):
        if not offset or offset >= results.head.min():
            continue
        cd = results.discharge / _theory.ideal_discharge(
            rig, results.head - offset, results.values.get("opening")
        )
        if not _plausible(results, float(np.median(cd / results.typical_cd))):
            continue
        zero = f"{1000 * (rig.gauge_zero + offset):.1f}mm"
        if offset == -rig.gauge_zero:
            return "the gauge zero has been subtracted twice, in the sheet and again here"
        if offset < 0:
            return f"the gauge zero is wrong; the readings point to --gauge-zero={zero}"
        datum = "centre of the orifice" if rig.diameter else "crest"
        return (
            f"the levels are depths from the bed or raw gauge readings, not heads above the {datum}"
            f". The readings point to a gauge zero near {zero}; measure it and give --gauge-zero"
        )
    return ""


def _wrong_exponent(results: Results) -> list[str]:
    if not (results.exponent and bends(results)):
        return []
    offset = _fitted_zero(results)
    hint = f" An offset of {1000 * offset:+.1f} mm would explain it." if offset else ""
    return [
        f"The fitted exponent is {results.exponent.value:.2f}, against "
        f"{kind_of(results.rig).exponent} in theory, so Cd drifts with the head. Check the gauge "
        f"zero.{hint}"
    ]


def off_trend(results: Results) -> tuple[Array, Mask]:
    """How far ln Cd lies from its Theil–Sen trend with head, and where that is too far."""
    ratio = results.cd / results.typical_cd
    x, y = np.log(results.head), np.log(ratio)
    deviation = y - np.median(y)
    apart = np.zeros(y.size, dtype=bool)
    if y.size >= 4:
        sample = np.argsort(x)[np.linspace(0, y.size - 1, min(y.size, 200)).astype(int)]
        dx, dy = (a[sample, None] - a[sample] for a in (x, y))
        slope = np.median(dy[dx > 0.01] / dx[dx > 0.01]) if (dx > 0.01).any() else 0
        deviation = y - slope * x - np.median(y - slope * x)
        scatter = 1.48 * np.median(np.abs(deviation))
        allowed = np.maximum(max(4 * scatter, 0.06), 2 * results.cd_uncertainty / results.cd)
        apart = np.abs(deviation) > allowed
    return deviation, apart


def _odd_readings(results: Results, odd: Mask, deviation: Array, apart: Mask) -> list[str]:
    messages = []
    for i in np.flatnonzero(odd):
        side = "above" if deviation[i] > 0 else "below"
        how = (
            f"is an outlier: its Cd of {results.cd[i]:.3g} is "
            f"{abs(np.expm1(deviation[i])):.0%} {side} the trend of the others"
            if apart[i]
            else f"has an implausible Cd of {results.cd[i]:.3g}"
        )
        messages.append(
            f"Line {results.lines[i]} {how}. Check it for a slip, or repeat it. It still counts."
        )
    return messages


def _timing(results: Results) -> list[str]:
    if "time" not in results.values:
        return []
    lines, time, messages = results.lines, results.values["time"], []
    if (short := time < _SHORT_TIMING).any():
        messages.append(
            f"The timing is too short to trust on {on_lines(lines[short])} (down to "
            f"{time.min():.3g} s). Collect more water, so that it takes over {_SHORT_TIMING} s."
        )
    spread = np.nanmax(results.timings, axis=1) - np.nanmin(results.timings, axis=1)
    if (uneven := spread > 0.1 * time).any():
        messages.append(
            f"The repeated timings differ by more than 10% on {on_lines(lines[uneven])}. "
            "All of them are averaged, so check them for a slip."
        )
    if "stated discharge" in results.values:
        ratio = results.values["stated discharge"] / results.discharge
        if (differs := np.abs(ratio - 1) > 0.03).any():
            amount = "mass" if "mass" in results.values else "volume"
            messages.append(
                f"The Q column disagrees with {amount} over time on {on_lines(lines[differs])}, "
                f"where it is {listed(f'{r:.4g}' for r in ratio[differs][:3])} times as large"
                f"{' on the first three' * int(differs.sum() > 3)}. The timings are used."
            )
    return messages


def _gate(results: Results) -> list[str]:
    if results.regime is None or not (unknown := results.regime == "unknown").any():
        return []
    return [
        f"There is no tailwater depth on {on_lines(results.lines[unknown])}, so the regime is "
        "unknown and the formulas assume free flow. Its column is headed 'Tailwater' or 'y3'."
    ]
