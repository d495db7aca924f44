import datetime
import re

import pytest

from sunbrief import InputError
from sunbrief.language import Language, catalogues
from sunbrief.report.catalogue import messages, update
from sunbrief.wording import Phrase


@pytest.mark.parametrize("code", catalogues())
def test_catalogue_has_every_text_and_no_other(code):
    """`python -m sunbrief.report.catalogue templates/locales/el.po` adds what is missing."""
    assert Language(code).translations.keys() == set(messages())


@pytest.mark.parametrize(
    ("value", "form", "english", "greek"),
    [
        (12345.6, "1", "12,345.6", "12.345,6"),
        (-1234, "money", "−€1,230", "−1.230 €"),
        (-0.2, "amount", "€0", "0 €"),
        (0.0785, "price", "€0.0785", "0,0785 €"),
        (0.0, "chance", "<1 %", "<1 %"),
        (datetime.date(2026, 5, 31), "", "31 May 2026", "31 Μαΐου 2026"),
        ([10, 11, 0, 5], "months", "June and November–January", "Ιούνιος και Νοέμβριος–Ιανουάριος"),
    ],
)
def test_formats(value, form, english, greek):
    assert [re.sub(r"\s", " ", Language(code).show(value, form)) for code in ("en", "el")] == [english, greek]


def test_third_language_needs_only_a_catalogue(tmp_path):
    path = tmp_path / "locales" / "de.po"
    assert update(path) == len(messages())
    path.write_text(
        path.read_text("utf-8").replace('"{value:1} years"\nmsgstr ""', '"{value:1} years"\nmsgstr "{value:1} Jahre"'),
        "utf-8",
    )
    assert Language("de", "EUR", tmp_path).say(Phrase("{value:1} years", {"value": 1234.5})) == "1.234,5 Jahre"
    path.write_text(path.read_text("utf-8").replace("{value:1} Jahre", "{Wert} Jahre"), "utf-8")
    with pytest.raises(InputError, match="parts in braces"):
        Language("de", "EUR", tmp_path)
