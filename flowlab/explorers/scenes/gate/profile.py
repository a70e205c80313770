"""The water surface and energy line along a gate's channel, in metres.

The depths, lengths and heads are the physics'. Only the shape within the jump is sketched.
"""

from typing import NamedTuple

import numpy as np

from flowlab import channel
from flowlab._checks import Array
from flowlab.explorers.scenes import water
from flowlab.sluice import Flow


class Profile(NamedTuple):
    x: Array  # past the vena contracta
    surface: Array
    stream: Array  # the top of the forward flow; a roller lies above it
    energy: Array


def profile(flow: Flow, stations: Array, n: float, width: float | None) -> Profile:
    """From the vena contracta to the last station, with more points through the jump."""

    def under_friction(x: Array, first_depth: float) -> Array:
        surface = channel.surface_profile(x - x[0], first_depth, flow.q, n, width)
        return np.array([x, surface, surface, channel.specific_energy(surface, flow.q)])

    if flow.regime in ("gate clear", "swept out"):
        return Profile(*under_friction(stations, flow.y2))
    parts = [_through_jump(flow)]
    if flow.toe > 0:
        parts.insert(0, under_friction(stations[stations < flow.toe], flow.y2))
    past_jump = parts[-1][0, -1]
    brink = stations[-1]
    if past_jump < brink:
        beyond = np.append(past_jump, stations[stations > past_jump])
        parts.append(under_friction(beyond, flow.y3)[:, 1:])
    places, *heights = np.concatenate(parts, axis=1)
    x = np.append(places[places < brink], brink)  # a jump may hang over the end
    return Profile(x, *(np.interp(x, places, row) for row in heights))


def _through_jump(flow: Flow) -> Array:
    cover = flow.y if flow.regime == "drowned" else flow.toe_depth
    along, surface, stream = water.jump(flow.toe_depth, cover, flow.y3, flow.q, flow.is_undular)
    head = channel.specific_energy(flow.y3, flow.q) + flow.jump_loss * (1 - along) ** 2
    return np.array([flow.toe + flow.jump_length * along, surface, stream, head])
