"""The f-chart: a month's solar fraction for a system with storage (Beckman, Klein and Duffie 1977)."""

import numpy as np

from sunbrief.engine.year import DAYS, HOURS, Array, Values, ratio

X_LIMIT, Y_LIMIT = 18.0, 3.0
STORAGE_RANGE = (0.5, 4.0)
"""Storage over its standard size, for water and for pebbles."""
AIR_FLOW_RANGE = (0.5, 2.0)
LOAD_EXCHANGER_RANGE = (0.5, 50.0)
STANDARD_LITRES_M2 = 75.0
STANDARD_PEBBLES_M3_M2 = 0.25
STANDARD_AIR_L_S_M2 = 10.0


def loss_number(area_m2: Values, fr_ul_w_m2k: Values, air_c: Array, load_kwh: Array) -> Array:
    """X before its corrections: the collectors' loss at 100 °C over the load."""
    return ratio(area_m2 * fr_ul_w_m2k * (100 - air_c) * HOURS / 1000, load_kwh)


def gain_number(area_m2: Values, fr_tau_alpha: Values, tilted_kwh_m2_day: Array, load_kwh: Array) -> Array:
    """Y before its correction: the sun absorbed over the load."""
    return ratio(area_m2 * fr_tau_alpha * tilted_kwh_m2_day * DAYS, load_kwh)


def storage_factor(litres_per_m2: Values) -> Values:
    """On X, for a water store other than the standard one."""
    return (litres_per_m2 / STANDARD_LITRES_M2) ** -0.25


def hot_water_factor(delivery_c: float, mains_c: Array, air_c: Array) -> Array:
    """On X, for a load of hot water alone. Never below 0, which the fit reaches in very hot air over cold mains."""
    return np.maximum(11.6 + 1.18 * delivery_c + 3.86 * mains_c - 2.32 * air_c, 0) / (100 - air_c)


def load_exchanger_factor(exchanger_over_building: float) -> float:
    """On Y, for the exchanger that heats the rooms; the argument is εL Cmin / UA, and 2 is standard."""
    return float(0.39 + 0.65 * np.exp(-0.139 / exchanger_over_building))


def pebble_bed_factor(m3_per_m2: Values) -> Values:
    """On X, for an air system."""
    return (m3_per_m2 / STANDARD_PEBBLES_M3_M2) ** -0.30


def air_flow_factor(l_s_m2: float) -> float:
    """On X, for an air system."""
    return float((l_s_m2 / STANDARD_AIR_L_S_M2) ** 0.28)


def _within_fit(x: Array, y: Array, x_turn: float) -> tuple[Array, Array]:
    """Past the point where the X² term turns the curve upward, hold X and let further loss discount Y instead.

    Holding X alone would make loss free. The square root is our choice: it makes a worse collector give less and a
    larger one give more, whatever the storage.
    """
    return np.minimum(x, x_turn), y * np.sqrt(x_turn / np.maximum(x, x_turn))


def liquid(x: Array, y: Array) -> Array:
    """The solar fraction of a liquid system."""
    x, y = _within_fit(x, y, X_LIMIT)
    return np.clip(y * (1.029 + y * (-0.245 + 0.0215 * y)) + x * (-0.065 + 0.0018 * x), 0, 1)


def air(x: Array, y: Array) -> Array:
    """The solar fraction of an air system. The fit peaks at Y = 2.64, and is held there."""
    x, y = _within_fit(x, y, 0.065 / (2 * 0.00187))
    y = np.minimum(y, (np.sqrt(0.318**2 + 4 * 0.0285 * 1.040) - 0.318) / (2 * 0.0285))
    return np.clip(y * (1.040 + y * (-0.159 - 0.0095 * y)) + x * (-0.065 + 0.00187 * x), 0, 1)
