"""The output folder. A list of what was made there lets a build replace its own files and leave all others alone."""

import contextlib
import json
import os
from dataclasses import asdict, dataclass, field
from pathlib import Path, PurePosixPath

from sunbrief.errors import InputError, Problem
from sunbrief.inputs.files import digest
from sunbrief.publish.cache import has_digest

MANIFEST = ".sunbrief.json"


@dataclass(frozen=True)
class Manifest:
    key: str = ""
    """Of everything that the output was made from; empty while it is being replaced."""
    files: dict[str, str] = field(default_factory=dict)
    cases: dict[str, str] = field(default_factory=dict)
    """The cache entry of each case's last good report."""


class Output:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        try:
            self.manifest = Manifest(**json.loads((folder / MANIFEST).read_bytes()))
        except (OSError, ValueError, TypeError):
            self.manifest = Manifest()

    def is_current(self, key: str) -> bool:
        made = self.manifest
        return made.key == key and all(has_digest(self.folder / name, known) for name, known in made.files.items())

    def replace(self, stage: Path, key: str, cases: dict[str, str]) -> None:
        """Move in what lies finished in `stage`. That needs no room on the disk, and each file moves whole."""
        old = self.manifest
        staged = sorted(path for path in stage.rglob("*") if path.is_file())
        new = {path.relative_to(stage).as_posix(): digest(path.read_bytes()) for path in staged}
        changed = [name for name in new if not has_digest(self.folder / name, new[name])]
        if foreign := [name for name in changed if name not in old.files and os.path.lexists(self.folder / name)]:
            message = "Sunbrief did not make this file and will not overwrite it; move it, or choose another --out"
            raise InputError(*(Problem(str(self.folder / name), message) for name in foreign[:10]))
        self._record(Manifest("", new | old.files, old.cases | cases))
        for name in old.files.keys() - new.keys():
            self._remove(name, old.files[name])
        for name in changed:
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (stage / name).replace(self.folder / name)
        self._record(Manifest(key, new, cases))

    def _remove(self, name: str, made: str) -> None:
        """A report that its owner has changed since, as by signing it, is theirs."""
        path = PurePosixPath(name)
        ours = path.parts[0] == "site" or (path.parts[0] == "reports" and has_digest(self.folder / name, made))
        if ours and ".." not in path.parts:
            (self.folder / name).unlink(missing_ok=True)
            with contextlib.suppress(OSError):
                for parent in path.parents[:-1]:
                    (self.folder / parent).rmdir()

    def _record(self, manifest: Manifest) -> None:
        draft = self.folder / f"{MANIFEST}.new"
        with draft.open("w", encoding="utf-8") as file:
            json.dump(asdict(manifest), file, indent=1, sort_keys=True)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(self.folder / MANIFEST)
        self.manifest = manifest
