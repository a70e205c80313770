"""A row of cells, as every kind of source gives it."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from flowlab._notation.numbers import Cell, parse_number


@dataclass
class Row:
    line: int
    cells: list[Cell]
    separator: str = ""
    is_merged: bool = False  # one of its numbers is a cell that it shares with the row above

    @property
    def width(self) -> int:
        """Up to its last filled cell."""
        width = len(self.cells)
        while width and self.cells[width - 1] == "":
            width -= 1
        return width

    @cached_property
    def texts(self) -> list[str]:
        return [as_text(cell) for cell in self.cells[: self.width]]

    @cached_property
    def words(self) -> list[str]:
        """The filled cells that are not numbers."""
        return [
            cell for cell in self.cells if isinstance(cell, str) and cell and not parse_number(cell)
        ]

    @property
    def number_count(self) -> int:
        return len(self.cells) - self.cells.count("") - len(self.words)

    @property
    def could_be_a_reading(self) -> bool:
        """It takes two numbers, such as a head and a discharge."""
        return self.number_count > 1


def counts_from_one(texts: Iterable[str]) -> bool:
    return all(text == str(number) for number, text in enumerate(texts, 1))


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:g}"
