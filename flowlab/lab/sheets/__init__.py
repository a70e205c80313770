"""From a file to readings in SI units, or to the questions that would settle them.

Start at reader.py, which takes the steps in order. There is no formula here, and `Needs` says what
to look for. It does know how lab sheets are kept: what their columns are called, that a datum or a
bucket is subtracted, and which of a gate's depths is the deepest.
"""

from flowlab.lab.sheets.bench_sheet import settings_line
from flowlab.lab.sheets.columns import Column
from flowlab.lab.sheets.errors import SheetError, on_lines
from flowlab.lab.sheets.files import as_path, path_of
from flowlab.lab.sheets.questions import Answers, Choice, Preview, Question
from flowlab.lab.sheets.reader import bench_settings, read
from flowlab.lab.sheets.readings import Readings
from flowlab.lab.sheets.roles import Needs

__all__ = [
    "Answers",
    "Choice",
    "Column",
    "Needs",
    "Preview",
    "Question",
    "Readings",
    "SheetError",
    "as_path",
    "bench_settings",
    "on_lines",
    "path_of",
    "read",
    "settings_line",
]
