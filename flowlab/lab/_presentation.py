"""Results as titled blocks of sentences and tables, rendered as plain text or as HTML.

All text passes through `as_html`, which is the one place where it is escaped.
"""

from collections.abc import Iterable, Sequence
from html import escape
from textwrap import fill
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from flowlab.lab._diagnosis import is_plausible
from flowlab.lab._rig import kind_of
from flowlab.lab._theory import assumptions

if TYPE_CHECKING:
    from flowlab.lab._analysis import Analysis
    from flowlab.lab._comparison import Comparison


_CD = "#.3g"  # a unit slip can make Cd 0.000612


class Block(NamedTuple):
    title: str
    sentences: Sequence[str] = ()
    table: Sequence[Sequence[str]] = ()  # the first row holds the headings
    is_warning: bool = False


def analysis_blocks(analysis: "Analysis", most_rows: int | None = None) -> list[Block]:
    kind, count = kind_of(analysis.rig), len(analysis.table)
    exponent = analysis.exponent or "needs three readings in free flow, at different heads"
    summary = [
        f"{analysis.rig}. {count:,} reading{'s' * (count > 1)}.",
        f"Mean Cd: {analysis.cd_mean}",
        f"Fitted Cd: {analysis.cd_fit}",
        f"Fitted exponent: {exponent}; theory gives {kind.exponent}",
    ]
    if analysis.rig.structure == "sluice-gate":
        by_regime = analysis.table.groupby("regime")["cd"].mean()
        summary.append(
            "Mean Cd by regime: " + ", ".join(f"{r} {cd:.3g}" for r, cd in by_regime.items())
        )
        summary.append(
            "A gate's Cd changes with its depths, so judge each reading by the formulas."
        )
    columns = [
        (str(c.number), c.heading, c.role, "" if c.role == "ignore" else c.unit)
        for c in analysis.columns
        if c.heading or c.role != "ignore"
    ]
    return [
        Block(analysis.name, summary),
        Block("Warnings", analysis.warnings, is_warning=True),
        _readings(analysis, most_rows),
        _formulas(analysis, most_rows),
        Block("How the columns were read", table=[("Column", "Heading", "Role", "Unit"), *columns]),
    ]


def _rows(columns: dict[str, tuple[Iterable, str]], most: int | None) -> list[Sequence[str]]:
    cells = [
        [
            format(value, spec).removesuffix("." * (spec != "s")) if value == value else ""
            for value in np.asarray(values)[:most]
        ]
        for values, spec in columns.values()
    ]
    return [list(columns), *zip(*cells, strict=True)]


def _readings(analysis: "Analysis", most: int | None) -> Block:
    table = analysis.table
    shown = {
        "line": ("Line", 1, "d"),
        "head_m": ("h (mm)", 1000, ".1f"),
        "upstream_m": ("y₁ (mm)", 1000, ".1f"),
        "opening_m": ("b (mm)", 1000, ".1f"),
        "tailwater_m": ("y₃ (mm)", 1000, ".1f"),
        "volume_m3": ("V (L)", 1000, ".4g"),
        "mass_kg": ("m (kg)", 1, ".4g"),
        "time_s": ("t (s)", 1, ".2f"),
        "q_m3_s": ("Q (L/s)", 1000, "#.4g"),
        "cd": ("Cd", 1, _CD),
        "cd_uncertainty": ("±", 1, "#.2g"),
        "residual": ("Residual", 1, "+.1%"),
        "dominant": ("Largest error", None, "s"),
        "regime": ("Regime", None, "s"),
    }
    columns = {
        label: (table[name] * scale if scale else table[name], spec)
        for name, (label, scale, spec) in shown.items()
        if name in table
    }
    cut = [f"The first {most} of {len(table):,} are shown."] if most and len(table) > most else []
    return Block("Readings", cut, _rows(columns, most))


def _formulas(analysis: "Analysis", most: int | None) -> Block:
    table, summary = analysis.table, analysis.formulas
    columns = {"Line": (table["line"], "d"), "Measured Cd": (table["cd"], _CD)}
    for method, name in zip(summary["method"], summary["name"], strict=True):
        pairs = zip(table[f"cd_{method}"][:most], table[f"in_range_{method}"][:most], strict=True)
        columns[name] = ([f"{cd:.3f}{' ' if inside else '*'}" for cd, inside in pairs], "s")
    footer = ("Mean miss", "", *(f"{mape:.1f}% " for mape in summary["mape"]))
    note = f"* The reading is outside the formula's range. {assumptions(analysis.rig)}"
    return Block("Standard formulas", [note.strip()], [*_rows(columns, most), footer])


def comparison_blocks(comparison: "Comparison") -> list[Block]:
    table = comparison.table
    columns = {
        "No.": (table.index + 1, "d"),
        "File": (table["file"], "s"),
        "Readings": (table["readings"], "d"),
        "Mean Cd": (table["cd_mean"], _CD),
        "± (95%)": (table["cd_high"] - table["cd_mean"], ".3f"),
        "Fitted Cd": (table["cd_fit"], _CD),
        "Exponent": (table["exponent"], ".2f"),
        "Warnings": (np.where(table["error"] == "", table["warnings"].map(str), "not read"), "s"),
    }
    summary = [f"{comparison.rig}. {len(comparison.analyses)} of {len(table)} files analysed."]
    if sound := [a.cd_mean.value for a in comparison.analyses.values() if is_plausible(a._results)]:
        summary.append(
            f"Median Cd of the {len(sound)} with a plausible result: {np.median(sound):.3f}"
        )
    warnings = [f"{name}: {w}" for name, a in comparison.analyses.items() for w in a.warnings]
    failures = [f"{name}: {why}" for name, why in comparison.failures.items()]
    return [
        Block("Comparison of groups", summary, _rows(columns, None)),
        Block("Files that could not be read", failures, is_warning=True),
        Block("Warnings", warnings, is_warning=True),
    ]


def as_text(blocks: Iterable[Block]) -> str:
    parts = []
    for block in blocks:
        if not (block.sentences or block.table):
            continue
        bullet = "- " if block.is_warning else ""
        lines = [block.title]
        lines += [
            fill(
                s,
                100,
                initial_indent=f"  {bullet}",
                subsequent_indent="    ",
                break_on_hyphens=False,
            )
            for s in block.sentences
        ]
        widths = [max(map(len, column)) for column in zip(*block.table, strict=True)]
        lines += ["  " + "  ".join(map(str.rjust, row, widths)).rstrip() for row in block.table]
        parts.append("\n".join(lines))
    return "\n\n".join(parts)


def as_html(blocks: Iterable[Block], heading: str = "h4") -> str:
    parts = []
    for block in blocks:
        if not (block.sentences or block.table):
            continue
        parts.append(f"<section><{heading}>{escape(block.title)}</{heading}>")
        if block.is_warning:
            items = "".join(f"<li>{escape(sentence)}</li>" for sentence in block.sentences)
            parts.append(f'<ul style="border-left:4px solid #d55e00">{items}</ul>')
        else:
            parts += [f'<p style="margin:.2em 0">{escape(s)}</p>' for s in block.sentences]
        if block.table:
            head, *body = (
                "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"
                for i, row in enumerate(block.table)
                for tag in ["td" if i else "th"]
            )
            parts.append(f"<table><thead>{head}</thead><tbody>{''.join(body)}</tbody></table>")
        parts.append("</section>")
    # The class stops JupyterLab from typesetting a heading that holds dollar signs.
    return f'<div class="flowlab-results tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'
