"""Who is at the keyboard, and where their work is kept."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from flowlab.exercises._progress import Progress, Record

# One for each folder, so that what could not be saved outlives a second run of the first cell.
_progress: dict[Path, Progress] = {}


def shell() -> Any:
    """IPython's shell if this is running in one, and otherwise None."""
    ipython = sys.modules.get("IPython")
    return ipython.get_ipython() if ipython else None


def is_attended() -> bool:
    """Whether a person ran this cell. nbval, nbclient and Voilà all refuse keyboard input."""
    request = getattr(shell(), "parent_header", None) or {}
    return bool(request.get("content", {}).get("allow_stdin"))


class Learner:
    """A name that is fixed or, given None, the one typed for the course."""

    def __init__(self, lesson: str, name: str | None) -> None:
        self.lesson = lesson
        self.is_fixed = name is not None
        self.is_live = is_attended()
        self.progress = Progress(None)
        if self.is_live:
            self.progress = _progress.setdefault(Path.cwd(), Progress(Path.cwd()))
        self._name = self.progress.name if name is None else name
        self.redraws: dict[object, Callable[[], None]] = {}  # of what depends on the name

    @property
    def name(self) -> str:
        # An open lesson takes up a first name typed in another, but never changes hands unasked.
        if not (self._name or self.is_fixed):
            typed = self.progress.name
            if typed:
                self._become(typed)
        return self._name

    def rename(self, name: str) -> None:
        self.progress.set_name(name)
        self._become(name)

    def load(self, record: bytes) -> str:
        """Add a record from elsewhere. Returns what to tell the learner."""
        words = self.progress.merge(record, self.name)
        self._become(self.name)
        return words

    def recall(self, kind: str, name: str) -> Record | None:
        return self.progress.work(self.name).get(f"{self.lesson}/{kind}/{name}")

    def record(self, kind: str, name: str, question: str, answer: str, status: str) -> None:
        self.progress.record(self.name, f"{self.lesson}/{kind}/{name}", question, answer, status)

    def _become(self, name: str) -> None:
        self._name = name
        for redraw in list(self.redraws.values()):
            redraw()
