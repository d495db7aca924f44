"""One Markdown source for two media.

What lies between `<!--screen-->` and `<!--/screen-->` is for the site alone, and what lies between `<!--print` and
`/print-->` for the PDF alone. The PDF's contents go at `<!--contents-->`.
"""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import markdown
from markupsafe import Markup

from sunbrief.report.templating import Templates
from sunbrief.wording import Phrase

CONTENTS = "<!--contents-->"
_SCREEN = re.compile(r"<!--screen-->.*?<!--/screen-->", re.DOTALL)
_PRINT = re.compile(r"<!--print(.*?)/print-->", re.DOTALL)
_MARKS = re.compile(r"<!--(/?screen|contents)-->")


@dataclass(frozen=True)
class Cover:
    title: str
    kind: Phrase | str
    facts: Sequence[tuple[Phrase | str, str | None]]
    footer: str
    author: str | None = None
    date: datetime.date | None = None


@dataclass(frozen=True)
class Page:
    markdown: str
    cover: Cover
    templates: Templates
    files: dict[str, bytes]
    """Pictures, by their address relative to the page."""


def for_screen(source: str) -> str:
    return _MARKS.sub("", _PRINT.sub("", source))


def for_print(page: Page) -> tuple[str, dict[str, bytes]]:
    """The whole HTML document, and the pictures that it may use."""
    converter: Any = markdown.Markdown(extensions=["attr_list", "tables", "fenced_code", "toc"])
    converter.treeprocessors["toc"].marker = ""
    body = converter.convert(_PRINT.sub(r"\1", _SCREEN.sub("", page.markdown)))
    before, _, after = body.rpartition(CONTENTS)
    logo = page.templates.logo
    branding = {f"logo{logo.suffix}": logo.data} if logo else {}
    document = page.templates.render(
        "print.html",
        **vars(page.cover),
        logo=next(iter(branding), None),
        contents=_contents(converter.toc_tokens),
        before=Markup(before),
        after=Markup(after),
    )
    return document, page.files | branding


def _contents(headings: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The headings' names are HTML already."""
    return [
        {"id": heading["id"], "name": Markup(heading["name"]), "children": _contents(heading["children"])}
        for heading in headings
        if heading["level"] <= 3
    ]
