"""Hourly radiation on a collector, and the share of it that passes the cover."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from sunbrief.engine import sun
from sunbrief.engine.weather import HourlyWeather
from sunbrief.engine.year import Array, Values, ratio

SkyModel = Literal["isotropic", "hdkr", "perez"]

PEREZ_CLEARNESS_EDGES = (1.065, 1.23, 1.5, 1.95, 2.8, 4.5, 6.2)
PEREZ_COEFFICIENTS = np.array(
    [
        [-0.008, 0.588, -0.062, -0.060, 0.072, -0.022],
        [0.130, 0.683, -0.151, -0.019, 0.066, -0.029],
        [0.330, 0.487, -0.221, 0.055, -0.064, -0.026],
        [0.568, 0.187, -0.295, 0.109, -0.152, -0.014],
        [0.873, -0.392, -0.362, 0.226, -0.462, 0.001],
        [1.132, -1.237, -0.412, 0.288, -0.823, 0.056],
        [1.060, -1.600, -0.359, 0.264, -1.127, 0.131],
        [0.678, -0.327, -0.250, 0.156, -1.377, 0.251],
    ]
)
"""f11 to f23 for each class of sky clearness (Perez, Ineichen, Seals, Michalsky and Stewart 1990)."""


@dataclass(frozen=True)
class Sky:
    """Each hour's light by where it comes from, in W/m². None of it depends on the collector."""

    model: SkyModel
    sun: Array
    beam_normal: Array
    circumsolar_normal: Array
    dome: Array
    horizon: Array
    reflected: Array


@dataclass(frozen=True)
class Plane:
    """Irradiance on a plane in W/m², and the angles at which it arrives."""

    beam: Array
    circumsolar: Array
    sky: Array
    """Diffuse light from the sky, other than the circumsolar."""
    ground: Array
    cos_incidence: Array
    cos_tilt: Array

    @property
    def total(self) -> Array:
        return self.beam + self.circumsolar + self.sky + self.ground


def days_of_year(weather: HourlyWeather) -> Array:
    """The day of each hour, for weather that starts on 1 January."""
    return np.arange(weather.air_c.size) // 24 + 1


def split_sky(weather: HourlyWeather, model: SkyModel, reflectance: Values, day: Array | None = None) -> Sky:
    """Divide the light by an isotropic sky, by HDKR (Duffie and Beckman, section 2.16) or by Perez et al. 1990.

    Beam stronger than the sun above the atmosphere, as a low sun can imply, counts as diffuse. So that a low sun
    does not magnify it, circumsolar light is projected as if the sun were at least 1° (HDKR) or 5° (Perez) high.
    """
    up = weather.sun[2]
    above_air = sun.extraterrestrial_w_m2(days_of_year(weather) if day is None else day)
    total = weather.beam_w_m2 + weather.diffuse_w_m2
    normal = np.minimum(ratio(weather.beam_w_m2, up), above_air)
    diffuse = np.maximum(total - normal * up, 0)
    if model == "perez":
        near_sun, horizon = _perez_brightening(up, normal, diffuse, above_air)
        lowest = np.sin(np.radians(5))
    elif model == "hdkr":
        near_sun, lowest = normal / above_air, np.sin(np.radians(1))
        horizon = (1 - near_sun) * np.sqrt(ratio(normal * np.maximum(up, 0), total))
    else:
        near_sun, horizon, lowest = np.zeros_like(up), np.zeros_like(up), 1.0
    circumsolar = diffuse * near_sun / np.maximum(up, lowest)
    return Sky(
        model, weather.sun, normal, circumsolar, diffuse * (1 - near_sun), diffuse * horizon, total * reflectance
    )


def _perez_brightening(up: Array, normal: Array, diffuse: Array, above_air: Array) -> tuple[Array, Array]:
    """F1 and F2, with Kasten and Young's air mass. Twilight is isotropic."""
    zenith = np.arccos(np.clip(up, 0, 1))
    air_mass = 1 / (np.cos(zenith) + 0.50572 * (96.07995 - np.degrees(zenith)) ** -1.6364)
    brightness = diffuse * air_mass / above_air
    clearness = 1 + ratio(normal, diffuse) / (1 + 1.041 * zenith**3)
    f = PEREZ_COEFFICIENTS[np.digitize(clearness, PEREZ_CLEARNESS_EDGES)].T * (up > 0)
    return np.maximum(f[0] + f[1] * brightness + f[2] * zenith, 0), f[3] + f[4] * brightness + f[5] * zenith


def plane_irradiance(sky: Sky, tilt_deg: float, azimuth_deg: float, tracking: sun.Tracking = "fixed") -> Plane:
    """Beam, sky and ground radiation on one plane. If it keeps its tilt, `cos_tilt` holds a single value."""
    cos_incidence, cos_tilt = sun.incidence(sky.sun, tilt_deg, azimuth_deg, tracking)
    if tracking in ("fixed", "azimuth"):
        cos_tilt = cos_tilt[:1]
    sky_view, ground_view = (1 + cos_tilt) / 2, np.maximum(1 - cos_tilt, 0) / 2
    circumsolar, dome = sky.circumsolar_normal * cos_incidence, sky.dome * sky_view
    if sky.model == "hdkr":
        dome = dome + sky.horizon * (sky_view * ground_view**1.5)
    elif sky.model == "perez":
        dome = np.maximum(dome + sky.horizon * (2 * np.sqrt(np.maximum(sky_view * ground_view, 0))), -circumsolar)
    beam = sky.beam_normal * cos_incidence
    return Plane(beam, circumsolar, dome, sky.reflected * ground_view, cos_incidence, cos_tilt)


def incidence_modifier(cos_incidence: Array, b0: float) -> Array:
    """K = 1 − b0 (1/cos θ − 1), not below 0. A negative b0, as of tubes, would grow without end, so stops at 60°."""
    return np.maximum(1 + b0 - b0 / np.maximum(cos_incidence, 0.5 if b0 < 0 else 1e-9), 0)


def transmitted_w_m2(plane: Plane, b0: float) -> Array:
    """K G: sky and ground light arrive at Brandemuehl and Beckman's effective angles (Duffie and Beckman, 5.4)."""
    tilt = np.degrees(np.arccos(np.clip(plane.cos_tilt, -1, 1)))
    sky = np.cos(np.radians(59.7 - 0.1388 * tilt + 0.001497 * tilt**2))
    ground = np.cos(np.radians(90 - 0.5788 * tilt + 0.002693 * tilt**2))
    direct = (plane.beam + plane.circumsolar) * incidence_modifier(plane.cos_incidence, b0)
    return np.maximum(
        direct + plane.sky * incidence_modifier(sky, b0) + plane.ground * incidence_modifier(ground, b0), 0
    )
