"""The broad crest, falling head, jet and whole gate: numbers, tables and plots, by hand."""

import json
from dataclasses import replace

import gum
import numpy as np
import pytest
from scipy import stats

from flowlab import weir
from flowlab.lab import EXPERIMENTS, Instruments, Rig, SheetError, analyse
from flowlab.resources import NOTEBOOKS

G, ROOT_2G = 9.81, np.sqrt(2 * 9.81)
TANK = Rig("falling-head", diameter="6mm", tank_diameter="150mm")
T, H = np.array([0, 18.6, 38, 59.9, 83.9, 110.5]), np.array([400, 350, 300, 250, 200, 150])
X, Z = np.array([100, 200, 300, 400]), np.array([9, 35, 80, 141])
CV = X / (2 * np.sqrt(Z * 300))
GATE = Rig("sluice-gate", width="80mm")
GATE_HEADINGS = "Opening (mm);Upstream (mm);Jet depth (mm);Tailwater (mm);Q (L/s)"


def sheet(headings, *columns):
    rows = zip(*np.broadcast_arrays(*map(np.atleast_1d, columns)), strict=True)
    return "\n".join([headings, *(";".join(map(str, row)) for row in rows)])


def draining(t=T, h=H, rig=TANK):
    return analyse(sheet("Time (s);h (mm)", t, h), rig)


def plotted(result, title, label):
    [chart] = [chart for chart in result.charts() if chart.title.startswith(title)]
    [series] = [series for series in chart.series if series.label.startswith(label)]
    return series.x, series.y


@pytest.mark.parametrize("cd", [0.85, 1.16, 1.35])
def test_a_broad_crump_or_ogee_crest_raises_no_alarm(cd):
    h = np.array([0.04, 0.06, 0.08, 0.1])
    rising = cd * (h / 0.07) ** 0.12
    rig = Rig("broad-crested-weir", width=0.3, crest_length=0.25, crest_height=0.2)
    result = analyse(sheet("h (m);Q (m3/s)", h, rising * 0.3 * np.sqrt(G * (2 * h / 3) ** 3)), rig)
    assert result.table["cd"].tolist() == pytest.approx(rising)
    swamee = np.sqrt(3) * weir.crest_coefficient(h, 0.2, 0.25)
    assert result.table["cd_swamee"].tolist() == pytest.approx(swamee)
    assert result.warnings == []


def test_a_falling_heads_cd_is_from_the_slope_of_the_root():
    result, line = draining(), stats.linregress(T, np.sqrt(H / 1000))
    scale = 2 * 25**2 / ROOT_2G
    cd, reach = -scale * line.slope, scale * line.stderr * stats.t.ppf(0.975, 4)
    assert result.cd_mean == pytest.approx((cd, cd - reach, cd + reach))
    assert result.warnings == []
    found = {source: limit for (source, _), limit in gum.stated(result.headline).items()}
    zero = scale * stats.linregress(T, 0.0005 / (2 * np.sqrt(H / 1000))).slope
    expected = {"diameter": cd * 0.2 / 6, "tank diameter": cd * 0.2 / 150, "gauge zero": zero}
    assert found == pytest.approx(expected | {"scatter": gum.NORMAL * scale * line.stderr})
    limit = np.linalg.norm([*found.values()])
    widening = gum.widening(limit, scale * line.stderr, 4)
    assert result.headline.plus_minus == pytest.approx(widening * limit)
    second = result.table.iloc[1]
    assert second["cd"] == pytest.approx(scale * (0.4**0.5 - 0.3**0.5) / 38)
    assert second["q_m3_s"] == pytest.approx(np.pi / 4 * 0.15**2 * 0.1 / 38, rel=0.01)
    t, root = plotted(result, "Root", "fit")
    assert root == pytest.approx(line.intercept + line.slope * t)
    assert plotted(result, "Draining", "fit")[1] == pytest.approx(1000 * root**2)
    by_area = Rig("falling-head", diameter="6mm", tank_area=f"{np.pi * 7.5**2}cm2")
    assert draining(T[::-1] + 60, H[::-1], by_area).cd_mean == pytest.approx(result.cd_mean)


def test_two_readings_of_a_falling_head_carry_the_errors_of_both():
    exact = Instruments(size=0, zero=0)
    result = draining(T[:2], H[:2]).adjusted(instruments=exact)
    level = 0.00025 * np.hypot(0.4**-0.5, 0.35**-0.5) / (0.4**0.5 - 0.35**0.5)
    error = result.cd_mean.value * np.hypot(level, 0.2 * np.sqrt(2) / 18.6)
    assert [result.headline.plus_minus, *result.table["cd_uncertainty"]] == pytest.approx(
        [error] * 3
    )


def fall_time(first, last):
    """In TANK with Cd = 0.62, for heads in mm."""
    return 2 * 25**2 * (np.sqrt(first / 1000) - np.sqrt(last / 1000)) / (0.62 * ROOT_2G)


@pytest.mark.parametrize(
    ("headings", "first", "last"),
    [
        ("h1 (mm);h2 (mm)", [400, 400, 350, 300], [300, 200, 150, 100]),
        ("h1 (mm);h2 (mm)", [400, 400, 400], [200, 200, 200]),
        ("h1 (mm);h2 (mm)", [400, 400, 400], [300, 200, 100]),
        ("h1 (mm);h2 (mm)", [400], [200]),
        ("From (mm);To (mm)", H[:-1], H[1:]),
        ("Initial head (mm);Final head (mm)", [400, 300, 200], [350, 250, 150]),
    ],
)
def test_a_falling_head_may_have_a_fall_on_each_row(headings, first, last):
    first, last = np.array(first), np.array(last)
    text = sheet(f"{headings};t (s)", first, last, fall_time(first, last))
    result = analyse(text, TANK)
    assert result.table["cd"].tolist() == pytest.approx([0.62] * first.size)
    assert result.warnings == []


def test_a_falls_drop_is_not_taken_for_its_final_head():
    first, last = np.array([400, 300]), np.array([300, 150])
    time = fall_time(first, last)
    text = sheet("Final (mm);Initial (mm);Δh (mm);t (s)", last, first, first - last, time)
    assert analyse(text, TANK).table["cd"].tolist() == pytest.approx([0.62] * 2)
    with pytest.raises(SheetError, match="final head"):
        analyse(sheet("Initial (mm);Δh (mm);t (s)", first, first - last, time), TANK)


def test_a_fall_carries_the_errors_of_both_heads_and_the_zero_comes_off_both():
    time, rig = fall_time(400, 100), replace(TANK, gauge_zero="50mm")
    text = sheet("Initial (mm);Final (mm);t (s)", [450, 300, 450], [150, 350, 150], [time, 9, 0])
    result = analyse(text, rig, Instruments(size=0))
    level, zero = 0.25 * np.hypot(1 / 20, 1 / 10) / 10, 0.25 * (1 / 10 - 1 / 20) / 10
    assert result.headline.value == pytest.approx(0.62) and list(result.left_out) == [3, 4]
    relative = np.linalg.norm([level, zero, 0.2 / time])
    assert result.headline.plus_minus == pytest.approx(0.62 * relative)


def test_falls_that_could_be_two_levels_on_a_clock_are_asked_about():
    first, last = np.array([400, 300, 200]), np.array([350, 250, 150])
    text = sheet("h1 (mm);h2 (mm);t (s)", first, last, fall_time(first, last))
    with pytest.raises(SheetError) as caught:
        analyse(text, TANK)
    [fall] = [c for c in caught.value.questions[0].choices if "timed fall" in c.label]
    assert analyse(text, TANK, **fall.answers.keywords).cd_mean.value == pytest.approx(0.62)
    on_a_clock = sheet("h1 (mm);h2 (mm);t (s)", H[:-1], H[1:], T[1:])
    assert "that of its own fall" in analyse(on_a_clock, TANK).warnings[0]


def test_a_falling_heads_slips_are_named():
    assert "on line 5 is off the straight line" in draining(np.where(H == 250, 65.9, T)).warnings[0]
    assert "each time counts from the start" in draining(np.diff(T, prepend=0)).warnings[0]
    assert "the unit of each column" in " ".join(draining(h=H / 10).warnings)
    for t, h, cause in [(T[:1], H[:1], "two readings"), (T, H[::-1], "does not fall")]:
        with pytest.raises(SheetError, match=cause):
            draining(t, h)
    for sizes in ({}, {"tank_area": 0.1, "tank_diameter": 0.3}, {"tank_diameter": "5mm"}):
        with pytest.raises(ValueError, match="tank"):
            Rig("falling-head", diameter="6mm", **sizes)


def test_a_jet_gives_cv_and_with_a_cd_gives_cc():
    rig = Rig("jet-trajectory", head="30cm", cd="0.61")
    result = analyse(sheet("x (mm);y (mm)", X, Z), rig)
    saved = result.to_dict()
    assert [row["cv"] for row in saved["rows"]] == pytest.approx(CV)
    shares = np.linalg.norm([0.5 / X, 0.25 / Z, np.full(4, 0.25 / 300)], axis=0)
    assert [row["cv_uncertainty"] for row in saved["rows"]] == pytest.approx(CV * shares)
    assert (saved["cv_mean"], saved["cc_mean"]) == pytest.approx((CV.mean(), np.mean(0.61 / CV)))
    x, z = plotted(result, "The jet", "h = 300")
    assert z == pytest.approx(x**2 / (4 * 300 * CV.mean() ** 2))


def test_a_jets_origin_and_points_behind_it_are_left_out():
    rows = sheet("x (mm);y (mm)", [0, -50, *X], [0, 2, *Z])
    result = analyse(rows, Rig("jet-trajectory", head=0.3))
    assert (list(result.left_out), result.cv_mean.value) == ([2, 3], pytest.approx(CV.mean()))


def test_a_jets_discharge_gives_its_cd():
    flow = 0.61 * np.pi / 4 * 0.006**2 * ROOT_2G * 0.3**0.5
    rows = sheet("h (mm);x (mm);y (mm);V (L);t (s)", 300, X, Z, 30_000 * flow, 30)
    found = analyse(rows, Rig("jet-trajectory", diameter="6mm")).headlines
    assert (found["cd"].value, found["cc"].value) == pytest.approx((0.61, np.mean(0.61 / CV)))
    shares = [0.2 / 6, 0.01, 0.2 / 30, 0.25 / 300, 0.25 / 300]
    assert found["cd"].plus_minus == pytest.approx(0.61 * np.linalg.norm(shares))
    assert "Cc is implausible" in analyse(rows, Rig("jet-trajectory", diameter="3mm")).warnings[0]


@pytest.mark.parametrize(("scale", "words"), [(1.06, "more energy"), (0.1, "is really in cm")])
def test_an_impossible_cv_is_questioned(scale, words):
    rows = sheet("x (mm);y (mm)", scale * X, Z)
    assert words in analyse(rows, Rig("jet-trajectory", head=0.3)).warnings[0]


def test_the_whole_gate():
    result = analyse(sheet(GATE_HEADINGS, 25, 200, 15.5, 93, 2.3), GATE)
    row, q, y = result.table.iloc[0], 2.3e-3 / 0.08, np.array([0.2, 0.0155, 0.093])
    v = q / y
    froude, energy = v / np.sqrt(G * y), y + v**2 / (2 * G)
    for name, values in {"froude_{}": froude, "energy_{}_m": energy}.items():
        keys = [name.format(section) for section in ("upstream", "jet", "tailwater")]
        assert row[keys].tolist() == pytest.approx(values)
    conjugate = y[1] / 2 * (np.sqrt(1 + 8 * froude[1] ** 2) - 1)
    jet = 0.611 * 0.025
    expected = {
        "cc": 0.62,
        "cc_uncertainty": 0.62 * np.hypot(0.5 / 15.5, 0.1 / 25),
        "froude_jet_uncertainty": froude[1] * np.linalg.norm([0.02, 0.1 / 80, 0.75 / 15.5]),
        "momentum_tailwater_m2": y[2] ** 2 / 2 + q * v[2] / G,
        "critical_depth_m": (q**2 / G) ** (1 / 3),
        "gate_loss_m": energy[0] - energy[1],
        "force_n": 80 * (G * (y[0] ** 2 - y[1] ** 2) / 2 - q * (v[1] - v[0])),
        "force_theory_n": 80 * G * (0.2 - jet) ** 3 / (2 * (0.2 + jet)),
        "force_hydrostatic_n": 80 * G * 0.175**2 / 2,
        "jump_depth_theory_m": conjugate,
        "jump_loss_m": energy[1] - energy[2],
        "jump_loss_theory_m": energy[1] - conjugate - (q / conjugate) ** 2 / (2 * G),
    }
    assert row[list(expected)].to_dict() == pytest.approx(expected)
    for printed in (f"{expected['force_n']:.2f} ± ", f"{1000 * conjugate:.1f} ± ", "0.620 ± 0.020"):
        assert printed in str(result)
    e, depth = plotted(result, "Specific energy", "E at")
    assert e[:-1] == pytest.approx(depth[:-1] + 1e9 * q**2 / (2 * G * depth[:-1] ** 2))
    assert np.ravel(plotted(result, "Specific", "jet")) == pytest.approx([1000 * energy[1], 15.5])
    assert np.ravel(plotted(result, "The jump", "measured")) == pytest.approx([froude[1], 6])
    fr, ratio = plotted(result, "The jump", "Bélanger")
    assert ratio * (ratio + 1) == pytest.approx(2 * fr**2)


def test_a_drowned_gate_gives_no_cc_and_a_fast_tailwater_no_jump():
    rows = sheet(GATE_HEADINGS, 25, 200, [15.5, 90, 15.5], ["", "", "20"], [2.3, 1.8, 2.3])
    result = analyse(rows, GATE)
    assert result.table["regime"].tolist() == ["free", "submerged", "free"]
    for name in ("cc", "force_n", "force_theory_n"):
        assert result.table[name].isna().tolist() == [False, True, False]
    assert "mixes two regimes" in result.headline.advice
    assert "jump_loss_m" not in result.table
    assert result.headlines["cc"].value == pytest.approx(0.62)
    assert any("not less than the opening on line 3" in w for w in result.warnings)


@pytest.mark.slow
@pytest.mark.parametrize("structure", EXPERIMENTS)
def test_every_example_gives_a_report_and_every_template_takes_readings(structure, tmp_path):
    kind, folder = EXPERIMENTS[structure], NOTEBOOKS / "lab-sheets"
    rig = Rig(structure, **kind.example())
    result = analyse(folder / f"example-{structure}.csv", rig)
    assert result.results.is_plausible
    report = result.save(tmp_path / "report.html").read_text("utf-8")
    assert str(result.results.quoted[0]) in report
    saved = json.loads(result.save(tmp_path / "results.json").read_text("utf-8"))
    assert saved[f"{kind.symbol.lower()}_mean_uncertainty"] == result.headline.plus_minus
    rows = {
        "sluice-gate": "1,20,200,40,10,19,20,21,12\n2,20,220,40,10,18,19,20,12",
        "hydraulic-jump": "1,12,57,24,19,20,21\n2,13,84,36,19,20,21",
        "falling-head": "0,400\n20,350",
        "jet-trajectory": "1,300,200,35\n2,300,300,80",
    }.get(structure, "1,50,10,19,20,21\n2,60,10,15,16,17")
    filled = analyse((folder / f"template-{structure}.csv").read_text("utf-8") + rows, rig)
    assert len(filled.table) == 2
    assert {column.heading for column in filled.columns if column.role == "ignore"} <= {
        "Run",
        "Point",
    }


def test_the_line_of_critical_flow_passes_through_the_nose_of_the_energy_curve():
    result = analyse(sheet(GATE_HEADINGS, 25, 200, 15.5, 93, 2.3), GATE)
    energy, depth = plotted(result, "Specific energy", "E at")
    nose = np.nanargmin(energy)
    on_line = np.interp(energy[nose], *plotted(result, "Specific energy", "critical"))
    assert on_line == pytest.approx(depth[nose], rel=0.02)
