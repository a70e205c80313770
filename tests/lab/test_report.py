"""The report's order, the arithmetic of its worked reading, and a sheet's words staying text."""

import math
import re
from html import unescape

import numpy as np
import pytest
from scipy import stats

from flowlab import lab
from flowlab.lab._by_hand import worked_reading
from flowlab.lab._report import Block, page
from flowlab.resources import NOTEBOOKS


@pytest.mark.parametrize("is_warning", [False, True])
def test_every_part_of_a_page_is_escaped(is_warning):
    parts = "page", "alt", "title", "sentence", "heading", "cell", "lead", "step"
    name, alt, title, sentence, heading, cell, lead, step = (f'<{part} "&>' for part in parts)
    block = Block(title, [sentence], [[heading], [cell]], is_warning, [lead], [step], {alt: b""})
    html = page(name, [block], [block])
    for part in parts:
        assert f"&lt;{part} &quot;&amp;&gt;" in html
        assert f'<{part} "' not in html


def example(structure, name=""):
    file = NOTEBOOKS / "lab-sheets" / f"example-{name or structure}.csv"
    return lab.analyse(file, lab.Rig(structure, **lab.EXPERIMENTS[structure].example()))


def on_a_calculator(text):
    text = re.sub(r"√([\d.]+)", r"√(\1)", text).replace("°", " * pi / 180")
    for printed, python in {"×": "*", "−": "-", "^": "**", "√": "sqrt", "π": "pi"}.items():
        text = text.replace(printed, python)
    return eval(text, vars(math).copy())


def follow_the_coverage(words, standard):
    """The ± that the printed sums give, from this standard uncertainty."""
    sums = re.search(r"ν = (\d+) × \((\S+) / (\S+)\)⁴ = ([\d.]+\d)", words)
    freedom = math.inf
    if sums:
        counted, total, seen, freedom = map(float, sums.groups())
        assert counted * (total / seen) ** 4 == pytest.approx(freedom, rel=0.03)
    factor, total = map(float, re.search(r"k u = (\S+) × (\S+)", words).groups())
    assert total == pytest.approx(standard, rel=0.01)
    assert factor == pytest.approx(stats.t.ppf(0.975, freedom), rel=0.005)
    return factor * total


OTHER_WAYS = {
    "weighed, with a zero": (
        "h (mm),Mass (kg),t1 (s),t2 (s)\n38,10,22.6,23.8",
        lab.Rig("rectangular-weir", width="30mm", gauge_zero="-2mm"),
    ),
    "by a rise": (
        "h (mm),Rise (cm),t (s)\n60,8,26",
        lab.Rig("v-notch", angle=90, collecting_area="0.4m2"),
    ),
    "timed falls": (
        "Initial head (mm),Final head (mm),t (s)\n400,200,73",
        lab.Rig("falling-head", diameter="6mm", tank_area="0.0154m2"),
    ),
    "a jet's own Cd": (
        "Head (mm),x (mm),y (mm),Q (L/s)\n400,250,42,0.049",
        lab.Rig("jet-trajectory", diameter="6mm"),
    ),
}


@pytest.mark.parametrize("way", [*lab.STRUCTURES, "jump", *OTHER_WAYS])
def test_every_line_of_the_worked_reading_comes_out_on_a_calculator(way):
    if way in OTHER_WAYS:
        result = lab.analyse(*OTHER_WAYS[way])
    else:
        result = example("sluice-gate", "sluice-gate-jump") if way == "jump" else example(way)
    reading, uncertainty, _ = worked_reading(result.results)
    found = {}
    for step in reading.steps:
        symbol, _, numbers, answer = step.split("\n")[1].split(" = ")
        value = float(answer.split()[0])
        found.setdefault(symbol, value)
        assert on_a_calculator(numbers) == pytest.approx(value, rel=2e-3), step

    line = int(re.search(r"line (\d+)", reading.sentences[0])[1])
    row, key = result.table.set_index("line").loc[line], result.results.key
    assert found[key.title()] == pytest.approx(row[key], rel=1e-3)
    parts = []
    for _, error, percentage, power, part in uncertainty.table[1:]:
        size, of = map(float, re.findall(r"[\d.]+", error))
        assert float(percentage[:-1]) == pytest.approx(100 * size / of, rel=5e-3, abs=0.006)
        parts.append(float(part[:-1]))
        assert parts[-1] == pytest.approx(100 * size / of * float(power), rel=0.01, abs=0.006)
    whole = math.hypot(*parts) / 100 * row[key]
    if result.results.timing_scatter.standard:
        whole = follow_the_coverage(uncertainty.steps[-1], whole / 1.96)
    assert whole == pytest.approx(row[f"{key}_uncertainty"], rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("structure", lab.STRUCTURES)
def test_it_is_in_the_order_of_a_lab_report_with_the_rest_folded(structure, tmp_path):
    html = example(structure).save(tmp_path / "report.html").read_text("utf-8")
    report, appendix = html.split("<details>")
    titles = [re.split(":| of [CR]", title)[0] for title in re.findall("<h2>(.*?)<", report)]
    assert [title for title in dict.fromkeys(titles) if title != "Warnings"] == [
        "Result",
        "The equation",
        "Readings",
        "One reading worked by hand",
        "Its uncertainty",
        "Plots",
        "Uncertainty budget",
        "Instrument errors",
    ]
    assert 2 <= unescape(" ".join(re.findall('alt="(.*?)"', report))).count(" against ") <= 3
    assert "How the columns were read" in appendix


@pytest.mark.parametrize(("cd", "words"), [(0.63, "So it is sensible"), (0.9, "Find out why")])
def test_a_plausible_reading_is_called_sensible_only_if_it_is_usual(cd, words):
    flow = cd * math.pi * 0.003**2 * math.sqrt(2 * 9.81 * 0.3)
    result = lab.analyse(f"h (mm),Q (m3/s)\n300,{flow}", lab.Rig("orifice", diameter="6mm"))
    assert words in worked_reading(result.results)[-1].sentences[-1]


def test_the_scatter_is_worked_with_students_factor():
    printed = " ".join(str(example("rectangular-weir")).split())
    assert "s / √n = 0.0473 / √8 = 0.0167" in printed
    standard = math.hypot(0.0167, *np.array([0.01492, 0.00653, 0.0004]) / 1.96)  # zero, tank, width
    assert f"± {follow_the_coverage(printed, standard):.3f} (95%" in printed


def test_the_terminal_opens_on_the_result_the_warnings_and_the_readings():
    blocks = str(example("rectangular-weir")).split("\n\n")[:3]
    assert [block.split()[0] for block in blocks] == ["Result:", "Warnings", "Readings"]
    assert "\n\n".join(blocks).count("\n") < 24


def test_both_ends_of_a_timed_fall_have_their_own_power():
    _, uncertainty, _ = worked_reading(lab.analyse(*OTHER_WAYS["timed falls"]).results)
    powers = [float(row[3]) for row in uncertainty.table if row[0] == "level gauge"]
    # Cd goes as √h₀ − √h.
    expected = [math.sqrt(h) / 2 / (math.sqrt(400) - math.sqrt(200)) for h in (200, 400)]
    assert powers == pytest.approx(expected, abs=0.005)


@pytest.mark.slow
def test_the_chart_of_cd_is_in_the_report_even_with_no_formula_to_compare(tmp_path):
    sheet = "h (mm),Q (L/s)\n22,0.175\n40,0.431\n66,0.917"
    result = lab.analyse(sheet, lab.Rig("broad-crested-weir", width="30 mm"))
    assert result.formulas.empty
    report, _ = result.save(tmp_path / "report.html").read_text("utf-8").split("<details>")
    assert "Cd against Head" in report


def test_the_star_is_explained_only_where_an_error_is_a_default():
    sheet = "h (mm),Q (L/s)\n40,0.431"
    rig = lab.Rig("rectangular-weir", width="30 mm")
    stated = lab.Instruments(level="1 mm", zero="1 mm", size="1 mm", flow="1e-5 m**3/s")
    assert "marks a default" not in " ".join(str(lab.analyse(sheet, rig, stated)).split())
    assert "marks a default" in " ".join(str(lab.analyse(sheet, rig)).split())
