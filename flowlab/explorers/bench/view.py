"""All that the bench shows for a table, and the files that it gives. Both front ends use this."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory

from flowlab import lab
from flowlab._notation.numbers import parse_duration
from flowlab._wording import quoted, without_flags
from flowlab.explorers.bench import bringing, picture, plots, verdict
from flowlab.explorers.bench.layout import REAL, SIMULATED, Field, Table
from flowlab.explorers.bench.table import apparatus, as_csv, cells, is_needed

STYLESHEET = Path(__file__).with_name("bench.css")
READINGS = "readings.csv"
# What each button gives, by the end of the file's name.
FILES = {READINGS: "Download the readings (CSV)", "report.html": "Download the report"}
MORE_FILES = {"results.csv": "Download the results table", "plots.png": "Download all the plots"}

_EMPTY = "Type a reading in the table. Its point appears here as soon as its line is complete."
_UNCLEAR = "flowlab does not guess. Answer the questions above. Here is your table as it was found."
_LONG = "This file is too long to show as boxes, so it is analysed as it stands."
_BY_ORIGIN = {"simulation": "Simulated readings. ", "example": "A made-up example. "}
_ABOUT_LINES = " left out", "timing is missing"  # which a line's own note has said

Note = tuple[str, str]  # "sound", "doubtful" or "unused", and the words


@dataclass
class View:
    table: Table  # to be kept in place of the one given, if it differs
    html: str = ""  # the result with its plot, or what stands in its way
    notes: list[Note] = field(default_factory=list)  # on each row
    fields: list[Field] = field(default_factory=list)  # beyond those of its layout
    truth: str = ""  # HTML, on a virtual rig
    verdict: "verdict.Verdict | None" = None  # to be recorded
    result: lab.Analysis | None = None


def view(name: str, table: Table) -> View:
    shown = View(table)
    title = (REAL | SIMULATED).get(name, name)
    try:
        of_the_file = _read_the_file(shown, title)
        shown.notes = _notes_on_typing(shown.table)
        if not shown.result:
            shown.result = _analysed(shown, title)
    except ValueError as error:
        shown.html = _problem(error)
    else:
        shown.html = _outcome(shown, shown.result) if shown.result else f"<p>{_EMPTY}</p>"
        shown.html += of_the_file
    if table["kind"] in SIMULATED:
        _judge(shown)
    return shown


def file(name: str, table: Table, ending: str) -> bytes:
    """`ending` is a key of FILES or MORE_FILES."""
    if ending == READINGS and table["rows"]:
        return as_csv(table).encode("utf-8-sig", "replace")  # the mark tells Excel of UTF-8
    if ending == READINGS:
        raise ValueError("There are no readings in the table to download.")
    return saved(view(name, table).result, ending)


def saved(result: lab.Analysis | lab.Comparison | None, ending: str) -> bytes:
    if not result:
        raise ValueError("There is no result yet. The note under the table says what it needs.")
    with TemporaryDirectory() as folder:
        return result.save(Path(folder, ending)).read_bytes()


def compared(tables: Mapping[str, Table]) -> lab.Comparison:
    """Unlike `lab.compare`, each file has its own answers."""
    rigs = {}
    outcomes: dict[str, lab.Analysis | str] = {}
    for name, table in tables.items():
        try:
            rigs[name], _ = apparatus(table)
        except ValueError:
            raise ValueError(f"Choose {quoted(name)} in the menu, and give its sizes.") from None
        outcomes[name] = view(name, table).result or "Choose it in the menu, to see what it needs."
    return lab.Comparison(rigs, outcomes, ())


def alert(message: object) -> str:
    return f'<p role="alert">{escape(without_flags(str(message)))}</p>'


def _read_the_file(shown: View, title: str) -> str:
    """Fill the table from its file, if it has one. Returns what to say about that."""
    content = bringing.file_of(shown.table)
    if content is None:
        shown.table = bringing.without_file(shown.table)
        return ""
    shown.table = bringing.emptied(shown.table)
    try:
        found = bringing.analysed(shown.table, content, title, shown.fields)
    except lab.SheetError as error:
        shown.fields += bringing.column_fields(error.columns, shown.table)
        raise
    shown.fields += bringing.column_fields(found.columns, shown.table)
    shown.table = bringing.filled(shown.table, found)
    # A wrong column can give a believable result, so this is never folded away.
    used = [f"{column.role} from {column}" for column in found.columns if column.role != "ignore"]
    words = f"<p>{escape('Read from your file: ' + ', '.join(used))}.</p>"
    if not shown.table["rows"]:
        shown.result = found
        return f"{words}<p>{_LONG}</p>"
    readings = found.results.readings
    skipped = (f"Its line {line} was skipped: {why}." for line, why in readings.left_out.items())
    checks = (warning for warning in found.warnings if "Q column" in warning)
    return words + _warnings(f"In your file: {w}" for w in [*skipped, *readings.notes, *checks])


def _notes_on_typing(table: Table) -> list[Note]:
    columns, rows = cells(table)
    notes = []
    for typed, row in zip(table["rows"], rows, strict=True):
        unreadable = [cell for cell in row if cell and not parse_duration(cell)]
        is_whole = all(cell or not is_needed(c) for c, cell in zip(columns, row, strict=True))
        if typed.get("out"):
            notes.append(("unused", "Left out."))
        elif unreadable:
            notes.append(("doubtful", f"{quoted(unreadable[0])} is not a number."))
        elif is_whole:
            notes.append(("sound", ""))
        else:
            notes.append(("unused", "Not complete yet." * any(row)))
    return notes


def _analysed(shown: View, title: str) -> lab.Analysis | None:
    """And note each row's own result."""
    apparatus(shown.table)  # a missing size is the first thing to say
    if not any(kind == "sound" for kind, _ in shown.notes):
        return None
    typed = bringing.without_file(shown.table)
    found = bringing.analysed(typed, as_csv(typed).encode(errors="replace"), title, shown.fields)
    each = found.each_reading
    doubts = found.doubts
    for line, (kind, _) in enumerate(shown.notes, start=1):
        if kind != "sound":
            continue
        if line in found.left_out:
            shown.notes[line - 1] = "doubtful", f"Not used: {found.left_out[line]}."
        elif line in doubts:
            shown.notes[line - 1] = "doubtful", f"{each[line]}. {doubts[line]} Check or repeat it."
        else:
            shown.notes[line - 1] = "sound", each.get(line, "")
    return found


def _outcome(shown: View, result: lab.Analysis) -> str:
    now = result.results
    charts = plots.other_charts(result)
    each = {"each": f"{now.experiment.symbol} of each reading"}
    others = {name: name for name in charts}
    # With no exponent to test, the experiment's own first chart is the telling one.
    menu = each | others if now.experiment.exponent else others | each
    shown.fields.append(Field("plot", "Plot", options=[*menu.items()], place="plot"))
    chosen = shown.table["plot"] if shown.table.get("plot") in menu else next(iter(menu))
    origin = _BY_ORIGIN.get(shown.table.get("origin", ""), "")
    headlines = "".join(f'<p class="flowlab-headline">{escape(str(h))}</p>' for h in now.quoted)
    warnings = result.warnings[bool(origin and shown.table["rows"]) :]
    if shown.table["rows"]:
        warnings = [w for w in warnings if not any(words in w for words in _ABOUT_LINES)]
    advice = escape(f"{origin}{now.experiment.remark} {now.quoted[0].advice}")
    return (
        f"{headlines}{picture.plot(result, charts.get(chosen))}{_warnings(warnings)}<p>{advice}</p>"
        f"<details><summary>All the tables</summary>{tables_of(result)}</details>"
    )


def tables_of(result: lab.Analysis | lab.Comparison) -> str:
    return without_flags(result._repr_html_())


def _warnings(warnings: Iterable[str]) -> str:
    items = "".join(f"<li>{escape(without_flags(warning))}</li>" for warning in warnings)
    return items and f'<ul class="flowlab-warnings">{items}</ul>'


def _problem(error: ValueError) -> str:
    preview = getattr(error, "preview", None)
    if not getattr(error, "questions", ()):
        return alert(error)
    assert preview
    lines = [("Line", *preview.headings)]
    lines += [(str(n), *row) for n, row in zip(preview.lines, preview.rows, strict=True)]
    rows = ("".join(f"<td>{escape(cell[:60])}</td>" for cell in line) for line in lines)
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f'{alert(_UNCLEAR)}<section><table class="flowlab-preview">{body}</table></section>'


def _judge(shown: View) -> None:
    """A verdict is kept as it was given, whatever becomes of the readings afterwards."""
    table = shown.table = dict(shown.table)
    if table.pop("commit", "") and "verdict" not in table:
        try:
            if not shown.result:
                raise ValueError("Take some readings first.")
            shown.verdict = verdict.verdict(table, shown.result)
            table["verdict"] = shown.verdict.answer
        except ValueError as error:
            shown.truth = alert(error)
    if "verdict" not in table:
        shown.fields += verdict.CLAIM
        return
    lead, about, *causes = map(escape, table["verdict"].split("\n"))
    items = "".join(f"<li>{cause}</li>" for cause in causes)
    shown.truth = f"<p><b>{lead}</b> {about}</p><ul>{items}</ul>"
