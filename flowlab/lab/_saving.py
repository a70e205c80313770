"""Writing results to files, without ever replacing an input or, unasked, anything else."""

import io
import json
import os
import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

import pandas as pd

from flowlab.lab._files import as_path

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PICTURES = (".png", ".svg", ".pdf")
SUFFIXES = (".html", ".csv", ".json", *PICTURES)


class Saveable(Protocol):
    def figure(self) -> "Figure": ...
    def to_dict(self) -> dict[str, Any]: ...
    def _report(self) -> str: ...
    def _csv_table(self) -> pd.DataFrame: ...


def check_target(path: Path, inputs: Iterable[Path], overwrite: bool) -> None:
    if path.suffix.lower() not in SUFFIXES:
        raise ValueError(f"{path} must end in one of {', '.join(SUFFIXES)}.")
    if not path.parent.is_dir():
        raise FileNotFoundError(f"The folder {path.parent} does not exist.")
    if not path.exists():
        return
    if any(source.exists() and path.samefile(source) for source in inputs):
        raise FileExistsError(f"{path} holds the readings and is never replaced. Use another name.")
    if not overwrite:
        raise FileExistsError(f"{path} exists already. Use another name, or ask to overwrite it.")


def save(
    result: Saveable, target: str | os.PathLike[str], inputs: Iterable[Path], overwrite: bool
) -> Path:
    path = as_path(target)
    check_target(path, inputs, overwrite)
    writers: dict[str, Callable[[], bytes]] = {
        ".html": lambda: result._report().encode("utf-8", "replace"),
        ".csv": lambda: _csv(result._csv_table()),
        ".json": lambda: json.dumps(result.to_dict(), indent=1, allow_nan=False).encode("ascii"),
    }
    suffix = path.suffix.lower()
    # Made in full first, so that a failure leaves an older file as it was.
    content = writers[suffix]() if suffix in writers else picture(result.figure(), suffix[1:])
    with path.open("wb" if overwrite else "xb") as file:
        file.write(content)
    return path


def picture(figure: "Figure", kind: str, dpi: int = 170) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format=kind, dpi=dpi)
    return buffer.getvalue()


def _csv(table: pd.DataFrame) -> bytes:
    def as_text(cell: object) -> object:
        # A spreadsheet would run a cell that starts like a formula, and may split cells at ";".
        return re.sub(r"(^|;)(?=[\s\"]*[=+@-])", r"\1'", cell) if isinstance(cell, str) else cell

    table = table.copy()
    for name in table.select_dtypes(exclude=["number", "bool"]):
        table[name] = table[name].map(as_text)
    text = table.round(12).to_csv(index=False, lineterminator="\r\n")
    return text.encode("utf-8-sig", "replace")  # the mark tells Excel that this is UTF-8


def records(table: pd.DataFrame) -> list[dict[str, Any]]:
    """Rows for JSON, which has no NaN."""
    return table.astype(object).where(table.notna(), None).to_dict("records")
