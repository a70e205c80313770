"""The papers' tables, and a real gate's flows. Each call gives a fresh copy, with units in its
column names.
"""

import pandas as pd

from flowlab.resources import DATA

__all__ = [
    "canal_gate",
    "orifice",
    "orifice_fits",
    "sluice",
    "sluice_equations",
    "weir",
    "weir_materials",
    "weir_plates",
    "weir_ranges",
]


def sluice() -> pd.DataFrame:
    """The 29 printed rows of Tables 1 and 2 in Nasehi Oskuyi & Salmasi (2012).

    >>> sluice().shape
    (29, 16)
    """
    return pd.read_csv(DATA / "sluice_oskuyi_salmasi_2012.csv")


def sluice_equations() -> pd.DataFrame:
    """Their Eqs. 21–29, indexed by number; a predictor that an equation omits is NaN.

    >>> sluice_equations().shape
    (9, 8)
    """
    return pd.read_csv(DATA / "sluice_equations.csv", index_col="equation")


def canal_gate() -> pd.DataFrame:
    """77 flows that the U.S. Geological Survey measured at a canal gate, from 2018 to 2025.

    The GateMPC project matched each to the gate's opening and to the drop in level across it.
    `rated` is "Good" for a flow within 5 %, and "Fair" for one within 8 %.

    >>> canal_gate().shape
    (77, 5)
    """
    return pd.read_csv(DATA / "canal_gate_usgs_09522700.csv")


def weir() -> pd.DataFrame:
    """The 98 printed readings in Tekade, Bhatkar & Chavhan (2019).

    >>> weir().shape
    (98, 6)
    """
    return pd.read_csv(DATA / "weir_tekade_2019.csv")


def weir_plates() -> pd.DataFrame:
    """Their Table 1: the plates' dimensions.

    >>> weir_plates().shape
    (3, 4)
    """
    return pd.read_csv(DATA / "weir_plates.csv")


def weir_materials() -> pd.DataFrame:
    """Their Table 3: Cd for three plate materials.

    >>> weir_materials().shape
    (3, 2)
    """
    return pd.read_csv(DATA / "weir_materials.csv")


def weir_ranges() -> pd.DataFrame:
    """Their Appendix II: the extremes measured on each of the nine weirs.

    >>> weir_ranges().shape
    (9, 11)
    """
    return pd.read_csv(DATA / "weir_ranges.csv")


def orifice() -> pd.DataFrame:
    """The 80 measurements in Abdelrahman & Mobasher's Table 1.

    >>> orifice().shape
    (80, 5)
    """
    return pd.read_csv(DATA / "orifice_abdelrahman_mobasher.csv")


def orifice_fits() -> pd.DataFrame:
    """Their Table 2 (Eqs. 9–24): Cd = −a ln(t/d) + c for each shape and head.

    >>> orifice_fits().shape
    (16, 5)
    """
    return pd.read_csv(DATA / "orifice_fits.csv")
