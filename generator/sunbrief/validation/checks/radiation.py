"""Monthly radiation on a collector."""

import numpy as np

from sunbrief.engine import radiation
from sunbrief.validation.registry import Ours, Run


def athens_tilted(run: Run) -> Ours:
    horizontal = np.array([1.75, 2.62, 3.82, 5.15, 6.41, 6.84, 6.88, 6.18, 4.86, 3.38, 2.33, 1.69])
    days = radiation.mean_days(run.inputs["latitude_deg"], horizontal)
    return {"tilted": radiation.tilted_kwh_m2_day(days, np.full(12, 0.2), 30, 180)}
