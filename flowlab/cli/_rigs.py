"""The flags that describe a rig. They follow from the experiments, and may differ by file."""

import argparse
from pathlib import Path

from flowlab import lab

_SIZES = {name: size for kind in lab.EXPERIMENTS.values() for name, size in kind.sizes().items()}
_METAVARS = {"angle": "DEG", "volume": "V", "area": "A", "mass": "M", "number": "N"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    about = (
        "Give a unit, as in 30mm, 5L or 0.4m2. Where one group's rig differs, repeat the flag "
        "with its file or a pattern: --width 30mm --width group4.csv=40mm."
    )
    add = parser.add_argument_group("the rig", about).add_argument
    structures = f"one of: {', '.join(lab.STRUCTURES)}"
    add("--structure", required=True, action="append", metavar="NAME", help=structures)
    for name, size in _SIZES.items():
        sizes = (kind.sizes().get(name) for kind in lab.EXPERIMENTS.values())
        text = "; or ".join(dict.fromkeys(found.about for found in sizes if found))
        add(_flag(name), action="append", metavar=_METAVARS.get(size.kind, "L"), help=text)


def rigs(args: argparse.Namespace, files: list[Path]) -> list[lab.Rig]:
    """Each file's rig. Its own values win over those for all, which go to whichever take them."""
    common: dict[str, str] = {}
    own: list[dict[str, str]] = [{} for _ in files]
    for name in ("structure", *_SIZES):
        for option in getattr(args, name) or ():
            pattern, _, value = option.rpartition("=")
            named = [sizes for sizes, file in zip(own, files, strict=True) if _names(pattern, file)]
            if pattern and not named:
                raise ValueError(f"{_flag(name)} names {pattern}, which is none of the files.")
            for sizes in named or [common]:
                sizes[name] = value
    structures = [(common | sizes).get("structure", "") for sizes in own]
    kinds = map(lab.EXPERIMENTS.get, structures)
    takes = [kind.sizes() if kind else {} for kind in kinds]
    untaken = set(common).difference(*takes)  # passed on to every rig, to be refused
    found = []
    for file, structure, sizes, taken in zip(files, structures, own, takes, strict=True):
        shared = {name: size for name, size in common.items() if name in taken or name in untaken}
        try:
            found.append(lab.Rig(**shared | sizes | {"structure": structure}))
        except ValueError as error:
            raise ValueError(f"{file}: {error}" if any(own) else str(error)) from None
    return found


def _names(pattern: str, file: Path) -> bool:
    parts = Path(pattern).parts
    if not parts:
        return False
    ending = file.parts[-len(parts) :]
    return ending == parts or file.match(pattern)


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"
