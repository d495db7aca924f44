"""Moist air and the long-wave sky."""

import numpy as np

from sunbrief.engine.radiation import daily_diffuse_share
from sunbrief.engine.year import Array, Values

STEFAN_BOLTZMANN = 5.669e-8
ZERO_C_IN_K = 273.2
"""Both as RETScreen rounds them."""


def saturation_pa(temperature_c: Values) -> Array:
    """Vapour pressure over water, or over ice below 0 °C (ASHRAE Fundamentals, after Hyland and Wexler 1983)."""
    t = np.asarray(temperature_c) + 273.15
    ice = -5674.5359 / t + 6.3925247 - 9.677843e-3 * t + 6.2215701e-7 * t**2 + 2.0747825e-9 * t**3
    ice += -9.484024e-13 * t**4 + 4.1635019 * np.log(t)
    water = -5800.2206 / t + 1.3914993 - 4.8640239e-2 * t + 4.1764768e-5 * t**2 - 1.4452093e-8 * t**3
    water += 6.5459673 * np.log(t)
    return np.exp(np.where(t < 273.15, ice, water))


def black_body_w_m2(temperature_c: Values) -> Array:
    """What a black surface radiates."""
    return STEFAN_BOLTZMANN * (np.asarray(temperature_c) + ZERO_C_IN_K) ** 4


def sky_w_m2(air_c: Array, kt: Array) -> Array:
    """Long-wave radiation from the sky: Swinbank's clear sky, blended with cloud as the day's clearness implies."""
    cloud = np.clip((daily_diffuse_share(kt) - 0.165) / 0.835, 0, 1)
    return (1 - cloud) * 5.31e-13 * (air_c + ZERO_C_IN_K) ** 6 + cloud * 0.96 * black_body_w_m2(air_c - 5)
