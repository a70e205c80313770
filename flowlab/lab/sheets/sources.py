"""What readings may be given as. Only `lab.Source` and type checkers import this, for pandas."""

import os
from typing import TypeAlias

import pandas as pd

Source: TypeAlias = str | os.PathLike[str] | bytes | pd.DataFrame
