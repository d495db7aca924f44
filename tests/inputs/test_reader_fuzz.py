"""Damaged files give a usable result or an InputError, and nothing else. SUNBRIEF_FUZZ multiplies the rounds."""

import gzip
import json
import os
import random
import re
from contextlib import suppress

import numpy as np
import pytest

import weather_samples as samples
from sunbrief.errors import InputError
from sunbrief.inputs.library import find_collector
from sunbrief.inputs.weather import hourly_weather, read_weather

ROUNDS = int(os.environ.get("SUNBRIEF_FUZZ", "1"))
TOKENS = [
    b"",
    b"nan",
    b"inf",
    b"-inf",
    b"1e308",
    b"-999",
    b"0",
    b"13",
    b"9" * 400,
    b'"',
    b",",
    b";",
    b"\t",
    b"\n",
    b"\0",
]
TOKENS += [b"\xff", b"null", b"[]", b"{}", b"true", b"Jan", b"Month", b"year", "²".encode(), b"-1", b"0.5", b"1e-320"]


def pvgis_monthly():
    months = [{"year": 2020, "month": month, "H(h)_m": 100.5, "T2m": 12} for month in range(1, 13)]
    return json.dumps({"inputs": {"location": {"latitude": 35.5, "longitude": 24.2}}, "outputs": {"monthly": months}})


SMALL = {
    "table": lambda: samples.text(samples.table()).encode(),
    "across": lambda: samples.text(zip(*samples.table(months=range(1, 13)), strict=True), ";", ",").encode(),
    "power": lambda: samples.power().encode(),
    "pvgis": lambda: pvgis_monthly().encode(),
    "gzip": lambda: gzip.compress(samples.power().encode(), mtime=0),
    "xlsx": lambda: samples.workbook(samples.table()),
}


def damaged(data, rng):
    """A few cells replaced, spans cut or repeated, or the end lost; mostly near the top, where the structure is."""
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(min(len(data), rng.choice([150, 600, 10**7])) + 1)
        span, kind = rng.randint(1, 60), rng.random()
        if kind < 0.65 and (word := re.compile(rb"[\w.]+").search(data, at)):
            data = data[: word.start()] + rng.choice(TOKENS) + data[word.end() :]
        elif kind < 0.8:
            data = data[:at] + data[at + span :]
        elif kind < 0.92:
            data = data[: at + span] + data[at:]
        else:
            data = data[:at]
    return data


def check_weather(data):
    with suppress(InputError):
        file = read_weather(data, "damaged")
        assert file.monthly
        assert all(means.shape == (12,) and np.isfinite(means).all() for means in file.monthly.values())
        if file.is_hourly:
            weather = hourly_weather(file, samples.CHANIA)
            assert np.isfinite([weather.air_c, weather.humidity_pct, weather.wind_m_s, *weather.sun]).all()
            assert np.min([weather.beam_w_m2, weather.diffuse_w_m2]) >= 0


@pytest.mark.parametrize("kind", SMALL)
def test_monthly_files(kind):
    data, rng = SMALL[kind](), random.Random(kind)
    for _ in range(150 * ROUNDS):
        check_weather(damaged(data, rng))


@pytest.mark.parametrize("layout", ["epw", "tmy3", "nsrdb", "pvgis_csv", "pvgis_json"])
def test_hourly_files(layout):
    data, rng = getattr(samples, layout)().encode(), random.Random(layout)
    for _ in range(12 * ROUNDS):
        check_weather(damaged(data, rng))


def test_collector_libraries():
    rng = random.Random(0)
    for _ in range(300 * ROUNDS):
        with suppress(InputError):
            found = find_collector(damaged(samples.LIBRARY.encode(), rng), "damaged", "2001001A")
            assert 0 < found.fr_tau_alpha <= 1 and found.gross_area_m2 > 0 and found.fr_ul_w_m2k > 0
