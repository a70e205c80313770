"""A notebook's cells and their code, read with the standard library, as a page's Python must."""

import ast
import json
import re
import warnings
from contextlib import suppress
from pathlib import Path
from typing import Any

Cell = dict[str, Any]
_MAGIC = re.compile(r"^( *)[%!].*", re.MULTILINE)


def notebooks_in(folder: Path) -> list[Path]:
    """In the order of their names as JupyterLab lists them, with 10 after 9."""

    def padded(path: Path) -> str:
        return re.sub(r"\d+", lambda digits: digits[0].zfill(20), path.name.casefold())

    return sorted(folder.glob("[!.]*.ipynb"), key=padded)


def cells_of(notebook: bytes) -> list[Cell]:
    """Each with just its type, and its source as one string."""
    try:
        cells = json.loads(notebook)["cells"]
        return [{"cell_type": c["cell_type"], "source": "".join(c["source"])} for c in cells]
    except (KeyError, TypeError, ValueError):
        raise ValueError("is damaged, or is not a Jupyter notebook") from None


def sources_of(cells: list[Cell], kind: str) -> list[str]:
    return [cell["source"] for cell in cells if cell["cell_type"] == kind]


def parsed(code: str) -> ast.Module:
    """Without IPython's own commands. It is empty if the code has a slip in it."""
    for text in (code, _MAGIC.sub(r"\1pass", code)):
        with suppress(SyntaxError, ValueError), warnings.catch_warnings(action="ignore"):
            return ast.parse(text)
    return ast.Module([], [])
