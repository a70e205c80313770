"""The Python that a page calls in Pyodide. The builder calls it too, for what shows at once."""

from pathlib import Path

COURSE = Path(__file__).parents[3] / "flowlab-course"  # where the site's archive puts it
