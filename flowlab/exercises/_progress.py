"""What each learner has done, in one JSON file. docs/teaching.md gives its format."""

import json
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from copy import deepcopy
from datetime import datetime
from pathlib import Path
from typing import Any

from flowlab._files import unused_path
from flowlab.exercises._model import plain_name

FILE_NAME = "flowlab-progress.json"
VERSION = 1
_ABANDONED_SECONDS = 5  # a write takes milliseconds, so a lock held this long has lost its owner
_FIELDS = {"question": str, "answer": str, "status": str, "tried": list, "time": str}
# Whoever serves the lessons from a folder that will not last can put a sentence about that here.
_WARNING_VARIABLE = "FLOWLAB_STORAGE_WARNING"

Record = dict[str, Any]
Course = dict[str, Any]  # the whole file


class _NewerError(Exception):
    pass


class Progress:
    """With no folder, or one that cannot be written, it remembers for as long as it lives."""

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder
        self._saved: Course = _empty()
        self._unsaved: list[Callable[[Course], None]] = []
        self._trouble = self._set_aside = ""
        self._lock = threading.RLock()  # a cell and a widget's callback may both be recording

    @property
    def is_kept(self) -> bool:
        """Whether what is recorded now will still be there tomorrow."""
        return not (self._trouble or os.environ.get(_WARNING_VARIABLE))

    @property
    def notice(self) -> str:
        """What the learner should know about the file, or ""."""
        trouble = self._trouble or os.environ.get(_WARNING_VARIABLE, "")
        return f"{self._set_aside} {trouble}".strip()

    @property
    def name(self) -> str:
        return self._current()["name"]

    def names(self) -> list[str]:
        return [person["name"] for key, person in self._current()["learners"].items() if key]

    def work(self, learner: str) -> dict[str, Record]:
        return self._current()["learners"].get(plain_name(learner), {}).get("work", {})

    def set_name(self, name: str) -> None:
        def change(course: Course) -> None:
            people = course["learners"]
            key = plain_name(name)
            if set(people) == {""}:  # the first to give a name keeps what they did without one
                people[key] = people.pop("")
            person = people.setdefault(key, {"work": {}})
            person["name"] = name
            course["name"] = name

        self._change(change)

    def record(self, learner: str, item: str, question: str, answer: str, status: str) -> None:
        """Note an answer to "LESSON/KIND/NAME", unless an earlier one still counts."""
        now = datetime.now().astimezone().isoformat(timespec="seconds")

        def change(course: Course) -> None:
            person = {"name": learner, "work": {}}
            work = course["learners"].setdefault(plain_name(learner), person)["work"]
            old = work.get(item)
            kind = kind_of(item)
            tried = old["tried"] if old else []
            if old and _stands(old, kind, question, answer, status):
                return
            if kind == "exercise" and answer not in tried:
                tried = [*tried, answer]
            work[item] = {
                "question": question,
                "answer": answer,
                "status": status,
                "tried": tried,
                "time": now,
            }

        self._change(change)

    def text(self, learner: str) -> str:
        """This learner's record and nobody else's, as `merge` takes it."""
        people = {plain_name(learner): {"name": learner, "work": self.work(learner)}}
        return json.dumps(_empty() | {"name": learner, "learners": people}, indent=1)

    def merge(self, content: bytes | str, learner: str) -> str:
        """Add a record from elsewhere, where `learner` is working. Returns what to tell them."""
        other = _offered(content)
        people = other["learners"]
        words = (
            "The record is loaded, and the work that was here is kept too. "
            "Where two explanations differ, the box now holds both."
        )
        if not learner and other["name"]:
            learner = other["name"]
            self.set_name(learner)
            words += f" You are now working as {learner}, which is the name in the record."
        if set(people) == {""}:  # work that was done without a name is theirs
            people = {plain_name(learner): people[""] | {"name": learner}}

        def change(course: Course) -> None:
            for key, person in people.items():
                here = course["learners"].setdefault(key, {"name": person["name"], "work": {}})
                work = here["work"]
                for item, record in deepcopy(person["work"]).items():
                    old = work.get(item)
                    work[item] = _merged(old, record, kind_of(item)) if old else record

        self._change(change)
        others = [p["name"] for key, p in people.items() if key not in ("", plain_name(learner))]
        if others:
            words += f" To see the work of {', '.join(others)}, type that name in the name box."
        return words

    def _change(self, change: Callable[[Course], None]) -> None:
        with self._lock:
            self._unsaved.append(change)
            self._synchronise()

    def _current(self) -> Course:
        with self._lock:
            self._synchronise()
            return self._with_unsaved()

    def _with_unsaved(self) -> Course:
        course = deepcopy(self._saved)
        for change in self._unsaved:
            change(course)
        return course

    def _synchronise(self) -> None:
        if self.folder is None:
            return
        path = self.folder / FILE_NAME
        lost = "What you do now is kept until the kernel stops."
        try:
            with suppress(ValueError):  # damage is dealt with under the lock
                self._saved = _read(path)
                if not self._unsaved:
                    self._trouble = ""
                    return
            with _locked(path):
                self._saved = self._read_or_set_aside(path)
                course = self._with_unsaved()
                if course != self._saved:
                    _write(path, course)
            self._saved = course
            self._unsaved = []
            self._trouble = ""
        except _NewerError:
            self._trouble = (
                f"{FILE_NAME} comes from a newer flowlab, so it is left as it is. "
                f"Update flowlab to use it. {lost}"
            )
        except OSError as error:
            self._trouble = f"{FILE_NAME} cannot be saved in this folder ({error.strerror}). {lost}"

    def _read_or_set_aside(self, path: Path) -> Course:
        try:
            return _read(path)
        except ValueError:
            kept = path.rename(unused_path(path.with_suffix(".damaged-"), ".json"))
            self._set_aside = f"{FILE_NAME} was damaged. It is kept as {kept.name}."
            if self._saved == _empty():
                self._set_aside += " Your progress starts afresh."
            else:
                _write(path, self._saved)
                self._set_aside += " What this lesson last read from it has been put back."
            return self._saved


def kind_of(item: str) -> str:
    """Of a "LESSON/KIND/NAME"."""
    return item.split("/")[1]


def _stands(old: Record, kind: str, question: str, answer: str, status: str) -> bool:
    if kind == "exercise":
        is_repeat = (old["question"], old["answer"], old["status"]) == (question, answer, status)
        return old["status"] == "right" or is_repeat
    if kind == "explanation":
        return not answer or answer == old["answer"]
    return True  # the first prediction counts, and so does a goal once it is met


def _merged(here: Record, other: Record, kind: str) -> Record:
    """Two answers to one question. The one here stands, unless the other got further."""
    is_solved_there = kind == "exercise" and (here["status"], other["status"]) == ("wrong", "right")
    is_skipped_here = here["status"] == "skipped" and other["status"] != "skipped"
    merged = dict(other if is_solved_there or is_skipped_here else here)
    merged["tried"] = here["tried"] + [a for a in other["tried"] if a not in here["tried"]]
    if kind == "explanation":
        merged["answer"] = both_texts(here["answer"], other["answer"])
    return merged


def both_texts(first: str, second: str) -> str:
    """Two drafts of an explanation as one, with no word lost."""
    if second in first:
        return first
    if first in second:
        return second
    return f"{first}\n\n{second}"


def _offered(content: bytes | str) -> Course:
    """A record that a learner has chosen to load."""
    try:
        course = _parsed(content)
    except _NewerError:
        raise ValueError("That record comes from a newer flowlab, so nothing was loaded.") from None
    except ValueError:
        raise ValueError(
            "That file is not a flowlab record, or it is damaged, so nothing was loaded. "
            "Choose a file whose name starts with flowlab-record or flowlab-progress."
        ) from None
    if not any(person["work"] for person in course["learners"].values()):
        raise ValueError("That record holds no work yet, so nothing was loaded.")
    return course


def _empty() -> Course:
    return {"version": VERSION, "name": "", "learners": {}}


def _read(path: Path) -> Course:
    try:
        return _parsed(path.read_bytes())
    except FileNotFoundError:
        return _empty()


def _parsed(content: bytes | str) -> Course:
    """Raises ValueError if it is damaged."""
    try:
        course = json.loads(content)
        if course["version"] > VERSION:
            raise _NewerError
        people = course["learners"].values()
        work = [pair for person in people for pair in person["work"].items()]
        is_sound = (
            all(isinstance(named["name"], str) for named in (course, *people))
            and all(item.count("/") >= 2 for item, _ in work)
            and all(isinstance(r[key], kind) for _, r in work for key, kind in _FIELDS.items())
        )
    except (AttributeError, KeyError, RecursionError, TypeError):
        is_sound = False
    if not is_sound:
        raise ValueError("not a progress file")
    return course


def _write(path: Path, course: Course) -> None:
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        # A broken pair of surrogates, which a paste can hold, becomes its JSON escape.
        with draft.open("w", encoding="utf-8", errors="backslashreplace") as file:
            json.dump(course, file, ensure_ascii=False, indent=1)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """Making a folder is atomic everywhere; the lock libraries need calls that Pyodide lacks."""
    lock = path.with_name(f".{path.name}.lock")
    holder = None
    since = 0.0
    while True:
        try:
            lock.mkdir()
            break
        except FileExistsError:
            # Timed on our own clock, since a network drive's may be far out.
            with suppress(FileNotFoundError):
                made = lock.stat().st_mtime_ns
                if made != holder:
                    holder = made
                    since = time.monotonic()
                elif time.monotonic() - since > _ABANDONED_SECONDS:
                    lock.rmdir()
            time.sleep(0.01)
    try:
        yield
    finally:
        with suppress(FileNotFoundError):
            lock.rmdir()
