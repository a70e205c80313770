"""HTML that brings a script, such as accessibility.js, to whichever page shows a widget."""

from html import escape
from pathlib import Path

_EMPTY_IMAGE = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'/%3E"


def loader(script: Path) -> str:
    """A widget's HTML runs no <script>, but does run a handler. So a hub needs no extension."""
    code = escape(script.read_text(encoding="utf-8"))
    return f'<img hidden alt="" src="{_EMPTY_IMAGE}" onload="{code}">'


LOADER = loader(Path(__file__).with_name("accessibility.js"))
