"""What a monthly table's headings mean: months in English and Greek, quantities, and their units."""

import re

import numpy as np

from sunbrief.engine.year import Array
from sunbrief.errors import InputError, Problem
from sunbrief.inputs.cells import plain
from sunbrief.inputs.weather.record import AIR, HUMIDITY, MAINS, RADIATION, WIND
from sunbrief.wording import Phrase, phrase

SUNNIEST_KWH_M2_DAY = 13.5
"""No day anywhere has more, even above the atmosphere; and everywhere some month's total has."""

_ENGLISH = "january february march april may june july august september october november december"
_GREEK = "ιανουαριο φεβρουαριο μαρτιο απριλιο μαιο ιουνιο ιουλιο αυγουστο σεπτεμβριο οκτωβριο νοεμβριο δεκεμβριο"
_MONTHS = {
    name[:length]: month
    for names, ending in ((_ENGLISH, ""), (_GREEK, "σ"), (_GREEK, "υ"))
    for month, name in enumerate(stem + ending for stem in names.split())
    for length in range(3, len(name) + 1)
    if name[:length] != "ιου"
} | {"ιον": 5, "ιολ": 6, "μαρτησ": 2, "μαησ": 4}

# Each quantity: the words that name it, and those that make it something else.
_EXTREME = r"max|\bmin|high|\blow|peak|design|range|std|deviation|μεγιστ|ελαχιστ"
_QUANTITIES = {
    MAINS: (r"mains|cold water|tap water|δικτυ|κρυο\w* νερ", "$^"),
    HUMIDITY: (r"humid|\brh(2m)?\b|υγρασ", r"absolute|specific|ratio|g/kg|απολυτ"),
    WIND: (r"wind|\bws(10m)?\b|ανεμ", r"dir|gust|διευθ"),
    RADIATION: (
        r"radiation|irradiance|insolation|\bghi\b|\bglobal\b|\bsolar\b|ακτινοβολ|ηλιακ|^h\(h\)",
        r"diffuse|beam|direct|tilt|inclin|slope|collector|vertical|normal\b|clear|extraterr|hours|fraction|long.?wave"
        r"|διαχυτ|αμεσ|κεκλιμ|κλιση|συλλεκτ|κατακορυφ",
    ),
    AIR: (
        r"temp|\bt2m\b|\bt ?(air|amb|a)\b|^(air|ambient)\b|dry.?bulb|θερμοκρασ",
        r"earth|ground|soil|dew|\bwet|water|pool|\bsea\b|sky|room|indoor|pressure|density|εδαφ|δροσ|νερ|θαλασ",
    ),
}
# Each quantity's other units: a pattern, its name, and the factor and offset to ours.
_UNITS = {
    RADIATION: (
        (r"\bmj", "MJ/m²", 1 / 3.6, 0.0),
        (r"\bkj", "kJ/m²", 1 / 3600, 0.0),
        (r"\bj ?/ ?cm", "J/cm²", 1 / 360, 0.0),
        (r"(?<!k)\b(wh|w-hr)", "Wh/m²", 1e-3, 0.0),
        (r"\bw ?/ ?m", "W/m²", 0.024, 0.0),
    ),
    AIR: ((r"\bf\b|\b(deg|o)f[)\]]|degf|fahrenheit", "°F", 1 / 1.8, -32 / 1.8), (r"\bk\b", "K", 1.0, -273.15)),
    WIND: (
        (r"km ?/? ?h|kph", "km/h", 1 / 3.6, 0.0),
        (r"\bknots?\b|\bkts?\b|\bkn\b|κομβ", "kn", 1852 / 3600, 0.0),
        (r"mph", "mph", 0.44704, 0.0),
    ),
}
_RANGES = {RADIATION: (0, SUNNIEST_KWH_M2_DAY), AIR: (-75, 45), MAINS: (0, 45), HUMIDITY: (0, 100), WIND: (0, 30)}


def month_of(cell: str) -> int | None:
    """The month, from 0, that a cell names in words or as a date, with or without a year."""
    text = plain(cell)
    if date := re.fullmatch(r"\d{4}[-/](0?[1-9]|1[0-2])(?:-\d\d)?|(0?[1-9]|1[0-2])/\d{4}", text):
        return int(date[1] or date[2]) - 1
    return _MONTHS.get(text.strip("0123456789.-/': "))


def quantity_of(heading: str) -> str | None:
    """The case-file key of what a heading names, or None for something that is not used."""
    text = plain(heading).replace("_", " ")
    if re.search(_EXTREME, text):
        return None
    return next(
        (key for key, (yes, no) in _QUANTITIES.items() if re.search(yes, text) and not re.search(no, text)), None
    )


def in_our_units(key: str, heading: str, values: Array, days: Array, file: str) -> tuple[Array, list[Phrase]]:
    """Values, which may hold NaN, converted as their heading says. `days` is the length of each value's month."""
    text, notes = plain(heading).replace("_", " "), []

    def refuse(message: str) -> InputError:
        return InputError(Problem(file, message, key=f'"{heading[:80]}"'))

    if unknown := re.search(r"btu|langley|\bk?cal\b|beaufort|\bbft?\b|μποφορ|/ ?ft", text):
        raise refuse(f"the unit ({unknown[0]}) is not read; give kWh/m² a day for radiation and m/s for wind")
    found = f"the values run from {np.nanmin(values):g} to {np.nanmax(values):g}"
    for pattern, unit, factor, offset in _UNITS.get(AIR if key == MAINS else key, ()):
        if re.search(pattern, text):
            values = values * factor + offset
            notes.append(phrase("“{heading}” was converted from {unit}.", heading=heading, unit=unit))
            break
    if key == RADIATION:
        is_daily = re.search(r"\bday|daily|\bd\b|ημερ", text)
        says_month = re.search(r"month|\bmo\b|μην|^h\(h\) m", text)
        if says_month and not is_daily and np.nanmax(values) > SUNNIEST_KWH_M2_DAY:
            # "Monthly" may only mean a monthly mean, so totals must also be too large for daily megajoules.
            if np.nanmax(values) < 40:
                raise refuse(f"{found}, which could be daily MJ/m² or monthly kWh/m²; put the unit in the heading")
            values = values / days
            notes.append(phrase("Monthly totals of radiation were divided by the days of each month."))
        if not 1 <= np.nanmax(values) <= SUNNIEST_KWH_M2_DAY:
            raise refuse(
                f"{found}, which does not fit the unit; write kWh/m²/day, kWh/m²/month, MJ/m²/day or MJ/m²/month in "
                "the heading, and use no thousands separator"
            )
    if key == HUMIDITY and np.nanmax(values) <= 1:
        raise refuse(f"{found}; humidity is in per cent, so write 80 for 0.8")
    lowest, highest = _RANGES[key]
    if np.nanmin(values) < lowest or np.nanmax(values) > highest:
        raise refuse(f"{found}; {key} must be from {lowest} to {highest}, or the heading must name another unit")
    return values, notes
