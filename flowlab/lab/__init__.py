"""From a sheet of your own readings to Cd, its uncertainty and a report. See docs/lab-data.md.

>>> sheet = "h (mm),Q (L/s)\\n22.0,0.175\\n40.0,0.431\\n66.0,0.917\\n"
>>> analyse(sheet, Rig("rectangular-weir", width="30 mm")).table["cd"].round(3).tolist()
[0.605, 0.608, 0.61]
"""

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
from flowlab.lab.sheets import Answers, Choice, Column, Preview, Question, SheetError, Source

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
    "check_target",
    "compare",
    "draw_budget",
    "draw_chart",
]
