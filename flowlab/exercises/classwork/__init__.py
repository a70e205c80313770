"""A class's records, read together. It serves `flowlab class`, and changes with it."""

from flowlab.exercises.classwork._findings import Findings, items_of
from flowlab.exercises.classwork._gathering import HandedIn
from flowlab.exercises.classwork._telling import for_a_terminal, report, screen, spreadsheet

__all__ = [
    "Findings",
    "HandedIn",
    "for_a_terminal",
    "items_of",
    "report",
    "screen",
    "spreadsheet",
]
