"""File → table → columns → readings. It knows no hydraulics: `Needs` says what to look for.

files, workbooks, opendocument, frames   any source as rows of cells
layouts, table, headings, vocabulary     where the table is, and what its headings say
numbers, units, values                   cells in SI units
columns, relations, levels, selection    which column fills which role: by words, then by numbers
questions                                what is asked where neither decides
readings                                 the whole of it, with a reason for each row left out
"""

from flowlab.lab.sheets.columns import Column
from flowlab.lab.sheets.errors import SheetError, listed, on_lines, printable
from flowlab.lab.sheets.files import Source, as_path, path_of
from flowlab.lab.sheets.numbers import parse_number
from flowlab.lab.sheets.questions import Answers, Choice, Preview, Question
from flowlab.lab.sheets.readings import Readings, read
from flowlab.lab.sheets.roles import Needs
from flowlab.lab.sheets.units import WATER_DENSITY, parse_unit

__all__ = [
    "WATER_DENSITY",
    "Answers",
    "Choice",
    "Column",
    "Needs",
    "Preview",
    "Question",
    "Readings",
    "SheetError",
    "Source",
    "as_path",
    "listed",
    "on_lines",
    "parse_number",
    "parse_unit",
    "path_of",
    "printable",
    "read",
]
