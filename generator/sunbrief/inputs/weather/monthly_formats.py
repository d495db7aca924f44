"""Monthly tables: one typed by a user, with its months down or across, and those of PVGIS and NASA POWER."""

import calendar
import re
from dataclasses import dataclass, replace
from itertools import takewhile, zip_longest

import numpy as np

from sunbrief.engine.year import DAYS, Array
from sunbrief.inputs.cells import Sheet, number, plain
from sunbrief.inputs.weather.hourly_formats import labelled, site_number
from sunbrief.inputs.weather.quantities import in_our_units, month_of, quantity_of
from sunbrief.inputs.weather.record import AIR, HUMIDITY, RADIATION, WIND, WeatherFile, no_weather
from sunbrief.wording import Phrase, phrase

MOST_ROWS = 5000
MOST_COLUMNS = 200

_POWER = {"ALLSKY_SFC_SW_DWN": RADIATION, "T2M": AIR, "RH2M": HUMIDITY, "WS10M": WIND}
_MISSING = -999
Grid = list[list[str]]


@dataclass(frozen=True)
class _Series:
    """One quantity's cells, with the month (from 0), the days in it and the line of each."""

    heading: str
    cells: list[str]
    months: Array
    days: Array
    lines: list[int]


def monthly_file(sheet: Sheet) -> WeatherFile | None:
    """The monthly table in a sheet, or None where there are no months to be seen."""
    if len(sheet.lines) > MOST_ROWS and sum(bool(line.strip(",;\t ")) for line in sheet.lines) > MOST_ROWS:
        return None
    grid = [sheet.cells(index)[:MOST_COLUMNS] for index in range(min(len(sheet.lines), MOST_ROWS))]
    labels = {row[0].upper() for row in grid if row}
    top = next((index for index, row in enumerate(grid) if row and row[0].upper() == "PARAMETER"), None)
    if "-BEGIN HEADER-" in labels or (top is not None and labels & _POWER.keys()):
        return _power(sheet, grid, top)
    across = [list(column) for column in zip_longest(*grid, fillvalue="")]
    down = [list(row) for row in zip(*across, strict=True)]
    for by_name in (True, False):
        for table in (down, across):
            if found := _find_months(table, by_name):
                return _table(sheet, table, *found, is_across=table is across)
    return None


def _find_months(grid: Grid, by_name: bool) -> tuple[int, dict[int, int]] | None:
    """The column of months, and the month on each of its rows. Numbers count under a heading, or from 1 to 12."""
    for column, cells in enumerate(zip(*grid, strict=True)):
        if by_name:
            months = {row: month for row, cell in enumerate(cells) if cell and (month := month_of(cell)) is not None}
        else:
            start = next((row for row, cell in enumerate(cells) if re.fullmatch(r"months?|μην\w+", plain(cell))), None)
            numbers = {row: number(cell) for row, cell in enumerate(cells) if cell and row > (start or 0)}
            months = {row: int(value) - 1 for row, value in numbers.items() if value and value in range(1, 13)}
            if start is None and list(months.values()) != list(range(12)):
                continue
        if len(set(months.values())) > 6:
            return column, months
    return None


def _table(sheet: Sheet, grid: Grid, month_column: int, months: dict[int, int], is_across: bool) -> WeatherFile:
    """Read a grid whose months run down it; `is_across` says that it was turned to make them."""
    first = min(months)
    headings = _headings(grid, first, is_across)
    lines = [month_column] * len(months) if is_across else list(months)
    _check_widths(sheet, grid, month_column, months, headings, is_across)
    month = np.array(list(months.values()))
    year_column = next((c for c, heading in enumerate(headings) if plain(heading) in ("year", "ετοσ")), None)
    years = [grid[row][year_column] if year_column is not None else "" for row in months]
    seen = set()
    for (row, index), year, line in zip(months.items(), years, lines, strict=True):
        if (label := (index, year, re.sub(r"\D", "", grid[row][month_column]))) in seen:
            raise sheet.error(f"{calendar.month_name[index + 1]} appears twice; give one table of twelve months", line)
        seen.add(label)
    if absent := sorted(set(range(12)) - set(month)):
        raise sheet.error(f"the table has no {_names(absent)}; all twelve months are needed, by name or number")
    is_leap = np.array([bool(re.fullmatch(r"\d{4}", year)) and calendar.isleap(int(year)) for year in years])
    days = DAYS[month] + (is_leap & (month == 1))
    series: dict[str, _Series] = {}
    unused = []
    for column, heading in enumerate(headings):
        cells = [grid[row][column] for row in months]
        if column in (month_column, year_column) or not any(cells):
            continue
        if (key := quantity_of(heading)) is None:
            unused.append(heading)
        elif key in series:
            raise sheet.error(f'both "{series[key].heading[:80]}" and "{heading[:80]}" could be {key}; keep one')
        else:
            series[key] = _Series(heading, cells, month, days, [column] * len(cells) if is_across else lines)
    if RADIATION not in series and AIR not in series:
        raise no_weather(sheet.file, 'headed "Radiation" and "Air temperature"; in PVGIS, H(h)_m and T2m', unused)
    is_pvgis = any(heading in ("H(h)_m", "T2m") for heading in headings) and year_column is not None
    read = _means(sheet, "PVGIS monthly" if is_pvgis else "monthly table", series, month_column if is_across else first)
    if names := ", ".join(filter(None, unused)):
        return replace(read, notes=(*read.notes, phrase("Not used from the table: {names}.", names=names)))
    return read


def _headings(grid: Grid, first: int, is_across: bool) -> list[str]:
    """Each column's heading: the nearest row above the months that names a quantity, with any units below it."""
    nearest = next((row for row in reversed(range(first)) if any(grid[row])), 0)
    above = takewhile(lambda row: any(grid[row]), range(nearest, max(nearest - 4, -1), -1))
    named = (row for row in above if any(map(quantity_of, grid[row])) and (is_across or sum(map(bool, grid[row])) > 1))
    top = next(named, nearest)
    return [" ".join(filter(None, (grid[row][column] for row in range(top, first)))) for column in range(len(grid[0]))]


def _check_widths(
    sheet: Sheet, grid: Grid, month_column: int, months: dict[int, int], headings: list[str], is_across: bool
) -> None:
    """A number beyond the last heading is what a decimal comma leaves in a comma-separated file."""
    if sheet.delimiter != "," or not any(headings):
        return
    if is_across:
        last = max(row for row in range(len(grid)) if grid[row][month_column])
        beyond = [(c, cell) for row in grid[last + 1 :] for c, cell in enumerate(row) if quantity_of(headings[c])]
    else:
        last = max(column for column, heading in enumerate(headings) if heading)
        beyond = [(row, cell) for row in months for cell in grid[row][last + 1 :]]
    for line, cell in beyond:
        if cell[:1].isdigit():
            message = "the row has more cells than the heading; if commas are decimal marks, separate with semicolons"
            raise sheet.error(message, line)


def _power(sheet: Sheet, grid: Grid, top: int | None) -> WeatherFile:
    """One row for each parameter, or for each parameter and year. Units are in the header."""
    months = {c: m for c, cell in enumerate([] if top is None else grid[top]) if (m := month_of(cell)) is not None}
    if top is None or sorted(months.values()) != list(range(12)):
        raise sheet.error("of NASA POWER's files, those for one point, monthly or climatology, in CSV are read")
    rows = {index: row for index, row in enumerate(grid) if index > top and row}
    series = {}
    for parameter, key in _POWER.items():
        own = {index: row for index, row in rows.items() if row[0].upper() == parameter}
        for index, row in own.items():
            if not max(months) < len(row) <= len(grid[top]):
                raise sheet.error(f"the row has {len(row)} cells where the heading has {len(grid[top])}", index)
        years = [row[1] if plain(grid[top][1]) == "year" else "" for row in own.values()]
        if len(set(years)) < len(years):
            raise sheet.error(f"{parameter} is given for more than one place; download a single point")
        if own:
            described = (" ".join(row) for row in grid[:top] if row and row[0].upper().split()[:1] == [parameter])
            heading = " ".join([parameter, *re.findall(r"\([^()]*\)", next(described, ""))[-1:]])
            month = np.tile(list(months.values()), len(own))
            cells = [row[column] for row in own.values() for column in months]
            series[key] = _Series(heading, cells, month, DAYS[month], [index for index in own for _ in months])
    if RADIATION not in series and AIR not in series:
        raise no_weather(sheet.file, "ALLSKY_SFC_SW_DWN and T2M", list(dict.fromkeys(row[0] for row in rows.values())))
    return _means(sheet, "NASA POWER", series, top)


def _means(sheet: Sheet, format: str, series: dict[str, _Series], heading_line: int) -> WeatherFile:
    """Twelve means of each series, over however many years have each month."""
    monthly, years = {}, 1
    notes: list[Phrase] = []
    for key, one in series.items():
        values = np.array([_value(sheet, one.heading, *place) for place in zip(one.cells, one.lines, strict=True)])
        known = ~np.isnan(values)
        count = np.bincount(one.months[known], minlength=12)
        if not count.all():
            line = one.lines[int(np.argmax(count[one.months] == 0))]
            raise sheet.error(
                f'"{one.heading[:80]}" has no value for {_names(np.flatnonzero(count == 0).tolist())}', line
            )
        values, converted = in_our_units(key, one.heading, values, one.days, sheet.file)
        monthly[key] = np.bincount(one.months[known], values[known]) / count
        years = max(years, int(count.max()))
        notes += converted
        if not known.all():
            gaps = int((~known).sum())
            notes.append(
                phrase("Missing months of “{heading}” ({count:0}) were left out.", heading=one.heading, count=gaps)
            )
    if years > 1:
        notes.append(phrase("Each month is the mean of up to {count:0} years in the file.", count=years))
    site = labelled(sheet, heading_line)
    latitude, longitude = (
        site_number(site[name], name, most, sheet.file) if name in site else None
        for name, most in (("latitude", 90), ("longitude", 180))
    )
    return WeatherFile(format, None, latitude, longitude, None, monthly, tuple(notes))


def _value(sheet: Sheet, heading: str, cell: str, line: int) -> float:
    if (value := number(cell)) is None:
        raise sheet.error(f'"{heading[:80]}" holds "{cell[:40]}", which is not a number; units go in the heading', line)
    return np.nan if value == _MISSING else value


def _names(months: list[int]) -> str:
    return ", ".join(calendar.month_name[month + 1] for month in months)
