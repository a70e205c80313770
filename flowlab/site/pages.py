"""What every page has: its styles and font, so that it needs no other file."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape
from pathlib import Path

from pygments.formatters import HtmlFormatter

from flowlab.course import FORMULA_SHEET
from flowlab.site import markdown
from flowlab.site.links import Links

HOME = '<a href="index.html">All lessons</a>'
_STYLE = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
_FONT = b64encode(Path(__file__).with_name("font").joinpath("math.woff2").read_bytes()).decode()
_FONT_FACE = f"@font-face {{ font-family: Equations; src: url(data:font/woff2;base64,{_FONT}) }}"


def page(title: str, parts: Sequence[str], head: str = "") -> bytes:
    style = _STYLE + HtmlFormatter().get_style_defs(".highlight")
    if any("<math " in part for part in parts):
        style += _FONT_FACE
    start = (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{style}</style>{head}</head><body>"
    )
    return "\n".join([start, *filter(None, parts), "</body></html>\n"]).encode(errors="replace")


def note(links: Links, name: str, nav: str = "") -> bytes:
    """A Markdown file. The formula sheet is set in columns for printing."""
    body = links.mended(markdown.to_html(links.course.prose_of(name)), name)
    style = "formulas" if name == FORMULA_SHEET else "note"
    return page(links.course.title_of(name), [nav, f'<main class="{style}">{body}</main>'])
