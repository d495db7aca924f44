"""Which cases a command is about, and whose practice they are."""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from sunbrief.errors import InputError, Problem
from sunbrief.inputs.files import SETTINGS_FILE, practice_folder
from sunbrief.resources import bundled

MOST_CASES = 2000
_NOT_CASES = (SETTINGS_FILE, "pyproject.toml")


@dataclass(frozen=True)
class Portfolio:
    cases: list[Path]
    practice: Path | None
    problems: list[Problem]
    """Of cases that are left out."""


def slug_of(name: str) -> str:
    """A case's name as part of an address."""
    return re.sub(r"[^\w-]+", "-", unicodedata.normalize("NFC", name)).strip("-").lower() or "case"


def _in_folder(folder: Path) -> list[Path]:
    folder = folder / "cases" if (folder / "cases").is_dir() else folder
    files = (path for path in folder.iterdir() if path.suffix.lower() == ".toml" and path.name not in _NOT_CASES)
    return sorted((path for path in files if not path.name.startswith((".", "~", "#"))), key=lambda path: path.name)


def gather(targets: list[Path]) -> Portfolio:
    """With no targets: ./cases, else the cases of the practice around here, else the bundled ones."""
    here = practice_folder(Path())
    if targets:
        cases = [case for target in targets for case in (_in_folder(target) if target.is_dir() else [target])]
    else:
        cases = _in_folder(Path("cases") if Path("cases").is_dir() else here or bundled("cases"))
    if missing := [target for target in targets if not target.exists()]:
        raise InputError(*(Problem(str(target), "there is no such file or folder") for target in missing))
    if not cases and (targets or not here):
        folder = targets[0] if targets else "cases"
        raise InputError(Problem(str(folder), "this folder holds no case file (*.toml); `sunbrief new` writes one"))
    if len(cases) > MOST_CASES:
        raise InputError(Problem(str(cases[0].parent), f"found {len(cases)} cases; the limit is {MOST_CASES}"))

    first: dict[str, Path] = {}
    problems = []
    for case in cases:
        if (other := first.setdefault(slug_of(case.stem), case)).absolute() != case.absolute():
            problems.append(Problem(str(case), f"this case has the same name as {other}; rename one of them"))
    practices = {practice_folder(case.parent) for case in first.values()} - {None}
    if len(practices) > 1:
        listed = " and ".join(sorted(map(str, practices)))
        raise InputError(Problem(listed, "these are different practices; take one at a time"))
    return Portfolio(list(first.values()), practices.pop() if practices else here, problems)
