"""Keeping text as text, in Markdown and in HTML."""

import re
from typing import Any
from xml.etree.ElementTree import Element

from markupsafe import Markup

_ACTIVE = re.compile(r"""[&<>"'*_`\[\]{}|\\#~^$!=]|^[-+:]|(?<=\d)[.)](?= )""")
_SAFE_LINK = re.compile(r"(https?://|mailto:)[^\s]+$", re.IGNORECASE)


def literal(text: str) -> Markup:
    """One line in which nothing means anything to Markdown or HTML."""
    return Markup(_ACTIVE.sub(lambda found: f"&#{ord(found[0])};", re.sub(r"[ \t\r\n]+", " ", text)))


def own_notes(text: str) -> Markup:
    """A consultant's Markdown as HTML. Raw HTML stays text, pictures are not fetched, and headings are minor ones."""
    import markdown
    from markdown.treeprocessors import Treeprocessor

    class Tame(Treeprocessor):
        def run(self, root: Element) -> Any:
            for node in root.iter():
                if re.fullmatch(r"h\d", node.tag):
                    node.tag = "h4"
                if node.tag == "a" and not _SAFE_LINK.match(node.get("href", "")):
                    node.tag, node.attrib = "span", {}

    converter = markdown.Markdown(extensions=["tables", "sane_lists"])
    converter.preprocessors.deregister("html_block")
    for pattern in ("html", "image_link", "image_reference", "short_image_ref"):
        converter.inlinePatterns.deregister(pattern)
    converter.treeprocessors.register(Tame(converter), "tame", -10)
    return Markup(converter.convert(text))
