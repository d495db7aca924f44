"""Delimited text to cells and numbers, whichever way a spreadsheet saved it."""

import csv
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from sunbrief.engine.year import Array
from sunbrief.errors import InputError, Problem

LONGEST_LINE = 20_000
MOST_LINES = 1_100_000

_ONE_QUOTED_CELL = re.compile(r'"((?:[^"]|"")*)"[;\t,]*')
_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,2})?", re.ASCII)
_NO_VALUE = {"", "-", "na", "n/a", "#n/a", "nan", "null", "none"}


def plain(text: str) -> str:
    """Text for matching: lower case, no accents, single spaces, and ² as 2."""
    if text.isascii():
        return " ".join(text.lower().split())
    letters = unicodedata.normalize("NFKD", text).casefold()
    return " ".join("".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Cf")).split())


def number(cell: str) -> float | None:
    """A cell's value, with a decimal point or comma; NaN where it marks no value, and None where it is not a number."""
    text = plain(cell).replace("−", "-").replace("–", "-").lstrip("'").removesuffix("%").strip()
    if text in _NO_VALUE:
        return np.nan
    return float(text.replace(",", ".")) if len(text) < 40 and _NUMBER.fullmatch(text) else None


@dataclass(frozen=True)
class Sheet:
    """The lines of a table. Line numbers in messages are the indices here plus one."""

    file: str
    lines: list[str]
    delimiter: str

    def cells(self, index: int) -> list[str]:
        """One line's cells, trimmed, without the empty ones at its end."""
        cells = [
            c.strip() for c in next(csv.reader([self.lines[index]], delimiter=self.delimiter, skipinitialspace=True))
        ]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def error(self, message: str, index: int | None = None) -> InputError:
        return InputError(Problem(self.file, message, line=None if index is None else int(index) + 1))

    def columns(
        self, rows: list[int], wanted: dict[str, int], parsers: dict[int, Callable[[str], float]]
    ) -> dict[str, Array]:
        """Named columns of many rows as numbers, NaN where empty. A parser raises ValueError for a bad cell."""
        lines = [self.lines[index] for index in rows]
        if self.delimiter != ",":
            lines = [line.replace(",", ".") for line in lines]
        options: dict[str, Any] = {"usecols": list(wanted.values()), "converters": parsers, "comments": None}
        table = None
        if '"' not in "".join(lines):
            with suppress(ValueError):
                table = np.loadtxt(lines, delimiter=self.delimiter, ndmin=2, **options)
        if table is None:
            table = np.array([self._numbers(index, wanted, parsers) for index in rows])
        return dict(zip(wanted, table.T, strict=True))

    def _numbers(self, index: int, wanted: dict[str, int], parsers: dict[int, Callable[[str], float]]) -> list[float]:
        cells, values = self.cells(index), []
        for name, column in wanted.items():
            cell = cells[column] if column < len(cells) else ""
            try:
                value: float | None = parsers.get(column, float)(cell)
            except ValueError:
                value = None if column in parsers else number(cell)
            if value is None:
                raise self.error(f'column {column + 1} ({name}) holds "{cell[:40]}", which cannot be read', index)
            values.append(value)
        return values


def split(text: str, file: str) -> Sheet:
    """Find the delimiter. A line that a spreadsheet kept whole, as one quoted cell, loses its quotes."""
    if text.count("\n") > MOST_LINES:
        raise InputError(Problem(file, f"the file has more than {MOST_LINES:,} lines, which is the limit"))
    lines = text.split("\n")
    if max(map(len, lines)) > LONGEST_LINE:
        raise InputError(Problem(file, f"a line is longer than {LONGEST_LINE:,} characters, so this is not a table"))
    for index, line in enumerate(lines):
        if line[:1] == '"' and (whole := _ONE_QUOTED_CELL.fullmatch(line)):
            lines[index] = whole[1].replace('""', '"')
    sample = [re.sub(r'"[^"]*"', "x", line).strip("; \t") for line in lines[:200]]
    uses = {mark: sum(mark in line for line in sample) for mark in "\t;|,"}
    delimiter = next(mark for mark, count in uses.items() if 2 * count >= max(uses.values()))
    return Sheet(file, [line.rstrip(";") for line in lines] if delimiter == "," and ";" in text else lines, delimiter)
