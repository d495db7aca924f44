"""Every text that a client reads. `python -m sunbrief.report.catalogue FILE.po` starts a catalogue or updates one."""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, pofile
from jinja2 import nodes

from sunbrief.inputs.practice import Practice
from sunbrief.language import Language
from sunbrief.report.templating import Templates
from sunbrief.resources import PACKAGE, bundled


def _in_code(path: Path) -> Iterator[str]:
    calls = (node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call))
    for call in sorted((call for call in calls if getattr(call.func, "id", "") == "phrase"), key=lambda c: c.lineno):
        yield ast.literal_eval(call.args[0])


def _in_templates(folder: Path) -> Iterator[str]:
    environment = Templates(Practice(), Language()).environment
    for path in sorted(path for path in folder.rglob("*") if path.suffix in (".md", ".html")):
        for call in environment.parse(path.read_text("utf-8-sig")).find_all(nodes.Call):
            if getattr(call.node, "name", "") == "_" and isinstance(call.args[0], nodes.Const):
                yield call.args[0].value


def messages(*own_templates: Path) -> list[str]:
    found = [text for folder in (bundled("templates"), *own_templates) for text in _in_templates(folder)]
    found += [text for path in sorted(PACKAGE.rglob("*.py")) for text in _in_code(path)]
    return list(dict.fromkeys(found))


def update(path: Path) -> int:
    """Keeps the translations that are still needed, and returns how many are missing."""
    old = Catalog(path.stem, fuzzy=False, project="Sunbrief", header_comment="")
    if path.exists():
        with path.open("rb") as file:
            old = pofile.read_po(file)
    new = Catalog(path.stem, fuzzy=False, project="Sunbrief", header_comment=old.header_comment)
    for text in messages(path.resolve().parent.parent):
        new.add(text, getattr(old.get(text), "string", "")).flags.clear()
    path.parent.mkdir(parents=True, exist_ok=True)
    header = f'{old.header_comment}\nmsgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n'.lstrip()
    with path.open("wb") as file:
        file.write(header.encode())
        pofile.write_po(file, new, width=0, omit_header=True)
    return sum(not message.string for message in new if message.id)


if __name__ == "__main__":
    print(f"{update(Path(sys.argv[1]))} texts are still to be translated.")
