"""Monthly tables. The expected values are Chania's, which the samples were written from."""

import datetime

import pytest
from numpy.testing import assert_allclose

from sunbrief.engine.year import DAYS, annual_mean
from sunbrief.errors import InputError
from sunbrief.inputs.weather import read_weather
from weather_samples import CHANIA, MONTHS, power, table, text, workbook

GREEK = ["ΙΑΝ", "Φεβρουάριος", "Μαρ.", "Απριλίου", "ΜΑΪΟΣ", "Ιούν", "Ιούλ", "Αύγ", "Σεπτ", "Οκτ", "Νοε", "Δεκ"]
GREEK_TABLE = [["Μήνας", "Ηλιακή ακτινοβολία (kWh/m2/ημέρα)", "Θερμοκρασία αέρα"], *table(months=GREEK)[1:]]
UNITS_BELOW = [["", "Daily solar radiation - horizontal", "Air temperature"], ["Month", "kWh/m²/d", "°C"], *table()[1:]]
TITLES = [["Solar radiation and temperature at Chania"], ["Latitude", 35.5], [], *table()[:7], [], *table()[7:]]
PVGIS = [["year", "", "month", "", "H(h)_m", "", "H(i_opt)_m", "", "T2m"]] + [
    [year, "", month, "", radiation * int(days + (year == 2020 and month == "Feb")), "", 150, "", air]
    for year in (2019, 2020)
    for (month, radiation, air), days in zip(table()[1:], DAYS, strict=True)
]


def across(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def changed(row, column, value):
    rows = table()
    rows[row][column] = value
    return text(rows)


SAME = {
    "plain": text(table()),
    "semicolons and decimal commas": text(table(), ";", ","),
    "tabs in utf-16": text(table(), "\t").encode("utf-16"),
    "months across": text(across(table())),
    "months across, units below, semicolons": text(across(UNITS_BELOW), ";", ","),
    "month numbers": text(table(months=range(1, 13))),
    "month numbers across": text(across(table(months=range(1, 13)))),
    "from april": text([table()[0], *table()[4:], *table()[1:4]]),
    "months with years": text(table(months=[f"{month}-24" for month in MONTHS])),
    "greek code page": text(GREEK_TABLE, ";", ",").encode("cp1253"),
    "titles, gaps and a total": text([*TITLES, ["Annual", 5.3, 18.1]]),
    "units below": text(UNITS_BELOW),
    "monthly totals": text(table("Radiation (kWh/m² a month)", DAYS)),
    "monthly means that are daily": text(table("Monthly mean radiation")),
    "daily megajoules": text(table("Radiation MJ/m²/day", 3.6)),
    "monthly megajoules": text(table("Monthly radiation (MJ/m2)", 3.6 * DAYS)),
    "watt-hours": text(table("GHI [Wh/m2/day]", 1000)),
    "mean watts": text(table("Global irradiance (W/m²)", 1000 / 24)),
    "case-file keys": text([["month", "radiation_kwh_m2_day", "air_temperature_c"], *table()[1:]]),
    "xlsx": workbook([["Notes"]], TITLES),
    "xlsx with dates across": workbook(across(table(months=[datetime.date(2024, m, 1) for m in range(1, 13)]))),
    "pvgis": "Latitude (decimal degrees):\t35.5\nRadiation database:\tSARAH\n\n" + text(PVGIS, "\t") + "\nH(h)_m: text",
    "power": power(),
    "power in megajoules": power("MJ/m^2/day", 3.6),
}


def read(data):
    return read_weather(data.encode() if isinstance(data, str) else data, "table")


@pytest.mark.parametrize("form", SAME)
def test_every_form_gives_the_same_means(form):
    file = read(SAME[form])
    assert not file.is_hourly
    assert_allclose(file.monthly["radiation_kwh_m2_day"], CHANIA.horizontal_kwh_m2_day, rtol=1e-6)
    assert_allclose(file.monthly["air_temperature_c"], CHANIA.air_c)


@pytest.mark.parametrize(
    "line, expected",
    [("Latitude,35.5", 35.5), ("Latitude: 33.9 S", -33.9), ("Latitude (°N),-12", -12), ("Latitude 35° 30' N", None)],
)
def test_a_latitude_above_the_table_is_taken_only_when_it_is_plain(line, expected):
    assert read(f"{line}\n{text(table())}").latitude_deg == expected


def test_further_columns_are_converted_or_named_as_unused():
    extra = ["Relative humidity", "Wind speed (km/h)", "Mains water temperature (°F)", "Max temperature", "Diffuse"]
    file = read(text([table()[0] + extra] + [[*row, "70%", 18, 59, 30, 1] for row in table()[1:]]))
    assert_allclose(
        [file.monthly[k][0] for k in ("relative_humidity_pct", "wind_m_s", "mains_temperature_c")], [70, 5, 15]
    )
    assert file.notes[-1].values == {"names": "Max temperature, Diffuse"}


REFUSED = {
    "commas are decimal marks": text(table(), ",", ","),
    "line 2: the row has more cells": text(across(table()), ",", ","),
    "has no December": text(table()[:-1]),
    "line 3: January appears twice": changed(2, 0, "Jan"),
    "line 4: .* has no value for March": changed(3, 1, ""),
    'line 4: .* holds "4.5 kWh"': changed(3, 1, "4.5 kWh"),
    "does not fit the unit": text(table("Radiation", DAYS)),
    "could be daily MJ": text(table("Monthly radiation", 3.6)),
    "thousands separator": text(table("Radiation (Wh/m²)")),
    "from -75 to 45": changed(7, 2, 264),
    "could be air_temperature_c": changed(0, 1, "Temperature"),
    "neither global horizontal radiation nor air temperature.*it has Kd": text(
        [["Month", "Kd"], *([m, 0.5] for m in MONTHS)]
    ),
    "write 80 for 0.8": text([[*table()[0], "Humidity"]] + [[*row, 0.8] for row in table()[1:]]),
    "each hold weather": workbook(table(), table()),
    "old .* workbook": b"\xd0\xcf\x11\xe0" + bytes(100),
    "monthly or climatology": "-BEGIN HEADER-\n-END HEADER-\nYEAR,DOY,T2M\n2020,1,5\n",
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusals_name_their_cause(message):
    with pytest.raises(InputError, match=message):
        read(REFUSED[message])


def test_real_power_files_agree_with_their_own_annual_column(weather_folder):
    ankara = read(next(weather_folder.glob("POWER*039d90N*")).read_bytes())
    assert (ankara.latitude_deg, list(ankara.monthly)) == (39.8958, ["radiation_kwh_m2_day", "wind_m_s"])
    assert annual_mean(ankara.monthly["radiation_kwh_m2_day"]) == pytest.approx(4.6896, abs=0.005)
    pole = read(next(weather_folder.glob("POWER*089d50S*")).read_bytes())
    assert list(pole.monthly) == ["air_temperature_c"]
    assert annual_mean(pole.monthly["air_temperature_c"]) == pytest.approx(-50.04, abs=0.02)
    data = next(weather_folder.glob("POWER_Point_Monthly*")).read_bytes()
    annual = [float(line.split(b",")[-1]) for line in data.splitlines() if line.startswith(b"ALLSKY_SFC_SW_DWN,")]
    assert annual_mean(read(data).monthly["radiation_kwh_m2_day"]) == pytest.approx(sum(annual) / 11, abs=0.005)


@pytest.mark.parametrize("name, years", [("pvgis_monthly*", 19), ("MonthlydataGh*", 16)])
def test_real_pvgis_months_sum_to_the_files_total(weather_folder, name, years):
    data = next(weather_folder.glob(name)).read_text()
    totals = [line.split()[-1].strip('"') for line in data.splitlines() if '"H(h)_m": ' in line or line[1:3] == "20"]
    expected = sum(float(total) for total in totals if total != "{") / years
    # A year of 365 days lacks the leap days' share.
    assert read(data).monthly["radiation_kwh_m2_day"] @ DAYS == pytest.approx(expected, rel=1e-3)


def test_a_real_pvgis_file_with_only_the_diffuse_ratio_is_refused(weather_folder):
    with pytest.raises(InputError, match=r"H\(h\)_m and T2m.*it has Kd"):
        read(next(weather_folder.glob("Monthlydata_*")).read_bytes())
