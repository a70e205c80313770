"""Markdown as HTML that needs no network or script: its equations become MathML."""

import re
from typing import Any

import mistune
from latex2mathml.converter import convert

# Jupyter's rule. mistune's own plugin wants each $$ on a line by itself.
_MATH = r"\$\$[^$]+\$\$|\$[^$]+\$|\\begin\{[^$]+?\\end\{(?:align|equation)\*?\}"
_EQUATION = re.compile(r"\\(begin|end)\{equation\*?\}")
# How a lesson marks an instruction that the reader of a page could not follow.
_NOTEBOOK_ONLY = re.compile(r'<(span|div) class="notebook-only">.*?</\1>', re.DOTALL)
# A browser would otherwise start a line with the full stop that follows an equation.
_BEFORE_PUNCTUATION = re.compile(r"<math (?:(?!</math>).)*</math>[.,:;?)]+")
_UPRIGHT_WORD = re.compile(r"\\mathrm(?=\{[A-Za-z]+\})")
_FUNCTION = re.compile(r"<mi>(ln|log|exp|sin|cos|tan)</mi>")


class _Renderer(mistune.HTMLRenderer):
    def math(self, text: str) -> str:
        latex = _EQUATION.sub("", text.strip("$"))
        try:
            if text.startswith(("$$", "\\")):
                return f'<span class="equation">{_mathml(latex, "block")}</span>'
            return _mathml(latex, "inline")
        except Exception:  # the converter's errors have no class in common
            return self.codespan(text)

    def render_token(self, token: dict[str, Any], state: mistune.BlockState) -> str:
        if token["type"] == "heading" and token["attrs"]["level"] == 1:  # a title is never HTML
            for child in token["children"]:
                child["type"] = child["type"].replace("inline_html", "text")
        return super().render_token(token, state)

    def heading(self, text: str, level: int, **attrs: Any) -> str:
        anchor = re.sub(r"<[^>]*>", "", text).replace(" ", "-")
        return super().heading(text, level, id=anchor)


def to_html(source: str) -> str:
    plugins = ["strikethrough", "table"]
    # mistune would refuse some addresses that a notebook takes, such as a pasted picture's.
    renderer = _Renderer(escape=False, allow_harmful_protocols=True)
    markdown = mistune.create_markdown(renderer=renderer, plugins=plugins)
    markdown.inline.register("math", _MATH, _read_math)
    html = str(markdown(_NOTEBOOK_ONLY.sub("", source)))
    return _BEFORE_PUNCTUATION.sub(r'<span style="white-space:nowrap">\g<0></span>', html)


def _read_math(_: object, match: re.Match[str], state: mistune.InlineState) -> int:
    state.append_token({"type": "math", "raw": match[0]})
    return match.end()


def _mathml(latex: str, display: str) -> str:
    # The converter would give \mathrm{Fr} as F times r, and \mathrm{m} in italics.
    markup = convert(_UPRIGHT_WORD.sub(r"\\text", latex), display=display)
    markup = markup.replace("<math ", '<math class="math" ')
    # It leaves no space round ln, and a browser puts too much in m/s.
    markup = _FUNCTION.sub(r'<mo lspace="0.17em" rspace="0.17em">\1</mo>', markup)
    return markup.replace("<mo>&#x0002F;", '<mo lspace="0" rspace="0" stretchy="false">/')
