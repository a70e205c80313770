"""What each learner has done, in one JSON file. docs/teaching.md gives its format."""

import json
import os
import re
import threading
import time
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from flowlab._files import unused_path, write_whole
from flowlab._wording import plain_name
from flowlab.exercises._model import Questions
from flowlab.exercises._records import READINGS, Record, Work, both_tables, kind_of, merged, updated

FILE_NAME = "flowlab-progress.json"
VERSION = 1
_ABANDONED_SECONDS = 5  # a write takes milliseconds, so a lock held this long has lost its owner
_FIELDS = {"question": str, "answer": str, "status": str, "tried": list, "time": str}
# Whoever serves the lessons from a folder that will not last can put a sentence about that here.
_WARNING_VARIABLE = "FLOWLAB_STORAGE_WARNING"
_TAG = re.compile(rb'<meta name="flowlab-record" content="([^"]*)"')

Person = dict[str, Any]
Course = dict[str, Any]  # the whole file


class _NewerError(Exception):
    pass


class Progress:
    """With no folder, or one that cannot be written, it remembers for as long as it lives."""

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder
        self.asked: Questions = {}  # by the course, as far as is known; not saved
        self.last_checked: dict[str, object] = {}  # by item, what its cell last held; not saved
        self._saved: Course = _empty()
        self._content: bytes | None = None  # of the file, when `_saved` was read or written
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

    def holds(self, learner: str) -> bool:
        return plain_name(learner) in self._current()["learners"]

    def who_tried(self, item: str, answer: str) -> set[str]:
        """As plain names."""
        people = self._current()["learners"].items()
        records = {key: person["work"].get(item) for key, person in people}
        return {key for key, record in records.items() if record and answer in record["tried"]}

    def set_name(self, name: str) -> None:
        def change(course: Course) -> None:
            people = course["learners"]
            key = plain_name(name)
            if set(people) == {""}:  # the first to give a name keeps what they did without one
                people[key] = people.pop("")
            last_key = plain_name(course["name"])
            last = people.get(last_key, {})
            person = people.setdefault(key, {"work": {}})
            earlier = last_key if last.get("work") else last.get("after")
            if key and not person["work"] and earlier is not None:
                person["after"] = earlier
            person["name"] = name
            course["name"] = name

        self._change(change)

    def earlier_name(self, learner: str) -> str | None:
        """The name in use before this one, until it is settled whether they are one person."""
        people = self._current()["learners"]
        earlier = people.get(people.get(plain_name(learner), {}).get("after"))
        return earlier["name"] if earlier and earlier["work"] else None

    def settle(self, learner: str, is_same_person: bool) -> None:
        """Answer the question of `earlier_name`. If they are, the work moves to this name."""

        def change(course: Course) -> None:
            people = course["learners"]
            person = people.get(plain_name(learner), {})
            earlier = person.pop("after", None)
            if is_same_person and earlier in people:
                add_work(person, people.pop(earlier)["work"], self.asked)
                course["name"] = person["name"]

        self._change(change)

    def record(
        self, learner: str, item: str, question: str, answer: str, status: str, code: str = ""
    ) -> None:
        """Note an answer to "LESSON/KIND/NAME", unless an earlier one still counts."""
        now = datetime.now().astimezone().isoformat(timespec="seconds")
        new = {"question": question, "answer": answer, "status": status, "time": now}
        if code:
            new["code"] = code

        def change(course: Course) -> None:
            person = {"name": learner, "work": {}}
            work = course["learners"].setdefault(plain_name(learner), person)["work"]
            work[item] = updated(work.get(item), new, kind_of(item))
            if not work[item]:
                del work[item]

        self._change(change)

    def text(self, learner: str) -> str:
        """This learner's record and nobody else's, as `merge` takes it."""
        people = {plain_name(learner): {"name": learner, "work": self.work(learner)}}
        return json.dumps(_empty() | {"name": learner, "learners": people}, indent=1)

    def tag(self, learner: str) -> str:
        """The same, unseen in the head of a page."""
        content = b64encode(self.text(learner).encode()).decode()
        return f'<meta name="flowlab-record" content="{content}">'

    def merge(self, content: bytes | str, learner: str) -> str:
        """Add a record from elsewhere, where `learner` is working. Returns what to tell them."""
        try:
            other = read_record(content)
        except ValueError as fault:
            raise ValueError(
                f"That file {fault}, so nothing was loaded. Choose a file whose name starts with "
                "flowlab-record, flowlab-hand-in or flowlab-progress."
            ) from None
        people = other["learners"]
        if not any(person["work"] for person in people.values()):
            raise ValueError("That record holds no work yet, so nothing was loaded.")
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
                add_work(here, person["work"], self.asked)

        self._change(change)
        others = [p["name"] for key, p in people.items() if key not in ("", plain_name(learner))]
        if others:
            words += f" To see the work of {', '.join(others)}, choose that name at the name box."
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
        if not self._unsaved:
            return self._saved
        # A record is replaced and never altered, so the copy need go no deeper.
        people = self._saved["learners"].items()
        copies = {key: person | {"work": dict(person["work"])} for key, person in people}
        course = self._saved | {"learners": copies}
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
                self._read(path)
                if not self._unsaved:
                    self._trouble = ""
                    return
            with _locked(path):
                self._read_or_set_aside(path)
                course = self._with_unsaved()
                if course != self._saved:
                    self._write(path, course)
            self._unsaved = []
            self._trouble = ""
        except _NewerError:
            self._trouble = (
                f"{FILE_NAME} comes from a newer flowlab, so it is left as it is. "
                f"Update flowlab to use it. {lost}"
            )
        except OSError as error:
            self._trouble = f"{FILE_NAME} cannot be saved in this folder ({error.strerror}). {lost}"

    def _read(self, path: Path) -> None:
        """A class's file is megabytes long, so it is parsed only when it has changed."""
        try:
            content = path.read_bytes()
        except FileNotFoundError:
            content = None
        if content != self._content:
            self._saved = _empty() if content is None else _parsed(content)
            self._content = content

    def _write(self, path: Path, course: Course) -> None:
        # No indent, which would make it several times slower. A broken pair of surrogates, which
        # a paste can hold, becomes its JSON escape.
        content = json.dumps(course, ensure_ascii=False).encode(errors="backslashreplace")
        write_whole(path, content, overwrite=True)
        self._saved = course
        self._content = content

    def _read_or_set_aside(self, path: Path) -> None:
        try:
            self._read(path)
        except ValueError:
            kept = path.rename(unused_path(path.with_suffix(".damaged-"), ".json"))
            self._set_aside = f"{FILE_NAME} was damaged. It is kept as {kept.name}."
            if self._saved == _empty():
                self._set_aside += " Your progress starts afresh."
            else:
                self._write(path, self._saved)
                self._set_aside += " What this lesson last read from it has been put back."


def add_work(person: Person, work: Work, asked: Questions) -> None:
    for item, record in work.items():
        here = person["work"].get(item)
        if not here:
            person["work"][item] = record
        elif item.startswith(READINGS):
            person["work"] |= both_tables(here, record, item)
        else:
            person["work"][item] = merged(here, record, item, person["name"], asked)


def read_record(content: bytes | str) -> Course:
    """From a record, or a page that carries one. An error's words complete "That file …"."""
    raw = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    tag = _TAG.search(raw)
    if not tag and b"<title>flowlab: " in raw and b"self-checked record" in raw:
        raise ValueError("is a page from an earlier flowlab, which put no record in it")
    try:
        return _parsed(b64decode(tag[1]) if tag else raw)
    except _NewerError:
        raise ValueError("comes from a newer flowlab") from None
    except ValueError:
        raise ValueError("is not a flowlab record, or it is damaged") from None


def _empty() -> Course:
    return {"version": VERSION, "name": "", "learners": {}}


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
            and all(isinstance(person.get("after", ""), str) for person in people)
            and all(isinstance(record.get("code", ""), str) for _, record in work)
            and all(item.count("/") >= 2 for item, _ in work)
            and all(isinstance(r[key], kind) for _, r in work for key, kind in _FIELDS.items())
        )
    except (AttributeError, KeyError, RecursionError, TypeError):
        is_sound = False
    if not is_sound:
        raise ValueError("not a progress file")
    return course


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
