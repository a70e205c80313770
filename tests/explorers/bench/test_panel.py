"""The notebook's panel, driven through its widgets."""

import datetime
from pathlib import Path

import ipywidgets
import pytest

from flowlab import lab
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


def every(widget):
    return [widget, *(w for child in getattr(widget, "children", ()) for w in every(child))]


def upload(bench, *names):
    common = {"type": "", "size": 0, "last_modified": datetime.datetime.now(datetime.UTC)}
    bench._sources.upload.value = [
        {"name": name, "content": memoryview((SHEETS / name).read_bytes()), **common}
        for name in names
    ]


def test_the_example_tells_the_story_of_the_lesson(bench):
    assert bench._outcome.explorer.caption.startswith("Line 7 is an outlier")
    assert bench.result.table["dominant"].iloc[[0, -1]].tolist() == ["level gauge", "stopwatch"]
    bench._outcome.explorer.set(leave_out="7")
    assert bench._outcome.explorer.caption.startswith("Cd drifts")
    bench._outcome.explorer.set(zero=-2)
    assert bench._outcome.explorer.caption.startswith("The readings follow")
    assert bench.result.cd_mean.value == pytest.approx(0.61, abs=0.003)
    assert list(bench.result.left_out) == [7]


@pytest.mark.parametrize("structure", lab.STRUCTURES[1:])
def test_the_other_examples_are_sound(bench, structure):
    bench._form.structure.value = structure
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
    bench._outcome.explorer.set(zero=-2, level=2)
    bench._sources.path.value = f'"{SHEETS / "weir_clean.csv"}"'
    assert bench.result is None and "width" in bench._message.value
    bench._form.boxes["width"].value = "30 mm"
    assert bench.result.cd_mean.value == pytest.approx(CLEAN_MEAN, abs=1e-4)
    assert bench.result.instruments.level == "0.5 mm"


def test_every_question_is_asked_at_once_on_a_preview(bench):
    bench._form.boxes["width"].value = "30 mm"
    bench._sources.paste.value = (SHEETS / "weir_no_units.csv").read_text()
    assert "<th>h</th><th>Q</th>" in bench._message.value and "--" not in bench._message.value
    assert "<th>2</th><td>22.0</td><td>0.175</td>" in bench._message.value
    head, flow = bench._questions.asked
    head.text.value = "furlong"
    bench._questions.submit.click()
    assert bench.result is None
    assert "furlong" in head._problem.value and "needs an answer" in flow._problem.value
    head.choice.label, flow.text.value = "mm", "litres/s"
    bench._questions.submit.click()
    assert bench.result.cd_mean.value == pytest.approx(CLEAN_MEAN, abs=1e-4)
    assert bench._questions.asked == []

    bench._columns.widget.children[1].children[2].value = "L/min"
    assert bench.result.cd_mean.value == pytest.approx(CLEAN_MEAN / 60, rel=1e-3)
    bench._forget_answers()
    assert len(bench._questions.asked) == 2


def test_a_sheets_text_stays_text(bench):
    bench._form.boxes["width"].value = "30 mm"
    bench._sources.paste.value = "Head <i>,Q (L/s),<u>\n42,0.44,<s>\n62,0.8,<s>"
    shown = [w.value for w in every(bench.widget) if isinstance(w, ipywidgets.HTML)]
    assert any("&lt;i&gt;" in html for html in shown)
    assert not any(tag in html for html in shown for tag in ("<i>", "<u>", "<s>"))


def test_a_size_that_was_asked_for_can_be_corrected_and_stays_with_its_file(bench):
    bench._form.structure.value, bench._form.boxes["angle"].value = "v-notch", "90.0"
    upload(bench, "more/tank_rise.csv")
    bench._questions.asked[0].text.value = "0.4 m2"
    bench._questions.submit.click()
    assert bench.result.table["q_m3_s"][0] == pytest.approx(0.4 * 0.033 / 30)
    assert bench._form.boxes["collecting_area"].value == "0.4 m2"
    assert "Collecting area 0.4 m2" in bench._form.more.titles[0]
    upload(bench, "more/unit_dtk.csv")
    assert bench.result.rig.collecting_area is None


def test_groups_have_their_own_answers_and_rigs(bench):
    bench._form.boxes["width"].value = "30 mm"
    upload(bench, "weir_clean.csv", "weir_no_units.csv")
    assert list(bench.result.analyses) == ["weir_clean.csv"]
    assert "It has questions" in bench._outcome.summary.value
    bench._which.value = "weir_no_units.csv"
    bench._form.boxes["width"].value = "60 mm"
    head, flow = bench._questions.asked
    head.choice.label, flow.choice.label = "mm", "L/s"
    bench._questions.submit.click()
    bench._outcome.explorer.set(level=1)
    bench._which.value = ""
    assert bench._form.boxes["width"].value == "30 mm"
    means = bench.result.table["cd_mean"].tolist()
    assert means == pytest.approx([CLEAN_MEAN, CLEAN_MEAN / 2], abs=1e-4)
    assert {a.instruments.level for a in bench.result.analyses.values()} == {"1 mm"}

    bench._which.value = "weir_clean.csv"
    bench._form.structure.value = "jet-trajectory"
    bench._which.value = ""
    assert bench.result is None and "cannot be compared" in bench._message.value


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
    bench._form.structure.value = structure
    assert [box.description for box in bench._form.lead.children] == ["Structure", *labels]
    assert bench.result is None and bench._outcome.explorer is None
    bench._example.click()
    assert bench.result.rig.structure == structure
    bench.close()


def test_a_file_over_the_limit_is_refused(bench):
    bench._form.boxes["width"].value = "30 mm"
    bench._sources.paste.value = "h (mm),Q (L/s)\n" + "42,0.44\n" * 700_000
    assert bench.result is None and "5,000,000 bytes" in bench._message.value


def test_saving_follows_the_sliders_and_replaces_nothing(bench, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    bench._outcome.save(".csv")
    bench._outcome.explorer.set(leave_out="7")
    bench._outcome.save(".csv")
    first, second = (path.read_text("utf-8") for path in sorted(tmp_path.iterdir()))
    assert "you chose" in second and "you chose" not in first


def test_the_sliders_outlast_a_change_to_the_rig(bench):
    bench._outcome.explorer.set(zero=-2, leave_out="7", level=1)
    bench._instruments.boxes["volume"].value = "2%"
    assert (bench.result.rig.gauge_zero, list(bench.result.left_out)) == (-0.002, [7])
    bench._form.boxes["gauge_zero"].value = "-2 mm"
    assert (bench.result.rig.gauge_zero, bench.result.instruments.level) == (-0.002, "1 mm")


def test_closing_releases_every_widget():
    before = set(ipywidgets.widgets.widget._instances)
    bench = LabBench()
    bench._form.structure.value = "orifice"
    bench.close()
    assert set(ipywidgets.widgets.widget._instances) == before


def test_a_move_computes_its_results_once(bench, monkeypatch):
    calls, adjusted = [], lab.Analysis.adjusted
    monkeypatch.setattr(
        lab.Analysis, "adjusted", lambda *a, **k: calls.append(k) or adjusted(*a, **k)
    )
    bench._outcome.explorer.set(zero=-1)
    assert len(calls) == 1 and bench.result.rig.gauge_zero == -0.001


def test_a_warning_names_no_option_of_the_command(bench):
    bench._sources.paste.value = "h (mm),Q (L/s)\n72,0.51\n82,0.94\n92,1.44\n112,2.65"
    bench._form.boxes["width"].value = "100 mm"
    assert "give that as the gauge zero" in bench._outcome.summary.value
    assert "--gauge" not in bench._outcome.summary.value


def in_sight(widget):
    """What shows while every fold is shut."""
    if widget.layout.display == "none":
        return []
    children = () if isinstance(widget, ipywidgets.Accordion) else getattr(widget, "children", ())
    return [widget, *(w for child in children for w in in_sight(child))]


def test_a_result_shows_one_plot_and_one_button_and_folds_the_rest(bench):
    shown = in_sight(bench._outcome.widget)
    passive = ipywidgets.Box | ipywidgets.HTML
    assert [w.description for w in shown if not isinstance(w, passive)] == ["Save report"]
    assert bench._outcome.explorer.layers == ()
    assert str(bench.result.headline) in bench._outcome.headline.value


@pytest.mark.parametrize("files", [["weir_clean.csv"], ["weir_clean.csv", "weir_no_units.csv"]])
def test_a_gauge_zero_does_not_carry_over_to_another_structure(bench, files):
    upload(bench, *files)
    bench._form.boxes["width"].value = "30 mm"
    bench._form.boxes["gauge_zero"].value = "5 mm"
    if files[1:]:
        bench._which.value = files[0]
    assert bench.result.rig.gauge_zero == 0.005
    bench._form.structure.value = "broad-crested-weir"
    assert (bench.result.rig.width, bench.result.rig.gauge_zero) == (0.03, 0)
