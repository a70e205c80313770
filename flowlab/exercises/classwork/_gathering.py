"""From what a learning platform gives to one person for each learner."""

import io
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any

from flowlab._wording import plain_name
from flowlab.exercises._model import Questions
from flowlab.exercises._progress import Person, add_work, read_record
from flowlab.exercises._records import seconds_of

_LARGEST_RECORD_BYTES = 50_000_000  # a whole class's file is a tenth of this
_DEEPEST_ZIP = 3
_RECORD_ENDINGS = ".json", ".html", ".htm"
_MOST_NAMED = 5  # of the files that were never meant as records


class HandedIn:
    """The records in these files, folders and zip files."""

    def __init__(self, paths: list[Path]) -> None:
        self.paths: list[Path] = []  # the files on disk that held any
        self.skipped: list[str] = []  # each file that gave none, and why
        self._people: list[tuple[str, Person]] = []  # with the file that each is from
        self._others: list[str] = []
        for path in paths:
            if not path.exists():
                raise ValueError(f"{path} does not exist")
        for file in dict.fromkeys(file for path in paths for file in _files_in(path)):
            before = len(self._people)
            self._read(str(file), partial(file.open, "rb"), 0)
            if len(self._people) > before:
                self.paths.append(file)
        if self._others:
            more = len(self._others) - _MOST_NAMED
            names = ", ".join(self._others[:_MOST_NAMED]) + f" and {more} more" * (more > 0)
            self.skipped.append(f"{names}: not a flowlab record")

    def learners(self, asked: Questions) -> dict[str, Person]:
        """By plain name. Work with no name cannot be matched with any other, so it stays apart."""
        if not self._people:
            raise ValueError(
                "no record was found. A learner gets theirs from the end of any lesson, as a page "
                "to hand in or with Download my record"
            )
        people: dict[str, Person] = {}
        answers = []
        for origin, found in self._people:
            label = " ".join(found["name"].split()) or f"(no name, in {origin})"
            new = {"name": found["name"], "label": label, "work": {}, "files": []}
            person = people.setdefault(plain_name(label), new)
            person["files"].append(origin)
            answers += [(person, item, record) for item, record in found["work"].items()]
        # As if loaded in the order in which they were given, so that the first prediction counts.
        for person, item, record in sorted(answers, key=lambda answer: seconds_of(answer[2])):
            add_work(person, {item: record}, asked)
        return dict(sorted(people.items()))

    def _read(self, origin: str, opened: Callable[[], IO[Any]], depth: int) -> None:
        try:
            with opened() as file:
                if origin.lower().endswith(".zip") and depth < _DEEPEST_ZIP:
                    self._unpack(origin, io.BytesIO(_start_of(file)) if depth else file, depth)
                else:
                    self._take(origin, _start_of(file))
        except Exception as error:  # each way of compressing has its own kinds of error
            self.skipped.append(f"{origin}: it cannot be read ({error})")

    def _unpack(self, origin: str, file: IO[bytes], depth: int) -> None:
        with zipfile.ZipFile(file) as archive:
            for member in archive.infolist():
                if not (member.is_dir() or _is_hidden(PurePosixPath(member.filename).parts)):
                    opened = partial(archive.open, member)
                    self._read(f"{origin}/{member.filename}", opened, depth + 1)

    def _take(self, origin: str, content: bytes) -> None:
        try:
            record = read_record(content)
        except ValueError as fault:
            if origin.lower().endswith(_RECORD_ENDINGS):
                self.skipped.append(f"{origin}: it {fault}")
            else:
                self._others.append(origin)
            return
        for person in record["learners"].values():
            if person["work"] or person["name"] == record["name"]:  # else a mistyped name
                self._people.append((origin, person))


def _start_of(file: IO[bytes]) -> bytes:
    return file.read(_LARGEST_RECORD_BYTES)


def _files_in(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    within = (file for file in sorted(path.rglob("*")) if file.is_file())
    return [file for file in within if not _is_hidden(file.relative_to(path).parts)]


def _is_hidden(parts: tuple[str, ...]) -> bool:
    return any(part.startswith((".", "__MACOSX")) and part not in (".", "..") for part in parts)
