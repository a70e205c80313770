"""A pandas DataFrame as rows of cells, numbered as the lines of its CSV file would be."""

import re
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from flowlab._notation.numbers import Cell
from flowlab.lab.sheets.errors import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, SheetError, refuse_above
from flowlab.lab.sheets.rows import Row
from flowlab.lab.sheets.workbooks import as_cell

# What pandas writes for a missing heading, and after a repeated one.
_ADDED_BY_PANDAS = re.compile(r"^Unnamed: \d.*|(?<=[)\]])\.\d+$")


def read_frame(frame: Any) -> list[Row]:
    if not isinstance(frame, pd.DataFrame):
        raise SheetError(
            "The readings must be a path, a file's bytes, pasted text or a pandas DataFrame; "
            f"got {type(frame).__name__}."
        )
    refuse_above(MAX_ROWS, len(frame), "rows")
    refuse_above(MAX_COLUMNS, frame.shape[1], "columns")
    refuse_above(MAX_CELLS, frame.size, "cells")
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    unnamed = pd.api.types.is_integer_dtype(frame.columns)
    levels = [] if unnamed else range(frame.columns.nlevels)
    rows: list[list[Cell]] = [
        [_ADDED_BY_PANDAS.sub("", str(_cell(name))) for name in frame.columns.get_level_values(i)]
        for i in levels
    ]
    rows += [list(map(_cell, row)) for row in frame.itertuples(index=False, name=None)]
    return [Row(line, row) for line, row in enumerate(rows, 1) if any(cell != "" for cell in row)]


def _cell(value: Any) -> Cell:
    if hasattr(value, "to_root_units"):  # a pint quantity becomes text with its unit
        root = value.to_root_units()
        size = _cell(root.magnitude)
        return f"{size:.15e} {root.units:~C}" if isinstance(size, float) else size
    if value is np.ma.masked or pd.isna(value) is True:
        return ""
    if isinstance(value, Real) and not isinstance(value, bool | np.timedelta64):
        return float(value)
    return as_cell(value, "h:mm:ss")
