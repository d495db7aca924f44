"""Any run of rows made into one year of 8,760 hours, with a note of everything that took."""

import calendar

import numpy as np

from sunbrief.engine.air import saturation_pa
from sunbrief.engine.synthesis import rescale_humidity
from sunbrief.engine.year import DAYS, FIRST_HOUR, HOURS, MONTH_OF_HOUR, Array, monthly_mean, ratio
from sunbrief.errors import InputError, Problem
from sunbrief.inputs.weather.hourly_formats import Rows
from sunbrief.wording import Phrase, phrase

LEAST_COVER = 0.9
"""The share of each month's hours that a quantity must have."""
MOST_YEARS = 100

# Every format marks a missing value by one outside these: 9999, 99.9, 999, −999, −9900.
_POSSIBLE = {
    "global": (-8, 1800),
    "normal": (-8, 1500),
    "diffuse": (-8, 1500),
    "air": (-90, 65),
    "dew": (-95, 45),
    "humidity": (0, 110),
    "wind": (0, 75),
}
_NAMES = {
    "global": phrase("global radiation"),
    "normal": phrase("beam radiation"),
    "diffuse": phrase("diffuse radiation"),
    "air": phrase("air temperature"),
    "humidity": phrase("relative humidity"),
    "wind": phrase("wind speed"),
}


def one_year(rows: Rows, file: str) -> tuple[dict[str, Array], list[Phrase]]:
    """Each usable quantity for 8,760 hours on the file's own clock, and the notes."""
    kept, slots, notes = _slots(rows, file)
    years, slots = _years(rows.columns.get("year", np.zeros(kept.size))[kept], slots, file)
    counts = np.bincount(slots, minlength=years * 8760).reshape(years, 8760)
    cover = monthly_mean((counts > 0).astype(float))
    if (short := np.flatnonzero(cover.max(axis=0) < LEAST_COVER)).size:
        have = ", ".join(f"{calendar.month_name[m + 1]} {cover[:, m].max():.0%}" for m in short.tolist())
        raise InputError(Problem(file, f"a year needs {LEAST_COVER:.0%} of every month's hours; the file has {have}"))
    if (per_hour := int(np.median(counts[counts > 0]))) > 1:
        notes.append(phrase("The file's {count:0} rows for each hour were averaged.", count=per_hour))
    columns = {}
    for name, values in _possible_values(rows.columns, notes).items():
        known = np.isfinite(values[kept])
        total, count = (np.bincount(slots[known], w, years * 8760) for w in (values[kept][known], None))
        filled, gaps = _fill(ratio(total, count, np.nan).reshape(years, 8760))
        if np.isfinite(monthly_mean(filled)).any(axis=0).all():
            columns[name] = filled
            if gaps:
                notes.append(
                    phrase(
                        "Missing hours of {what} ({count:0}) were given the month's mean for that time of day.",
                        what=_NAMES[name],
                        count=gaps,
                    )
                )
        else:
            notes.append(phrase("The file's {what} has too many gaps and was not used.", what=_NAMES[name]))
    if years == 1:
        return {name: values[0] for name, values in columns.items()}, notes
    notes.append(
        phrase(
            "The file covers up to {count:0} years. The monthly means are those of all of them; each month's hours "
            "come from the year nearest that mean, adjusted to it.",
            count=int((cover >= LEAST_COVER).sum(axis=0).max()),
        )
    )
    return _typical(columns), notes


def with_means(name: str, hourly: Array, monthly: Array) -> Array:
    """A quantity's hours brought to other monthly means. A month of zeros cannot be scaled and becomes level."""
    have = monthly_mean(hourly)
    if np.allclose(have, monthly, rtol=1e-12, atol=0):
        return hourly
    if name == "air":
        return hourly + (monthly - have)[MONTH_OF_HOUR]
    if name == "humidity":
        return rescale_humidity(hourly, monthly)
    return ratio(hourly, have[MONTH_OF_HOUR], 1.0) * monthly[MONTH_OF_HOUR]


def _slots(rows: Rows, file: str) -> tuple[Array, Array, list[Phrase]]:
    """Which rows are kept, and the hour of the year of each. Hour −1 is the last of the day before."""
    month, day, hour = (rows.columns[name] for name in ("month", "day", "hour"))
    is_month = np.isin(month, np.arange(1, 13))
    index = np.where(is_month, month, 1).astype(int) - 1
    valid = is_month & np.isin(day, np.arange(1, 32)) & (day <= DAYS[index] + (index == 1)) & (hour >= -1) & (hour < 24)
    if not valid.all():
        bad = int(np.argmin(valid))
        message = f"month {month[bad]:g}, day {day[bad]:g}, with the hour from {hour[bad]:g}:00, is not a time of year"
        raise InputError(Problem(file, message, line=rows.lines[bad] + 1 if rows.lines else None))
    kept = ~((month == 2) & (day == 29) & (hour >= 0))
    slots = (FIRST_HOUR[index] + 24 * (day - 1) + np.floor(hour)).astype(int) % 8760
    return kept, slots[kept], [] if kept.all() else [phrase("29 February was left out.")]


def _years(labels: Array, slots: Array, file: str) -> tuple[int, Array]:
    """How many years to hold apart, and each row's place among them. A typical year's mixed labels are one year."""
    distinct, year = np.unique(labels, return_inverse=True)
    if distinct.size > MOST_YEARS:
        raise InputError(Problem(file, f"the file names {distinct.size} different years; the limit is {MOST_YEARS}"))
    places = year * 8760 + slots
    present = np.bincount(places, minlength=distinct.size * 8760).reshape(-1, 8760) > 0
    repeats = (monthly_mean(present.astype(float)) >= LEAST_COVER).sum(axis=0).max(initial=0)
    return (distinct.size, places) if repeats > 1 else (1, slots)


def _possible_values(columns: dict[str, Array], notes: list[Phrase]) -> dict[str, Array]:
    """NaN for what cannot be weather, and no column that is empty or all zero. Humidity may come from dew point."""
    found = {}
    for name, (lowest, highest) in _POSSIBLE.items():
        values = columns.get(name, np.zeros(1))
        values = np.where((values >= lowest) & (values <= highest), values, np.nan)
        if (np.abs(values) > 0).any():
            found[name] = values if name in ("air", "dew") else np.clip(values, 0, 100 if name == "humidity" else None)
    dew = found.pop("dew", None)
    if "humidity" not in found and dew is not None and "air" in found:
        found["humidity"] = np.minimum(100 * saturation_pa(dew) / saturation_pa(found["air"]), 100)
        notes.append(phrase("Relative humidity was calculated from the dew point."))
    return found


def _fill(years: Array) -> tuple[Array, int]:
    """Fill the gaps of each month that has few, blank each that has many, and count the hours filled."""
    gaps = 0
    for year, month in np.argwhere(np.isnan(monthly_mean(years))):
        days = years[year, FIRST_HOUR[month] : FIRST_HOUR[month] + HOURS[month]].reshape(-1, 24)
        missing = np.isnan(days)
        if missing.mean() > 1 - LEAST_COVER or missing.all(axis=0).any():
            days[:] = np.nan
        else:
            days[:] = np.where(missing, np.nanmean(days, axis=0), days)
            gaps += int(missing.sum())
    return years, gaps


def _typical(columns: dict[str, Array]) -> dict[str, Array]:
    """One year from many. Averaging them hour by hour would erase the dull days that a solar heater feels most."""
    if not columns:
        return {}
    means = {name: monthly_mean(values) for name, values in columns.items()}
    lead = next(iter(means.values()))
    distance = np.nan_to_num(np.abs(lead - np.nanmean(lead, axis=0)), nan=1e6)
    distance += 1e4 * sum(np.isnan(mean) for mean in means.values())
    typical = {}
    for name, values in columns.items():
        year = np.where(np.isnan(means[name]), np.inf, distance).argmin(axis=0)
        typical[name] = values[year[MONTH_OF_HOUR], np.arange(8760)]
    wanted = {name: np.nanmean(mean, axis=0) for name, mean in means.items()}
    if "global" in typical:
        # One factor for all three, so that beam and diffuse still close on global.
        factor = ratio(wanted["global"], monthly_mean(typical["global"]), 1.0)
        wanted |= {name: monthly_mean(typical[name]) * factor for name in ("normal", "diffuse") if name in typical}
    return {name: with_means(name, values, wanted[name]) for name, values in typical.items()}
