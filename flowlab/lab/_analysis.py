"""One sheet's analysis, as the notebook, the command and the report all see it."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import asdict, replace
from functools import cached_property
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

from flowlab._wording import printable
from flowlab.lab import _by_hand, _charts, _report, _report_sections, _saving, _tables, _warnings
from flowlab.lab._coefficients import Results, compute
from flowlab.lab._rig import Rig
from flowlab.lab._uncertainty import Headline, rounded
from flowlab.lab.experiments.instruments import Instruments
from flowlab.lab.experiments.parts import Chart, Estimate
from flowlab.lab.sheets import (
    Column,
    Preview,
    Readings,
    SheetError,
    on_lines,
    path_of,
    read,
)

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from flowlab.lab.sheets.sources import Source

_ROWS_IN_A_NOTEBOOK = 50


class Analysis(_saving.Saveable):
    """What `analyse` returns. Print it, show it in a notebook, or `save` it."""

    def __init__(self, name: str, results: Results, inputs: tuple[Path, ...] = ()) -> None:
        if not results.lines.size:
            reasons = " ".join(f"Line {n}: {why}." for n, why in [*results.left_out.items()][:4])
            problem = f"No reading can be used. {reasons} Correct these, or the rig's sizes."
        else:
            problem = results.experiment.problem(results.values, results.lines)
        if problem:
            raise SheetError(problem, results.readings.columns, preview=results.readings.preview)
        self.name = printable(name)
        self.rig: Rig = results.rig
        self.instruments: Instruments = results.instruments
        self.columns: tuple[Column, ...] = results.readings.columns
        self.preview: Preview = results.readings.preview
        self.left_out: dict[int, str] = results.left_out
        self.results = results
        self._inputs = inputs

    @property
    def headline(self) -> Headline:
        """The result to quote: the mean Cd, or a jet's Cv, with its whole uncertainty."""
        return self.results.headline

    @property
    def headlines(self) -> dict[str, Headline]:
        """That and any other coefficient's, under "cd", "cv" and "cc"."""
        return self.results.headlines

    @property
    def cd_mean(self) -> Estimate:
        return self._giving("cd").mean

    @property
    def cd_fit(self) -> Estimate:
        return self._giving("cd").fit

    @property
    def cv_mean(self) -> Estimate:
        return self._giving("cv").mean

    def _giving(self, key: str) -> Results:
        if key != self.results.key:
            raise AttributeError(f"The {self.rig.structure} gives {self.results.key}_mean.")
        return self.results

    @property
    def exponent(self) -> Estimate | None:
        return self.results.exponent

    @cached_property
    def warnings(self) -> list[str]:
        first = _warnings.of_the_bench(self.results)
        return [*first, *map(str, self._findings), *_warnings.notes(self.results)]

    @cached_property
    def _findings(self) -> list[_warnings.Finding]:
        return _warnings.findings(self.results)

    @property
    def concern(self) -> tuple[str, str] | None:
        """The worst warning about the result itself, as a short title and its evidence."""
        return next(((found.title, found.evidence) for found in self._findings), None)

    @property
    def each_reading(self) -> dict[int, str]:
        """Its own result, such as "Cd = 0.612 ± 0.016", by its line."""
        now = self.results
        found = map(rounded, now.coefficient, now.uncertainty)
        texts = (f"{now.experiment.symbol} = {text}" for text in found)
        return dict(zip(now.lines.tolist(), texts, strict=True))

    @property
    def doubts(self) -> dict[int, str]:
        """Why a reading is worth repeating, by its line."""
        return _warnings.doubts(self.results)

    @cached_property
    def table(self) -> pd.DataFrame:
        """A row for each reading that counts, in file order and SI units."""
        return _tables.readings_table(self.results)

    @cached_property
    def formulas(self) -> pd.DataFrame:
        """How each standard formula compares with the readings, and how many are in its range."""
        return _tables.formulas_table(self.results)

    def adjusted(
        self,
        rig: Rig | None = None,
        instruments: Instruments | None = None,
        *,
        leave_out: Collection[int] | str = (),
    ) -> Analysis:
        """The same readings with another gauge zero, other errors, or more lines left out.

        The sheet is not read again. So if its own datum column was taken off the levels, the
        rig's gauge zero is taken off as well.
        """
        rig = rig or self.rig
        instruments = instruments or self.instruments
        _check_apparatus(rig, instruments)
        if replace(rig, gauge_zero=self.rig.gauge_zero) != self.rig:
            raise ValueError("Only the rig's gauge zero can be adjusted; analyse the sheet again.")
        readings = self.results.readings
        lines = [*self.results.dropped, *_line_numbers(leave_out, readings)]
        return Analysis(self.name, compute(readings, rig, instruments, lines), self._inputs)

    def charts(self) -> list[Chart]:
        """What each plot of the figure shows, as numbers."""
        return _charts.charts(self.results)

    def figure(self) -> Figure:
        """The experiment's plots, and the uncertainty budget."""
        from flowlab.lab._figures import figure_of  # matplotlib is slow to import

        return figure_of([*self.charts(), self.results])

    def to_dict(self) -> dict[str, Any]:
        """What `flowlab analyse --json` prints."""
        results = self.results
        key = results.key
        summary: dict[str, Any] = {}
        for name, found in self.headlines.items():
            summary |= {f"{name}_mean": found.value, f"{name}_mean_uncertainty": found.plus_minus}
        estimates = {
            f"{key}_mean": results.mean,
            f"{key}_fit": results.fit,
            "exponent": self.exponent,
        }
        for name, estimate in estimates.items():
            summary[name] = estimate.value if estimate else None
            summary[f"{name}_interval"] = None
            if estimate and not math.isnan(estimate.low):
                summary[f"{name}_interval"] = [estimate.low, estimate.high]
        return {
            "file": self.name,
            "rig": asdict(self.rig),
            "instruments": asdict(self.instruments),
            "columns": [asdict(column) for column in self.columns],
            "rows": _saving.records(self.table),
            **summary,
            "headlines": {name: found.to_dict() for name, found in self.headlines.items()},
            "by_regime": {name: found.to_dict() for name, found in results.by_regime.items()},
            "exponent_theory": results.experiment.exponent,
            "formulas": _saving.records(self.formulas),
            "left_out": [{"line": line, "reason": why} for line, why in self.left_out.items()],
            "warnings": list(self.warnings),
        }

    def __str__(self) -> str:
        return _report.as_text(self._blocks(None))

    def _repr_html_(self) -> str:
        return _report.as_html(self._blocks(_ROWS_IN_A_NOTEBOOK))

    def _opening(self) -> list[_report.Block]:
        warnings = _report.Block("Warnings", self.warnings, is_warning=True)
        return [_report_sections.result(self.name, self.results), warnings]

    def _blocks(self, most_rows: int | None) -> list[_report.Block]:
        results = self.results
        return [
            *self._opening(),
            _report_sections.readings(results, most_rows),
            _report_sections.fit(results),
            *_report_sections.budgets(results),
            _report_sections.stated_errors(results),
            *_report_sections.details(results, most_rows),
        ]

    def _page(self) -> str:
        """In the order of a lab report."""
        results = self.results
        main_charts, other_charts = _charts.main_and_others(results)
        budgets = _report_sections.budgets(results)
        main = len(results.by_regime) if results.mixes_regimes else 1
        report = [
            *self._opening(),
            _report_sections.equation(results),
            _report_sections.readings(results, None)._replace(
                sentences=[_report_sections.ABOUT_READINGS]
            ),
            *_by_hand.worked_reading(results, bool(self._findings or _warnings.notes(results))),
            _report_sections.fit(results)._replace(title="Plots", pictures=_pictures(main_charts)),
            *budgets[:main],
            _report_sections.stated_errors(results),
        ]
        appendix = [
            *budgets[main:],
            *_report_sections.details(results, None),
            _report_sections.left_out(results),
            _report.Block("More plots", pictures=_pictures(other_charts)),
            _report_sections.method(results),
        ]
        title = f"{results.experiment.title}: {results.experiment.coefficient_name}"
        return _report.page(title, report, appendix)

    def _csv_table(self) -> pd.DataFrame:
        """Rows that were left out keep their place, with the reason in place of results."""
        import pandas as pd

        skipped = pd.DataFrame({"line": list(self.left_out), "left_out": [*self.left_out.values()]})
        table = self.table.merge(skipped.astype({"line": int}), how="outer", on="line", sort=True)
        table.insert(0, "file", self.name)
        # The first version's columns keep their places.
        last = [*_tables.further_columns(self.results), *table.filter(like="_bos")]
        return table[[*table.columns.drop(last), *last]]


def analyse(
    source: Source,
    rig: Rig,
    instruments: Instruments | None = None,
    *,
    columns: Mapping[str, str] | None = None,
    leave_out: Collection[int] | str = (),
    sheet: str | None = None,
    decimal: str | None = None,
    name: str | None = None,
) -> Analysis:
    """Analyse a sheet given as a path, a file's bytes, pasted text or a pandas DataFrame.

    `columns` corrects how columns are understood: {"h": "mm", "3": "time:s", "Q": "ignore"}.
    `leave_out` lists line numbers, `sheet` names a worksheet, and `decimal` is "point" or
    "comma". If the sheet is unclear, a `SheetError` holds the `questions` that would settle it.
    """
    instruments = Instruments() if instruments is None else instruments
    _check_apparatus(rig, instruments)
    readings = read(
        source, rig.experiment.needs, {} if columns is None else columns, sheet, decimal
    )
    on_the_bench = map(int, re.findall(r"\d+", readings.bench.get("leave_out", "")))
    lines = [*_line_numbers(leave_out, readings), *on_the_bench]
    results = compute(readings, rig, instruments, lines)
    inputs = paths_of([source])
    return Analysis(str(name or (inputs[0].name if inputs else "Your readings")), results, inputs)


def _pictures(charts: list[Chart]) -> dict[str, bytes]:
    """One to each row of two charts, so that a page can break between them."""
    from flowlab.lab._figures import figure_of

    pictures = {}
    for start in range(0, len(charts), 2):
        row = charts[start : start + 2]
        alt = ". ".join(f"{chart.ylabel} against {chart.xlabel}" for chart in row)
        pictures[alt] = _saving.picture(figure_of(row))
    return pictures


def paths_of(sources: Iterable[Source]) -> tuple[Path, ...]:
    return tuple(path.absolute() for path in map(path_of, sources) if path)


def _check_apparatus(rig: Rig, instruments: Instruments) -> None:
    if not isinstance(rig, Rig):
        raise ValueError(f'rig must be a Rig, as in Rig("v-notch", angle=90); got {rig!r:.60}.')
    if not isinstance(instruments, Instruments):
        raise ValueError(f"instruments must be an Instruments(...); got {instruments!r:.60}.")


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _line_numbers(given: Collection[int] | str, readings: Readings) -> list[int]:
    lines: Any = None
    if isinstance(given, str):
        words = given.replace(",", " ").split()
        lines = [int(word) if word.isdecimal() else word for word in words]
    elif isinstance(given, Iterable):
        lines = list(given)
    if lines is None or not all(map(_is_number, lines)):
        raise ValueError(f"The lines to leave out must be numbers, as in 4,7; got {given!r:.60}.")
    unknown = sorted(set(lines) - {*readings.lines.tolist(), *readings.left_out})
    if unknown:
        raise SheetError(f"There is no reading to leave out on {on_lines(unknown)}.")
    return lines
