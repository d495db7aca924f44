"""Bytes to text, whichever way an editor or a spreadsheet saved them."""

import codecs
import re
from dataclasses import dataclass

from sunbrief.errors import InputError, Problem

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_HIGH_RUN = re.compile(rb"[\xc0-\xfe]{3,}")
_HIGH_IN_LATIN_WORD = re.compile(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]")
# What another alphabet's code page looks like when it is read as Greek or as Western European.
_NOT_GREEK = re.compile(r"ς[α-ωά-ώ]|[άέήίόύώ]{2}|[άέήίόύώ]\w*[άέήίόύώ]\w*[άέήίόύώ]|\b[ΐΰϊϋ]|[α-ω]ΰ\b")
_NOT_WESTERN = re.compile(r"[A-Za-z][³¹¿¾][A-Za-z]|[\x80-\x9f]")


@dataclass(frozen=True)
class Decoded:
    text: str
    guessed_code_page: str | None = None
    """Set when the file did not mark its encoding and the choice changes a letter."""


def decode(data: bytes, file: str, *, names_matter: bool = True) -> Decoded:
    """Text with plain line ends, from UTF-8, UTF-16, or the Western or Greek Windows code page.

    A file in some other code page is refused, unless only its numbers are wanted (`names_matter=False`).
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:2000]
    if encoding is None and head.count(0) > len(head) // 8:
        encoding = "utf-16-be" if head[0::2].count(0) > head[1::2].count(0) else "utf-16-le"
    try:
        decoded = Decoded(data.decode(encoding or "utf-8"))
    except UnicodeDecodeError as error:
        if encoding:
            message = f"the file starts as {encoding.upper()} but is damaged; save it again as UTF-8"
            raise InputError(Problem(file, message, line=data.count(b"\n", 0, error.start) + 1)) from None
        decoded = _code_page(data, file, names_matter, data.count(b"\n", 0, error.start) + 1)
    text = decoded.text.lstrip("\ufeff").rstrip("\x1a\x00").replace("\r\n", "\n").replace("\r", "\n")
    if "\x00" in text:
        raise InputError(Problem(file, "this is not a text file; save it as plain text in UTF-8"))
    return Decoded(text, decoded.guessed_code_page)


def _code_page(data: bytes, file: str, names_matter: bool, line: int) -> Decoded:
    """Greek words are runs of high bytes; Western ones have a high byte among plain letters."""
    western = data.decode("cp1252", "replace")
    # ISO 8859-7 differs from Windows-1253 in where it keeps Ά.
    greek = re.sub(r"¶(?=[Α-ώ])", "Ά", data.decode("cp1253", "replace"))
    if western == greek and "\ufffd" not in western:
        return Decoded(western)
    is_greek = len(_HIGH_RUN.findall(data)) > len(_HIGH_IN_LATIN_WORD.findall(data))
    text, name, odd = (greek, "Windows-1253", _NOT_GREEK) if is_greek else (western, "Windows-1252", _NOT_WESTERN)
    if names_matter and ("\ufffd" in text or odd.search(text)):
        message = "the text is not UTF-8, UTF-16, or the Western or Greek Windows code page; save the file as UTF-8"
        raise InputError(Problem(file, message, line=line))
    return Decoded(text, name)
