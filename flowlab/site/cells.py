"""A cell's prose, code and outputs as HTML."""

import ast
import re
from base64 import b64encode
from html import escape
from typing import Any

from nbconvert.filters import strip_ansi
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from flowlab._notebooks import parsed
from flowlab.site import markdown
from flowlab.site.running import WIDGET, description

_QUESTIONS = {"Exercise", "Explanation", "Option", "Prediction"}
_SOLUTION = re.compile(r"^\s*(answer\s*=|def answer\b)", re.MULTILINE)
_PICTURES = "image/svg+xml", "image/png", "image/jpeg", "image/gif"
_WARNING_PLACE = re.compile(r"^.*\.py:\d+: (?=\w*Warning)", re.MULTILINE)  # a path of this machine
_NEEDS_NOTEBOOK = '<p class="notice">The controls that belong here work only in the notebook.</p>'


def is_left_out(cell: Any) -> bool:
    """A cell for an answer needs a kernel, and one that prints a key is for the instructor."""
    kinds = [description(output).get("kind") for output in cell.get("outputs", [])]
    return "feedback" in kinds or "key" in _calls(cell)


def source(cell: Any) -> str:
    """A cell's prose, or its code if that teaches something and gives no answer away."""
    if cell.cell_type == "markdown":
        return markdown.to_html(cell.source)
    if cell.cell_type != "code" or not cell.source.strip() or is_folded(cell, "source"):
        return ""
    if any(map(description, cell.outputs)) or _holds_a_question(cell):
        return ""
    return highlight(cell.source, PythonLexer(), HtmlFormatter())


def is_folded(cell: Any, part: str) -> bool:
    return bool(cell.metadata.get("jupyter", {}).get(f"{part}_hidden"))


def output(shown: Any) -> str:
    """In its richest form, ranked as JupyterLab ranks them."""
    data = shown.get("data", {})
    if "text/html" in data:
        return f'<div class="output">{data["text/html"]}</div>'
    for kind in ("text/markdown", "text/latex"):
        if kind in data:
            return markdown.to_html(data[kind])
    for kind in _PICTURES:
        if kind in data:
            return _picture(shown, kind)
    if WIDGET in data:
        return _NEEDS_NOTEBOOK
    error = f"{shown.ename}: {shown.evalue}" if shown.output_type == "error" else ""
    text = _WARNING_PLACE.sub("", error or shown.get("text") or data.get("text/plain", ""))
    return f'<pre class="output">{escape(strip_ansi(text))}</pre>'


def figure(address: str, alt: str, attributes: str = 'class="figure"') -> str:
    return f'<div class="wide"><img {attributes} alt="{escape(alt)}" src="{address}"></div>'


def _picture(shown: Any, kind: str) -> str:
    content = shown.data[kind].strip()
    if kind == "image/svg+xml":
        if "xmlns=" not in content:  # which an image needs, though a page's own SVG does not
            content = content.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)
        content = b64encode(content.encode()).decode()
    options = shown.metadata.get(kind, {})
    alt = options.get("alt", shown.data.get("text/plain", ""))
    address = f"data:{kind};base64,{content}"
    if description(shown):
        return figure(address, alt)
    return figure(address, alt, f'class="picture" width="{escape(str(options.get("width", "")))}"')


def _holds_a_question(cell: Any) -> bool:
    constants = (node.value for node in _nodes(cell) if isinstance(node, ast.Constant))
    has_solution = any(isinstance(text, str) and _SOLUTION.search(text) for text in constants)
    return has_solution or bool(_QUESTIONS & _calls(cell))


def _calls(cell: Any) -> set[str]:
    calls = (node for node in _nodes(cell) if isinstance(node, ast.Call))
    return {ast.unparse(call.func).rpartition(".")[2] for call in calls}


def _nodes(cell: Any) -> list[ast.AST]:
    return list(ast.walk(parsed(cell.source))) if cell.cell_type == "code" else []
