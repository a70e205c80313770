"""What an author's slip is told, and what the questions need in order to load."""

import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from flowlab import explorers
from flowlab.exercises import Exercise, Lesson, Option, Prediction

WAVE = {
    "title": "Wave",
    "question": "How fast in {y} m?",
    "given": {"y": (0.2, 0.8, 0.05)},
    "solution": "answer = np.sqrt(9.81 * y)",
}
YES, NO = Option("Yes", "So.", right=True), Option("No", "Not so.")


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        ({"question": "How fast in {depth} m?"}, "'depth' must be both"),
        ({"given": {"y": (0.2, 0.8)}}, "low, high, step"),
        ({"given": {"y": (0.8, 0.2, 0.1)}}, "low, high, step"),
        ({"cases": [{"y": 1}]}, "either"),
        ({"solution": "speed = y"}, "must set or define"),
        ({"solution": "answer = (y"}, "never closed"),
        ({"solution": "answer = sqrt(y)"}, "the solution stops with NameError"),
        ({"solution": "answer = np.inf * y"}, "gives inf"),
        ({"steps": {"v": "the speed"}}, "'v' is neither"),
        ({"steps": ["y"]}, "dictionaries"),
        ({"tolerance": 5}, "fraction"),
        ({"answer": 2.0}, "must be functions"),
        ({"answer": lambda y: y}, "but `answer` gives"),
        ({"mistakes": {"Oops": lambda: 1}}, "the mistake 'Oops' stops with TypeError"),
        ({"holds": lambda y: y > 1}, "`holds` is false"),
    ],
)
def test_a_slip_in_an_exercise_is_named(slip, words):
    with pytest.raises(ValueError, match=f"exercise 'Wave': .*{words}"):
        Lesson("Own").exercise(Exercise(**WAVE | slip))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Prediction("?", [NO, NO]), "exactly one"),
        (lambda: Prediction("?", ["Yes", "No"]), "Option"),
        (lambda: Prediction("?", [YES, NO], "a", "b"), "not both"),
        (lambda: Lesson(1).predict("gate", explorers.gate), "brackets"),
        (lambda: Lesson(1).goal("Any", explorers.gate), "brackets"),
        (lambda: Lesson(1).predict(Prediction("?", [YES, NO], sweep="x"), explorers.gate()), "'x'"),
        (lambda: Lesson("Own").exercise(1), "pass an Exercise"),
        (lambda: Lesson("1"), "0 to 6"),
        (lambda: Exercise(**WAVE).key("1001"), "list of names"),
    ],
)
def test_other_slips_are_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_a_solution_with_a_while_loop_is_not_altered():
    solution = "answer = y\nwhile answer < 10:\n    answer = answer * 2"
    assert "too high" in Lesson("Own").check(Exercise(**WAVE | {"solution": solution}), 777).message


def test_the_stored_card_holds_its_solution():
    html = Lesson(1).exercise(5)._repr_html_()
    assert "Worked solution" in html.partition('class="flowlab-solution"')[2]


@pytest.mark.slow
def test_the_questions_load_and_an_answer_is_checked_with_numpy_alone():
    code = (
        "import sys; from flowlab.exercises import Lesson\n"
        "lessons = [Lesson(n) for n in range(7)]\n"
        "lessons[1].exercise(5), lessons[1].predict('gate'), lessons[1].check(2, 77.7)\n"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"ipywidgets", "IPython", "matplotlib", "pandas", "scipy"} & set(loaded)


@pytest.mark.slow
def test_nbval_compares_a_cards_words_but_not_its_picture(tmp_path):
    def cell(now, stored):
        source = f"from IPython.display import HTML; HTML({now!r})"
        data = {"text/html": stored, "text/plain": "<IPython.core.display.HTML object>"}
        output = nbformat.v4.new_output("execute_result", data, execution_count=1)
        return nbformat.v4.new_code_cell(source, execution_count=1, outputs=[output])

    image = '<img src="data:image/png;base64,{}">'.format
    cells = [cell(image("AA+/="), image("BB")), cell("new" + image("AA"), "old" + image("AA"))]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "cards.ipynb")
    shutil.copy(Path(__file__).parents[2] / "conftest.py", tmp_path)
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "cards.ipynb"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, encoding="utf-8")
    assert "1 failed, 1 passed" in run.stdout


def test_a_very_small_given_value_keeps_its_digits():
    exercise = Exercise(**WAVE | {"given": {"y": (1e-7, 4e-7, 1e-7)}})
    drawn = {exercise.values_for(str(learner))["y"] for learner in range(50)}
    assert drawn == {1e-7, 2e-7, 3e-7, 4e-7}


@pytest.mark.parametrize(("unit", "per_metre"), [("m", 1), ("cm", 100), ("mm", 1000)])
def test_a_width_that_is_left_out_is_named_in_any_unit(unit, per_metre):
    exercise = Exercise(
        title="Flow",
        question=f"A flume is {{b}} {unit} wide, and q is {{q}} m²/s. What is Q?",
        given={"b": (0.37 * per_metre, 0.37 * per_metre, 1), "q": (0.2317, 0.2317, 1)},
        solution=f"answer = q * b / {per_metre}",
    )
    assert "left out" in Lesson("Own").check(exercise, 0.2317).message
