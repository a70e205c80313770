"""Sizes and errors keep their units, however they are given."""

import json

import numpy as np
import pint
import pytest

from flowlab.lab import Instruments, Rig, analyse

Quantity = pint.get_application_registry().Quantity


def test_quantities_are_converted():
    assert Rig("v-notch", angle=Quantity(90, "deg")).angle == pytest.approx(90)
    assert Rig("v-notch", angle=Quantity(np.pi / 3, "rad")).angle == pytest.approx(60)
    sizes = {"diameter": Quantity(0.5, "inch"), "volume": Quantity(5, "L")}
    rig = Rig("orifice", gauge_zero=Quantity(-2, "mm"), **sizes)
    assert (rig.diameter, rig.volume, rig.gauge_zero) == pytest.approx((0.0127, 0.005, -0.002))


def test_errors_given_as_quantities_count_and_can_be_saved():
    texts = {"level": "2 mm", "angle": "3 deg", "volume": "4 %", "time": "0.5 s"}
    quantities = {name: Quantity(float(t.split()[0]), t.split()[1]) for name, t in texts.items()}
    sheet, rig = "h (mm),V (L),t (s)\n50,10,20", Rig("v-notch", angle=60)
    result = analyse(sheet, rig, Instruments(**quantities, mass=np.float32(1)))
    [row] = json.loads(json.dumps(result.to_dict()))["rows"]
    shares = [2.5 * 2 / 50, np.radians(3) / np.sin(np.pi / 3), 0.04, 0.5 / 20]
    assert row["cd_uncertainty"] / row["cd"] == pytest.approx(np.linalg.norm(shares))


@pytest.mark.parametrize(
    "value",
    [
        Quantity(2, "kg"),
        Quantity(1, ""),
        Quantity(np.array([1, 2]), "mm"),
        Quantity(np.array([1, 2]), "deg"),
        np.ma.masked,
        np.ma.array(30.0, mask=True),
        np.timedelta64(30, "ms"),
        [30],
        True,
        1j,
    ],
    ids=repr,
)
def test_anything_else_is_refused_by_name(value):
    for name, make in {
        "angle": lambda: Rig("v-notch", angle=value),
        "diameter": lambda: Rig("orifice", diameter=value),
        "gauge zero": lambda: Rig("v-notch", angle=90, gauge_zero=value),
        "time error": lambda: Instruments(time=value),
        "angle error": lambda: Instruments(angle=value),
    }.items():
        with pytest.raises(ValueError, match=f"The {name} needs a number"):
            make()


@pytest.mark.parametrize("text", ["60", "60°", "60 deg", "60 degree", "60 Degrees ", " 60 º"])
def test_an_angle_may_be_written_in_any_usual_way(text):
    assert Rig("v-notch", angle=text).angle == 60
