"""What a lesson's card, the site and the key need of the bench. It changes with them."""

from flowlab.explorers.bench.bringing import brought, example
from flowlab.explorers.bench.layout import FOLDS, REAL, SIMULATED, Table, layout
from flowlab.explorers.bench.table import as_csv, opened
from flowlab.explorers.bench.verdict import key
from flowlab.explorers.bench.view import FILES, STYLESHEET, file, view

__all__ = [
    "FILES",
    "FOLDS",
    "REAL",
    "SIMULATED",
    "STYLESHEET",
    "Table",
    "as_csv",
    "brought",
    "example",
    "file",
    "key",
    "layout",
    "opened",
    "view",
]
