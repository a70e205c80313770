"""The teaching guide's recipe, followed in a new venv outside the checkout."""

import shlex
import site
import subprocess
import sys
import venv
from contextlib import chdir
from pathlib import Path

import own_course
import pytest
import site_visit
from hatchling import build

pytestmark = pytest.mark.slow
ROOT = Path(__file__).parents[2]
START, PUBLISH, COLLECT = own_course.blocks("Your own course", "sh")
KEPT = "06_your_own_lab.ipynb"  # the others are dropped, since each adds to the build's time


@pytest.fixture
def shell(tmp_path):
    """With flowlab installed from a wheel. Its libraries are borrowed, to need no download."""
    with chdir(ROOT):
        wheel = tmp_path / build.build_wheel(str(tmp_path))
    venv.create(tmp_path / "venv")
    python = tmp_path / "venv/bin/python"
    install = ["--python", python, "install", "-q", "--no-deps", "--no-index", wheel]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True)
    (packages,) = tmp_path.glob("venv/lib/*/site-packages")
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))

    def run(line):
        command, *words = shlex.split(line)
        done = subprocess.run(
            [python.with_name(command), *words], cwd=tmp_path, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stdout + done.stderr

    assert str(packages) in run("python -c 'import flowlab; print(flowlab.__file__)'")
    return run


def solve_and_hand_in(page, name, folder, key):
    page.fill(".name input", name)
    page.press(".name input", "Enter")
    page.get_by_text(f"Working as {name}").wait_for()
    card = page.locator(".exercise")
    page.locator(".progress table").wait_for()
    box = card.locator("input").first
    box.wait_for()
    seconds = own_course.seconds_to_cross(card.inner_text())
    assert f"{name}\n  Waves: Crossing a pond  {seconds:.4g} s" in key
    for typed, reply in ((seconds / 1000**0.5, "mm was not converted"), (seconds, "Correct")):
        box.fill(f"{typed:.4g}")
        box.press("Enter")
        card.get_by_text(reply).wait_for()
    with page.expect_download() as download:
        page.get_by_text("Download a page to hand in").click()
    download.value.save_as(folder / download.value.suggested_filename)
    return seconds


def test_from_a_copy_of_the_course_to_the_classs_work(shell, release, visitor, tmp_path):
    shell(f"{START} --version")
    course = own_course.waves(tmp_path / "my-course")
    habits = "import matplotlib.pyplot\nfrom flowlab.explorers import Explorer\n"  # of a .py file
    own_course.write(course, {"waves.py": habits + own_course.WAVES_PY})
    for lesson in course.glob("0[0-5]_*.ipynb"):
        lesson.unlink()
    words = (course / KEPT).read_text("utf-8")
    (course / KEPT).write_text(words.replace("Hand in your work", "Give it to Moodle"), "utf-8")
    said = shell(f"{PUBLISH} --pyodide {shlex.quote(str(release))}")
    assert "links to 04_weir_lab_data.ipynb" in said
    assert "Give it to Moodle" in (tmp_path / "my-site/06_your_own_lab.html").read_text("utf-8")
    assert (tmp_path / "my-site/lite/files/waves.py").exists()
    print_key, read_class = COLLECT.splitlines()
    key = shell(f"{print_key} --lesson Waves")

    with site_visit.serve(tmp_path / "my-site") as served, visitor(height=2400) as page:
        page.goto(served.address)
        page.get_by_role("link", name="Waves").click()
        assert "np.sqrt" not in page.inner_text("body")
        first = solve_and_hand_in(page, "1001", tmp_path / "handed-in", key)
        row = page.locator(".progress tr", has_text="Waves")
        assert row.locator("td").all_inner_texts() == ["Waves", "–", "0 of 1", "1 of 1 ✓", "–"]
        page.locator(".is-live input:visible").fill("0.92")
        page.get_by_text("You have met this goal").wait_for()
        assert solve_and_hand_in(page, "1002", tmp_path / "handed-in", key) != first
        page.go_back()
        page.get_by_text("You have solved its exercise.").wait_for()

    found = shell(read_class)
    assert "1001 (1 of 2); 1002 (1 of 2)" in found
    assert "Commonest mistake (2)" in found
    assert "mm was not converted" in found
