"""A table as it was typed: its settings, and the ordinary sheet that `lab.analyse` reads."""

import csv
import io
import json
from collections.abc import Mapping

from flowlab import lab
from flowlab._files import as_spreadsheet_text
from flowlab._notation.numbers import parse_duration, parse_number
from flowlab.explorers.bench.layout import REAL, SIMULATED, Field, Table, layout, shown
from flowlab.explorers.scenes.rigs.apparatus import RIGS


def opened(name: str, text: str) -> Table:
    """From the text that a record holds. A blank one if there is none, or if it is damaged."""
    try:
        table = json.loads(text)
        texts = [*(table | {"rows": ""}).values(), *(c for r in table["rows"] for c in r.values())]
        if all(isinstance(each, str) for each in texts):
            return layout(table["kind"]).blank | table
    except (AttributeError, KeyError, TypeError, ValueError):
        pass
    return dict(layout(name if name in REAL | SIMULATED else next(iter(REAL))).blank)


def structure_of(table: Table) -> str:
    rig = RIGS.get(table["kind"])
    return rig.structure if rig else table["kind"]


def plain(text: str) -> str:
    """Nobody groups thousands in one of these boxes, so a comma is a decimal one."""
    return " ".join(text.split()).replace(",", ".")


def settings(table: Table) -> dict[str, str]:
    """Each size and error that was typed, with its unit."""
    found = {}
    for field in shown(layout(table["kind"]).fields, table):
        text = plain(table.get(field.key, ""))
        if text and not field.options:
            number = parse_number(text)
            found[field.key] = (
                f"{text} {field.unit}".strip() if number and not number.unit else text
            )
    return found


def apparatus(table: Table) -> tuple[lab.Rig, lab.Instruments]:
    stated = settings(table)
    structure = structure_of(table)
    sizes = lab.EXPERIMENTS[structure].sizes()
    for name, size in sizes.items():
        if size.needed and name not in stated:
            raise ValueError(f"Type the {size.about} above, such as {size.example}.")
    errors = {key.removesuffix("_error"): text for key, text in stated.items() if key not in sizes}
    given = {name: stated[name] for name in sizes.keys() & stated.keys()}
    return lab.Rig(structure, **given), lab.Instruments(**errors)


def cells(table: Table) -> tuple[list[Field], list[list[str]]]:
    """The columns in use and their rows. An empty cell takes a size that was stated for all."""
    stated = settings(table)

    def cell(row: Mapping[str, str], key: str) -> str:
        is_begun = any(row.get(column.key, "").strip() for column in columns)
        return plain(row.get(key, "")) or stated.get(key, "") * is_begun

    columns = shown(layout(table["kind"]).columns, table)
    rows = table["rows"]
    used = [c for c in columns if is_needed(c) or any(cell(row, c.key) for row in rows)]
    return used, [[cell(row, column.key) for column in used] for row in rows]


def is_needed(column: Field) -> bool:
    return not column.hint and not column.key.startswith("time ")


def as_csv(table: Table) -> str:
    """With the settings in its first line, so that `flowlab analyse` needs to be told nothing."""
    columns, rows = cells(table)
    numbered = list(enumerate(rows, start=1))
    out = [str(line) for line, row in numbered if any(row) and table["rows"][line - 1].get("out")]
    about = {"structure": structure_of(table), "origin": table.get("origin", "")}
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow([lab.settings_line(about | settings(table) | {"leave_out": "+".join(out)})])
    writer.writerow(["Run", *(column.label for column in columns)])
    writer.writerows([line, *map(_safe, row)] if any(row) else [] for line, row in numbered)
    return text.getvalue()


def _safe(cell: str) -> object:
    return cell if parse_duration(cell) else as_spreadsheet_text(cell)
