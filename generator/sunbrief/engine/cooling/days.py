"""Typical days: a cosine of air temperature and a half sine of sunshine (Symeou 2016, eq. 3.1 and 3.5, corrected)."""

from dataclasses import dataclass

import numpy as np

from sunbrief.engine.year import Array

WARMEST_HOUR = 14.0


@dataclass(frozen=True)
class Days:
    """One value for each typical day. Hours are solar time, with noon at 12."""

    radiation_kwh_m2: Array
    """On the collector's plane."""
    daylight_h: Array
    mean_c: Array
    amplitude_k: Array
    """Half the difference between the day's highest and lowest temperature."""
    count: Array
    """How many days of the year it stands for."""
    load_kw: Array | None = None
    """The cooling needed in each of its 24 hours. None: all that the chiller can give is useful."""

    def air_c(self, hours: Array) -> Array:
        """The air's temperature at these hours of each day."""
        swing = np.cos(2 * np.pi * (hours - WARMEST_HOUR) / 24)
        return np.asarray(self.mean_c)[:, None] + np.asarray(self.amplitude_k)[:, None] * swing

    def irradiance_w_m2(self, edges_h: Array) -> Array:
        """The mean between each two successive hours, so that any steps add up to the day's radiation.

        The twilight of a polar night, which has radiation but no daylight, is spread over one hour.
        """
        length = np.clip(self.daylight_h, 1, 24)[:, None]
        elapsed = np.clip((edges_h - 12) / length + 0.5, 0, 1)
        return -500 * np.asarray(self.radiation_kwh_m2)[:, None] * np.diff(np.cos(np.pi * elapsed)) / np.diff(edges_h)

    def yearly(self, daily: Array) -> Array:
        """The year's total of a daily quantity whose last axis is the typical days."""
        return daily @ np.asarray(self.count)


def step_edges_h(steps_per_hour: int) -> Array:
    """The hours at which a day's steps begin and end."""
    return np.arange(24 * steps_per_hour + 1) / steps_per_hour
