"""A site's weather, as the engines take it."""

from dataclasses import dataclass

from sunbrief.engine.year import Array


@dataclass(frozen=True)
class MonthlyClimate:
    """Twelve means of each quantity. Only outdoor pools and unglazed collectors need humidity and wind."""

    latitude_deg: float
    horizontal_kwh_m2_day: Array
    air_c: Array
    humidity_pct: Array | None = None
    wind_m_s: Array | None = None


@dataclass(frozen=True)
class HourlyWeather:
    """Means over consecutive hours of local standard time, from midnight: 8,760 of them for a year.

    `sun` has shape (3, hours): the sun's direction at the instant that each hour's radiation stands for, so the
    engines need know nothing of clocks. Global horizontal irradiance is `beam_w_m2 + diffuse_w_m2`.
    """

    latitude_deg: float
    sun: Array
    beam_w_m2: Array
    """On the horizontal; 0 when the sun is down."""
    diffuse_w_m2: Array
    air_c: Array
    humidity_pct: Array | None = None
    wind_m_s: Array | None = None
