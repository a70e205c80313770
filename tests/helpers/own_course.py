"""A course as an instructor would make one, and the parts of the teaching guide's recipe."""

import re
from pathlib import Path

import nbformat

GUIDE = (Path(__file__).parents[2] / "docs" / "teaching.md").read_text(encoding="utf-8")


def blocks(heading, language="python"):
    section = GUIDE.split(f"## {heading}\n")[1].split("\n## ")[0]
    return re.findall(rf"```{language}\n(.*?)```", section, re.DOTALL)


WAVES_PY, *WAVES_CELLS = blocks("Your own course")
prose = nbformat.v4.new_markdown_cell


def write(folder, files):
    """A list is a notebook, in which a string is a cell of code."""
    for name, content in files.items():
        if isinstance(content, list):
            cells = [nbformat.v4.new_code_cell(c) if isinstance(c, str) else c for c in content]
            content = nbformat.writes(nbformat.v4.new_notebook(cells=cells))
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def waves(folder):
    return write(folder, {"waves.py": WAVES_PY, "07_waves.ipynb": [prose("# Waves"), *WAVES_CELLS]})


def seconds_to_cross(question):
    length, depth = map(float, re.search(r"cross (\d+) m of still water (\d+)", question).groups())
    return length / (9.81 * depth / 1000) ** 0.5
