"""Where the sun is, and how a collector faces it.

A direction is a unit vector (east, north, up) along an array's first axis. Azimuth is a compass bearing.
"""

from typing import Literal

import numpy as np

from sunbrief.engine.year import Array, Values, ratio

SOLAR_CONSTANT_W_M2 = 1367.0
Tracking = Literal["fixed", "one-axis", "two-axis", "azimuth"]


def declination(day: Values) -> Array:
    """The sun's declination on a day of the year, in radians (Cooper 1969)."""
    return np.radians(23.45) * np.sin(2 * np.pi * (284 + np.asarray(day)) / 365)


def sunset_angle(latitude_deg: float, day: Values) -> Array:
    """The hour angle of sunset in radians: 0 through polar night and π through polar day."""
    return np.arccos(np.clip(-np.tan(np.radians(latitude_deg)) * np.tan(declination(day)), -1, 1))


def daylight_hours(latitude_deg: float, day: Values) -> Array:
    """Hours from sunrise to sunset."""
    return 24 / np.pi * sunset_angle(latitude_deg, day)


def extraterrestrial_w_m2(day: Values) -> Array:
    """Irradiance above the atmosphere on a plane that faces the sun."""
    return SOLAR_CONSTANT_W_M2 * (1 + 0.033 * np.cos(2 * np.pi * np.asarray(day) / 365))


def extraterrestrial_kwh_m2_day(latitude_deg: float, day: Values) -> Array:
    """A day's radiation above the atmosphere on a horizontal plane (Duffie and Beckman, eq. 1.10.3)."""
    phi, delta, sunset = np.radians(latitude_deg), declination(day), sunset_angle(latitude_deg, day)
    path = np.cos(phi) * np.cos(delta) * np.sin(sunset) + sunset * np.sin(phi) * np.sin(delta)
    return np.maximum(24 / np.pi * extraterrestrial_w_m2(day) * path / 1000, 0)


def direction(latitude_deg: float, declination_rad: Values, hour_angle_rad: Values) -> Array:
    """The direction of the sun. The hour angle is 0 at solar noon and negative in the morning."""
    phi = np.radians(latitude_deg)
    sin_d, cos_d, cos_w = np.sin(declination_rad), np.cos(declination_rad), np.cos(hour_angle_rad)
    east = -cos_d * np.sin(hour_angle_rad)
    north = np.cos(phi) * sin_d - np.sin(phi) * cos_d * cos_w
    up = np.sin(phi) * sin_d + np.cos(phi) * cos_d * cos_w
    return np.stack(np.broadcast_arrays(east, north, up))


def position(latitude_deg: float, longitude_deg: float, utc_hours: Array) -> Array:
    """The direction of the sun at so many hours after 00:00 UTC on 1 January, without refraction.

    The Astronomical Almanac's short algorithm (Michalsky 1988), good to 0.01°. A typical year mixes calendar years,
    so the sun is that of 2010, which lies midway between two leap days.
    """
    days = 3652.5 + utc_hours / 24
    anomaly = np.radians(357.528 + 0.9856003 * days)
    ecliptic = np.radians(280.460 + 0.9856474 * days + 1.915 * np.sin(anomaly) + 0.020 * np.sin(2 * anomaly))
    obliquity = np.radians(23.439 - 4e-7 * days)
    ascension = np.arctan2(np.cos(obliquity) * np.sin(ecliptic), np.cos(ecliptic))
    sidereal = np.radians(15 * (6.697375 + 0.0657098242 * days + utc_hours % 24) + longitude_deg)
    return direction(latitude_deg, np.arcsin(np.sin(obliquity) * np.sin(ecliptic)), sidereal - ascension)


def incidence(sun: Array, tilt_deg: Values, azimuth_deg: Values, tracking: Tracking = "fixed") -> tuple[Array, Array]:
    """The cosines of the angle of incidence (0 when the sun is behind) and of the collector's tilt at that moment.

    "one-axis" turns without limit about an axis of the given tilt and azimuth; "azimuth" keeps its tilt and turns
    about the vertical.
    """
    east, north, up = sun
    sin_t, cos_t = np.sin(np.radians(tilt_deg)), np.cos(np.radians(tilt_deg))
    ahead = east * np.sin(np.radians(azimuth_deg)) + north * np.cos(np.radians(azimuth_deg))
    if tracking == "fixed":
        cos_incidence, cos_tilt = ahead * sin_t + up * cos_t, cos_t
    elif tracking == "azimuth":
        cos_incidence, cos_tilt = np.hypot(east, north) * sin_t + up * cos_t, cos_t
    elif tracking == "two-axis":
        cos_incidence, cos_tilt = np.ones_like(ahead * cos_t), np.maximum(up, 0)
    else:
        along_axis = up * sin_t - ahead * cos_t
        cos_incidence = np.sqrt(np.maximum(1 - along_axis**2, 0))
        cos_tilt = ratio(up - along_axis * sin_t, cos_incidence, 1.0)
    return np.maximum(cos_incidence, 0), np.broadcast_to(cos_tilt, cos_incidence.shape)
