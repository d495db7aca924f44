"""The f-chart tables of Skourli 2017: as the thesis describes them, and with its errors replayed."""

import numpy as np

from sunbrief.engine import demand, fchart
from sunbrief.engine.year import DAYS, FIRST_HOUR, Array, Values
from sunbrief.validation import hotel_replay as hotel
from sunbrief.validation.registry import Ours, Run

AREAS_M2 = np.arange(5.0, 301, 5)[:, None]
LITRES_M2 = np.arange(35, 281, 17.5)[:, None]
MONTHS = {"november": 10, "december": 11, "january": 0, "february": 1, "march": 2}
MAINS_C = np.array([10.4, 10.1, 11.7, 14.8, 18.9, 23.1, 25.6, 25.8, 23.5, 19.7, 15.5, 12.2])
AIR_C = np.array([8.7, 9.3, 11.2, 15.4, 20.7, 25.7, 28.1, 27.5, 23.4, 18.2, 13.8, 10.3])
"""Section 4.2.3."""


def _tilted_kwh_m2_day(full_turn: float) -> Array:
    """The fit of section 5.5, averaged over each month. A year is 2π; the thesis's tables took it for 360 radians."""
    x = full_turn * np.arange(1, 366) / 365
    daily = 4.958 - 1.495 * np.cos(x) - 0.382 * np.cos(2 * x) - 0.079 * np.sin(x) + 0.181 * np.sin(2 * x)
    return np.add.reduceat(daily, FIRST_HOUR // 24) / DAYS


def _daytime_air_c() -> Array:
    return np.array([hotel.athens_day(m).air_c[6:18].mean() if m in hotel.AIR_FIT else AIR_C[m] for m in range(12)])


def _fractions(area_m2: Values, litres_m2: Values, delivery_c: float, replay: bool) -> dict[str, Array]:
    air_c, light = AIR_C, _tilted_kwh_m2_day(2 * np.pi)
    factor_c, scale = delivery_c, 1.0
    if replay:
        air_c, light = _daytime_air_c(), 0.93 * _tilted_kwh_m2_day(360)
        factor_c, scale = 45, 24 / 31 if delivery_c == 45 else 1.0
    load = demand.hot_water_kwh(hotel.LITRES_PER_DAY, delivery_c, MAINS_C, hotel.J_PER_LITRE_K)
    x = fchart.loss_number(area_m2, hotel.COLLECTOR.fr_ul_w_m2k, air_c, load)
    x = x * fchart.storage_factor(litres_m2) * fchart.hot_water_factor(factor_c, MAINS_C, air_c)
    y = fchart.gain_number(area_m2, hotel.COLLECTOR.fr_tau_alpha, light, load)
    return {name: fchart.liquid(scale * x, scale * y)[:, month] for name, month in MONTHS.items()}


def skourli_table_a(run: Run) -> Ours:
    return _fractions(AREAS_M2, 75, run.inputs["delivery_c"], run.inputs["replay"])


skourli_table_e = skourli_table_a_replay = skourli_table_e_replay = skourli_table_a


def skourli_table_d_fchart(run: Run) -> Ours:
    written, replayed = (_fractions(80, LITRES_M2, 45, replay)["january"] for replay in (False, True))
    return {"written": written, "replayed": replayed[1:], "smallest": replayed[:1]}
