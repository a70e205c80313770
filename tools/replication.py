"""Recompute the tables in docs/replication.md, in place: python tools/replication.py"""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import curve_fit

from flowlab import RangeWarning, channel, datasets, generation, orifice, regression, sluice, weir

PAGE = Path(__file__).resolve().parent.parent / "docs" / "replication.md"
SEEDS = range(40)
PREDICTORS = ["A", "T", "Y", "F"]
PAPERS_GATE_FIGURES = {
    "Rows kept": "5,200",
    "Submerged rows": "4,550",
    "Free rows": "650",
    "Rows with b/y₁ < 0.3": "4,151",
    "MAPE, Henderson, %": "6.73",
    "MAPE, Rajaratnam, %": "4.43",
    "MAPE, Swamee, %": "23.6",
    "MAPE, free and Froude fits, %": "21.54",
}


@cache
def gate_samples() -> list[pd.DataFrame]:
    return [generation.generate(seed=seed) for seed in SEEDS]


@contextmanager
def _beyond_the_ranges() -> Iterator[None]:
    """The papers score every row, whether or not a formula holds for it."""
    with warnings.catch_warnings(action="ignore", category=RangeWarning):
        yield


@_beyond_the_ranges()
def gate_figures(rows: pd.DataFrame) -> dict[str, float]:
    free = rows["regime"] == "free"
    q = rows["q_m2s"]
    ideal = sluice.ideal_discharge(rows["y1_m"], rows["b_m"])
    oskuyi = sluice.discharge(rows["y1_m"], rows["y3_m"], rows["b_m"], "oskuyi")
    gates = rows["y1_m"], rows["y3_m"], rows["b_m"]
    leaky = sluice.equation_28(*gates, q) * ideal
    honest = sluice.equation_28(*gates) * ideal
    has_rs = rows["q_rs_m2s"].notna()
    henderson = rows["q_henderson_m2s"]
    fast = channel.froude(rows["y3_m"], q) > 1
    return {
        "Rows kept": len(rows),
        "Submerged rows": (~free).sum(),
        "Free rows": free.sum(),
        "Rows with b/y₁ < 0.3": rows["cd_rs"].count(),
        "MAPE, Henderson, %": regression.mape(q, henderson),
        "MAPE, Rajaratnam, %": regression.mape(q[has_rs], rows["q_rs_m2s"][has_rs]),
        "MAPE, Swamee, %": regression.mape(q, rows["q_swamee_m2s"]),
        "MAPE, free and Froude fits, %": regression.mape(q, np.where(free, oskuyi, leaky)),
        "Henderson on submerged rows, %": regression.mape(q[~free], henderson[~free]),
        "Henderson on free rows, %": regression.mape(q[free], henderson[free]),
        "Free rows with supercritical tailwater, %": 100 * fast[free].mean(),
        "Froude fit on submerged rows, given q, %": regression.mape(q[~free], leaky[~free]),
        "Froude fit on submerged rows, q unknown, %": regression.mape(q[~free], honest[~free]),
        "Depth fit on submerged rows, %": regression.mape(q[~free], oskuyi[~free]),
    }


@cache
def gate_summary() -> pd.DataFrame:
    return pd.DataFrame(map(gate_figures, gate_samples())).agg(["mean", "std"]).T


@cache
def gate_refits() -> pd.DataFrame:
    """Mean coefficients and R² over the seeds, laid out like `datasets.sluice_equations`."""
    samples = [generation.dimensionless(rows) for rows in gate_samples()]
    means = {}
    for number, paper in datasets.sluice_equations().iterrows():
        predictors = list(paper[PREDICTORS].dropna().index)
        regimes = (rows[rows["regime"] == paper["regime"]] for rows in samples)
        fits = [regression.fit(rows, "Cd", predictors, paper["form"]) for rows in regimes]
        means[number] = pd.DataFrame([{**fit.coefficients, "r2": fit.r2} for fit in fits]).mean()
    return pd.DataFrame(means).T


def _gate_table() -> str:
    rows = []
    for name, (mean, spread) in gate_summary().iterrows():
        digits = 0 if mean > 100 else 2
        ours = f"{mean:,.{digits}f} ± {spread:.{digits}f}"
        rows.append([name, PAPERS_GATE_FIGURES.get(name, ""), ours])
    return _markdown(["Figure", "Paper", "Ours, mean ± sd"], rows)


def _equations_table() -> str:
    columns = ["constant", *PREDICTORS, "r2"]
    rows = []
    for number, paper in datasets.sluice_equations().iterrows():
        name = f"{number}, {paper['regime']}, {paper['form']}"
        rows.append([name, "paper", *(f"{v:.6f}".rstrip("0") for v in paper[columns])])
        rows.append(["", "ours", *(f"{v:.4f}" for v in gate_refits().loc[number, columns])])
    return _markdown(["Equation", "", "Constant", *PREDICTORS, "R²"], rows).replace("nan", "")


def _weir_table() -> str:
    rows = datasets.weir().query("table == 'appendix_1'")
    h = rows["h_m"]
    b = rows["b_m"]
    P = rows["P_m"]
    flow = rows["Q_m3s"]
    scaled = {"Q": flow / np.sqrt(channel.G * b**5), "h": h / b}
    law = regression.fit(scaled, "Q", ["h"], "log")
    cd = flow / weir.ideal_discharge(h, b)
    with _beyond_the_ranges():
        own, standard = (
            100 * (weir.discharge(h, b, P, rows["B_m"], method) / flow - 1)
            for method in ("tekade", "kindsvater_carter")
        )
    steps = {"Q": np.log(flow), "h": np.log(h), "0.20": P == 0.2, "0.25": P == 0.25}
    crests = 100 * regression.fit(steps, "Q", ["h", "0.20", "0.25"]).intervals().iloc[2:]
    table = [
        ["K, n", "0.5258, 1.4065", "{:.3f}, {:.3f}".format(*law.coefficients)],
        ["R²", "0.9963", f"{law.r2:.4f}"],
        ["Eq. 7: MAPE", "", f"{own.abs().mean():.1f} %"],
        ["Eq. 7: outside ±10 %", "none", f"{(own.abs() > 10).sum()}, the worst {own.min():.0f} %"],
        ["Measured Cd", "about 0.67", f"{cd.min():.2f} to {cd.max():.2f}"],
        ["Kindsvater–Carter: mean error", "", f"{standard.mean():.0f} %"],
    ]
    for crest, (gain, low, high) in crests.iterrows():
        ours = f"{gain:+.1f} % (95 %: {low:.1f} to {high:.1f})"
        table.append([f"Q at P = {crest} m, over P = 0.15 m", "negligible", ours])
    for crest, plate in rows.groupby("P_m"):
        (level, offset), _ = curve_fit(_offset_rating, plate["h_m"], plate["Q_m3s"], p0=(0.6, 0))
        error = regression.mape(plate["Q_m3s"], _offset_rating(plate["h_m"], level, offset))
        ours = f"Cd {level:.2f}, {1000 * offset:.1f} mm, MAPE {error:.1f} %"
        table.append([f"Constant Cd and a head offset, P = {crest:.2f} m", "", ours])
    return _markdown(["Figure", "Paper (435 readings)", "Ours (Appendix I, 86)"], table)


def _offset_rating(h: pd.Series, cd: float, offset: float) -> np.ndarray:
    return cd * weir.ideal_discharge(h + offset, 0.4)


def _orifice_table() -> str:
    table = []
    for shape, lines in datasets.orifice_fits().groupby("shape", sort=False):
        rows = datasets.orifice().query("shape == @shape")
        plates = rows["t_mm"] / 1000, 0.01, rows["h_cm"] / 100, shape
        refits = [np.polyfit(np.log(lines["h_over_d"]), lines[name], 1) for name in "ac"]
        errors = [
            np.sqrt(np.mean((orifice.discharge_coefficient(*plates, method) - rows["cd"]) ** 2))
            for method in ("abdelrahman_printed", "abdelrahman")
        ]
        errors.append(regression.fit(rows, "cd", ["t_mm", "h_cm"]).rmse)
        constants = (orifice.FITTED_CONSTANTS["abdelrahman_printed"][shape], np.ravel(refits))
        listed = [", ".join(f"{value:.4f}" for value in four) for four in constants]
        table.append([shape, *listed, *(f"{error:.4f}" for error in errors)])
    headings = ["Shape", "Paper: a₁, a₀, c₁, c₀", "Ours", "RMSE as printed", "Corrected", "Plane"]
    return _markdown(headings, table)


def _markdown(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (headings, ["---"] * len(headings), *rows)]
    return re.sub(r"-(?=\d)", "−", "\n".join(lines))


def updated(page: str) -> str:
    """The page with each table that follows a <!-- name --> comment recomputed."""
    tables = {
        "gate": _gate_table,
        "equations": _equations_table,
        "weir": _weir_table,
        "orifice": _orifice_table,
    }
    return re.sub(
        r"<!-- (\w+) -->\n(?:\n\|.*)*", lambda m: f"<!-- {m[1]} -->\n\n{tables[m[1]]()}", page
    )


if __name__ == "__main__":
    PAGE.write_text(updated(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
