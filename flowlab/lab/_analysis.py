"""One sheet's analysis, as the notebook, the command and the report all see it."""

import math
import os
from collections.abc import Collection, Mapping
from dataclasses import asdict
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from flowlab import regression
from flowlab.lab import _presentation, _saving
from flowlab.lab._columns import Column
from flowlab.lab._diagnosis import diagnose
from flowlab.lab._errors import SheetError, on_lines, printable
from flowlab.lab._files import Source, as_path, is_pasted
from flowlab.lab._readings import read
from flowlab.lab._results import Estimate, Results, compute
from flowlab.lab._rig import Instruments, Rig, kind_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Analysis:
    """What `analyse` returns. Print it, show it in a notebook, or `save` it."""

    def __init__(self, name: str, results: Results, inputs: tuple[Path, ...] = ()) -> None:
        if not results.lines.size:
            reasons = " ".join(f"Line {n}: {why}." for n, why in [*results.left_out.items()][:4])
            raise SheetError(f"No reading can be used. {reasons}", results.readings.columns)
        self.name = printable(name)
        self.rig: Rig = results.rig
        self.instruments: Instruments = results.instruments
        self.columns: tuple[Column, ...] = results.readings.columns
        self.left_out: dict[int, str] = results.left_out
        self.cd_mean: Estimate = results.cd_mean
        self.cd_fit: Estimate = results.cd_fit
        self.exponent: Estimate | None = results.exponent
        self.warnings: list[str] = diagnose(results)
        self._results, self._inputs = results, inputs

    @cached_property
    def table(self) -> pd.DataFrame:
        """A row for each reading that counts, in file order and SI units."""
        results, values = self._results, self._results.values
        level = "head_m" if results.regime is None else "upstream_m"
        table: dict[str, Any] = {"line": results.lines, level: results.head}
        units = {"opening": "m", "tailwater": "m", "volume": "m3", "mass": "kg", "time": "s"}
        table |= {f"{role}_{unit}": values[role] for role, unit in units.items() if role in values}
        table |= {
            "q_m3_s": results.discharge,
            "q_uncertainty_m3_s": results.discharge_uncertainty,
            "cd": results.cd,
            "cd_uncertainty": results.cd_uncertainty,
            "dominant": results.dominant,
            "residual": results.residual,
        }
        if results.regime is not None:
            table["regime"] = results.regime
        for method, formula in results.formulas.items():
            table |= {f"cd_{method}": formula.cd, f"in_range_{method}": formula.in_range}
        return pd.DataFrame(table)

    @cached_property
    def formulas(self) -> pd.DataFrame:
        """How each standard formula compares with the readings, and how many are in its range."""
        cd = self._results.cd
        rows = [
            (method, f.name, np.mean(f.cd), regression.mape(cd, f.cd), int(np.sum(f.in_range)))
            for method, f in self._results.formulas.items()
        ]
        return pd.DataFrame(rows, columns=["method", "name", "cd_mean", "mape", "in_range"])

    def figure(self) -> "Figure":
        """The rating curve, its log–log form, Cd beside the formulas, and the residuals."""
        from flowlab.lab._figures import analysis_figure

        return analysis_figure(self._results)

    def to_dict(self) -> dict[str, Any]:
        """What `flowlab analyse --json` prints."""
        summary: dict[str, Any] = {}
        for name in ("cd_mean", "cd_fit", "exponent"):
            estimate = getattr(self, name)
            summary[name] = estimate.value if estimate else None
            has_interval = estimate and not math.isnan(estimate.low)
            summary[f"{name}_interval"] = [estimate.low, estimate.high] if has_interval else None
        return {
            "file": self.name,
            "rig": asdict(self.rig),
            "instruments": asdict(self.instruments),
            "columns": [asdict(column) for column in self.columns],
            "rows": _saving.records(self.table),
            **summary,
            "exponent_theory": kind_of(self.rig).exponent,
            "formulas": _saving.records(self.formulas),
            "left_out": [{"line": line, "reason": why} for line, why in self.left_out.items()],
            "warnings": list(self.warnings),
        }

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> Path:
        """Write the report (.html), the table (.csv), .json, or the figure (.png, .svg, .pdf)."""
        return _saving.save(self, path, self._inputs, overwrite)

    def __str__(self) -> str:
        return _presentation.as_text(_presentation.analysis_blocks(self))

    def _repr_html_(self) -> str:
        return _presentation.as_html(_presentation.analysis_blocks(self, most_rows=50))

    def _report(self) -> str:
        from flowlab.lab._report import analysis_report

        return analysis_report(self)

    def _csv_table(self) -> pd.DataFrame:
        """Rows that were left out keep their place, with the reason in place of results."""
        skipped = pd.DataFrame({"line": list(self.left_out), "left_out": [*self.left_out.values()]})
        table = self.table.merge(skipped.astype({"line": int}), how="outer", on="line", sort=True)
        table.insert(0, "file", self.name)
        return table


def analyse(
    source: Source,
    rig: Rig,
    instruments: Instruments | None = None,
    *,
    columns: Mapping[str, str] | None = None,
    leave_out: Collection[int] = (),
    sheet: str | None = None,
    decimal: str | None = None,
    name: str | None = None,
) -> Analysis:
    """Analyse a sheet given as a path, a file's bytes, or pasted text of two or more lines.

    `columns` corrects how columns are understood: {"h": "mm", "3": "time:s", "Q": "ignore"}.
    `leave_out` lists line numbers, `sheet` names a worksheet, and `decimal` is "point" or
    "comma". Raises `SheetError` with the cause and the remedy if the sheet is unclear.
    """
    readings = read(source, rig, columns or {}, sheet, decimal)
    if unknown := sorted(set(leave_out) - {*readings.lines.tolist(), *readings.left_out}):
        raise SheetError(f"There is no reading to leave out on {on_lines(unknown)}.")
    results = compute(readings, rig, instruments or Instruments(), leave_out)
    inputs = paths_of([source])
    return Analysis(name or (inputs[0].name if inputs else "Your readings"), results, inputs)


def paths_of(sources: Collection[Source]) -> tuple[Path, ...]:
    return tuple(
        as_path(source).absolute()
        for source in sources
        if not isinstance(source, bytes) and not is_pasted(source)
    )


def line_numbers(text: str) -> list[int]:
    words = text.replace(",", " ").split()
    if not all(word.isdecimal() for word in words):
        raise ValueError(f"The lines to leave out must be numbers, as in 4,7; got {text!r}.")
    return [int(word) for word in words]
