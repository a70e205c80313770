"""Titled blocks of sentences and tables, rendered as plain text, HTML or a whole page.

All text passes through `as_html`, which is the one place where it is escaped.
"""

import re
from base64 import b64encode
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from textwrap import TextWrapper
from typing import Any, NamedTuple

import numpy as np

CD = "#.3g"  # a unit slip can make Cd 0.000612
Columns = dict[str, tuple[Any, str]]  # by heading: the values, and their format
_LEAD = "margin:.2em 0;font-size:1.2em;font-weight:bold"
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; background: white;
       max-width: 54em; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word }
h1 { font-size: 1.5em; margin-bottom: 0 }
h2 { font-size: 1.1em; margin: 1.3em 0 .3em; break-after: avoid }
img { display: block; width: 100%; margin-top: .4em }
sup { line-height: 0 }
summary { margin-top: 1.5em; font-size: 1.1em; font-weight: bold; cursor: pointer }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin-top: .4em }
th, td { padding: .15em .6em; text-align: right; border-bottom: 1px solid #ddd }
td { white-space: pre-wrap }
th { border-bottom-color: #1a1a1a; vertical-align: bottom }
ul, ol { margin: .3em 0; padding-left: 1.6em }
section { overflow-x: auto }
table, img, li, p { break-inside: avoid }
@page { margin: 16mm }
@media print {
  body { font-size: 9.5pt; line-height: 1.3; max-width: none; margin: 0; padding: 0 }
  section { overflow: visible }
  h2 + p { break-after: avoid }
  details:not([open]) { display: none }
  details { break-before: page }
}
"""


class Block(NamedTuple):
    title: str
    sentences: Sequence[str] = ()
    table: Sequence[Sequence[str]] = ()  # the first row holds the headings
    is_warning: bool = False
    lead: Sequence[str] = ()  # results that stand out, before the sentences
    steps: Sequence[str] = ()  # numbered, after the table. "\n" starts a line, and "^" a power
    pictures: Mapping[str, bytes] = {}  # PNGs, by their alt text. Plain text leaves them out


def rows(columns: Columns, most: int | None) -> list[Sequence[str]]:
    """A block's table, from each heading's values and their format."""
    cells = [
        [_formatted(value, spec) for value in np.asarray(values)[:most]]
        for values, spec in columns.values()
    ]
    return [list(columns), *zip(*cells, strict=True)]


def plain(value: float, figures: int = 4) -> str:
    """With no power of ten, and no zeros at its end."""
    text = np.format_float_positional(value, figures, fractional=False, trim="-")
    return text.replace("-", "−")


def _formatted(value: Any, spec: str) -> str:
    if spec == "s":
        return str(value)
    return "" if np.isnan(value) else format(value, spec).removesuffix(".")


def as_text(blocks: Iterable[Block]) -> str:
    parts = []
    for block in blocks:
        if not (block.sentences or block.table):
            continue
        bullet = "- " if block.is_warning else ""
        lines = [block.title, *(f"  {result}" for result in block.lead)]
        wrapper = TextWrapper(100, f"  {bullet}", "    ", break_on_hyphens=False)
        lines += map(wrapper.fill, block.sentences)
        widths = [max(map(len, column)) for column in zip(*block.table, strict=True)]
        lines += ["  " + "  ".join(map(str.rjust, row, widths)).rstrip() for row in block.table]
        parts.append("\n".join(lines))
    return "\n\n".join(parts)


def as_html(blocks: Iterable[Block], heading: str = "h4") -> str:
    parts = []
    for block in blocks:
        if not (block.sentences or block.table or block.pictures):
            continue
        parts.append("<section>")
        if block.title:
            parts.append(f"<{heading}>{escape(block.title)}</{heading}>")
        parts += [f'<p style="{_LEAD}">{_with_powers(result)}</p>' for result in block.lead]
        if block.is_warning:
            items = "".join(f"<li>{escape(sentence)}</li>" for sentence in block.sentences)
            parts.append(f'<ul style="border-left:4px solid #d55e00">{items}</ul>')
        else:
            parts += [f'<p style="margin:.2em 0">{escape(s)}</p>' for s in block.sentences]
        if block.table:
            headings, *cells = block.table
            head = _row(headings, "th")
            body = "".join(_row(row, "td") for row in cells)
            parts.append(f"<table><thead>{head}</thead><tbody>{body}</tbody></table>")
        if block.steps:
            parts.append(f"<ol>{''.join(map(_step, block.steps))}</ol>")
        parts += [
            f'<img alt="{escape(alt)}" src="data:image/png;base64,{b64encode(png).decode()}">'
            for alt, png in block.pictures.items()
        ]
        parts.append("</section>")
    # The class stops JupyterLab from typesetting a heading that holds dollar signs.
    return f'<div class="flowlab-results tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _with_powers(text: str) -> str:
    return re.sub(r"\^([\d.]+)", r"<sup>\1</sup>", escape(text))


def _step(text: str) -> str:
    return "<li>{}</li>".format(_with_powers(text).replace("\n", "<br>"))


def _row(cells: Sequence[str], tag: str) -> str:
    inside = "".join(f"<{tag}>{_unbroken(cell)}</{tag}>" for cell in cells)
    return f"<tr>{inside}</tr>"


def _unbroken(cell: str) -> str:
    return escape(cell).replace(" ± ", "&nbsp;±&nbsp;")


def page(title: str, blocks: list[Block], appendix: Sequence[Block] = ()) -> str:
    """One HTML file that needs no network and prints on A4 or Letter."""
    body = as_html(blocks, "h2")
    if appendix:
        summary = "<summary>Appendix: more tables and plots (printed only if it is open)</summary>"
        body += f"<details>{summary}{as_html(appendix, 'h2')}</details>"
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style></head>\n"
        f"<body><h1>{escape(title)}</h1>\n{body}\n</body></html>\n"
    )
