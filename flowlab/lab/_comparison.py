"""Many groups' sheets from one experiment, side by side."""

import os
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from flowlab.lab import _presentation, _saving
from flowlab.lab._analysis import Analysis, analyse, paths_of
from flowlab.lab._errors import SheetError, printable
from flowlab.lab._files import Source
from flowlab.lab._rig import Instruments, Rig

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Comparison:
    """What `compare` returns: `analyses` and `failures` (the message), each by file name."""

    def __init__(
        self, rig: Rig, outcomes: dict[str, Analysis | str], inputs: tuple[Path, ...]
    ) -> None:
        self.rig = rig
        self.analyses = {name: o for name, o in outcomes.items() if isinstance(o, Analysis)}
        self.failures = {name: o for name, o in outcomes.items() if isinstance(o, str)}
        self._names, self._inputs = list(outcomes), inputs

    @cached_property
    def table(self) -> pd.DataFrame:
        """A row for each file, in the order given; `error` says why one was not analysed."""
        rows: list[tuple[object, ...]] = []
        for name in self._names:
            if a := self.analyses.get(name):
                exponent = a.exponent.value if a.exponent else np.nan
                counts = len(a.table), len(a.left_out)
                rows.append(
                    (name, *counts, *a.cd_mean, a.cd_fit.value, exponent, len(a.warnings), "")
                )
            else:
                rows.append((name, 0, 0, *[np.nan] * 5, 0, self.failures[name]))
        names = "file readings left_out cd_mean cd_low cd_high cd_fit exponent warnings error"
        return pd.DataFrame(rows, columns=names.split())

    def figure(self) -> "Figure":
        """Each group's mean Cd with its interval, beside everyone's readings."""
        from flowlab.lab._figures import comparison_figure

        groups = {self._names.index(n) + 1: (n, a._results) for n, a in self.analyses.items()}
        return comparison_figure(groups)

    def to_dict(self) -> dict[str, Any]:
        """What `flowlab analyse --json` prints for several files."""
        return {
            "groups": [analysis.to_dict() for analysis in self.analyses.values()],
            "failures": [{"file": name, "error": why} for name, why in self.failures.items()],
        }

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> Path:
        """Write the report (.html), the table (.csv), .json, or the figure (.png, .svg, .pdf)."""
        return _saving.save(self, path, self._inputs, overwrite)

    def __str__(self) -> str:
        return _presentation.as_text(_presentation.comparison_blocks(self))

    def _repr_html_(self) -> str:
        return _presentation.as_html(_presentation.comparison_blocks(self))

    def _report(self) -> str:
        from flowlab.lab._report import comparison_report

        return comparison_report(self)

    def _csv_table(self) -> pd.DataFrame:
        return self.table


def compare(
    sources: Iterable[str | os.PathLike[str]] | Mapping[str, Source],
    rig: Rig,
    instruments: Instruments | None = None,
    *,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
) -> Comparison:
    """Analyse several paths, or sheets by name, as `analyse` does. A bad one stops no other."""
    if isinstance(sources, str | bytes | os.PathLike):
        raise ValueError("compare takes a list of files; for one file, use analyse")
    named = dict(sources) if isinstance(sources, Mapping) else _by_name(sources)
    if not named:
        raise ValueError("There are no files to compare.")
    outcomes: dict[str, Analysis | str] = {}
    for given, source in named.items():
        name = printable(str(given))
        while name in outcomes:
            name += "*"
        try:
            outcomes[name] = analyse(
                source, rig, instruments, columns=columns, sheet=sheet, decimal=decimal, name=name
            )
        except SheetError as error:
            outcomes[name] = str(error)
    return Comparison(rig, outcomes, paths_of(named.values()))


def _by_name(sources: Iterable[str | os.PathLike[str]]) -> dict[str, Source]:
    """Files of the same name, one in each group's folder, are told apart by their paths."""
    paths = list(dict.fromkeys(map(Path, sources)))
    uses = Counter(path.name for path in paths)
    parents = Counter(path.parts[-2:] for path in paths)

    def label(path: Path) -> str:
        if uses[path.name] == 1:
            return path.name
        return "/".join(path.parts[-2:]) if parents[path.parts[-2:]] == 1 else str(path)

    return {label(path): path for path in paths}
