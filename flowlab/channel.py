"""Energy, momentum and the hydraulic jump in a level rectangular channel.

`y` is a depth (m) and `q` the discharge per unit width (m²/s). After Henderson (1966).
"""

import numpy as np
from numpy.typing import ArrayLike

from flowlab._checks import Result, non_negative, positive, result

__all__ = [
    "G",
    "alternate_depth",
    "conjugate_depth",
    "critical_depth",
    "froude",
    "jump_loss",
    "momentum",
    "specific_energy",
]

G = 9.81  # m/s²


def froude(y: ArrayLike, q: ArrayLike) -> Result:
    """Fr = q / √(g y³). Above 1 the flow is supercritical."""
    return result(non_negative("q", q) / np.sqrt(G * positive("y", y) ** 3))


def critical_depth(q: ArrayLike) -> Result:
    """The depth (m) at which Fr = 1: (q²/g)^⅓."""
    return result(np.cbrt(non_negative("q", q) ** 2 / G))


def specific_energy(y: ArrayLike, q: ArrayLike) -> Result:
    """E = y + q² / (2 g y²), in m."""
    y = positive("y", y)
    return result(y + non_negative("q", q) ** 2 / (2 * G * y**2))


def momentum(y: ArrayLike, q: ArrayLike) -> Result:
    """The momentum function M = y²/2 + q² / (g y), in m²."""
    y = positive("y", y)
    return result(y**2 / 2 + non_negative("q", q) ** 2 / (G * y))


def alternate_depth(y: ArrayLike, q: ArrayLike) -> Result:
    """The other depth (m) with the same specific energy."""
    y = positive("y", y)
    velocity_head = non_negative("q", q) ** 2 / (2 * G * y**2)
    return result((velocity_head + np.sqrt(velocity_head * (velocity_head + 4 * y))) / 2)


def conjugate_depth(y: ArrayLike, q: ArrayLike) -> Result:
    """The depth (m) across a hydraulic jump: (y/2)(√(1 + 8 Fr²) − 1).

    >>> round(conjugate_depth(0.2, 1.0), 3)
    0.915
    """
    y = positive("y", y)
    return result(y / 2 * (np.sqrt(1 + 8 * froude(y, q) ** 2) - 1))


def jump_loss(y: ArrayLike, q: ArrayLike) -> Result:
    """The head (m) lost in a jump that has the depth y on either of its sides."""
    y = positive("y", y)
    other = conjugate_depth(y, positive("q", q))
    return result(np.abs(other - y) ** 3 / (4 * y * other))
