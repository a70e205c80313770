"""The virtual rigs, as a student reads them from their pictures."""

import re
from dataclasses import replace

import numpy as np
import pytest
from at_a_rig import PLANS, Student

from flowlab import cli, explorers
from flowlab.explorers.bench import hosting as bench
from flowlab.explorers.engine.style import WATER
from flowlab.explorers.engine.svg import svg

pytestmark = pytest.mark.slow
every_rig = pytest.mark.parametrize("name", PLANS)


def committed(name, table, value=None, error=None):
    """With the bench's own result, unless another is given."""
    found = bench.view(name, table).result.headline
    claim = {"my cd": str(value or found.value), "my error": str(error or found.plus_minus)}
    return bench.view(name, table | claim | {"commit": "yes"})


def true_cd(name, learner):
    """As the key prints it."""
    return float(re.search(r"Cd = (\S+?)[; ]", bench.key(learner)[bench.SIMULATED[name]])[1])


@pytest.mark.simulation
@every_rig
def test_a_careful_students_range_holds_the_truth_about_19_times_in_20(name):
    tables = (Student(name, str(number)).table() for number in range(150))
    holds = [committed(name, table).verdict.status == "right" for table in tables]
    assert 0.9 <= np.mean(holds) < 0.995, np.mean(holds)


@every_rig
def test_careful_readings_give_the_keys_value_and_no_warning(name):
    result = bench.view(name, Student(name, "1001").table()).result
    assert result.headline.value == pytest.approx(true_cd(name, "1001"), rel=0.03)
    (warning,) = (w for w in result.warnings if "no tailwater" not in w)
    assert "simulation" in warning


@pytest.mark.parametrize("name", list(PLANS)[:3])
@pytest.mark.parametrize("learner", ["", "Ana", "1002"])
def test_forgetting_the_zero_gives_a_drift_and_is_named_as_the_chief_cause(name, learner):
    table = Student(name, learner).table(finds_the_zero=False)
    title, _ = bench.view(name, table).result.concern
    assert re.search("drifts|zero", title)
    told = committed(name, table, error=0.01).verdict
    assert told.status == "wrong"
    assert told.answer.split("\n")[2].startswith("The gauge zero")


def test_the_causes_make_up_the_whole_difference():
    table = Student("virtual_weir", "Ana").table() | {"gauge_zero": "2"}
    answer = committed("virtual_weir", table, value=0.7).verdict.answer
    found = re.findall(r"([\d.]+) % too (\w+)", answer)
    whole, *parts = (1 + float(size) / (100 if way == "high" else -100) for size, way in found)
    assert whole == pytest.approx(0.7 / true_cd("virtual_weir", "Ana"), abs=0.001)
    assert np.prod(parts) == pytest.approx(whole, abs=0.003)


def test_a_gates_truth_is_that_of_its_jet_at_the_students_depths():
    student = Student("virtual_gate", "Ana")
    table = student.table()
    zero = float(table["gauge_zero"])
    student.look(station="jet")
    cc = float(re.search(r"Cc = ([\d.]+\d)", bench.key("Ana")["Virtual rig: gate and jump"])[1])
    assert student.level() - zero == pytest.approx(20 * cc, abs=1)
    pools = np.array([float(row["upstream"]) for row in table["rows"]]) - zero
    told = re.search(r"is (0\.\d+), which", committed("virtual_gate", table).verdict.answer)
    assert float(told[1]) == pytest.approx(np.mean(cc / np.sqrt(1 + 20 * cc / pools)), abs=0.001)


def test_a_verdict_needs_a_claim_and_then_stands():
    table = Student("virtual_weir", "Ana").table()
    refused = bench.view("virtual_weir", table | {"my cd": "0,6", "commit": "yes"})
    assert refused.verdict is None and "two plain numbers" in refused.truth
    assert "commit" not in refused.table
    first = committed("virtual_weir", table, "0,6", "± 0,1")
    again = bench.view("virtual_weir", first.table | {"my cd": "0.5", "commit": "yes"})
    assert again.verdict is None and again.truth == first.truth
    assert "wider than" in first.truth


def test_each_learner_has_a_rig_of_their_own_however_they_spell_the_name(capsys):
    zeros = [Student("virtual_weir", name).level() for name in ("Ana Li", " ana  LI", "Bo", "")]
    assert zeros[0] == zeros[1] and len(set(zeros)) == 3
    assert cli.main(["key", "Bo", "--lesson", "6"]) == 0
    printed = re.search(r"weir  Cd = \S+; gauge zero (\S+) mm", capsys.readouterr().out)
    assert float(printed[1]) == pytest.approx(zeros[2], abs=0.8)


def test_timings_differ_and_a_short_one_is_worse():
    student = Student("virtual_weir", "Ana")

    def scatter(litres):
        times = [
            [student.stopwatch(valve=valve, litres=litres, timing=n) for n in range(1, 6)]
            for valve in (80, 90, 100)
        ]
        return np.mean(np.std(times, axis=1) / np.mean(times, axis=1))

    assert 0.001 < scatter(40) < scatter(2) / 3


def test_a_low_head_clings_and_passes_more():
    student = Student("virtual_weir", "Ana")
    zero = student.level()
    found = []
    for valve in (4, 6, 8):
        seconds = student.stopwatch(valve=valve, litres=5)
        assert "clings" in student.frame.caption.note
        head = (student.level() - zero) / 1000
        found.append(0.005 / seconds / (2 / 3 * 19.62**0.5 * 0.03 * head**1.5))
    assert np.mean(found) > 1.03 * true_cd("virtual_weir", "Ana")


@pytest.mark.parametrize("name", ["virtual_weir", "virtual_v_notch", "virtual_gate"])
def test_the_tip_is_drawn_at_the_surface_just_when_it_is_said_to_touch(name):
    student = Student(name, "Bo")
    student.look(valve=80)
    student.level()
    assert abs(student.gap()) < 6
    whole = student.frame.pens[0]
    x, tip = whole.shapes[-2].points[0]
    water = np.vstack([shape.points for shape in whole.shapes if shape.color == WATER])
    assert tip == pytest.approx(water[:, 1].min(), abs=1.5)
    assert water[:, 0].min() < x < water[:, 0].max()
    student.look(lower=student.values["lower"] - 1)
    assert student.gap() == pytest.approx(4 * 28, abs=6)
    assert "lower it" in student.frame.caption.headline


@every_rig
def test_only_a_screen_reader_is_told_the_reading(name):
    student = Student(name, "Bo")
    student.look(valve=80, litres=1)
    reading = student.level()
    assert not re.search(r"\d", " ".join(student.frame.caption[:3]))
    spoken = re.search('data-news="(.*?)"', svg(student.frame, ""))[1]
    tenths, below = re.search(r"(\d) tenths of the way from (\d+)", spoken).groups()
    assert int(below) + int(tenths) / 10 == pytest.approx(reading)
    assert f"{student.stopwatch():.2f} s" in spoken


@pytest.mark.parametrize("station", ["pool", "jet", "tailwater"])
@pytest.mark.parametrize(("valve", "tailgate"), [(2, 0), (100, 0), (100, 100)])
def test_the_gates_gauge_reaches_every_level(station, valve, tailgate):
    student = Student("virtual_gate", "Ana")
    student.look(station=station, valve=valve, tailgate=tailgate)
    assert student.level() > 0


def test_a_structure_with_no_rig_is_refused_by_name():
    assert explorers.virtual_rig("v-notch", learner=1001, valve=40).values["valve"] == 40
    with pytest.raises(ValueError, match=r"falling-head.*v-notch"):
        explorers.virtual_rig("falling-head")


@every_rig
def test_a_reading_does_not_depend_on_the_size_of_the_picture(name):
    student = Student(name, "Ana")
    student.look(valve=70)
    reading = student.level()
    first, *others = student.panels
    student.panels = [replace(first, xlim=(1.01 * first.left, first.right)), *others]
    student.values |= student.scene.defaults | {"valve": 70}
    assert student.level() == reading
