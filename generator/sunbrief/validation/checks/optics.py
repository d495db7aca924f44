"""Trackers, the light that passes a cover, and the ground."""

import numpy as np

from sunbrief.engine.hourly.plane import Plane, plane_irradiance, split_sky, transmitted_w_m2
from sunbrief.engine.sun import Tracking
from sunbrief.engine.weather import HourlyWeather
from sunbrief.validation.registry import Ours, Pair, Run
from sunbrief.validation.systems import system, tilted

TRACKERS: tuple[Tracking, ...] = ("one-axis", "two-axis", "azimuth")


def pvlib_trackers(run: Run) -> Ours:
    zenith, bearing = np.radians(run.inputs["zenith_deg"]), np.radians(run.inputs["bearing_deg"])
    directions = np.array([np.sin(zenith) * np.sin(bearing), np.sin(zenith) * np.cos(bearing), np.cos(zenith)])
    ones = np.ones_like(zenith)
    sky = split_sky(HourlyWeather(0, directions, 800 * directions[2], 100 * ones, 0 * ones), "isotropic", 0.2)
    return {tracking: plane_irradiance(sky, 30, 200, tracking).total for tracking in TRACKERS}


def pvlib_perez_classes(run: Run) -> Ours:
    normal, diffuse = np.array(run.inputs["normal_w_m2"]), np.array(run.inputs["diffuse_w_m2"])
    zenith, bearing = np.radians(50), np.radians(150)
    directions = np.outer([np.sin(zenith) * np.sin(bearing), np.sin(zenith) * np.cos(bearing), np.cos(zenith)], [1] * 8)
    sky = split_sky(HourlyWeather(0, directions, normal * directions[2], diffuse, np.zeros(8)), "perez", 0)
    plane = plane_irradiance(sky, 60, 200)
    return {"sky": plane.sky + plane.circumsolar}


def incidence_angles(run: Run) -> Ours:
    cosines, tilt = np.cos(np.radians(run.inputs["angles_deg"])), np.array(run.inputs["tilts_deg"])
    none, one, cos_tilt = np.zeros(1), np.ones(1), np.cos(np.radians(tilt))
    sky = transmitted_w_m2(Plane(none, none, one, none, one, cos_tilt), 0.1)
    ground = transmitted_w_m2(Plane(none, none, none, one, one, cos_tilt), 0.1)
    sky_deg, ground_deg = 59.7 - 0.1388 * tilt + 0.001497 * tilt**2, 90 - 0.5788 * tilt + 0.002693 * tilt**2
    return {
        "beam": transmitted_w_m2(Plane(one, none, none, none, cosines, one), 0.1),
        "dome": sky,
        "sky": Pair(1 - 0.1 * (1 / np.cos(np.radians(sky_deg)) - 1), sky),
        "ground": Pair(1 - 0.1 * (1 / np.cos(np.radians(ground_deg)) - 1), ground),
    }


def snow_reflectance(run: Run) -> Ours:
    wall = {"tilt_deg": 90}
    lit = system("toronto", climate=run.inputs, collector=wall)
    black = system("toronto", climate=run.inputs | {"ground_reflectance": 0}, collector=wall)
    return {"reflectance": 2 * (tilted(lit) - tilted(black)) / lit.case.site.climate.horizontal_kwh_m2_day}
