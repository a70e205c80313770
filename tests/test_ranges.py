"""Each limit of each range: silent just inside, one warning and a value just outside."""

import numpy as np
import pytest

from flowlab import RangeWarning, channel, orifice, sluice, weir

CHECKS = {
    sluice.discharge: sluice.in_range,
    weir.discharge: weir.in_range,
    weir.v_notch_discharge: weir.v_notch_in_range,
    weir.crest_coefficient: weir.crest_in_range,
    orifice.discharge: orifice.in_range,
}
GATE = {"y1": 1, "y3": 0, "b": 0.2}
NOTCH = {"h": 0.1, "b": 0.5, "P": 0.4}
FRANCIS = NOTCH | {"method": "francis"}
TEKADE = NOTCH | {"B": 2, "method": "tekade"}
TUBE = {"t": 0.1, "d": 0.05, "h": 1}
TANK = {"h": 0.5, "d": 0.02, "tank_area": 0.1, "cd": 0.6}
# The function, its arguments, and the one that moves from just inside to just outside.
LIMITS = [
    *(
        (sluice.discharge, GATE | {"method": method}, "b", 0.79, 0.81)
        for method in ("henderson", "swamee", "oskuyi")
    ),
    (sluice.discharge, GATE | {"method": "rajaratnam"}, "b", 0.29, 0.31),
    (sluice.discharge, GATE | {"method": "swamee"}, "b", 1 / 15.9, 1 / 16.1),
    (sluice.discharge, GATE | {"method": "oskuyi"}, "b", 1 / 99, 1 / 101),
    (sluice.discharge, GATE | {"method": "oskuyi", "b": 0.02}, "y3", 0.3, 0.222),
    (sluice.force, GATE, "b", 0.79, 0.81),
    (sluice.jump_position, GATE | {"y3": 0.6}, "b", 0.79, 0.81),
    (sluice.depth_behind_gate, GATE, "b", 0.79, 0.81),
    (sluice.flow, GATE | {"length": 5}, "b", 0.79, 0.81),
    (sluice.pumped_flow, {"q": 0.02, "y3": 0.1, "length": 3}, "b", 0.05, 0.09),
    (sluice.opening, {"y1": 1, "y3": 0}, "q", 1.7, 1.9),
    (sluice.upstream_depth, {"y3": 0, "b": 0.8}, "q", 1.9, 1.7),
    (sluice.equation_28, GATE, "y3", 0.6, 0.55),
    (weir.discharge, NOTCH, "h", 0.031, 0.029),
    (weir.discharge, NOTCH, "h", 0.79, 0.81),
    (weir.discharge, NOTCH, "b", 0.16, 0.14),
    (weir.discharge, NOTCH, "P", 0.11, 0.09),
    (weir.discharge, NOTCH, "tailwater", 0.089, 0.091),
    (weir.discharge, FRANCIS, "P", 0.21, 0.19),
    (weir.discharge, FRANCIS, "B", 0.91, 0.89),
    (weir.discharge, FRANCIS, "b", 0.31, 0.29),
    (weir.discharge, FRANCIS, "h", 0.077, 0.075),
    (weir.discharge, NOTCH | {"method": "rehbock"}, "h", 0.39, 0.41),
    (weir.discharge, NOTCH | {"method": "rehbock_simple", "P": 0.1}, "h", 0.19, 0.21),
    (weir.discharge, TEKADE, "P", 0.16, 0.15),
    (weir.discharge, TEKADE | {"b": 0.1, "B": 0.4}, "h", 0.015, 0.013),
    (weir.v_notch_discharge, {}, "h", 0.37, 0.39),
    (weir.v_notch_discharge, {}, "h", 0.061, 0.059),
    (weir.v_notch_discharge, {"h": 0.1}, "angle", 99, 101),
    (weir.v_notch_discharge, {"h": 0.2}, "P", 0.51, 0.49),
    (weir.v_notch_discharge, {"h": 0.2}, "B", 1.01, 0.99),
    (weir.v_notch_discharge, {"h": 0.1}, "P", 0.46, 0.44),
    (weir.v_notch_discharge, {"h": 0.1}, "B", 0.91, 0.89),
    (weir.crest_coefficient, {"h": 0.04, "P": 0.3}, "L", 1.9, 2.1),
    (weir.v_notch_discharge, {"h": 0.1}, "tailwater", 0.089, 0.091),
    (weir.drowned_fraction, {"h": 0.1}, "tailwater", 0.089, 0.091),
    (weir.crest_coefficient, {"P": 0.1, "L": 0.3}, "h", 0.031, 0.029),
    (weir.crest_coefficient, {"P": 0.1, "L": 0.3}, "h", 0.19, 0.21),
    (orifice.discharge, TUBE | {"method": "idelchik"}, "h", 12.5, 13),
    (orifice.discharge, TUBE | {"method": "idelchik"}, "h", 0.21, 0.2),
    (orifice.discharge, TUBE | {"method": "idelchik", "h": 30}, "t", 0.024, 0.026),
    (orifice.discharge, TUBE | {"method": "idelchik", "d": 1}, "h", 0.51, 0.49),
    (orifice.discharge, {"t": 0.001, "d": 0.0005, "method": "lichtarowicz"}, "h", 12.5, 13),
    (orifice.discharge, {"t": 0.03, "d": 0.01, "method": "lichtarowicz"}, "h", 0.0051, 0.0049),
    (orifice.ideal_discharge, {"d": 1}, "h", 0.51, 0.49),
    (orifice.jet, TUBE, "h", 12.5, 13),
    (orifice.velocity_coefficient, TUBE, "h", 12.5, 13),
    (orifice.velocity_coefficient, {"t": 0, "d": 0.01}, "h", 0.052, 0.05),
    (orifice.drain_time, TANK, "h", 0.011, 0.009),
    (orifice.falling_head, TANK | {"time": 0.1}, "tank_area", 0.0032, 0.0031),
    (channel.jump_length, {"y": 0.1}, "q", 0.17, 0.16),
    (channel.jet_depth, {"y": 0.2, "q": 1}, "x", 61, 63),
]


@pytest.mark.parametrize(("function", "given", "name", "inside", "outside"), LIMITS)
def test_a_limit(function, given, name, inside, outside):
    function(**given | {name: inside})  # pytest makes a RangeWarning an error
    with pytest.warns(RangeWarning) as caught:
        value = function(**given | {name: outside})
    assert [warning.filename for warning in caught] == [__file__]
    assert np.all((value[1] if isinstance(value, tuple) else value) > 0)
    if function in CHECKS:
        assert CHECKS[function](**given | {name: [inside, outside]}).tolist() == [True, False]
