"""Hourly weather from monthly means: a seeded year with runs of dull and clear days, or a month's smooth mean day."""

import numpy as np

from sunbrief.engine import radiation, sun
from sunbrief.engine.air import saturation_pa
from sunbrief.engine.weather import HourlyWeather, MonthlyClimate
from sunbrief.engine.year import DAYS, FIRST_HOUR, HOURS, MONTH_OF_HOUR, Array, Values, monthly_mean, monthly_sum, ratio

DAY_TO_DAY_CORRELATION = 0.3
"""Of daily clearness, one day apart (Graham, Hollands and Unny 1988)."""
CLEAREST = 0.88
"""The most that passes the atmosphere in any synthesised hour (Aguiar and Collares-Pereira 1992)."""
_HALF_HOUR_RAD = np.pi / 24
_ORDERS_TRIED = 64


def synthesise(
    climate: MonthlyClimate,
    longitude_deg: float | None = None,
    utc_offset_h: float | None = None,
    seed: int = 0,
    daily_swing_k: Array | None = None,
) -> HourlyWeather:
    """A year that has exactly the climate's monthly means, at any latitude.

    Days follow Bendt's distribution, ordered as Knight, Klein and Duffie (1991) order them, and hours the model of
    Aguiar and Collares-Pereira (1992). Without a longitude the clock is solar time; without an offset it is that of
    the nearest 15° meridian.
    """
    directions, top = sunlit_hours(climate.latitude_deg, longitude_deg, utc_offset_h)
    total = global_w_m2(climate.horizontal_kwh_m2_day, directions, top, seed)
    beam = limit_beam(total * (1 - hourly_diffuse_share(ratio(total, top))), total, directions, top)
    air = air_c(climate, directions, daily_swing_k)
    humidity = None if climate.humidity_pct is None else humidity_pct(climate.humidity_pct, air)
    wind = None if climate.wind_m_s is None else climate.wind_m_s[MONTH_OF_HOUR]
    return HourlyWeather(climate.latitude_deg, directions, beam, total - beam, air, humidity, wind)


def mean_day(climate: MonthlyClimate, month: int, daily_swing_k: Array | None = None) -> HourlyWeather:
    """The 24 hours of a month's smooth mean day, in solar time. January is 0; humidity and wind are constant."""
    days = radiation.mean_days(climate.latitude_deg, climate.horizontal_kwh_m2_day)
    air = climate.air_c[month] + _swing_k(climate, daily_swing_k)[month] * _temperature_shape(np.arange(24) + 0.5)
    humidity, wind = (None if m is None else np.full(24, m[month]) for m in (climate.humidity_pct, climate.wind_m_s))
    beam, diffuse = 1000 * days.beam[month], 1000 * days.diffuse[month]
    return HourlyWeather(climate.latitude_deg, days.sun[:, month], beam, diffuse, air, humidity, wind)


def daily_swing_k(climate: MonthlyClimate) -> Array:
    """Each month's mean daily range of air temperature, peak to peak (Erbs, Klein and Beckman 1983), never negative."""
    kt = radiation.clearness(climate.latitude_deg, climate.horizontal_kwh_m2_day)
    return np.maximum(25.8 * np.minimum(kt, radiation.CLEARNESS_RANGE[1]) - 5.21, 0)


def sunlit_hours(
    latitude_deg: float, longitude_deg: float | None, utc_offset_h: float | None, shift_h: Values = 0.0
) -> tuple[Array, Array]:
    """For each of 8,760 hours, the sun at the middle of its sunlit part, and the mean irradiance on the horizontal
    above the atmosphere in W/m². A dark hour has the sun at its middle. `shift_h` moves every hour later.
    """
    hours = np.arange(8760) + 0.5 + shift_h
    zone = round((longitude_deg or 0) / 15) if utc_offset_h is None or longitude_deg is None else utc_offset_h
    # Seen from the north pole, the sun's height is its declination and its bearing is its hour angle.
    east, north, up = sun.position(90, longitude_deg or 0, hours - zone)
    declination = np.arcsin(up)
    angle = np.radians(15 * (hours % 24 - 12)) if longitude_deg is None else np.arctan2(-east, -north)
    sunset = np.arccos(np.clip(-np.tan(np.radians(latitude_deg)) * np.tan(declination), -1, 1))
    sunset = np.where(sunset > np.pi - _HALF_HOUR_RAD / 2, 2 * np.pi, sunset)
    start, end = np.maximum(angle - _HALF_HOUR_RAD, -sunset), np.minimum(angle + _HALF_HOUR_RAD, sunset)
    directions = sun.direction(latitude_deg, declination, np.where(end > start, (start + end) / 2, angle))
    lit = np.maximum(end - start, 0) / (2 * _HALF_HOUR_RAD)
    return directions, sun.extraterrestrial_w_m2(hours / 24 + 0.5) * np.maximum(directions[2], 0) * lit


def hourly_diffuse_share(kt: Array) -> Array:
    """The diffuse share of one hour's radiation (Erbs, Klein and Duffie 1982)."""
    middle = np.polyval([12.336, -16.638, 4.388, -0.1604, 0.9511], kt)
    return np.select([kt <= 0.22, kt <= 0.80], [1 - 0.09 * kt, middle], 0.165)


def limit_beam(beam_w_m2: Array, total_w_m2: Array, directions: Array, top_w_m2: Array) -> Array:
    """Horizontal beam that exceeds neither the global irradiance nor what could pass the atmosphere.

    The limit is a very clear sky's, falling with air mass, so that a low sun cannot be magnified on a steep plane.
    """
    air_mass = 1 / np.maximum(directions[2], 0.01)
    return np.clip(beam_w_m2, 0, np.minimum(total_w_m2, top_w_m2 * CLEAREST ** (air_mass**0.678)))


def global_w_m2(horizontal_kwh_m2_day: Array, directions: Array, top_w_m2: Array, seed: int) -> Array:
    """Hourly global irradiance with the given monthly means.

    What a month has beyond the clearest sky, as one beside the polar night does, is spread as twilight.
    """
    random = np.random.default_rng(seed)
    wanted = 1000 * horizontal_kwh_m2_day * DAYS
    month_kt = np.minimum(ratio(wanted, monthly_sum(top_w_m2)), CLEAREST)
    day_kt = np.concatenate([_daily_clearness(kt, days, random) for kt, days in zip(month_kt, DAYS, strict=True)])
    top, up = top_w_m2.reshape(365, 24), directions[2].reshape(365, 24)
    days = top * hourly_clearness(day_kt[:, None], up, random)
    total = (days * ratio(day_kt * top.sum(axis=1), days.sum(axis=1))[:, None]).ravel()
    for _ in range(4):
        total = np.minimum(total * ratio(wanted, monthly_sum(total))[MONTH_OF_HOUR], CLEAREST * top_w_m2)
    twilight = np.maximum(up + 0.1 - np.minimum(up.max(axis=1, keepdims=True), 0), 0).ravel()
    rest = np.maximum(wanted - monthly_sum(total), 0)
    is_twilight = rest > 1e-3 * wanted
    total = total + twilight * (is_twilight * rest / monthly_sum(twilight))[MONTH_OF_HOUR]
    return total * ratio(wanted, monthly_sum(total))[MONTH_OF_HOUR]


def air_c(climate: MonthlyClimate, directions: Array, swing_k: Array | None = None) -> Array:
    """Hourly air temperature: a smooth passage of the seasons and Erbs's daily cycle, with the monthly means."""
    east, north, up = directions
    phi = np.radians(climate.latitude_deg)
    solar_hours = 12 + np.degrees(np.arctan2(-east, up * np.cos(phi) - north * np.sin(phi))) / 15
    air = _swing_k(climate, swing_k)[MONTH_OF_HOUR] * _temperature_shape(solar_hours)
    for _ in range(6):
        air = air + np.interp(np.arange(8760), FIRST_HOUR + HOURS / 2, climate.air_c - monthly_mean(air), period=8760)
    return air + (climate.air_c - monthly_mean(air))[MONTH_OF_HOUR]


def humidity_pct(monthly_pct: Array, hourly_air_c: Array) -> Array:
    """Hourly relative humidity with the given monthly means, the vapour pressure staying level through each day."""
    dryness = 1 / saturation_pa(hourly_air_c).reshape(365, 24)
    shape = (dryness / dryness.mean(axis=1, keepdims=True)).ravel()
    return rescale_humidity(np.minimum(shape * monthly_pct[MONTH_OF_HOUR], 100), monthly_pct)


def rescale_humidity(hourly_pct: Array, monthly_pct: Array) -> Array:
    """Bring hourly humidity to other monthly means, drawing it toward 0 or 100 % so that it passes neither."""
    have = monthly_mean(hourly_pct)
    drier = hourly_pct * ratio(monthly_pct, have)[MONTH_OF_HOUR]
    damper = 100 - (100 - hourly_pct) * ratio(100 - monthly_pct, 100 - have)[MONTH_OF_HOUR]
    return np.where((monthly_pct < have)[MONTH_OF_HOUR], drier, damper)


def _swing_k(climate: MonthlyClimate, given_k: Array | None) -> Array:
    return daily_swing_k(climate) if given_k is None else np.broadcast_to(given_k, 12)


def _temperature_shape(solar_hours: Array) -> Array:
    """The day's cycle, of mean 0 and a range just under 1 (Erbs, Klein and Beckman 1983)."""
    t = 2 * np.pi * (solar_hours - 1) / 24
    first = 0.4632 * np.cos(t - 3.805) + 0.0984 * np.cos(2 * t - 0.360)
    return first + 0.0168 * np.cos(3 * t - 0.822) + 0.0138 * np.cos(4 * t - 3.513)


def _daily_clearness(mean: float, days: int, random: np.random.Generator) -> Array:
    """A month's days: even steps through the distribution of Bendt, Collares-Pereira and Rabl (1981), in order.

    The upper end is that of Hollands and Huget (1983). Beyond the range of its fit, the days are alike.
    """
    order = _order(days, random)
    lowest, highest = 0.05, 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8
    if not lowest < mean < highest:
        return np.full(days, mean)
    steps = (np.arange(days) + 0.5) / days
    slopes = np.sinh(np.linspace(-5, 5, 100))[:, None]
    shares = np.log1p(steps * np.expm1(slopes)) / slopes
    slope = np.interp((mean - lowest) / (highest - lowest), shares.mean(axis=1), slopes[:, 0]) or 1e-9
    return (lowest + (highest - lowest) * np.log1p(steps * np.expm1(slope)) / slope)[order]


def _order(days: int, random: np.random.Generator) -> Array:
    """The rank of each day's clearness: of several random runs, that with the right persistence and least trend."""
    ranks = _correlated(random.standard_normal((_ORDERS_TRIED, days)), DAY_TO_DAY_CORRELATION).argsort().argsort()
    centred = (ranks - (days - 1) / 2) / np.sqrt(days * (days**2 - 1) / 12)
    persistence = (centred[:, 1:] * centred[:, :-1]).sum(axis=1)
    trend = centred @ np.sort(centred[0])
    return ranks[np.argmin(np.hypot(persistence - DAY_TO_DAY_CORRELATION, trend))]


def hourly_clearness(kt: Array, up: Array, random: np.random.Generator) -> Array:
    """Each hour's clearness from its day's, by the time-dependent autoregressive Gaussian model."""
    up = np.maximum(up, 0.01)
    depth = 0.19 + 2.27 * kt**2 - 2.51 * kt**3
    mean = -0.19 + 1.12 * kt + 0.24 * np.exp(-8 * kt) + (0.32 - 1.60 * (kt - 0.5) ** 2) * np.exp(-depth / up)
    spread = 0.14 * np.exp(-20 * (kt - 0.35) ** 2) * np.exp((3 * (kt - 0.45) ** 2 + 16 * kt**5) * (1 - up))
    noise = _correlated(random.standard_normal(up.shape), 0.38 + 0.06 * np.cos(7.4 * kt[:, 0] - 2.5))
    return np.clip(mean + spread * noise, 0.01, CLEAREST)


def _correlated(noise: Array, correlation: float | Array) -> Array:
    """Rows of white noise made first-order autoregressive, keeping unit variance."""
    series, fresh = noise.copy(), np.sqrt(1 - np.square(correlation))
    for step in range(1, noise.shape[1]):
        series[:, step] = correlation * series[:, step - 1] + fresh * noise[:, step]
    return series
