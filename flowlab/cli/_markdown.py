"""Markdown as HTML that needs no network: matplotlib typesets the equations."""

import io
import re
from base64 import b64encode
from functools import cache
from html import escape
from typing import Any

import mistune
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import math_to_image

# Jupyter's rule. mistune's own plugin wants each $$ on a line by itself.
_MATH = r"\$\$[^$]+\$\$|\$[^$]+\$"
# How a lesson marks an instruction that the reader of a page could not follow.
_NOTEBOOK_ONLY = re.compile(r'<(span|div) class="notebook-only">.*?</\1>', re.DOTALL)
# A browser would otherwise start a line with the full stop that follows an equation.
_BEFORE_PUNCTUATION = re.compile(r'<img class="math"[^>]*>[.,:;?)]+')


class _Renderer(mistune.HTMLRenderer):
    def math(self, text: str) -> str:
        latex = text.strip("$")
        if not text.startswith("$$"):
            return _equation(latex)
        full_size = latex.replace("\\frac", "\\dfrac")
        return f'<span class="equation">{_equation(full_size)}</span>'

    def heading(self, text: str, level: int, **attrs: Any) -> str:
        anchor = re.sub(r"<[^>]*>", "", text).replace(" ", "-")
        return super().heading(text, level, id=anchor)

    def link(self, text: str, url: str, title: str | None = None) -> str:
        return super().link(text, re.sub(r"\.(ipynb|md)(?=#|$)", ".html", url), title)


def to_html(source: str) -> str:
    plugins = ["strikethrough", "table"]
    markdown = mistune.create_markdown(renderer=_Renderer(escape=False), plugins=plugins)
    markdown.inline.register("math", _MATH, _read_math)
    html = str(markdown(_NOTEBOOK_ONLY.sub("", source)))
    return _BEFORE_PUNCTUATION.sub(r'<span style="white-space:nowrap">\g<0></span>', html)


def _read_math(_: object, match: re.Match[str], state: mistune.InlineState) -> int:
    state.append_token({"type": "math", "raw": match[0]})
    return match.end()


@cache
def _equation(latex: str) -> str:
    buffer, points = io.BytesIO(), 13.5
    font = FontProperties(size=points, math_fontfamily="stix")
    legible = " ".join(latex.split()).replace("'", r"{\prime}")  # its own prime is a speck
    depth = math_to_image(f"${legible}$", buffer, font, format="svg")
    source = f"data:image/svg+xml;base64,{b64encode(buffer.getvalue()).decode()}"
    baseline = f"vertical-align:{-depth:.1f}pt"
    return f'<img class="math" alt="{escape(latex)}" style="{baseline}" src="{source}">'
