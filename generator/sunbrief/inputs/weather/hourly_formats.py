"""The layouts of hourly files: EPW, TMY3, NSRDB or SAM, and PVGIS. Each gives its rows and what its clock means."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from sunbrief.engine.year import Array
from sunbrief.errors import InputError, Problem
from sunbrief.inputs.cells import Sheet, number, plain
from sunbrief.inputs.weather.record import no_weather

_EPW_COLUMNS = {"year": 0, "month": 1, "day": 2, "hour": 3, "air": 6, "dew": 7, "humidity": 8}
_EPW_COLUMNS |= {"global": 13, "normal": 14, "diffuse": 15, "wind": 21}
_HEADINGS = {
    "year": ("year", "yr"),
    "month": ("month", "mo"),
    "day": ("day",),
    "hour": ("hour", "hr"),
    "minute": ("minute", "min"),
    "global": ("ghi", "gh", "global", "global horizontal", "global horizontal irradiance", "g(h)"),
    "normal": ("dni", "dn", "beam", "direct normal", "direct normal irradiance", "gb(n)"),
    "diffuse": ("dhi", "df", "diffuse", "diffuse horizontal", "diffuse horizontal irradiance", "gd(h)"),
    "air": ("temperature", "tdry", "dry-bulb", "dry bulb", "dry bulb temperature", "temp", "air temperature", "t2m"),
    "dew": ("dew point", "dew-point", "tdew", "dew point temperature"),
    "humidity": ("relative humidity", "rh", "rhum", "humidity"),
    "wind": ("wind speed", "wspd", "windspeed", "ws", "ws10m"),
}
_OFFSET = "irradiance time offset"
_DATA_ROW = re.compile(r"""[\s"']*\d""")


@dataclass(frozen=True)
class Rows:
    """A file's rows as they stand. `hour` is the one that each row falls in, from 0."""

    format: str
    name: str | None
    latitude_deg: float
    longitude_deg: float
    clock_utc_h: float
    local_utc_h: float | None
    """The site's standard time, where the file says it."""
    sun_shift_h: float | None
    """From the middle of each hour to the instant that it stands for, where the file says it."""
    columns: dict[str, Array]
    lines: list[int] | None = None


def rows_of_sheet(sheet: Sheet) -> Rows | None:
    """The rows of whichever hourly layout this is, or None if it is none of them."""
    for index in range(min(len(sheet.lines), 60)):
        cells = [plain(cell) for cell in sheet.cells(index)]
        if cells[:1] == ["location"] and any("data periods" in line[:30].lower() for line in sheet.lines[:60]):
            return _epw(sheet, index)
        if len(cells) > 2 and cells[0].startswith("date") and cells[1].startswith("time (hh:mm"):
            return _tmy3(sheet, index)
        if cells and cells[0].replace(" ", "") == "time(utc)":
            return _pvgis(sheet, index)
        if all(set(cells) & set(_HEADINGS[name]) for name in ("month", "day", "hour")):
            return _sam(sheet, index)
    return None


def rows_of_pvgis_json(records: list[dict[str, Any]], location: dict[str, Any], file: str) -> Rows:
    """The rows of a PVGIS typical year in JSON."""
    keys = list(records[0])
    sheet = Sheet(file, [], ",")
    try:
        columns = {"time": np.array([_pvgis_time(row[keys[_time_column(keys)]]) for row in records])}
        for name, column in _find_columns(sheet, keys).items():
            columns[name] = np.array([row.get(keys[column]) for row in records], dtype=float).reshape(len(records))
    except (ValueError, TypeError, KeyError, OverflowError):
        raise sheet.error("a record of tmy_hourly lacks its time(UTC) or holds something other than numbers") from None
    site = {key.replace("_", " "): str(value) for key, value in location.items()}
    return _pvgis_rows("PVGIS typical year (JSON)", columns, site, file, None)


def labelled(sheet: Sheet, end: int) -> dict[str, str]:
    """The latitude, longitude and time offset on lines such as `Latitude (decimal degrees): 45.0` above a table."""
    pattern = (
        rf"(latitude|longitude|{_OFFSET})(?:_deg)?(?: ?\([^)]*\))?[:= ]+([-+−]?\d+(?:[.,]\d+)?)°?(?: ?([nsew])\b)?"
    )
    found = {}
    for index in range(end):
        line = plain(" ".join(sheet.cells(index)))
        for label, value, side in re.findall(pattern + r"(?![.,°]?\s*\d|[.°'′])", line):
            found[label] = "-" + value.lstrip("-+−") if side in ("s", "w") else value
    return found


def site_number(cell: str | None, what: str, most: float, file: str) -> float:
    """A latitude, longitude or time zone from a file's heading."""
    value = number(cell or "")
    if value is None or not abs(value) <= most:
        found = f'is "{cell[:40]}"' if cell else "is missing"
        raise InputError(Problem(file, f"the {what} in the heading {found}; it must be from {-most} to {most}"))
    return value


def _site(latitude: str | None, longitude: str | None, zone: str | None, file: str) -> tuple[float, float, float]:
    return (
        site_number(latitude, "latitude", 90, file),
        site_number(longitude, "longitude", 180, file),
        site_number(zone, "time zone", 14, file),
    )


def _name(cell: str) -> str | None:
    return None if plain(cell) in ("", "-", "unknown", "n/a") else cell


def _data_rows(sheet: Sheet, heading: int, width: int) -> list[int]:
    """The lines below a heading that start with a digit. A row wider than the heading has slipped its columns."""
    rows = [index for index in range(heading + 1, len(sheet.lines)) if _DATA_ROW.match(sheet.lines[index])]
    if not rows:
        raise sheet.error("there are no rows of weather below the heading", heading)
    for index in [index for index in rows if sheet.lines[index].count(sheet.delimiter) >= width]:
        if sheet.lines[index].rstrip(sheet.delimiter).count(sheet.delimiter) < width:
            continue
        if (found := len(sheet.cells(index))) > width:
            message = f"the row has {found} cells where {width} belong; are commas both decimal marks and separators?"
            raise sheet.error(message, index)
    return rows


def _find_columns(sheet: Sheet, headings: list[str]) -> dict[str, int]:
    names = [re.sub(r" [(\[].*", "", plain(heading)) for heading in headings]
    found = {key: next((names.index(n) for n in known if n in names), None) for key, known in _HEADINGS.items()}
    if all(found[key] is None for key in ("global", "normal", "air")):
        raise no_weather(sheet.file, "GHI or G(h); Temperature, Dry-bulb or T2m", headings)
    return {key: column for key, column in found.items() if column is not None}


def _epw(sheet: Sheet, top: int) -> Rows:
    """Hours run from 1 to 24 and name their end. PVGIS writes UTC whatever zone it names."""
    head = [*sheet.cells(top), *[""] * 9]
    if any(head[10:]):
        raise sheet.error("LOCATION has more than ten cells; look for a comma in a name or a number", top)
    latitude, longitude, zone = _site(head[6], head[7], head[8], sheet.file)
    rows = _data_rows(sheet, top, 35)
    columns = sheet.columns(rows, _EPW_COLUMNS, {})
    columns["hour"] = columns["hour"] - 1
    offset = labelled(sheet, min(rows[0], 60)).get(_OFFSET)
    if offset or plain(head[4]) == "ecmwf/era":
        shift = site_number(offset, _OFFSET, 2, sheet.file) + 0.5 if offset else None
        return Rows("PVGIS typical year (EPW)", _name(head[1]), latitude, longitude, 0, zone, shift, columns, rows)
    return Rows("EPW", _name(head[1]), latitude, longitude, zone, zone, 0.0, columns, rows)


def _tmy3(sheet: Sheet, heading: int) -> Rows:
    """Hours run from 01:00 to 24:00 and name their end. A spreadsheet may have put the day before the month."""
    head = next((cells for index in reversed(range(heading)) if (cells := sheet.cells(index))), []) + [""] * 6
    latitude, longitude, zone = _site(head[4], head[5], head[3], sheet.file)
    headings = sheet.cells(heading)
    rows = _data_rows(sheet, heading, len(headings))
    parsers: dict[int, Callable[[str], float]] = {0: _date, 1: lambda cell: float(cell.partition(":")[0])}
    columns = sheet.columns(rows, _find_columns(sheet, headings) | {"date": 0, "hour": 1}, parsers)
    date = columns.pop("date")
    month, day = date // 100 % 100, date % 100
    if month.max() > 12 >= day.max():
        month, day = day, month
    columns |= {"year": date // 10_000, "month": month, "day": day, "hour": columns["hour"] - 1}
    return Rows("TMY3", _name(head[1]), latitude, longitude, zone, zone, 0.0, columns, rows)


def _date(cell: str) -> float:
    first, second, third = map(int, re.split(r"[-/.]", cell[:12]))
    return float(first * 10_000 + second * 100 + third if first > 31 else third * 10_000 + first * 100 + second)


def _sam(sheet: Sheet, heading: int) -> Rows:
    """Hours run from 0 and name their start. A minute column gives the instant of each row."""
    above = [cells for index in range(heading) if (cells := sheet.cells(index))]
    site = dict(zip(map(plain, above[-2]), above[-1], strict=False)) if len(above) > 1 else {}

    def given(*names: str) -> str | None:
        return next((site[name] for name in names if name in site), None)

    place = given("latitude", "lat"), given("longitude", "lon", "long", "lng"), given("time zone", "timezone", "tz")
    latitude, longitude, zone = _site(*place, sheet.file)
    local = site_number(given("local time zone") or place[2], "local time zone", 14, sheet.file)
    headings = sheet.cells(heading)
    rows = _data_rows(sheet, heading, len(headings))
    columns = sheet.columns(rows, _find_columns(sheet, headings), {})
    minutes = columns.get("minute", np.array([30]))
    shift = float(minutes.mean()) / 60 - 0.5 if ((minutes >= 0) & (minutes < 60)).all() else 0.0
    if columns["hour"].min() == 1 and columns["hour"].max() == 24:
        columns["hour"], shift = columns["hour"] - 1, 0.0
    is_utc = zone == 0 and local == 0 and abs(longitude) > 30
    name = _name(given("city") or "")
    return Rows("NSRDB/SAM CSV", name, latitude, longitude, zone, None if is_utc else local, shift, columns, rows)


def _pvgis(sheet: Sheet, heading: int) -> Rows:
    headings = sheet.cells(heading)
    rows = _data_rows(sheet, heading, len(headings))
    columns = sheet.columns(rows, _find_columns(sheet, headings) | {"time": 0}, {0: _pvgis_time})
    return _pvgis_rows("PVGIS typical year (CSV)", columns, labelled(sheet, heading), sheet.file, rows)


def _time_column(keys: list[str]) -> int:
    return [key.startswith("time") for key in keys].index(True)


def _pvgis_time(cell: str) -> float:
    if not re.fullmatch(r"\s*\d{8}:\d{4}\s*", cell):
        raise ValueError(cell)
    return float(cell.replace(":", "")) // 100


def _pvgis_rows(
    format: str, columns: dict[str, Array], site: dict[str, str], file: str, lines: list[int] | None
) -> Rows:
    """Rows are in UTC, and the sun belongs at the row's hour plus the stated offset."""
    latitude, longitude, _ = _site(site.get("latitude"), site.get("longitude"), "0", file)
    time = columns.pop("time")
    columns |= {"year": time // 10**6, "month": time // 10**4 % 100, "day": time // 100 % 100, "hour": time % 100}
    shift = site_number(site[_OFFSET], _OFFSET, 2, file) - 0.5 if _OFFSET in site else None
    return Rows(format, None, latitude, longitude, 0, None, shift, columns, lines)
