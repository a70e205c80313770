"""The sheet that a bench writes. Its first line holds the settings, and its headings are roles."""

import re
from collections.abc import Mapping
from dataclasses import replace

from flowlab.lab.sheets.roles import Needs
from flowlab.lab.sheets.rows import Row

_MARK = "flowlab bench:"
_SETTING = re.compile(r"(\w+)=([^\s,;]+)")
_WOULD_SPLIT = re.compile(r'[\s,;="]')


def settings_line(settings: Mapping[str, str]) -> str:
    """It stays one cell, however a spreadsheet opens and saves it."""
    pairs = (f"{key}={_WOULD_SPLIT.sub('', text)}" for key, text in settings.items() if text)
    return " ".join([_MARK, *pairs])


def split_off_settings(rows: list[Row]) -> tuple[dict[str, str], list[Row]]:
    """The rest is numbered as on the bench, where the first reading is line 1."""
    first, *rest = rows
    line = " ".join(first.texts)
    if not (line.startswith(_MARK) and rest):
        return {}, rows
    renumbered = [replace(row, line=row.line - rest[0].line) for row in rest]
    return dict(_SETTING.findall(line)), renumbered


def roles_in(headings: Row, needs: Needs) -> dict[str, str]:
    """As corrections, so that nothing about such a sheet is ever asked."""
    first_words = {text: text.partition(" ")[0].lower() for text in headings.texts}
    return {text: word for text, word in first_words.items() if word in needs.roles}
