"""Mains water, and the heat that hot water and a building need each month."""

import numpy as np

from sunbrief.engine.collector import WATER_J_KGK
from sunbrief.engine.year import DAYS, J_PER_KWH, Array, Values, annual_mean

LITRES_PER_UNIT = {
    "house": 60.0,
    "apartment": 169.4,
    "hotel": 75.8,
    "hospital": 197.0,
    "office": 3.8,
    "fast-food": 2.6,
    "restaurant": 9.1,
    "school": 2.3,
    "school-with-showers": 6.8,
    "laundry": 174.0,
    "car-wash": 15.0,
}
"""A day's use. House and apartment are RETScreen's (Choustoulaki 2010); the others are assumptions."""


def mains_from_air(air_c: Array) -> Array:
    """Mains water follows last month's air about the annual mean, damped to 0.35, and never falls below 1 °C."""
    mean = annual_mean(air_c)
    return np.maximum(mean + 0.35 * (np.roll(air_c, 1) - mean), 1.0)


def mains_from_extremes(lowest_c: float, highest_c: float, latitude_deg: float) -> Array:
    """A cosine that is coldest in February north of the equator and in August south of it."""
    swing = (highest_c - lowest_c) / 2 * (1 if latitude_deg >= 0 else -1)
    return (lowest_c + highest_c) / 2 - swing * np.cos(2 * np.pi * (np.arange(12) - 1) / 12)


def hot_water_kwh(litres_per_day: Values, delivery_c: float, mains_c: Array, j_per_lk: float = WATER_J_KGK) -> Array:
    """Heat to lift each month's water from the mains to the delivery temperature."""
    return j_per_lk * litres_per_day * np.maximum(delivery_c - mains_c, 0) * DAYS / J_PER_KWH


def degree_days(air_c: Array, base_c: float) -> Array:
    """Heating degree days from monthly means alone (Erbs, Klein and Beckman 1983; Duffie and Beckman, section 9.3)."""
    spread = np.maximum(1.45 - 0.0290 * air_c + 0.0664 * air_c.std(), 0.1)
    h = (base_c - air_c) / (spread * np.sqrt(DAYS))
    log_cosh = np.logaddexp(1.698 * h, -1.698 * h) - np.log(2)
    return np.maximum(spread * DAYS**1.5 * (h / 2 + log_cosh / 3.396 + 0.2041), 0)


def space_heating_kwh(heat_loss_w_k: float, degree_days: Array) -> Array:
    """A building's heat loss over each month's degree days."""
    return heat_loss_w_k * degree_days * 24 / 1000
