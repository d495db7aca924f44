"""A TOML file as a person typed it: its values, the line of each key, and advice on the usual slips of syntax."""

import re
import tomllib
from dataclasses import dataclass
from typing import Any

from sunbrief.errors import InputError, Problem
from sunbrief.inputs.text import decode

Place = tuple[str | int, ...]
"""The way to a value: table names, keys and list positions."""

_HEADER = re.compile(r"\s*(\[\[?)\s*([\w.\- ]+?)\s*\]\]?\s*(#.*)?$")
_STRINGS_AND_COMMENT = re.compile(r"\"[^\"]*\"|'[^']*'|#.*")
_ODD_SPACE = re.compile(r"(\"[^\"\n]*\"|'[^'\n]*')|[\u00a0\u2007\u202f]")
"""A no-break space outside quotes, as pasting from a web page or a word processor leaves it."""
_DECIMAL_COMMA = re.compile(r"(=\s*[-+]?\d+),(\d+)(?=\s*(?:$|#|,|\}))")
_LIKE_THOUSANDS = re.compile(
    r"(?:cost|quantity|litres|litres_per_day|grant|budget|\b(?:roof_)?area_m2|loss_w_k|end_of_life|count|units)"
    r"\s*=\s*(-?[1-9]\d{0,2}\.\d{3})(?![\d.eE])"
)
_ADVICE = (
    (r"[“”‘’]", 'these are a word processor\'s quotes; use straight ones, as in "text"'),
    (r"\d,\d", "write decimals with a point, as in 0.75, and thousands with no separator"),
    (r"\d\s*;\s*\d", "separate the values of a list with commas"),
    (r"=\s*-?\.\d|\d\.(\s|,|$)", "a decimal point needs a digit on each side, as in 0.5"),
    (r"=\s*\d{1,2}[./]\d{1,2}[./]\d{2,4}", "write a date as year-month-day, as in 2026-05-31"),
    (r"=\s*[-\d.]+\s*[^\d\s.,}\]]", "give the number alone; the unit is in the key's name"),
    (r"=\s*(?i:true|false|yes|no)\s*$", "write true or false, in lower case"),
    (r"=\s*[^\W\d]", 'put text between straight quotes, as in "text"'),
)
_MOST_SLIPS = 50


def dotted(place: Place) -> str:
    """`costs.initial[2].item`, counting from 1 as a reader does."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in place).lstrip(".")


@dataclass(frozen=True)
class Document:
    file: str
    text: str
    values: dict[str, Any]
    slips: tuple[Problem, ...] = ()
    """Errors of syntax that reading could step over, so that the rest of the file is checked too."""
    guessed_code_page: str | None = None

    @property
    def like_thousands(self) -> tuple[tuple[int, str], ...]:
        """Numbers such as 2.000, with their lines, under the keys that are often in thousands."""
        lines = enumerate((_STRINGS_AND_COMMENT.sub("", line) for line in self.text.split("\n")), 1)
        return tuple((number, typed) for number, line in lines for typed in _LIKE_THOUSANDS.findall(line))

    def problem(self, place: Place, message: str) -> Problem:
        return Problem(self.file, message, dotted(place) or None, self._line(place))

    def _line(self, place: Place) -> int | None:
        """The line of the key, or failing that of the table that should hold it."""
        lines = self.text.split("\n")
        start, depth, seen = 0, 0, dict[str, int]()
        for number, line in enumerate(lines):
            if header := _HEADER.match(line):
                first, *rest = (name.strip() for name in header[2].split("."))
                if header[1] == "[[":
                    seen[header[2]] = seen.get(header[2], -1) + 1
                path: Place = (first, *([seen[first]] if first in seen else []), *rest)
                if rest and header[2] in seen:
                    path = (*path, seen[header[2]])
                if place[: len(path)] == path and len(path) > depth:
                    start, depth = number, len(path)
        found = start + 1 if depth else None
        for part in place[depth:]:
            pattern = r"\{" if isinstance(part, int) else rf"(^|[\s{{,.\"]){re.escape(part)}\"?\s*[=.]"
            hits = []
            for number in range(start, len(lines)):
                if number > start and _HEADER.match(lines[number]):
                    break
                hits += [number] * len(re.findall(pattern, lines[number].partition("#")[0]))
            skip = part if isinstance(part, int) else 0
            if len(hits) <= skip:
                break
            start = hits[skip]
            found = start + 1
        return found


def parse(data: bytes, file: str) -> Document:
    """Read TOML in any of the usual encodings."""
    decoded = decode(data, file)
    spaced = _ODD_SPACE.sub(lambda found: found[1] or " ", decoded.text)
    lines, slips = spaced.split("\n"), list[Problem]()
    while True:
        try:
            return Document(
                file, decoded.text, tomllib.loads("\n".join(lines)), tuple(slips), decoded.guessed_code_page
            )
        except RecursionError:
            raise InputError(Problem(file, "lists or tables are nested too deeply")) from None
        except ValueError as error:
            at = re.search(r" \(at (?:line (\d+).*|end of document)\)", str(error))
            number = int(at[1]) if at and at[1] else len(decoded.text.rstrip().split("\n"))
            line = lines[number - 1]
            reason = str(error)[: at.start() if at else 80]
            slips.append(Problem(file, f"found `{line.strip()[:80]}`; {_advice(line, reason)}", line=number))
            lines[number - 1] = _DECIMAL_COMMA.sub(r"\1.\2", line)
            if lines[number - 1] == line or len(slips) > _MOST_SLIPS:
                raise InputError(*slips) from None


def _advice(line: str, reason: str) -> str:
    bare = (
        _STRINGS_AND_COMMENT.sub('""', line).removesuffix('""') if "#" in line else _STRINGS_AND_COMMENT.sub('""', line)
    )
    if _DECIMAL_COMMA.search(bare):
        return "a number takes no decimal comma and no thousands separator; write it as in 0.75 or 1200"
    if "overwrite" in reason or "twice" in reason:
        return "this key or table is given twice"
    if "Unclosed array" in reason and line.lstrip().startswith(("{", "[")):
        return "the line before this one lacks a comma at its end, or the list lacks its closing ]"
    if "Illegal character '\\n'" in reason:
        return 'the closing quote is missing; text of several lines goes between three quotes, as in """text"""'
    if "\\" in line:
        return "write a path with forward slashes, or put it between single quotes"
    advice = next((text for pattern, text in _ADVICE if re.search(pattern, bare)), None)
    return advice or f"this is not valid TOML ({reason.lower()})"
