"""A report's language: its catalogue, and its way of writing numbers, money, dates and lists.

Placeholder formats: a digit (that many decimals), `sig` (three significant digits), `plain` (as typed), `pct` (a
share), `chance` (a share that is never shown as certain),
`pct1` (a figure already in per cent), `signed` and `signed1` (a share, with its sign), `money` (three
significant digits), `amount` (whole units), `price` (a unit price), `kwh`, `years`, `month`, `months` and `list`.
"""

import datetime
import io
import math
import re
import string
from codecs import BOM_UTF8
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from babel import Locale, UnknownLocaleError, dates, lists, numbers

from sunbrief.errors import InputError, Problem
from sunbrief.resources import bundled
from sunbrief.wording import Phrase, phrase

NO_BREAK = "\u00a0"
_UNIT = re.compile(r"^ (?=(%|°C|m²|m³|kWh?|W|L|K|t|mm)(?!\w))|(?<=\d) (?=%|°C)")
_YEARS = phrase("{value:1} years")


def catalogues(practice_templates: Path | None = None) -> dict[str, Path]:
    """The catalogue of each language but English. A practice's own comes before the bundled one."""
    folders = [bundled("templates"), *([practice_templates] if practice_templates else [])]
    return {path.stem.lower(): path for folder in folders for path in sorted((folder / "locales").glob("*.po"))}


@cache
def _translations(catalogue: bytes, file: str) -> dict[str, str]:
    from babel.messages import pofile

    try:
        entries = [m for m in pofile.read_po(io.BytesIO(catalogue.removeprefix(BOM_UTF8)), abort_invalid=True) if m.id]
    except (pofile.PoFileError, ValueError, LookupError) as error:
        raise InputError(Problem(file, f"this is not a gettext catalogue in UTF-8: {error}")) from None
    found = {str(entry.id): str(entry.string) for entry in entries if entry.string and not entry.fuzzy}
    if wrong := [text for text in found if _placeholders(text) != _placeholders(found[text])]:
        raise InputError(*(Problem(file, f'a translation must keep the parts in braces of "{text}"') for text in wrong))
    return found


def _placeholders(text: str) -> list[str]:
    return sorted(re.findall(r"{[^{}]*}|[{}]", text))


def significant(value: float, digits: int = 3) -> tuple[float, int]:
    """The value rounded to so many significant digits, and the decimals needed to show them."""
    if abs(value) < 1e-9:
        return 0.0, 0
    rounded = float(f"{value:.{digits}g}")
    return rounded, max(digits - 1 - math.floor(math.log10(abs(rounded))), 0)


class Language:
    def __init__(self, code: str = "en", currency: str = "EUR", practice_templates: Path | None = None) -> None:
        self.code, self.currency = code, currency
        path = catalogues(practice_templates).get(code)
        try:
            self.locale = Locale.parse("en_GB" if code == "en" else code.replace("-", "_"))
        except (UnknownLocaleError, ValueError):
            raise InputError(Problem(str(path), "name a catalogue by its language's code, such as de.po")) from None
        self.translations = _translations(path.read_bytes(), str(path)) if path else {}
        self.is_model_written = path == bundled("templates") / "locales" / "el.po"
        self.symbol = numbers.get_currency_symbol(currency, self.locale)
        marks = {",": numbers.get_group_symbol(self.locale), ".": numbers.get_decimal_symbol(self.locale), "-": "−"}
        self._marks = str.maketrans(marks)
        names = dates.get_month_names("abbreviated", "stand-alone", self.locale)
        self.short_months = [names[month] for month in range(1, 13)]

    def number(self, value: float, decimals: int = 0) -> str:
        return f"{round(float(value), decimals) + 0.0:,.{decimals}f}".translate(self._marks)

    def money(self, value: float, decimals: int = 0, currency: str | None = None) -> str:
        symbol = numbers.get_currency_symbol(currency, self.locale) if currency else self.symbol
        sign, figure = "−" if round(value, decimals) < 0 else "", self.number(abs(value), decimals)
        if not self.locale.currency_formats["standard"].pattern.startswith("¤"):
            return f"{sign}{figure}{NO_BREAK}{symbol}"
        return f"{sign}{symbol}{NO_BREAK * symbol[-1].isalpha()}{figure}"

    def money_in(self, value: float | None, currency: str) -> str:
        """To three significant digits, in a currency that need not be the report's."""
        return self.show(None) if value is None else self.money(significant(value)[0], 0, currency)

    def month(self, index: int) -> str:
        return str(dates.get_month_names("wide", "stand-alone", self.locale)[int(index) + 1])

    def listed(self, items: Iterable[str]) -> str:
        return lists.format_list(list(items), locale=self.locale)

    def _months(self, indices: Iterable[int]) -> str:
        """Runs of three months or more become ranges, across the new year too."""
        chosen = {int(index) for index in indices}
        parts = []
        for start in sorted(m for m in chosen if (m - 1) % 12 not in chosen) or [0]:
            length = next((n for n in range(12) if (start + n) % 12 not in chosen), 12)
            names = [self.month((start + n) % 12) for n in range(length)]
            parts += names if length < 3 else [f"{names[0]}–{names[-1]}"]
        return self.listed(parts)

    def _plain(self, value: float, at_least: int = 0) -> tuple[float, int]:
        """As many decimals as the value needs, up to six significant digits."""
        rounded, decimals = significant(value, max(6, len(str(abs(int(value))))))
        needed = len(f"{rounded:.{decimals}f}".partition(".")[2].rstrip("0"))
        return rounded, max(needed, at_least) if needed else 0

    def show(self, value: Any, form: str = "") -> str:
        """A value in one of the formats. What does not exist is a dash."""
        if isinstance(value, Phrase):
            return self.say(value)
        if value is None or (isinstance(value, float) and not math.isfinite(value)):
            return "–"
        if isinstance(value, str):
            return value
        if isinstance(value, datetime.date):
            return dates.format_date(value, "long", self.locale)
        value = float(value) if isinstance(value, float) else value  # numpy's compare to its own kind of bool
        if form.isdigit():
            return self.number(value, int(form))
        match form:
            case "" | "plain":
                return self.number(*self._plain(value))
            case "sig":
                return self.number(*significant(value))
            case "pct":
                return f"{self.number(100 * value)}{NO_BREAK}%"
            case "chance":
                return f"{'<' * (value < 0.01)}{'>' * (value > 0.99)}{self.show(min(max(value, 0.01), 0.99), 'pct')}"
            case "pct1":
                return f"{self.number(value, 1)}{NO_BREAK}%"
            case "signed":
                return f"{'+' * (round(100 * value) > 0)}{self.show(value, 'pct')}"
            case "signed1":
                return f"{'+' * (round(100 * value, 1) > 0)}{self.show(100 * value, 'pct1')}"
            case "money":
                return self.money(significant(value)[0])
            case "amount":
                return self.money(value)
            case "price":
                return self.money(*self._plain(significant(value, 3)[0] if abs(value) < 1 else round(value, 2), 2))
            case "kwh":
                if abs(value) >= 9995:
                    return f"{self.show(value / 1000, 'sig')}{NO_BREAK}MWh"
                return f"{self.number(significant(value)[0])}{NO_BREAK}kWh"
            case "years":
                return self.say(Phrase(_YEARS.text, {"value": value}))
            case "month":
                return self.month(value)
            case "months":
                return self._months(value)
            case "list":
                return self.listed(map(self.show, value))
        raise ValueError(f"unknown format {form!r}")

    def say(self, sentence: Phrase) -> str:
        """The sentence in this language, as plain text."""
        text = self.translations.get(sentence.text, sentence.text)
        return "".join(
            _UNIT.sub(NO_BREAK, literal) + ("" if name is None else self.show(sentence.values[name], form or ""))
            for literal, name, form, _ in string.Formatter().parse(text)
        )
