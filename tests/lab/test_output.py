"""Every printed, saved and plotted number, against a calculation made here."""

import csv
import io
import re
from html import unescape

import gum
import numpy as np
import pytest
from matplotlib.colors import to_hex
from scipy import stats

from flowlab.lab import Rig, analyse, compare
from flowlab.lab._drawing import BLUE, GREEN, INK, RED

ROOT_2G = np.sqrt(2 * 9.81)
RIG = Rig("rectangular-weir", width="300mm", crest_height="200mm")
H, V, T = np.array([31.5, 48.5, 66, 90]), np.array([60, 90, 150, 300]), np.array([19, 16, 16.4, 21])
Q = V / T
IDEAL = 2 / 3 * ROOT_2G * 300 * (H / 1000) ** 1.5
CD, FIT = Q / IDEAL, Q @ IDEAL / (IDEAL @ IDEAL)
Q_ERROR = np.hypot(0.01, 0.2 / T)
CD_ERROR = CD * np.sqrt(Q_ERROR**2 + (1.5 * 0.5 / H) ** 2 + (0.1 / 300) ** 2)
REACH = stats.t.ppf(0.975, 3) * stats.sem(CD)
SCATTER = max(
    stats.norm.ppf(0.975) * stats.sem(CD), np.linalg.norm([CD * 0.75 / H, CD * 0.2 / T]) / 4
)
SHARED = {"measuring tank": 0.01 * CD.mean(), "gauge zero": np.mean(CD * 0.75 / H)}
SHARED["width"] = CD.mean() * 0.1 / 300
LIMIT = np.linalg.norm([SCATTER, *SHARED.values()])
WIDENING = gum.widening(LIMIT, stats.sem(CD), 3)
WHOLE = WIDENING * LIMIT
LINE = stats.linregress(np.log(H), np.log(Q))
FRANCIS = 1.84 / (2 / 3 * ROOT_2G)

GATE = Rig("sluice-gate", width="100mm")
GATE_SHEET = "a (mm),y1 (mm),y3 (mm),m (kg),t (s)\n20,200,50,46,20\n30,250,200,55,25"
GATE_Q = np.array([46 / 20, 55 / 25]) / 0.9982
GATE_IDEAL = 0.1 * np.array([20, 30]) * ROOT_2G * np.sqrt([0.2, 0.25])


def sheet(scale=1):
    rows = (f"{h},{v * scale},{t}" for h, v, t in zip(H, V, T, strict=True))
    return "\n".join(["h (mm),V (L),t (s)", *rows])


@pytest.fixture(scope="module")
def result():
    return analyse(sheet(), RIG)


def printed(result, title):
    """A table's columns by heading. The text and the HTML must hold the same cells."""
    section = result._repr_html_().split(f">{title}<")[1].split("</section>")[0]
    rows = [
        re.findall("<t[hd]>(.*?)</", unescape(row).replace("\xa0", " "))
        for row in section.split("<tr>")[1:]
    ]
    lines = [line.split() for line in str(result).splitlines()]
    assert all(" ".join(row).split() in lines for row in rows)
    return {heading: cells for heading, *cells in zip(*rows, strict=True)}


def assert_rounds(cells, values):
    """Each cell is its value to the digits shown, of which there are at least two."""
    for cell, value in zip(cells, values, strict=True):
        digits = cell.strip("%* ")
        assert len(re.sub(r"\D", "", digits)) >= 2
        assert float(digits) == pytest.approx(
            value, abs=0.51 * 0.1 ** len(digits.partition(".")[2])
        )


def test_the_printed_readings(result):
    table = printed(result, "Readings")
    assert table.pop("Line") == ["2", "3", "4", "5"]
    assert table.pop("Largest error") == ["level gauge"] * 2 + ["stopwatch", "measuring tank"]
    expected = {"h (mm)": H, "V (L)": V, "t (s)": T, "Q (L/s)": Q, "Cd": CD, "±": CD_ERROR}
    expected["From the fit"] = 100 * (CD / FIT - 1)
    assert list(table) == list(expected)
    for heading, values in expected.items():
        assert_rounds(table[heading], values)


def test_the_printed_summary(result):
    def found(pattern):
        return re.search(pattern, str(result)).groups()

    assert_rounds(found(r"Mean Cd = (0\.\d{3}) ± (0\.0\d\d) \(95% coverage"), [CD.mean(), WHOLE])
    assert_rounds(found(r"best fit.* Cd = (\S+)\."), [FIT])
    reach = stats.t.ppf(0.975, 2) * LINE.stderr
    assert_rounds(found(r"to the power (\S+) ± (\S+),"), [LINE.slope, np.ceil(100 * reach) / 100])
    budget, expected = printed(result, "Uncertainty budget of Cd"), SHARED | {"scatter": SCATTER}
    assert budget["Source"][:-1] == sorted(expected, key=expected.get, reverse=True)
    limits = np.array([*sorted(expected.values(), reverse=True), LIMIT])
    assert_rounds(budget["± in Cd"], WIDENING * limits)
    assert_rounds(budget["Standard u"], limits / gum.NORMAL)
    assert budget["Share"][0] == f"{(SCATTER / LIMIT) ** 2:.0%}"
    assert "height 200 mm. 4 readings." in str(result) and "gives 1.5" in str(result)


def test_the_printed_formulas(result):
    table = printed(result, "Standard formulas")
    assert_rounds(table["Measured Cd"][:4], CD)
    francis = result.table["cd_francis"].to_numpy()
    assert francis == pytest.approx(FRANCIS, rel=2e-3)
    assert_rounds(table["Francis"], [*francis, 100 * np.mean(abs(francis / CD - 1))])
    for name in ("Francis", "Tekade"):
        starred = [cell.endswith("*") for cell in table[name][:4]]
        assert starred == (~result.table[f"in_range_{name.lower()}"]).tolist()


def test_the_printed_gate():
    result = analyse(GATE_SHEET, GATE)
    table, cd = printed(result, "Readings"), GATE_Q / GATE_IDEAL
    expected = {"y₁ (mm)": [200, 250], "b (mm)": [20, 30], "y₃ (mm)": [50, 200], "m (kg)": [46, 55]}
    for heading, values in (expected | {"Q (L/s)": GATE_Q, "Cd": cd}).items():
        assert_rounds(table[heading], values)
    headlines = re.findall(r"Mean Cd (.*?)= (\S+)", str(result))
    assert [name for name, _ in headlines] == ["(free flow) ", "(submerged flow) "]
    assert_rounds([value for _, value in headlines], cd)
    assert "report the mean" not in " ".join(str(result).split())


def test_the_printed_comparison():
    group = compare({"a": sheet(), "b": sheet(1.1), "c": sheet(1000)}, RIG)
    table, scales = printed(group, "Comparison of groups"), np.array([1, 1.1, 1000])
    means, errors = zip(*(cell.split(" ± ") for cell in table["Mean Cd (95%)"]), strict=True)
    for cells, value in ((means, CD.mean()), (errors, WHOLE), (table["Fitted Cd"], FIT)):
        assert_rounds(cells, value * scales)
    assert group.table["cd_mean_uncertainty"].tolist() == pytest.approx(WHOLE * scales)
    assert group.table["cd_high"].tolist() == pytest.approx((CD.mean() + REACH) * scales)
    assert_rounds(table["Exponent"], [LINE.slope] * 3)
    assert (table["Readings"], table["Warnings"]) == (["4"] * 3, ["0", "0", "1"])
    assert re.search(f"Median .* 2 .*plausible.* {1.05 * CD.mean():.3f}", str(group))


def saved_rows(result, folder):
    return list(csv.DictReader(io.StringIO(result.save(folder / "r.csv").read_text("utf-8-sig"))))


def test_the_saved_numbers_are_si(result, tmp_path):
    expected = {"head_m": H / 1000, "volume_m3": V / 1000, "time_s": T, "q_m3_s": Q / 1000}
    expected |= {"q_uncertainty_m3_s": Q * Q_ERROR / 1000, "cd": CD, "cd_uncertainty": CD_ERROR}
    for rows in (saved_rows(result, tmp_path), result.to_dict()["rows"]):
        for name, values in expected.items():
            assert [float(row[name]) for row in rows] == pytest.approx(values)


@pytest.mark.parametrize("start", "=+-@")
def test_no_cell_of_the_csv_starts_a_formula(start, tmp_path):
    result = analyse(sheet(), RIG, name=f'{start}1;{start}2; "{start}3 {start}4')
    row = saved_rows(result, tmp_path)[1]
    assert row["file"] == f"'{start}1;'{start}2;' \"{start}3 {start}4"
    assert float(row["residual"]) < 0  # a number keeps its sign


def assert_points(container, x, y, error=None, along=1):
    assert container.lines[0].get_xydata() == pytest.approx(np.column_stack([x, y]))
    if error is not None:
        ends = np.array(container.lines[2][0].get_segments())[:, :, along]
        middle = np.asarray((x, y)[along])
        assert ends == pytest.approx(np.column_stack([middle - error, middle + error]))


def lines_of(axes, color, marker="None"):
    """Each as its x and its y."""
    chosen = (
        line for line in axes.lines if (line.get_color(), line.get_marker()) == (color, marker)
    )
    return [line.get_xydata().T for line in chosen if line.get_xydata().size]


def assert_readings(axes, x, y, error=None):
    assert lines_of(axes, INK, "o")[0] == pytest.approx(np.array([x, y]))
    if error is not None:
        ends = np.array([bar[1] for bar in lines_of(axes, INK)])
        assert ends == pytest.approx(np.column_stack([y - error, y + error]))


@pytest.mark.slow
def test_the_plotted_numbers(result):
    rating, logs, coefficient, residuals, by_flow, budget = panels = result.figure().axes
    assert {axes.get_xlabel() for axes in panels[:4]} == {"Head h (mm)"}
    assert rating.get_ylabel() == logs.get_ylabel() == "Discharge Q (L/s)"
    assert_readings(rating, H, Q, Q * Q_ERROR)
    [(x, y)] = lines_of(rating, BLUE)
    assert y == pytest.approx(FIT * 2 / 3 * ROOT_2G * 300 * (x / 1000) ** 1.5)
    assert_readings(logs, H, Q)
    [(x, y)] = lines_of(logs, BLUE)
    assert np.log(y) == pytest.approx(LINE.intercept + LINE.slope * np.log(x))
    [(x, y)] = lines_of(logs, GREEN)
    assert y == pytest.approx(stats.gmean(Q) * (x / stats.gmean(H)) ** 1.5)
    key = [
        (text.get_text(), to_hex(text.get_color()).upper())
        for text in logs.get_legend().get_texts()
    ]
    assert key[:2] == [(f"– fit, slope {LINE.slope:.2f}", BLUE), ("- - theory, slope 1.5", GREEN)]
    assert_readings(coefficient, H, CD, CD_ERROR)
    first = result.table["cd_kindsvater_carter"]
    assert lines_of(coefficient, BLUE)[0] == pytest.approx(np.array([H, first]))
    in_range = H[result.table["in_range_kindsvater_carter"]]
    assert lines_of(coefficient, BLUE, "s")[0][0] == pytest.approx(in_range)
    assert_readings(residuals, H, 100 * (CD / FIT - 1), 100 * CD_ERROR / FIT)
    assert_readings(by_flow, Q, CD, CD_ERROR)
    names = [label.get_text() for label in budget.get_yticklabels()]
    bars = {name: bar.get_xy()[:, 0].max() for name, bar in zip(names, budget.patches, strict=True)}
    lines = SHARED | {"scatter": SCATTER}
    assert bars == pytest.approx({name: 100 * (lines[name] / LIMIT) ** 2 for name in lines})


@pytest.mark.slow
def test_the_plotted_gate():
    rating, logs, *_ = analyse(GATE_SHEET, GATE).figure().axes
    assert [text.get_text() for text in rating.get_legend().get_texts()][1:] == [
        "● free",
        "▲ submerged",
    ]
    for i, (y1, b, style) in enumerate([(200, 0.02, (INK, "o")), (250, 0.03, (RED, "^"))]):
        assert lines_of(rating, *style)[0].ravel() == pytest.approx([GATE_IDEAL[i], GATE_Q[i]])
        assert lines_of(logs, *style)[0].ravel() == pytest.approx([y1, GATE_Q[i] / b])
    [(x, y)] = lines_of(rating, BLUE)
    assert y == pytest.approx(x * (GATE_Q @ GATE_IDEAL) / (GATE_IDEAL @ GATE_IDEAL))


@pytest.mark.slow
def test_the_plotted_comparison():
    means, readings = compare({"a": sheet(), "b": sheet(1.1)}, RIG).figure().axes
    for row, scale in enumerate([1, 1.1]):
        assert_points(means.containers[row], [scale * CD.mean()], [row], scale * WHOLE, along=0)
        assert readings.lines[row].get_xydata() == pytest.approx(np.column_stack([H, scale * CD]))
    assert means.lines[-1].get_xdata()[0] == pytest.approx(1.05 * CD.mean())


@pytest.mark.slow
def test_the_report_holds_what_is_printed_and_the_method(result, tmp_path):
    page = result.save(tmp_path / "r.html").read_text("utf-8")
    for part in re.findall("<table>.*?</table>|<p .*?</p>", result._repr_html_()):
        assert part in page
    assert re.search(r"Level gauge[^±]*±0\.5 mm\*", page)
    assert "zero ±0.5 mm*" in page
    assert "tank ±1%*" in page


def test_the_budget_says_which_errors_are_systematic(result):
    budget = printed(result, "Uncertainty budget of Cd")
    said = dict(zip(budget["Source"], budget["Kind"], strict=True))
    assert said == dict.fromkeys(SHARED, "systematic") | {
        "scatter": "random",
        "root sum of squares": "",
    }


@pytest.mark.parametrize(
    ("title", "heading", "in_its_unit"),
    [
        ("Froude numbers", "Fr₁", lambda y, q: q / np.sqrt(9.81 * y**3)),
        ("Specific energy", "E₁ (mm)", lambda y, q: 1000 * (y + (q / y) ** 2 / 19.62)),
        ("Momentum function", "M₁ (cm²)", lambda y, q: 100**2 * (y**2 / 2 + q**2 / (9.81 * y))),
        ("The force on the gate", "F if hydrostatic (N)", lambda y, q: 981 * (0.18**2) / 2),
    ],
)
def test_a_further_result_is_printed_in_the_unit_of_its_heading(title, heading, in_its_unit):
    cell = printed(analyse(GATE_SHEET, GATE), title)[heading][0]
    assert_rounds(cell.split(" ± ")[:1], [in_its_unit(0.2, GATE_Q[0] / 1000 / 0.1)])


@pytest.mark.slow
def test_a_jet_is_plotted_falling_and_nothing_else_is_upside_down():
    readings = "Distance (mm),Fall (mm)\n190,25\n380,100"
    panels = analyse(readings, Rig("jet-trajectory", head=0.4)).figure().axes
    charts = [axes for axes in panels if axes.get_ylabel()]
    assert [axes.get_ylabel() for axes in charts if axes.yaxis_inverted()] == ["Fall z (mm)"]


def test_the_class_has_its_median_and_not_its_mean():
    scales = [0.9, 0.95, 1.25]
    group = compare({str(scale): sheet(scale) for scale in scales}, RIG)
    median = 0.95 * CD.mean()
    assert re.search(f"Median .* 3 .* {median:.3f}", str(group))
    means, _ = group.figure().axes
    [dashed] = [line for line in means.lines if line.get_linestyle() == "--"]
    assert dashed.get_xdata()[0] == pytest.approx(median)
