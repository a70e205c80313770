"""One sheet's results as DataFrames, in SI units."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from flowlab import regression
from flowlab.lab._coefficients import Results

if TYPE_CHECKING:
    import pandas as pd


class Shown(NamedTuple):
    si_unit: str
    heading: str
    scale: float
    spec: str


# The readings that a table repeats beside its results.
REPEATED = {
    "initial": Shown("m", "h₀ (mm)", 1000, ".1f"),
    "distance": Shown("m", "x (mm)", 1000, ".1f"),
    "fall": Shown("m", "z (mm)", 1000, ".1f"),
    "opening": Shown("m", "b (mm)", 1000, ".1f"),
    "jet": Shown("m", "y₂ (mm)", 1000, ".1f"),
    "tailwater": Shown("m", "y₃ (mm)", 1000, ".1f"),
    "subcritical": Shown("m", "y₂ (mm)", 1000, ".1f"),
    "volume": Shown("m3", "V (L)", 1000, ".4g"),
    "mass": Shown("kg", "m (kg)", 1, ".4g"),
    "time": Shown("s", "t (s)", 1, ".2f"),
}


def readings_table(results: Results) -> pd.DataFrame:
    import pandas as pd

    values = results.values
    level = results.experiment.required[0]
    table: dict[str, Any] = {"line": results.lines, f"{level}_m": results.head}
    for role, shown in REPEATED.items():
        if role in values and role != "jet":  # which is among the further columns
            table[f"{role}_{shown.si_unit}"] = values[role]
    if results.key == "cd":
        table |= {"q_m3_s": results.measured, "q_uncertainty_m3_s": results.measured_uncertainty}
    elif "discharge" in values:
        table["q_m3_s"] = values["discharge"]
    table |= {
        results.key: results.coefficient,
        f"{results.key}_uncertainty": results.uncertainty,
        "dominant": results.dominant,
        "residual": results.residual,
    }
    if results.regime is not None:
        table["regime"] = results.regime
    for method, formula in results.formulas.items():
        table |= {f"{results.key}_{method}": formula.cd, f"in_range_{method}": formula.in_range}
    return pd.DataFrame(table | further_columns(results))


def further_columns(results: Results) -> dict[str, Any]:
    """Those that end the table, so that the others keep their places in a CSV file."""
    table = {"jet_m": results.values["jet"]} if "jet" in results.values else {}
    for key, quantity in results.quantities.items():
        unit = f"_{quantity.unit.lower()}" if quantity.unit else ""
        table[key + unit] = quantity.values
        table[f"{key}_uncertainty{unit}"] = results.quantity_uncertainties[key]
    return table


def formulas_table(results: Results) -> pd.DataFrame:
    import pandas as pd

    measured = results.coefficient
    found = [
        (method, f.name, np.mean(f.cd), regression.mape(measured, f.cd), int(np.sum(f.in_range)))
        for method, f in results.formulas.items()
    ]
    return pd.DataFrame(found, columns=["method", "name", "cd_mean", "mape", "in_range"])
