"""Work out the equations in the lessons and on the formula sheet, as they are printed."""

import re

import numpy as np

_UNIT = r"\\ (\\mathrm\{.*\}|\\%)$"
_TOKEN = re.compile(
    r"\\mathrm\{[^}]*\}(?:_\w)?|\d+\.?\d*"
    r"|(?:\\[A-Za-z]+|[A-Za-z])(?:_(?:\\mathrm\{\w+\}|\{(?:[^{}]|\{\w*\})*\}|\w))?'?|\S"
)
_FUNCTIONS = {r"\sqrt": np.sqrt, r"\ln": np.log, r"\tan": np.tan, r"\sum": np.sum}
_CLOSING = {"(": ")", "{": "}", "|": "|"}


def equations(markdown):
    """Each displayed equation, as a list of its sides."""
    for display in re.findall(r"\$\$(.*?)\$\$", markdown, re.DOTALL):
        for equation in re.split(r",? \\qquad ", display):
            yield [re.sub(_UNIT, "", side.strip()) for side in equation.split(" = ")]


def value(latex, **symbols):
    """Raises KeyError for a symbol with no value. `y_1` is given as y1, and `C_d` as Cd."""
    tokens = _TOKEN.findall(re.sub(r"\\left|\\right|\\[,;]|\\times", " ", latex))
    return _Reader(tokens, {"pi": np.pi} | symbols).total()


class _Reader:
    def __init__(self, tokens, known):
        self.tokens = tokens
        self.known = known

    def total(self, closing=None):
        result = 0
        while self.tokens and self.tokens[0] != closing:
            sign = self.tokens.pop(0) if self.tokens[0] in "+-" else "+"
            term = self.product(closing)
            result = result + term if sign == "+" else result - term
        return result

    def product(self, closing):
        result = self.power()
        while self.tokens and self.tokens[0] not in ("+", "-", closing):
            if self.tokens[0] == "/":
                self.tokens.pop(0)
                result = result / self.power()
            else:
                result = result * self.power()
        return result

    def power(self):
        if self.tokens[0] == r"\sum":  # of what follows, with its power
            self.tokens.pop(0)
            return np.sum(self.power())
        base = self.atom()
        if self.tokens[:1] == ["^"]:
            self.tokens.pop(0)
            return base ** self.atom()
        return base

    def atom(self):
        token = self.tokens.pop(0)
        if token in _CLOSING:
            inside = self.total(_CLOSING[token])
            self.tokens.pop(0)
            return abs(inside) if token == "|" else inside
        if token == r"\frac":
            return self.atom() / self.atom()
        if token in _FUNCTIONS:
            return _FUNCTIONS[token](self.atom())
        if token[0].isdigit():
            return float(token)
        return self.known[re.sub(r"\\mathrm|[\\{}_]", "", token).replace("'", "_after")]
