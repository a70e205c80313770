"""A beginner's slips, in a real kernel that is sent every cell at once, as by Run All."""

import pytest
from jupyter_client.manager import start_new_kernel

from flowlab.exercises import Lesson

pytestmark = pytest.mark.slow
SETUP = "import numpy as np\nfrom flowlab.exercises import Lesson\nlesson = Lesson(1)"


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    manager, client = start_new_kernel(cwd=tmp_path_factory.mktemp("course"))
    yield client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def run_all(kernel, *cells):
    """For each cell, its errors' names and the text of what it displays."""
    shown = {kernel.execute(cell, allow_stdin=True): [] for cell in (SETUP, *cells)}
    unfinished = set(shown)
    while unfinished:
        message = kernel.get_iopub_msg(timeout=120)
        cell, content = message["parent_header"].get("msg_id"), message["content"]
        if content.get("execution_state") == "idle":
            unfinished.discard(cell)
        elif "ename" in content or "data" in content:
            shown[cell].append(content.get("ename") or content["data"]["text/plain"])
    return list(shown.values())[1:]


@pytest.mark.parametrize(
    ("slip", "error", "words"),
    [
        ("0.25 m / 0.611", "SyntaxError", "no unit"),
        ("3.08 m2/s", "SyntaxError", "no unit"),
        ("3.08m", "SyntaxError", "no unit"),
        ("3.8 %", "SyntaxError", "no unit"),
        ("3,08", "SyntaxError", "decimal point"),
        ("0.3^2", "TypeError", "**"),
        ("np.array([0.3])^2", "TypeError", "**"),
        ("sqrt(2 * 9.81)", "NameError", "np.sqrt"),
        ("ln(2)", "NameError", "np.log "),
        ("0.5 × 3", "SyntaxError", "* to multiply"),
        ("np.sqrt(2g)", "SyntaxError", "2 * g"),
        ("2.0(3 + 4)", "TypeError", "before a bracket"),
    ],
)
def test_a_slip_gets_its_error_and_one_hint_and_the_lesson_goes_on(kernel, slip, error, words):
    (raised, hint), below = run_all(kernel, f"mine = {slip}\nlesson.check(1, mine)", "6 * 7")
    assert (raised, below) == (error, ["42"])
    assert words in hint
    assert hint.count("Python") + hint.count("Give the") + hint.count("Write np") == 1


@pytest.mark.parametrize("slip", ["1 / 0", "(3  # 0,05 m^2", "depth"])
def test_an_error_with_no_known_cause_gets_no_guess(kernel, slip):
    (_,), below = run_all(kernel, slip, "6 * 7")
    assert below == ["42"]


def test_an_interruption_still_stops_the_lesson(kernel):
    stop = "import time; time.sleep(0.5); raise KeyboardInterrupt"
    assert run_all(kernel, stop, "6 * 7") == [["KeyboardInterrupt"], []]


def test_a_function_typed_in_a_cell_is_recorded_with_its_code(kernel):
    typed = "def mine(y1, b):\n    return y1 - b"
    recorded = "lesson._learner.recall('exercise', '3')['code']"
    assert run_all(kernel, f"{typed}\n\nlesson.check(3, mine)", recorded)[1] == [repr(typed)]


def test_a_slip_inside_a_function_gets_the_same_hint():
    assert "np.sqrt" in Lesson(1).check(3, lambda y1, b: sqrt(y1)).message  # noqa: F821
