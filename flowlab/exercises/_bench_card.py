"""The bench in a lesson, where its tables are part of the learner's record."""

from collections.abc import Mapping
from typing import Any

from flowlab.exercises._cards import Card, box
from flowlab.exercises._learner import Learner
from flowlab.exercises._live import LiveCard, picture_of
from flowlab.exercises._model import Asked
from flowlab.exercises._records import READINGS, VERDICTS, seconds_of
from flowlab.explorers import Explorer, scene
from flowlab.explorers.bench.panel import Bench, Keeper

_BENCH = "When the lesson is running, the bench is here, with the readings that you have typed."
_RIG = "When the lesson is running, your own rig is here, with a table for its readings."


class _InTheRecord(Keeper):
    def __init__(self, learner: Learner) -> None:
        self._learner = learner

    @property
    def learner(self) -> str:  # type: ignore[override]
        return self._learner.name

    def tables(self) -> Mapping[str, str]:
        work = self._learner.progress.work(self.learner)
        items = [item for item in work if item.startswith(READINGS)]
        items.sort(key=lambda item: seconds_of(work[item]))
        return {item.removeprefix(READINGS): work[item]["answer"] for item in items}

    def keep(self, name: str, text: str) -> None:
        self._learner.progress.record(self.learner, READINGS + name, name, text, "written")

    def record(self, name: str, verdict: Any) -> None:
        self._learner.progress.record(self.learner, VERDICTS + name, *verdict)


class BenchCard(LiveCard):
    """`asked.name` is that of the table on which it first opens."""

    def __init__(self, learner: Learner, asked: Asked) -> None:
        super().__init__(learner, asked)
        self._bench = Bench(_InTheRecord(learner), asked.name)
        self._owned.append(self._bench)
        self._open(self._bench.widget, self._result)

    def _draw(self) -> None:
        self._bench.reopen()

    def _stored(self) -> Card:
        """No readings, since a saved notebook may be opened by someone else."""
        if self.asked.kind == "bench":
            return Card(_BENCH, box("question", _BENCH))
        still = Explorer(scene(self.asked.name))
        picture = picture_of(still)
        still.close()
        return Card(_RIG, box("question", _RIG) + picture)
