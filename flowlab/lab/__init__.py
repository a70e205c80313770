"""From a sheet of your own readings to Cd, its uncertainty and a report. See docs/lab-data.md.

>>> sheet = "h (mm),Q (L/s)\\n22.0,0.175\\n40.0,0.431\\n66.0,0.917\\n"
>>> analyse(sheet, Rig("rectangular-weir", width="30 mm")).table["cd"].round(3).tolist()
[0.605, 0.608, 0.61]
"""

from typing import TYPE_CHECKING

from flowlab.lab._analysis import Analysis, analyse
from flowlab.lab._coefficients import Results
from flowlab.lab._comparison import Comparison, compare
from flowlab.lab._drawing import draw_budget, draw_chart
from flowlab.lab._rig import STRUCTURES, Rig
from flowlab.lab._saving import check_target
from flowlab.lab._uncertainty import Headline
from flowlab.lab.experiments import EXPERIMENTS
from flowlab.lab.experiments.instruments import Instruments
from flowlab.lab.experiments.parts import Chart, Series
from flowlab.lab.sheets import (
    Answers,
    Choice,
    Column,
    Preview,
    Question,
    SheetError,
    bench_settings,
    settings_line,
)

if TYPE_CHECKING:
    from flowlab.lab.sheets.sources import Source

__all__ = [
    "EXPERIMENTS",
    "STRUCTURES",
    "Analysis",
    "Answers",
    "Chart",
    "Choice",
    "Column",
    "Comparison",
    "Headline",
    "Instruments",
    "Preview",
    "Question",
    "Results",
    "Rig",
    "Series",
    "SheetError",
    "Source",
    "analyse",
    "bench_settings",
    "check_target",
    "compare",
    "draw_budget",
    "draw_chart",
    "settings_line",
]


def __getattr__(name: str) -> object:
    """A result needs no pandas, which would be a download of 6 MB for a page. `Source` does."""
    if name != "Source":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from flowlab.lab.sheets.sources import Source

    return Source
