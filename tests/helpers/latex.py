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
    known = {"pi": np.pi} | symbols

    def total(closing=None):
        result = 0
        while tokens and tokens[0] != closing:
            sign = tokens.pop(0) if tokens[0] in "+-" else "+"
            term = product(closing)
            result = result + term if sign == "+" else result - term
        return result

    def product(closing):
        result = power()
        while tokens and tokens[0] not in ("+", "-", closing):
            if tokens[0] == "/":
                tokens.pop(0)
                result = result / power()
            else:
                result = result * power()
        return result

    def power():
        if tokens[0] == r"\sum":  # of what follows, with its power
            tokens.pop(0)
            return np.sum(power())
        base = atom()
        if tokens[:1] == ["^"]:
            tokens.pop(0)
            return base ** atom()
        return base

    def atom():
        token = tokens.pop(0)
        if token in _CLOSING:
            inside = total(_CLOSING[token])
            tokens.pop(0)
            return abs(inside) if token == "|" else inside
        if token == r"\frac":
            return atom() / atom()
        if token in _FUNCTIONS:
            return _FUNCTIONS[token](atom())
        if token[0].isdigit():
            return float(token)
        return known[re.sub(r"\\mathrm|[\\{}_]", "", token).replace("'", "_after")]

    return total()
