"""Writing results to files, without ever replacing an input or, unasked, anything else."""

from __future__ import annotations

import io
import json
import os
from abc import ABC, abstractmethod
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from flowlab._files import as_spreadsheet_text, write_whole
from flowlab.lab.sheets import as_path

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

_SUFFIXES = (".html", ".csv", ".json", ".png", ".svg", ".pdf")


class Saveable(ABC):
    _inputs: tuple[Path, ...]

    @abstractmethod
    def figure(self) -> Figure: ...
    @abstractmethod
    def to_dict(self) -> dict[str, Any]: ...
    @abstractmethod
    def _page(self) -> str: ...
    @abstractmethod
    def _csv_table(self) -> pd.DataFrame: ...

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> Path:
        """Write the report (.html), the table (.csv), .json, or the figure (.png, .svg, .pdf)."""
        path = check_target(path, self._inputs, overwrite=overwrite)
        match path.suffix.lower():
            case ".html":
                content = self._page().encode("utf-8", "replace")
            case ".csv":
                content = _csv(self._csv_table())
            case ".json":
                content = json.dumps(self.to_dict(), indent=1, allow_nan=False).encode("ascii")
            case suffix:
                content = picture(self.figure(), suffix[1:])
        write_whole(path, content, overwrite=overwrite)
        return path


def picture(figure: Figure, kind: str = "png") -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format=kind, dpi=170)
    return buffer.getvalue()


def check_target(
    path: str | os.PathLike[str], inputs: Iterable[Path] = (), *, overwrite: bool = False
) -> Path:
    """The path that `save` would write, or the error that it would raise. Nothing is written."""
    path = as_path(path)
    if path.suffix.lower() not in _SUFFIXES:
        raise ValueError(f"{path} must end in one of {', '.join(_SUFFIXES)}.")
    if not path.parent.is_dir():
        raise FileNotFoundError(f"The folder {path.parent} does not exist.")
    if not path.exists():
        return path
    if any(source.exists() and path.samefile(source) for source in map(as_path, inputs)):
        raise FileExistsError(f"{path} holds the readings and is never replaced. Use another name.")
    if not overwrite:
        raise FileExistsError(f"{path} exists already. Use another name, or ask to overwrite it.")
    return path


def _csv(table: pd.DataFrame) -> bytes:
    table = table.copy()
    for name in table.select_dtypes(exclude=["number", "bool"]):
        table[name] = table[name].map(as_spreadsheet_text)
    text = table.round(12).to_csv(index=False, lineterminator="\r\n")
    return text.encode("utf-8-sig", "replace")  # the mark tells Excel that this is UTF-8


def records(table: pd.DataFrame) -> list[dict[str, Any]]:
    """Rows for JSON, which has no NaN."""
    return table.astype(object).where(table.notna(), None).to_dict("records")
