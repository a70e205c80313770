import gc
import weakref
from dataclasses import replace
from types import SimpleNamespace
from xml.etree import ElementTree

import ipywidgets
import pytest
from on_screen import buttons, control, every, in_sight, picture
from PIL import Image
from toy import TOY

from flowlab import explorers
from flowlab.exercises import Lesson
from flowlab.explorers import Explorer, Menu, Preset, Sweep
from flowlab.explorers.engine import lifetime
from flowlab.explorers.engine.scene import Caption


def controls_in_sight(explorer):
    shown = in_sight(explorer.widget)
    return [key for key in explorer.values if control(explorer, key) in shown]


def test_a_callbacks_error_reaches_whoever_moved_the_slider():
    def draw(state, *pens):
        return Caption(f"{1 / (state.y3 - 1)}")

    explorer = Explorer(replace(explorers.scene("gate"), draw=draw))
    with pytest.raises(ZeroDivisionError):
        control(explorer, "y3").value = 1


@pytest.mark.slow
def test_text_stays_text_in_the_drawing():
    scene = replace(explorers.scene("gate"), draw=lambda *_: Caption('<b x="1">$\\oops$ &'))
    svg = picture(Explorer(scene).widget).value
    assert '<b x="1">$\\oops$ &' in ElementTree.fromstring(f"<a>{svg}</a>").itertext()
    assert explorers.picture(scene).startswith(b"\x89PNG")


def test_explorers_are_independent():
    first, second = explorers.gate(), explorers.gate()
    before = picture(second.widget).value
    first.preset("High tailwater")
    assert (first.values["y3"], second.values["y3"]) == (1.6, 0.9)
    assert picture(second.widget).value == before


def test_play_pause_and_step():
    explorer = explorers.gate()
    press = buttons(explorer.widget)
    (clock,) = every(explorer.widget, ipywidgets.Play)
    press["Play"].click()
    assert (explorer.values["y3"], press["Play"].description) == (0.58, "Pause")
    clock.value = 10  # as the browser's timer does
    for echo in (0.7899999999999999, 0.77):  # the browser repeating what it was sent, late
        control(explorer, "y3").value = echo
    assert clock.playing
    press["Play"].click()
    clock.value = 11  # a tick that was already on its way
    assert (explorer.values["y3"], clock.playing) == (0.79, False)
    press["▶"].click()
    assert explorer.values["y3"] == 0.81
    press["Play"].click()
    assert explorer.values["y3"] == 0.81
    control(explorer, "b").value = 0.5
    assert not clock.playing


def test_a_hidden_result_shows_only_the_question():
    explorer = explorers.gate()
    press = buttons(explorer.widget)
    press["Hide result"].click()
    press["High tailwater"].click()
    assert "free or drowned?" in picture(explorer.widget).value
    assert "Submerged" not in picture(explorer.widget).value
    press["Hide result"].click()
    assert "Submerged" in picture(explorer.widget).value


@pytest.mark.slow
def test_saving_draws_the_current_state_and_never_overwrites(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    explorer = explorers.gate(y3=1.6)
    assert "Submerged flow" in explorer.save("gate-1.svg").read_text(encoding="utf-8")
    with pytest.raises(FileExistsError, match="overwrite=True"):
        explorer.save("gate-1.svg")
    with pytest.raises(ValueError, match=r"\.png"):
        explorer.save("gate.doc")
    buttons(explorer.widget)["Save figure"].click()
    assert sorted(p.name for p in tmp_path.iterdir()) == ["gate-1.svg", "gate-2.png", "gate-2.svg"]
    with Image.open("gate-2.png") as saved:
        assert saved.size == (1920, 810)


@pytest.mark.parametrize(
    ("values", "words"),
    [({"y3": 9}, "0.05 to 3; got y3 = 9"), ({"y3": "deep"}, "'deep'"), ({"depth": 1}, "y1, b, y3")],
)
def test_bad_settings_are_refused(values, words):
    with pytest.raises(ValueError, match=words):
        explorers.gate(**values)


def start_cell(monkeypatch, message, code, cell_id=None):
    request = {
        "header": {"msg_type": "execute_request", "msg_id": message},
        "metadata": {"cellId": cell_id} if cell_id else {},
        "content": {"code": code},
    }
    monkeypatch.setattr(lifetime, "get_ipython", lambda: SimpleNamespace(parent_header=request))


def test_with_no_cell_id_a_whole_lesson_stays_live_but_edits_do_not_pile_up(monkeypatch):
    monkeypatch.setattr(lifetime, "_made", {})
    closed = []
    for run in range(60):
        start_cell(monkeypatch, str(run), f"cell {run}")
        lifetime.close_when_cell_reruns(SimpleNamespace(close=lambda run=run: closed.append(run)))
    assert closed == list(range(10))


@pytest.mark.parametrize("has_id", [True, False])
def test_rerunning_a_cell_releases_only_that_cells_widgets(monkeypatch, has_id):
    def run(cell, message):
        if has_id:
            start_cell(monkeypatch, message, f"edit {message}", cell)
        else:
            start_cell(monkeypatch, message, cell)
        return explorers.gate(), explorers.gate()

    other_cell, first_run = run("a", "1"), run("b", "2")
    drawing = weakref.ref(picture(first_run[0].widget))
    live = len(ipywidgets.widgets.widget._instances)
    second_run = run("b", "3")
    gc.collect()
    assert len(ipywidgets.widgets.widget._instances) == live
    assert drawing() is None
    assert all(explorer.widget.comm for explorer in other_cell + second_run)


def test_a_goal_puts_away_the_other_controls_and_notices_when_it_is_met():
    explorer = Explorer(TOY)
    buttons(explorer.widget)["Goal: Two"].click()
    assert explorer.values == {"level": 1, "speed": 2}
    assert controls_in_sight(explorer) == ["level"]
    assert set(buttons(explorer.widget)) == {"Reset", "Pause water", "Hide result", "Save figure"}
    assert (explorer.goal_met, explorer.caption) == ("", "Level 1.0\nTwo\nGoal: reach 2. Hm.")
    control(explorer, "level").value = 2
    assert explorer.goal_met == "Two"
    assert "✓ Goal met." in picture(explorer.widget).value


@pytest.mark.parametrize(
    "leave",
    [
        Explorer.reset,
        lambda e: e.preset("Fast"),
        lambda e: e.play("Fill"),
        lambda e: e.set(speed=4),
    ],
)
def test_changing_the_terms_ends_a_goal(leave):
    explorer = Explorer(TOY).goal("Two")
    leave(explorer)
    explorer.set(level=2)
    assert not explorer.goal_met
    assert not control(explorer, "speed").disabled
    assert "speed" in controls_in_sight(explorer)
    assert "Fast" in buttons(explorer.widget)


@pytest.mark.parametrize(
    "set_up", [lambda e: e.only("speed").goal("Two"), lambda e: Lesson("Toys").goal("Two", e)]
)
def test_in_a_lesson_reset_starts_the_goal_again(set_up):
    explorer = Explorer(TOY)
    set_up(explorer)
    explorer.set(level=3)
    buttons(explorer.widget)["Reset"].click()
    assert explorer.values == {"level": 1, "speed": 2}
    assert controls_in_sight(explorer) == ["level"]
    assert set(buttons(explorer.widget)) == {"Reset", "Pause water"}
    explorer.set(level=2)
    assert explorer.goal_met == "Two"


def test_a_negated_slider_shows_and_takes_the_opposite_sign():
    level = TOY.controls[0]._replace(negated=True)
    explorer = Explorer(replace(TOY, controls=[level, TOY.controls[1]]), {"level": 0.5})
    slider = control(explorer, "level")
    assert (slider.min, slider.value, slider.max) == (-3, -0.5, 0)
    slider.value = -2.5
    assert explorer.values["level"] == 2.5
    explorer.set(level=1.5)
    assert slider.value == -1.5
    buttons(explorer.widget)["Hide result"].click()
    assert "Level: -1.5" in picture(explorer.widget).value


def test_an_unlisted_option_joins_its_menu_only_when_it_is_set():
    paint = Menu("paint", "Paint", {"r": "red", "g": "green", "b": "blue"}, unlisted=["g"])
    explorer = Explorer(replace(TOY, controls=[*TOY.controls, paint]))
    menu = control(explorer, "paint")
    assert [value for _, value in menu.options] == ["r", "b"]
    explorer.set(paint="g")
    assert (menu.label, explorer.values["paint"]) == ("green", "g")


def test_only_hides_the_other_controls_and_resets_to_its_own_start():
    explorer = Explorer(TOY, {"speed": 5}).only("level")
    assert controls_in_sight(explorer) == ["level"]
    assert set(buttons(explorer.widget)) == {"Reset", "Pause water"}
    explorer.set(level=2)
    buttons(explorer.widget)["Reset"].click()
    assert explorer.values == {"level": 1, "speed": 5}


def test_observers_hear_of_each_change_once():
    explorer, heard = Explorer(TOY), []
    explorer.observe(heard.append)
    explorer.set(level=2, speed=4)
    explorer.set(level=2)
    assert heard == [{"level": 1, "speed": 3}, {"level": 2, "speed": 4}]


def test_a_whole_number_may_be_written_with_a_point():
    assert explorers.fit(share=50.0).caption == explorers.fit().caption
    with pytest.raises(ValueError, match=r"share .*whole.* 1 to 90"):
        explorers.fit(share=50.5)


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        ({"presets": [Preset("A", "?", {"depth": 1})]}, "unknown control 'depth'"),
        ({"sweeps": [Sweep("A", "level", 0, 9)]}, "level .* 0 to 3"),
        ({"goals": [TOY.goals[0]._replace(free=["depth"])]}, "unknown control 'depth'"),
        ({"layers": ["depths"]}, r"must be a Layer\(name, label\)"),
        ({"caveats": "One sentence."}, "a list of sentences"),
        ({"draw": lambda state, pen: None}, "return Caption"),
        ({"backdrop": lambda figure, state: figure.add_subplot()}, "a list of its axes"),
    ],
)
def test_an_authors_slip_is_named(slip, words):
    with pytest.raises((ValueError, TypeError), match=words):
        Explorer(replace(TOY, **slip))
