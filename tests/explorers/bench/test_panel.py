"""The notebook's panel, driven through its widgets."""

import re
from pathlib import Path

import ipywidgets
import on_screen
import pytest
from on_screen import buttons, every, find, in_sight, picture, with_class

from flowlab import lab
from flowlab.explorers.bench import own_lab
from flowlab.explorers.bench.panel import LabBench
from flowlab.resources import NOTEBOOKS

SHEETS = Path(__file__).parents[2] / "samples"
CLEAN_MEAN = 0.6091  # of weir_clean.csv in expected.json
pytestmark = pytest.mark.slow


@pytest.fixture
def bench():
    bench = LabBench()
    yield bench
    bench.close()


def upload(bench, *names):
    files = {name: (SHEETS / name).read_bytes() for name in names}
    on_screen.upload(bench.widget, files)


def paste(bench, text):
    find(bench.widget, ipywidgets.Textarea).value = text


def box(bench, label):
    return find(bench.widget, ipywidgets.Text, label)


def menu(bench, label):
    return find(bench.widget, ipywidgets.Dropdown, label)


def slider(bench, label):
    return find(bench.widget, ipywidgets.FloatSlider, label)


def press(bench, label):
    find(bench.widget, ipywidgets.Button, label).click()


def replies(bench, kind):
    """One for each question that is being asked."""
    (questions,) = with_class(bench.widget, "flowlab-questions")
    return every(questions, kind)


def unfolded(bench, holding):
    """Each piece of HTML that holds this text and shows while every fold is shut."""
    shown = in_sight(bench.widget, ipywidgets.HTML, folds_open=False)
    return [html.value for html in shown if holding in html.value]


def alerts(bench):
    return unfolded(bench, 'role="alert"')


def caption(bench):
    """As a screen reader is told it."""
    return re.search('data-news="(.*?)"', picture(bench.widget).value)[1]


def test_the_example_tells_the_story_of_the_lesson(bench):
    assert caption(bench).startswith("Line 7 is an outlier")
    assert bench.result.table["dominant"].iloc[[0, -1]].tolist() == ["level gauge", "stopwatch"]
    menu(bench, "Leave out").value = "7"
    assert caption(bench).startswith("Cd drifts")
    slider(bench, "zero").value = -2
    assert caption(bench).startswith("The readings follow")
    assert bench.result.cd_mean.value == pytest.approx(0.61, abs=0.003)
    assert list(bench.result.left_out) == [7]


@pytest.mark.parametrize("structure", lab.STRUCTURES[1:])
def test_the_other_examples_are_sound(bench, structure):
    menu(bench, "Structure").value = structure
    assert bench.result.rig.structure == structure
    assert bench.result.warnings == []


@pytest.mark.parametrize("structure", lab.STRUCTURES[:5])
def test_a_template_is_read_once_it_is_filled_in(structure):
    blank = (NOTEBOOKS / "lab-sheets" / f"template-{structure}.csv").read_text("utf-8")
    rig = lab.Rig(structure, **lab.EXPERIMENTS[structure].example())
    with pytest.raises(lab.SheetError, match="no readings"):
        lab.analyse(blank, rig)
    levels = "20,200,40" if structure == "sluice-gate" else "50"
    table = lab.analyse(f"{blank}1,{levels},10,19,20,21\n", rig).table
    assert table["q_m3_s"].tolist() == pytest.approx([0.0005])


def test_the_examples_settings_are_never_applied_to_real_readings(bench):
    slider(bench, "zero").value = -2
    slider(bench, "Level").value = 2
    box(bench, "path").value = f'"{SHEETS / "weir_clean.csv"}"'
    assert bench.result is None and "width" in alerts(bench)[0]
    box(bench, "Width").value = "30 mm"
    assert bench.result.cd_mean.value == pytest.approx(CLEAN_MEAN, abs=1e-4)
    assert bench.result.instruments.level == "0.5 mm"


def test_every_question_is_asked_at_once_on_a_preview(bench):
    box(bench, "Width").value = "30 mm"
    paste(bench, (SHEETS / "weir_no_units.csv").read_text())
    (message,) = alerts(bench)
    assert "<th>h</th><th>Q</th>" in message and "--" not in message
    assert "<th>2</th><td>22.0</td><td>0.175</td>" in message
    head, flow = replies(bench, ipywidgets.Text)
    head.value = "furlong"
    press(bench, "Use")
    assert bench.result is None
    _, about_head, about_flow = alerts(bench)
    assert "furlong" in about_head and "needs an answer" in about_flow
    replies(bench, ipywidgets.RadioButtons)[0].label = "mm"
    flow.value = "litres/s"
    press(bench, "Use")
    assert bench.result.cd_mean.value == pytest.approx(CLEAN_MEAN, abs=1e-4)
    assert replies(bench, ipywidgets.Text) == []

    _, flow_column = with_class(bench.widget, "flowlab-column")
    find(flow_column, ipywidgets.Text).value = "L/min"
    assert bench.result.cd_mean.value == pytest.approx(CLEAN_MEAN / 60, rel=1e-3)
    press(bench, "Forget")
    assert len(replies(bench, ipywidgets.Text)) == 2


def test_a_sheets_text_stays_text(bench):
    box(bench, "Width").value = "30 mm"
    paste(bench, "Head <i>,Q (L/s),<u>\n42,0.44,<s>\n62,0.8,<s>")
    shown = [html.value for html in every(bench.widget, ipywidgets.HTML)]
    assert any("&lt;i&gt;" in html for html in shown)
    assert not any(tag in html for html in shown for tag in ("<i>", "<u>", "<s>"))


def test_a_size_that_was_asked_for_can_be_corrected_and_stays_with_its_file(bench):
    menu(bench, "Structure").value = "v-notch"
    box(bench, "Angle").value = "90.0"
    upload(bench, "more/tank_rise.csv")
    replies(bench, ipywidgets.Text)[0].value = "0.4 m2"
    press(bench, "Use")
    assert bench.result.table["q_m3_s"][0] == pytest.approx(0.4 * 0.033 / 30)
    assert box(bench, "Collecting area").value == "0.4 m2"
    folds = in_sight(bench.widget, ipywidgets.Accordion)
    assert any("Collecting area 0.4 m2" in fold.titles[0] for fold in folds)
    upload(bench, "more/unit_dtk.csv")
    assert bench.result.rig.collecting_area is None


def test_groups_have_their_own_answers_and_rigs(bench):
    box(bench, "Width").value = "30 mm"
    upload(bench, "weir_clean.csv", "weir_no_units.csv")
    assert list(bench.result.analyses) == ["weir_clean.csv"]
    assert unfolded(bench, "has questions")
    menu(bench, "Show").value = "weir_no_units.csv"
    box(bench, "Width").value = "60 mm"
    head, flow = replies(bench, ipywidgets.RadioButtons)
    head.label = "mm"
    flow.label = "L/s"
    press(bench, "Use")
    slider(bench, "Level").value = 1
    menu(bench, "Show").value = ""
    assert box(bench, "Width").value == "30 mm"
    means = bench.result.table["cd_mean"].tolist()
    assert means == pytest.approx([CLEAN_MEAN, CLEAN_MEAN / 2], abs=1e-4)
    assert {a.instruments.level for a in bench.result.analyses.values()} == {"1 mm"}

    menu(bench, "Show").value = "weir_clean.csv"
    menu(bench, "Structure").value = "jet-trajectory"
    menu(bench, "Show").value = ""
    assert bench.result is None and "cannot be compared" in alerts(bench)[0]


@pytest.mark.parametrize(
    ("structure", "labels"),
    [
        ("rectangular-weir", ["Width"]),
        ("v-notch", ["Angle"]),
        ("falling-head", ["Diameter", "Tank diameter"]),
    ],
)
def test_an_empty_bench_leads_with_the_needed_sizes_and_gives_no_verdict(structure, labels):
    bench = LabBench(example=False)
    menu(bench, "Structure").value = structure
    fields = in_sight(bench.widget, ipywidgets.Dropdown | ipywidgets.Text, folds_open=False)
    assert [field.description for field in fields if field.description] == ["Structure", *labels]
    assert bench.result is None and not with_class(bench.widget, "flowlab-figure")
    press(bench, "example")
    assert bench.result.rig.structure == structure
    bench.close()


def test_a_file_over_the_limit_is_refused(bench):
    box(bench, "Width").value = "30 mm"
    paste(bench, "h (mm),Q (L/s)\n" + "42,0.44\n" * 700_000)
    assert bench.result is None and "5,000,000 bytes" in alerts(bench)[0]


def test_saving_follows_the_sliders_and_replaces_nothing(bench, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    press(bench, "Save table")
    menu(bench, "Leave out").value = "7"
    press(bench, "Save table")
    first, second = (path.read_text("utf-8") for path in sorted(tmp_path.iterdir()))
    assert "you chose" in second and "you chose" not in first


def test_the_sliders_outlast_a_change_to_the_rig(bench):
    slider(bench, "zero").value = -2
    menu(bench, "Leave out").value = "7"
    slider(bench, "Level").value = 1
    box(bench, "Volume error").value = "2%"
    assert (bench.result.rig.gauge_zero, list(bench.result.left_out)) == (-0.002, [7])
    box(bench, "Gauge zero").value = "-2 mm"
    assert (bench.result.rig.gauge_zero, bench.result.instruments.level) == (-0.002, "1 mm")


def test_closing_releases_every_widget():
    before = set(ipywidgets.widgets.widget._instances)
    bench = LabBench()
    menu(bench, "Structure").value = "orifice"
    bench.close()
    assert set(ipywidgets.widgets.widget._instances) == before


def test_a_move_computes_its_results_once(bench, monkeypatch):
    calls, adjusted = [], lab.Analysis.adjusted
    monkeypatch.setattr(
        lab.Analysis, "adjusted", lambda *a, **k: calls.append(k) or adjusted(*a, **k)
    )
    slider(bench, "zero").value = -1
    assert len(calls) == 1 and bench.result.rig.gauge_zero == -0.001


def test_a_warning_names_no_option_of_the_command(bench):
    paste(bench, "h (mm),Q (L/s)\n72,0.51\n82,0.94\n92,1.44\n112,2.65")
    box(bench, "Width").value = "100 mm"
    (warnings,) = unfolded(bench, 'class="flowlab-warnings"')
    assert "as the gauge zero" in warnings
    assert "--gauge" not in warnings


def test_a_result_shows_one_plot_and_one_button_and_folds_the_rest(bench):
    (outcome,) = (part for part in bench.widget.children if "Save report" in buttons(part))
    shown = in_sight(outcome, folds_open=False)
    passive = ipywidgets.Box | ipywidgets.HTML
    assert [w.description for w in shown if not isinstance(w, passive)] == ["Save report"]
    assert {layer.value for layer in every(outcome, ipywidgets.Checkbox)} == {False}
    (headline,) = unfolded(bench, 'class="flowlab-headline"')
    assert str(bench.result.headline) in headline


@pytest.mark.parametrize("files", [["weir_clean.csv"], ["weir_clean.csv", "weir_no_units.csv"]])
def test_a_gauge_zero_does_not_carry_over_to_another_structure(bench, files):
    upload(bench, *files)
    box(bench, "Width").value = "30 mm"
    box(bench, "Gauge zero").value = "5 mm"
    if files[1:]:
        menu(bench, "Show").value = files[0]
    assert bench.result.rig.gauge_zero == 0.005
    menu(bench, "Structure").value = "broad-crested-weir"
    assert (bench.result.rig.width, bench.result.rig.gauge_zero) == (0.03, 0)


def test_an_experiment_with_no_example_sheet_names_the_file_to_write():
    with pytest.raises(ValueError, match=r"example-slot\.csv.*git add"):
        own_lab.example_sheet("slot")
