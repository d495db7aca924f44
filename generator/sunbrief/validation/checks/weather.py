"""Weather files, and the year synthesised from monthly means."""

import numpy as np

from sunbrief.engine import demand, radiation, synthesis
from sunbrief.engine.collector import Collector
from sunbrief.engine.hourly import Draw, Loop, Tank, simulate_hot_water
from sunbrief.engine.weather import HourlyWeather, MonthlyClimate
from sunbrief.engine.year import DAYS, monthly_mean, monthly_sum
from sunbrief.inputs.stations import stations
from sunbrief.inputs.weather import hourly_weather
from sunbrief.validation.registry import Ours, Pair, Run
from sunbrief.validation.years import weather_file


def synthesis_conserves_means(run: Run) -> Ours:
    station = stations()[run.inputs["station"]]
    climate = station.climate
    year = synthesis.synthesise(climate, station.longitude_deg, station.utc_offset_h)
    assert year.humidity_pct is not None and climate.humidity_pct is not None
    return {
        "radiation": Pair(climate.horizontal_kwh_m2_day, monthly_sum(year.beam_w_m2 + year.diffuse_w_m2) / 1000 / DAYS),
        "air": Pair(climate.air_c, monthly_mean(year.air_c)),
        "humidity": Pair(climate.humidity_pct, monthly_mean(year.humidity_pct)),
    }


def synthesis_temperate(run: Run) -> Ours:
    return _against_files(run)


def synthesis_other_climates(run: Run) -> Ours:
    return _against_files(run)


def _against_files(run: Run) -> Ours:
    results = []
    for name in run.inputs["files"]:
        file = weather_file(run.weather_folder, name)
        assert file.latitude_deg is not None
        climate = MonthlyClimate(
            file.latitude_deg, file.monthly["radiation_kwh_m2_day"], file.monthly["air_temperature_c"]
        )
        years = hourly_weather(file, climate), synthesis.synthesise(climate, file.longitude_deg, file.utc_offset_h)
        results.append([_household(year, climate, run.inputs["areas_m2"]) for year in years])
    real, made = np.transpose(results, (1, 2, 0))
    return {name: Pair(*sides) for name, *sides in zip(("small", "large", "tilted"), real, made, strict=True)}


def _household(weather: HourlyWeather, climate: MonthlyClimate, areas_m2: list[float]) -> list[float]:
    """The solar fraction in per cent at each area, then the year's radiation on the collector."""
    north = climate.latitude_deg >= 0
    loop = Loop(Collector(0.72, 4.0), 180 if north else 0, radiation.ground_reflectance(climate.air_c))
    by_hour = np.isin(np.arange(24), (7, 8, 12, 13, 18, 19, 20, 21)) / 8
    draw = Draw(np.full(12, 200.0), 55, demand.mains_from_air(climate.air_c), by_hour)
    areas, tilt = np.array(areas_m2), float(np.clip(abs(climate.latitude_deg), 15, 60))
    result = simulate_hot_water(weather, loop, Tank(), draw, areas, 75 * areas, tilt)
    return [*(100 * result.solar_kwh.sum(axis=-1) / result.load_kwh.sum(axis=-1)), result.tilted_kwh_m2[0].sum()]
