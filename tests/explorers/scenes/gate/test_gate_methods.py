import numpy as np
import pytest
from drawn import drawn
from gate_paper import numbers

from flowlab import sluice
from flowlab.explorers.engine.style import BLUE, GREEN, GREY, INK, RED

pytestmark = pytest.mark.filterwarnings("ignore::flowlab.RangeWarning")
COLORS = dict(zip(sluice.METHODS, (BLUE, GREEN, INK, RED), strict=True))


@pytest.mark.parametrize(("y3", "regime"), [(0.7, "Free"), (1.35, "Near"), (1.9, "Submerged")])
def test_each_methods_curve_and_the_two_that_differ_most(y3, regime):
    caption, curves = drawn("gate_methods", y1=2.3, b=0.45, y3=y3)
    ideal = 0.45 * np.sqrt(2 * 9.81 * 2.3)
    flows = {method: sluice.discharge(2.3, y3, 0.45, method) for method in COLORS}
    assert curves.find("line", GREY)[0].x == pytest.approx(y3 / 2.3)
    for method, color in COLORS.items():
        curve, (x, cd) = curves.find("line", color)[0], curves.markers(color)
        on_curve = np.interp(y3 / 2.3, curve.x, curve.y)
        assert on_curve == pytest.approx(flows[method] / ideal, rel=0.01)
        assert cd == pytest.approx(sluice.discharge(2.3, 2.3 * x, 0.45, method) / ideal, rel=0.01)
    least, most = min(flows, key=flows.get), max(flows, key=flows.get)
    for part, method in zip(caption.readout.split("·"), (most, least), strict=True):
        assert method.title() in part
        assert numbers(part) == pytest.approx([flows[method]], abs=6e-4)
    assert caption.headline.startswith(regime)
    assert numbers(caption.headline) == pytest.approx([flows[most] / flows[least]], abs=0.0051)
    assert not caption.warning


def test_the_key_and_the_markers_tell_the_methods_apart():
    curves = drawn("gate_methods")[1]
    key = curves.axes.get_legend()
    names = [text.get_text().lower() for text in key.texts]
    assert dict(zip(names, (line.get_color() for line in key.get_lines()), strict=True)) == COLORS
    assert len({shape for color in COLORS.values() for shape in curves.marker_shapes(color)}) == 4


@pytest.mark.parametrize(
    ("values", "names"),
    [
        ({"y1": 3.0, "b": 0.05, "y3": 0.3}, "Swamee"),
        ({"y1": 3.0, "b": 0.05, "y3": 0.62}, "Swamee, Oskuyi"),
        ({"b": 0.8}, "Rajaratnam"),
        ({"y1": 1.0, "b": 0.9}, "Henderson, Rajaratnam, Swamee, Oskuyi"),
    ],
)
def test_a_method_out_of_range_is_named_and_dashed(values, names):
    caption, curves = drawn("gate_methods", **values)
    assert caption.warning.startswith("Out of range")
    assert caption.warning.endswith(f": {names}.")
    for method, color in COLORS.items():
        solid = curves.in_range(color)
        whole = bool(solid) and not np.isnan(solid[0].y).any()
        if method != "oskuyi" or "Oskuyi" in names:  # its range depends on the tailwater
            assert whole == (method.title() not in names)
