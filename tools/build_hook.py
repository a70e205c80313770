"""Put the data and the lessons in a build, and none of the work that a used clone holds."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# What running the lessons leaves behind, in a copy that has no Git to tell it from the course.
_LEFT_BEHIND = ".", "flowlab-", "__pycache__"


class CourseHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        resources = runpy.run_path(str(Path(self.root, "flowlab", "resources.py")))
        resources["tell_of_changes"]()
        root = resources["originals"]()
        prefix = "flowlab/_bundled/" if self.target_name == "wheel" else ""
        for folder in resources["FOLDERS"]:
            for path in (root / folder).rglob("*"):
                name = path.relative_to(root)
                if path.is_file() and not any(p.startswith(_LEFT_BEHIND) for p in name.parts):
                    build_data["force_include"][str(path)] = prefix + name.as_posix()
