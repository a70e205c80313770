"""Put the files of flowlab/contents.txt, and no others of notebooks/ and data/, in a build."""

import runpy
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CourseHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.scratch = tempfile.TemporaryDirectory()
        if version == "editable":
            return
        resources = runpy.run_path(str(Path(self.root, "flowlab", "resources.py")))
        prefix = "flowlab/_bundled/" if self.target_name == "wheel" else ""
        for name in resources["CONTENTS"]:
            copy = Path(self.scratch.name, name)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(resources["original"](name))
            build_data["force_include"][str(copy)] = prefix + name

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()
