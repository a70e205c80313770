"""The charts of Tekade's readings, held against the readings themselves."""

import numpy as np
import pytest
from drawn import drawn
from gate_paper import numbers
from on_screen import control
from pytest import approx

from flowlab import datasets, explorers
from flowlab.explorers.engine.style import AMBER, BLUE, INK, PALE, PURPLE, RED

ROWS = datasets.weir().query("table == 'appendix_1'")
h, Q, P = ROWS[["h_m", "Q_m3s", "P_m"]].to_numpy().T


@pytest.mark.parametrize(("K", "n"), [(0.5258, 1.4065), (0.6, 1.42), (0.4, 1.3)])
def test_the_fit_plots_counts_and_prints_each_readings_error(K, n):
    caption, law, errors = drawn("weir_fit", K=K, n=n)
    error = 100 * (K * (h / 0.4) ** n * np.sqrt(9.81 * 0.4**5) / Q - 1)
    outside = abs(error) > 10
    for color, rows in ((RED, outside), (INK, ~outside)):
        (dots,) = errors.find("dots", color)
        assert dots.x == approx(h[rows] / 0.4)
        assert dots.y == approx(error[rows])
    assert caption.headline.startswith(f"{outside.sum()} of 86")
    assert f"error {abs(error).mean():.1f} %" in caption.readout
    assert f"worst {max(error, key=abs):+.0f} %".replace("-", "−") in caption.readout
    (line,), (band,) = law.find("line", BLUE), law.find("area")
    assert line.y == approx(K * line.x**n)
    assert sorted(K * band.x**n / band.y) == approx([0.9, 0.9, 1.1, 1.1])


@pytest.mark.parametrize(("offset", "crest"), [(0, "all"), (6.3, "0.2"), (-0.7, "0.25")])
def test_the_gauge_chart_adds_the_offset_and_draws_the_error_bars(offset, crest):
    values = {"offset": offset, "error": 1.4, "crest": crest}
    caption, by_width, by_crest = drawn("weir_gauge", ["errors", "crest"], **values)
    head = h + offset / 1000
    cd = Q / (2 / 3 * np.sqrt(2 * 9.81) * 0.4 * head**1.5)
    shown = np.isin(P, [0.15, 0.2, 0.25] if crest == "all" else float(crest))
    for height, color in ((0.15, BLUE), (0.2, AMBER), (0.25, PURPLE)):
        rows = shown & (height == P)
        for panel, length in ((by_width, 0.4), (by_crest, height)):
            assert panel.markers(color) == approx(np.array([head[rows] / length, cd[rows]]))
            if rows.any():
                bars, spread = panel.find("line", color)[0], 1.5 * 0.0014 / head[rows]
                assert bars.y[0::3] == approx(cd[rows] * (1 - spread))
                assert bars.y[1::3] == approx(cd[rows] * (1 + spread))
    assert numbers(caption.headline)[-2:] == approx([cd[shown].min(), cd[shown].max()], abs=0.0051)
    mean, scatter, bar = numbers(caption.readout)
    assert mean == approx(cd[shown].mean(), abs=6e-4)
    assert scatter == approx(100 * cd[shown].std(ddof=1) / cd[shown].mean(), abs=0.051)
    assert bar == approx(100 * 1.5 * 0.0014 / head[shown].min(), abs=0.051)
    assert len(by_width.find("dots", PALE)) == bool(offset)
    for as_read in by_width.find("dots", PALE):
        assert as_read.x == approx(h[shown] / 0.4)
        assert as_read.y == approx((cd * (head / h) ** 1.5)[shown])


@pytest.mark.parametrize(("offset", "zero"), [(6, "−6"), (-0.5, "0.5")])
def test_the_gauge_chart_states_the_zero_as_the_lab_bench_takes_it(offset, zero):
    caption = drawn("weir_gauge", offset=offset)[0]
    assert caption.note.startswith("Head = reading − zero")
    assert f"a zero of {zero} mm" in caption.headline


def drawn_heads(explorer):
    """Of the gauge chart's readings, in mm."""
    chart = drawn("weir_gauge", **explorer.values)[1]
    return np.sort([400 * x for color in (BLUE, AMBER, PURPLE) for x in chart.markers(color)[0]])


@pytest.mark.slow
def test_one_fault_takes_the_same_zero_on_this_slider_and_on_the_lab_benchs():
    """The gauge reads 3 mm too low."""
    gauge = explorers.weir_gauge()
    control(gauge, "offset").value = -3
    assert drawn_heads(gauge) == approx(np.sort(1000 * h) + 3)
    assert gauge.values["offset"] == 3

    bench = explorers.Explorer(explorers.scene("own_lab"))
    control(bench, "zero").value = -3
    readings = drawn("own_lab", **bench.values)[1].find("dots", INK)[0]
    assert readings.x[0] == approx(16 + 3)
    gauge.close()
    bench.close()


@pytest.mark.slow
def test_the_offset_is_added_to_each_head_and_the_slider_shows_the_zero():
    explorer = explorers.weir_gauge(offset=6)
    slider = control(explorer, "offset")
    assert drawn_heads(explorer) == approx(np.sort(1000 * h) + 6)
    assert "zero" in slider.description
    assert (slider.min, slider.value, slider.max) == (-10, -6, 1)
    explorer.preset("Zero at −10 mm")
    assert (slider.value, explorer.values["offset"]) == (-10, 10)
    explorer.close()
