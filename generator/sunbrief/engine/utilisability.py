"""What a collector gives at a steady inlet temperature, from monthly means (Klein 1978)."""

import numpy as np

from sunbrief.engine.radiation import CLEARNESS_RANGE
from sunbrief.engine.year import Array, Values, ratio

DAYTIME_WARMTH_K = 5.0
"""How much warmer than the month's mean the air is taken to be while the sun shines."""
NO_STORAGE_FRACTION_LIMIT = 0.15


def collectable_kwh_m2_day(
    fr_tau_alpha: Values,
    fr_ul_w_m2k: Values,
    inlet_c: Values,
    air_c: Array,
    tilted_kwh_m2_day: Array,
    noon_tilted_kwh_m2: Array,
    noon_over_day: Array,
    kt: Array,
) -> Array:
    """A day's heat from a square metre. `noon_over_day` is Rn/R, the tilt's gain at noon over its gain for the day.

    The utilisable share Φ exceeds 1 where the inlet is colder than the air, as in RETScreen. The fit is an exponential,
    so there it is limited to what the air could give in 24 hours. The clearness is kept inside the fit's
    range, and the critical level above the point where the fitted curve would turn back.
    """
    kt = np.clip(kt, *CLEARNESS_RANGE)
    loss_kw_m2 = fr_ul_w_m2k * (inlet_c - air_c - DAYTIME_WARMTH_K) / 1000
    critical = ratio(loss_kw_m2, fr_tau_alpha * noon_tilted_kwh_m2)
    a = 2.943 - 9.271 * kt + 4.031 * kt**2
    b = -4.345 + 8.853 * kt - 3.602 * kt**2
    c = -0.170 - 0.306 * kt + 2.936 * kt**2
    critical = np.maximum(critical, -0.5 / c)
    slope = np.minimum(a + b * noon_over_day, -0.5)
    share = np.exp(np.minimum(slope * (critical + c * critical**2), 50))
    absorbed = fr_tau_alpha * tilted_kwh_m2_day
    return np.minimum(absorbed * share, absorbed + np.maximum(-loss_kw_m2, 0) * 24)
