"""The apparatus, as the student states it."""

from dataclasses import make_dataclass
from typing import TYPE_CHECKING, Any

from flowlab._checks import one_of
from flowlab.lab.experiments import EXPERIMENTS
from flowlab.lab.experiments.experiment import Experiment
from flowlab.lab.experiments.settings import Setting, label_of

STRUCTURES = tuple(EXPERIMENTS)
_SIZES = dict.fromkeys(name for kind in EXPERIMENTS.values() for name in kind.sizes())
# A frozen dataclass with a field for every experiment's every size.
_Fields: Any = make_dataclass("_Fields", ["structure", *_SIZES], frozen=True)


class Rig(_Fields):
    """What was tested. Sizes are text with a unit ("30 mm"), pint quantities or SI numbers.

    `EXPERIMENTS[structure].sizes()` lists and describes the sizes that a structure takes.
    `gauge_zero` is what the gauge reads at zero head; it is subtracted from every level.

    >>> Rig("rectangular-weir", width="30 mm").width
    0.03
    """

    if TYPE_CHECKING:
        structure: str
        gauge_zero: float

    def __init__(
        self,
        structure: str,
        *,
        width: Setting | None = None,
        channel_width: Setting | None = None,
        crest_height: Setting | None = None,
        angle: Setting | None = None,
        diameter: Setting | None = None,
        thickness: Setting | None = None,
        opening: Setting | None = None,
        volume: Setting | None = None,
        gauge_zero: Setting = 0.0,
        **others: Setting | None,
    ) -> None:
        given = locals() | others  # every keyword above, by its name
        one_of("structure", structure, STRUCTURES)
        kind = EXPERIMENTS[structure]
        sizes = kind.sizes()
        unknown = sorted(others.keys() - _SIZES)
        if unknown:
            raise TypeError(f"Rig has no size {unknown[0]!r}; this one takes {', '.join(sizes)}.")
        values = dict.fromkeys(_SIZES) | {"gauge_zero": 0.0}
        for name in _SIZES:
            label = label_of(name)
            value = given.get(name)
            size = sizes.get(name)
            if value is None and size and size.needed:
                flag = f"--{name.replace('_', '-')} {size.example.replace(' ', '')}"
                raise ValueError(
                    f"The {label} of the {structure} is needed, such as {size.example}. "
                    f"On the command line, that is {flag}."
                )
            if value is None:
                continue
            if not size:
                raise ValueError(f"The {label} does not apply to the {structure}. Leave it out.")
            values[name] = size.checked(label, value)
        super().__init__(structure, **values)
        _ = self.experiment  # which checks the sizes against each other

    @property
    def experiment(self) -> Experiment:
        """The structure's equation, errors and formulas, for these sizes."""
        kind = EXPERIMENTS[self.structure]
        return kind(**{name: getattr(self, name) for name in kind.sizes()})

    def __str__(self) -> str:
        kind = EXPERIMENTS[self.structure]
        parts = [kind.title]
        for name, size in kind.sizes().items():
            value = getattr(self, name)
            if value:
                parts.append(f"{label_of(name)} {size.shown(value)}")
        return ", ".join(parts)
