"""Plain words for the errors that a beginner meets in Python."""

import re

_STRINGS_AND_COMMENTS = re.compile(r"\".*?\"|'.*?'|#.*")
_POWER = "Python writes a power as **, not ^. So y squared is y**2."
# What to look for in a line that Python could not read.
_MISWRITTEN = {
    r"\d,0\d": "Python needs a decimal point, not a comma: write 3.08, not 3,08. "
    "Write thousands with no separator.",
    r"[\d)] *(?:(?:[cm]?m[23²³]?|L|s|min|ft)\b|%(?! *[\w(]))": "Give the number alone, with no "
    "unit: write 3.08, not 3.08 m. To note the unit, put it at the end of the line, after a #.",
    r"\^": _POWER,
    r"[×·÷−–²³√π]": "Python needs the keyboard's own signs: * to multiply, / to divide, "
    "- to subtract, ** for a power, np.sqrt( ) for a root and np.pi for π.",
    r"(?<![\w.])[\d.]+(?![\d.]|e[-+]?\d|\s*(?:[cm]?m|L|s|min|ft)[23²³]?\b)[A-Za-z]": "Python "
    "needs a * for every multiplication: write 2 * g, not 2g.",
}
_IN_NUMPY = {"ln": "log", "asin": "arcsin", "acos": "arccos", "atan": "arctan"} | {
    name: name for name in ("sqrt", "log", "log10", "exp", "sin", "cos", "tan", "pi", "mean")
}


def hint(error: BaseException) -> str:
    """For a beginner's usual slips, and otherwise ""."""
    if isinstance(error, SyntaxError):
        line = _STRINGS_AND_COMMENTS.sub("", error.text or "")
        return " ".join(words for sign, words in _MISWRITTEN.items() if re.search(sign, line))
    if isinstance(error, NameError) and error.name in _IN_NUMPY:
        return f"Write np.{_IN_NUMPY[error.name]} in place of {error.name}."
    if isinstance(error, TypeError) and re.search(r"for \^|xor", str(error)):
        return _POWER
    if isinstance(error, TypeError) and re.search(
        r"(int|float)\d*' object is not call", str(error)
    ):
        return "Python needs a * before a bracket: write 2 * (a + b), not 2(a + b)."
    return ""
