"""The parts of a synthesised year, each against the correlation that it should follow."""

import numpy as np

from sunbrief.engine import synthesis
from sunbrief.engine.radiation import clearness
from sunbrief.engine.weather import MonthlyClimate
from sunbrief.engine.year import DAYS, FIRST_HOUR, Array, monthly_sum
from sunbrief.inputs.stations import stations
from sunbrief.validation.registry import Ours, Pair, Run

JULY = 6


def pvlib_diffuse_share(run: Run) -> Ours:
    return {"share": synthesis.hourly_diffuse_share(np.array(run.inputs["clearness"]))}


def _bendt_quantiles(mean: float, shares: Array) -> Array:
    """The distribution on a fine grid, with the exponent that gives the mean found by interpolation."""
    grid = np.linspace(0.05, 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8, 2001)
    exponents = np.linspace(-20, 20, 401)
    weights = np.exp(np.outer(exponents, grid))
    exponent = np.interp(mean, weights @ grid / weights.sum(axis=1), exponents)
    risen = np.expm1(exponent * (grid - 0.05))
    return np.interp(shares, risen / risen[-1], grid)


def _hourly_scatter(hourly: Array, up: Array, daily: Array) -> tuple[float, float]:
    """Of the change in clearness from hour to hour under a high sun: the model's root mean square, and the year's."""
    k = daily[:, None]
    spread = 0.14 * np.exp(-20 * (k - 0.35) ** 2 + (3 * (k - 0.45) ** 2 + 16 * k**5) * (1 - up))
    trend = (0.32 - 1.60 * (k - 0.5) ** 2) * np.exp(-(0.19 + 2.27 * k**2 - 2.51 * k**3) / up)
    before, after = spread[:, :-1], spread[:, 1:]
    variance = before**2 + after**2 - 2 * (0.38 + 0.06 * np.cos(7.4 * k - 2.5)) * before * after
    return float(np.sqrt(np.mean(variance + np.diff(trend) ** 2))), float(np.sqrt(np.mean(np.diff(hourly) ** 2)))


def synthesis_statistics(run: Run) -> Ours:
    climate = stations()[run.inputs["station"]].climate
    year = synthesis.synthesise(climate)
    light, top = year.beam_w_m2 + year.diffuse_w_m2, synthesis.sunlit_hours(climate.latitude_deg, None, None)[1]
    daily = light.reshape(365, 24).sum(axis=1) / top.reshape(365, 24).sum(axis=1)
    months, means = np.split(daily, FIRST_HOUR[1:] // 24), monthly_sum(light) / monthly_sum(top)
    apart = [days - days.mean() for days in months]
    persistence = np.mean([days[1:] @ days[:-1] / (days @ days) for days in apart])
    midday = [values.reshape(365, 24)[:, 9:15] for values in (light, top, year.sun[2])]
    model, found = _hourly_scatter(midday[0] / midday[1], midday[2], daily)
    drawn = synthesis.hourly_clearness(daily[:, None], midday[2], np.random.default_rng(0))
    cycle, air_c = _july_air_c(climate)
    sun_crosses = np.isin(np.arange(1, 25), run.inputs["sunrise_and_sunset_hours"])
    return {
        "days": Pair(_bendt_quantiles(means[0], (np.arange(DAYS[0]) + 0.5) / DAYS[0]), np.sort(months[0])),
        "persistence": [persistence],
        "drawn": Pair(*_hourly_scatter(drawn, midday[2], daily)),
        "scatter": Pair(model, found),
        "air": Pair(cycle[~sun_crosses], air_c[~sun_crosses]),
        "twilight": Pair(cycle[sun_crosses], air_c[sun_crosses]),
    }


def _july_air_c(climate: MonthlyClimate) -> tuple[Array, Array]:
    x = 2 * np.pi * (np.arange(24) - 0.5) / 24
    waves = ((1, 0.4632, 3.805), (2, 0.0984, 0.360), (3, 0.0168, 0.822), (4, 0.0138, 3.513))
    swing = 25.8 * clearness(climate.latitude_deg, climate.horizontal_kwh_m2_day)[JULY] - 5.21
    cycle = sum(size * np.cos(order * x - phase) for order, size, phase in waves)
    hours = synthesis.synthesise(climate).air_c[FIRST_HOUR[JULY] : FIRST_HOUR[JULY + 1]]
    return climate.air_c[JULY] + swing * cycle, hours.reshape(-1, 24).mean(axis=0)
