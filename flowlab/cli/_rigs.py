"""The flags that describe a rig. They follow from the experiments, and may differ by file."""

import argparse
from pathlib import Path

from flowlab import lab

Keywords = dict[str, str]  # of `Rig`

_SIZES = {name: size for kind in lab.EXPERIMENTS.values() for name, size in kind.sizes().items()}
_METAVARS = {"angle": "DEG", "volume": "V", "area": "A", "mass": "M", "number": "N"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    about = (
        "Give a unit, as in 30mm, 5L or 0.4m2. Where one group's rig differs, repeat the flag "
        "with its file or a pattern: --width 30mm --width group4.csv=40mm."
    )
    add = parser.add_argument_group("the rig", about).add_argument
    structures = f"one of: {', '.join(lab.STRUCTURES)}. A file from the bench names its own"
    add("--structure", action="append", metavar="NAME", help=structures)
    for name, size in _SIZES.items():
        sizes = (kind.sizes().get(name) for kind in lab.EXPERIMENTS.values())
        text = "; or ".join(dict.fromkeys(found.about for found in sizes if found))
        add(_flag(name), action="append", metavar=_METAVARS.get(size.kind, "L"), help=text)


def rigs(args: argparse.Namespace, files: list[Path], written: list[Keywords]) -> list[lab.Rig]:
    """Each file's rig. Its own values win over those for all, which go to whichever take them.

    Any flag wins over what a bench has `written` in the file.
    """
    for_all, for_each = _keywords(args, files)
    pairs = list(zip(written, for_each, strict=True))
    structures = [(stated | for_all | own).get("structure", "") for stated, own in pairs]
    if not all(structures):
        raise ValueError(f"--structure is required. It is one of: {', '.join(lab.STRUCTURES)}.")
    fit_no_rig = set(for_all).difference(*map(_sizes_of, structures))  # so that Rig refuses them
    found = []
    for file, structure, (stated, own) in zip(files, structures, pairs, strict=True):
        passed_on = fit_no_rig | _sizes_of(structure)
        keywords = {name: value for name, value in (stated | for_all).items() if name in passed_on}
        try:
            found.append(lab.Rig(**keywords | own | {"structure": structure}))
        except ValueError as error:
            raise ValueError(f"{file}: {error}" if any(for_each) else str(error)) from None
    return found


def _keywords(args: argparse.Namespace, files: list[Path]) -> tuple[Keywords, list[Keywords]]:
    """Those that were given for all the files, and those for each."""
    for_all: Keywords = {}
    for_each: list[Keywords] = [{} for _ in files]
    for name in ("structure", *_SIZES):
        for option in getattr(args, name) or ():
            pattern, _, value = option.rpartition("=")
            places = [i for i, file in enumerate(files) if _names(pattern, file)]
            if not pattern:
                for_all[name] = value
            elif not places:
                raise ValueError(f"{_flag(name)} names {pattern}, which is none of the files.")
            for place in places:
                for_each[place][name] = value
    return for_all, for_each


def _sizes_of(structure: str) -> set[str]:
    kind = lab.EXPERIMENTS.get(structure)
    return set(kind.sizes() if kind else ())


def _names(pattern: str, file: Path) -> bool:
    parts = Path(pattern).parts
    if not parts:
        return False
    ending = file.parts[-len(parts) :]
    return ending == parts or file.match(pattern)


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"
