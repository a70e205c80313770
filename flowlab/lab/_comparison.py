"""Many groups' sheets side by side."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from flowlab._wording import listed, printable
from flowlab.lab import _report
from flowlab.lab._analysis import Analysis, analyse, paths_of
from flowlab.lab._report import CD, Block, Columns, rows
from flowlab.lab._rig import Rig
from flowlab.lab._saving import Saveable, picture
from flowlab.lab._uncertainty import rounded
from flowlab.lab.experiments.instruments import Instruments
from flowlab.lab.sheets import SheetError, path_of

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from flowlab.lab.sheets.sources import Source


class _Row(NamedTuple):
    """The columns of `Comparison.table`, with the values for a file that was not analysed."""

    file: str
    readings: int = 0
    left_out: int = 0
    cd_mean: float = np.nan
    cd_low: float = np.nan
    cd_high: float = np.nan
    cd_fit: float = np.nan
    exponent: float = np.nan
    warnings: int = 0
    error: str | None = ""
    cd_mean_uncertainty: float = np.nan
    dominant: str = ""
    rig: str = ""


class Comparison(Saveable):
    """What `compare` returns: `analyses`, `failures` (the message) and `rigs`, by file name.

    One rig for every file may be given in place of `rigs`, by position or as `rig`.
    """

    def __init__(
        self,
        rigs: dict[str, Rig] | Rig | None = None,
        outcomes: dict[str, Analysis | str] | None = None,
        inputs: tuple[Path, ...] = (),
        *,
        rig: Rig | None = None,
    ) -> None:
        given = rigs or rig
        if outcomes is None or given is None or (rigs and rig):
            raise TypeError("Comparison takes outcomes, and either rigs or rig.")
        if isinstance(given, Rig):
            self.rigs = dict.fromkeys(outcomes, given)
            self.rig = given
        else:
            self.rigs = given
            self.rig = next(iter(given.values()))
        if len({each.experiment.symbol for each in self.rigs.values()}) > 1:
            raise ValueError(
                "A Cd, a jet's Cv and a jump's ratio cannot be compared with one another. "
                "Compare each kind on its own."
            )
        self.analyses = {name: o for name, o in outcomes.items() if isinstance(o, Analysis)}
        self.failures = {name: o for name, o in outcomes.items() if isinstance(o, str)}
        self._inputs = inputs

    @cached_property
    def table(self) -> pd.DataFrame:
        """A row for each file, in the order given; `error` says why one was not analysed."""
        import pandas as pd

        table = pd.DataFrame(map(self._row, self.rigs), columns=_Row._fields)
        key = self.rig.experiment.symbol.lower()
        return table.rename(columns=lambda name: name.replace("cd_", f"{key}_"))

    def _row(self, name: str) -> _Row:
        rig = str(self.rigs[name])
        if name not in self.analyses:
            return _Row(file=name, error=self.failures.get(name), rig=rig)
        analysis = self.analyses[name]
        results = analysis.results
        budget = analysis.headline.budget
        return _Row(
            file=name,
            readings=results.lines.size,
            left_out=len(analysis.left_out),
            cd_mean=results.mean.value,
            cd_low=results.mean.low,
            cd_high=results.mean.high,
            cd_fit=results.fit.value,
            exponent=results.exponent.value if results.exponent else np.nan,
            warnings=len(analysis.warnings),
            cd_mean_uncertainty=analysis.headline.plus_minus,
            dominant=budget[0].source if budget else "",
            rig=rig,
        )

    def figure(self) -> Figure:
        """Each group's headline, beside everyone's readings."""
        from flowlab.lab._figures import comparison_figure  # matplotlib is slow to import

        numbers = {name: number for number, name in enumerate(self.rigs, 1)}
        groups = {numbers[name]: (name, found.results) for name, found in self.analyses.items()}
        return comparison_figure(groups)

    def to_dict(self) -> dict[str, Any]:
        """What `flowlab analyse --json` prints for several files."""
        return {
            "groups": [analysis.to_dict() for analysis in self.analyses.values()],
            "failures": [{"file": name, "error": why} for name, why in self.failures.items()],
        }

    def __str__(self) -> str:
        return _report.as_text(self._blocks())

    def _repr_html_(self) -> str:
        return _report.as_html(self._blocks())

    def _blocks(self) -> list[Block]:
        table = self.table
        symbol = self.rig.experiment.symbol
        analysed = [self.analyses.get(name) for name in self.rigs]
        columns: Columns = {
            "No.": (table.index + 1, "d"),
            "File": (table["file"], "s"),
            "Readings": (table["readings"], "d"),
        }
        for key in dict.fromkeys(key for a in self.analyses.values() for key in a.headlines):
            each = [a and a.headlines.get(key) for a in analysed]
            cells = [rounded(h.value, h.plus_minus) if h else "" for h in each]
            columns[f"Mean {key.title()} (95%)"] = (cells, "s")
        columns["Largest error"] = (table["dominant"], "s")
        columns[f"Fitted {symbol}"] = (table[f"{symbol.lower()}_fit"], CD)
        if table["exponent"].notna().any():
            columns["Exponent"] = (table["exponent"], ".2f")
        columns["Warnings"] = ([len(a.warnings) if a else "not read" for a in analysed], "s")

        one_rig = len(set(self.rigs.values())) == 1
        summary = [
            f"{self.rig if one_rig else 'The rigs differ'}. {len(self.analyses)} of {len(table)} "
            "files analysed. Each ± holds the scatter and the shared errors, at 95% coverage."
        ]
        summary += self._medians()
        rigs = [] if one_rig else [f"{name}: {rig}" for name, rig in self.rigs.items()]
        warnings = [f"{name}: {w}" for name, a in self.analyses.items() for w in a.warnings]
        failures = [f"{name}: {why}" for name, why in self.failures.items()]
        return [
            Block("Comparison of groups", summary, rows(columns, None)),
            Block("Rigs", rigs),
            Block("Files that could not be read", failures, is_warning=True),
            Block("Warnings", warnings, is_warning=True),
        ]

    def _medians(self) -> list[str]:
        """One for each experiment. Unlike a mean, a median is not moved by one group's slip."""
        by_title: dict[str, list[float]] = {}
        for analysis in self.analyses.values():
            results = analysis.results
            if results.is_plausible:
                by_title.setdefault(results.experiment.title, []).append(results.mean.value)
        sentences = []
        for title, means in by_title.items():
            which = f" ({title})" if len(by_title) > 1 else ""
            if len(means) > 1:
                sentences.append(
                    f"Median {self.rig.experiment.symbol} of the {len(means)} with a plausible "
                    f"result{which}: {np.median(means):.3f}"
                )
        return sentences

    def _page(self) -> str:
        table, *rest = self._blocks()
        kind = self.rig.experiment
        alike = all(rig.structure == kind.name for rig in self.rigs.values())
        title = kind.title if alike else "Several structures"
        alt = f"Each group's mean {kind.symbol} with its uncertainty, and all groups' readings"
        pictures = {alt: picture(self.figure())} if self.analyses else {}
        return _report.page(
            f"{title}: {kind.coefficient_name}s", [table, Block("", pictures=pictures), *rest]
        )

    def _csv_table(self) -> pd.DataFrame:
        return self.table


def compare(
    sources: Iterable[Source] | Mapping[str, Source],
    rig: Rig | Sequence[Rig] | Mapping[str, Rig],
    instruments: Instruments | None = None,
    *,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
) -> Comparison:
    """Analyse several sheets, listed or by name, as `analyse` does. A bad one stops no other.

    `rig` is one for all, a list in the order of the sheets, or a dictionary by their names.
    """
    import pandas as pd

    if isinstance(sources, str | bytes | pd.DataFrame) or not isinstance(sources, Iterable):
        raise ValueError("compare takes a list of files; for one file, use analyse")
    named = list(sources.items()) if isinstance(sources, Mapping) else _by_name(sources)
    if not named:
        raise ValueError("There are no files to compare.")
    outcomes: dict[str, Analysis | str] = {}
    rigs: dict[str, Rig] = {}
    seen = []
    for (given, source), own in zip(named, _rigs(rig, named), strict=True):
        if (given, own) in seen:  # the same file, listed twice
            continue
        seen.append((given, own))
        name = printable(str(given))
        while name in outcomes:
            name += "*"
        rigs[name] = own
        try:
            outcomes[name] = analyse(
                source, own, instruments, columns=columns, sheet=sheet, decimal=decimal, name=name
            )
        except SheetError as error:
            outcomes[name] = str(error)
    return Comparison(rigs, outcomes, paths_of(source for _, source in named))


def _rigs(given: Any, named: list[tuple[str, Source]]) -> list[Rig]:
    if isinstance(given, Mapping):
        by_name = {str(name): rig for name, rig in given.items()}
        rigs = [by_name.get(str(path_of(s)), by_name.get(str(name))) for name, s in named]
        lacking = [name for (name, _), rig in zip(named, rigs, strict=True) if rig is None]
        if lacking:
            raise ValueError(f"There is no rig for {listed(map(str, lacking))}.")
        given = rigs
    found = list(given) if isinstance(given, list | tuple) else [given] * len(named)
    if len(found) != len(named) or not all(isinstance(rig, Rig) for rig in found):
        raise ValueError(f"rig must be a Rig, or one for each of the sheets; got {given!r:.60}.")
    return found


def _by_name(sources: Iterable[Source]) -> list[tuple[str, Source]]:
    """Files of the same name, one in each group's folder, are told apart by their paths."""
    given = [(source, path_of(source)) for source in sources]
    paths = {path for _, path in given if path}
    uses = Counter(path.name for path in paths)
    parents = Counter(path.parts[-2:] for path in paths)

    def label(path: Path) -> str:
        if uses[path.name] == 1:
            return path.name
        return "/".join(path.parts[-2:]) if parents[path.parts[-2:]] == 1 else str(path)

    return [(label(path) if path else f"Sheet {n}", s) for n, (s, path) in enumerate(given, 1)]
