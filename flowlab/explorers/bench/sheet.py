"""One file on the bench, with all that the student has said about it. The file is never changed."""

from dataclasses import dataclass, field, replace

from flowlab import lab
from flowlab.explorers.bench.own_lab import adjuster, example_sheet
from flowlab.explorers.engine.scene import Settings

Stated = dict[str, str]  # a rig as it was typed: "structure", and each size by name


@dataclass
class Sheet:
    name: str
    source: lab.Source
    rig: Stated = field(default_factory=dict)  # where it differs from the rig that all share
    answers: lab.Answers = field(default_factory=lab.Answers)
    leave_out: str = ""
    sliders: Settings = field(default_factory=dict)  # those that make sense for this file alone
    is_example: bool = False

    @classmethod
    def example(cls, structure: str) -> "Sheet":
        """Its sizes go with it, so that they are never applied to real readings."""
        kind = lab.EXPERIMENTS[structure]
        rig = dict.fromkeys(kind.sizes(), "") | kind.example()
        return cls("Example (made-up readings)", example_sheet(structure), rig, is_example=True)

    def answer(self, answers: lab.Answers) -> None:
        self.rig |= answers.rig  # where the form shows them, to be corrected
        self.answers |= replace(answers, rig={})

    def rig_from(self, shared: Stated) -> lab.Rig:
        stated = shared | self.rig
        sizes = lab.EXPERIMENTS[stated["structure"]].sizes()
        given = {name: stated[name] for name in sizes if stated.get(name)}
        for name, size in sizes.items():
            if size.needed and name not in given:
                wanted = f"your rig's {name.replace('_', ' ')}, as in {size.example}"
                raise ValueError(f"Type {wanted}, and press Enter.")
        return lab.Rig(stated["structure"], **given)

    def analyse(self, rig: lab.Rig, instruments: lab.Instruments) -> lab.Analysis:
        return lab.analyse(
            self.source,
            rig,
            instruments,
            leave_out=self.leave_out,
            name=self.name,
            **self.answers.keywords,
        )


def compare(
    sheets: list[Sheet], shared: Stated, instruments: lab.Instruments, errors: Settings
) -> lab.Comparison:
    """Unlike `lab.compare`, each file has its own answers and sliders."""
    rigs: dict[str, lab.Rig] = {}
    outcomes: dict[str, lab.Analysis | str] = {}
    for sheet in sheets:
        try:
            rigs[sheet.name] = rig = sheet.rig_from(shared)
        except ValueError as error:
            raise ValueError(f"{sheet.name}: {error}") from None
        try:
            found = adjuster(sheet.analyse(rig, instruments))(errors | sheet.sliders)
            rigs[sheet.name] = found.rig
            outcomes[sheet.name] = found
        except lab.SheetError as error:
            ask = 'It has questions. Choose it under "Show" on the bench to answer them.'
            outcomes[sheet.name] = ask if error.questions else str(error)
    return lab.Comparison(rigs, outcomes, ())
