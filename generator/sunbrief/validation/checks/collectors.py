"""A collector's curve, and what it yields at a steady inlet temperature."""

import numpy as np

from sunbrief.engine import utilisability
from sunbrief.engine.hourly.plane import plane_irradiance, split_sky
from sunbrief.engine.radiation import clearness
from sunbrief.engine.year import monthly_sum
from sunbrief.inputs.case import case_from
from sunbrief.study.design import monthly_plane
from sunbrief.study.setup import Study
from sunbrief.validation.registry import Ours, Pair, Run
from sunbrief.validation.systems import system
from sunbrief.validation.years import synthesised_year


def iso_conversion(run: Run) -> Ours:
    above_k, light, results = np.array(run.inputs["above_air_k"]), 800, {}
    for name, sheet in run.inputs["collectors"].items():
        heat = np.zeros(above_k.size)
        for _ in range(30):
            mean_k = above_k + heat / (2 * 0.02 * 4200)
            heat = sheet["eta0"] * light - sheet["a1_w_m2k"] * mean_k - sheet["a2_w_m2k2"] * mean_k**2
        tables = {"climate": {"station": "athens"}, "hot_water": {"litres_per_day": 100}}
        curve = Study(case_from(tables | {"collector": sheet | {"gross_area_m2": 2}})).collectors.curve
        gain, loss = curve.line(above_k)
        results[name] = Pair(100 * heat / light, 100 * (gain - loss * above_k / light))
    return results


def aperture_conversion(run: Run) -> Ours:
    curve = system("athens", collector=run.inputs).collectors.curve
    return {"coefficients": [curve.fr_tau_alpha, curve.fr_ul_w_m2k, curve.fr_ul2_w_m2k2]}


def utilisability_hourly_sum(run: Run) -> Ours:
    study = system("athens", climate={"station": "athens-airport"})
    climate = study.case.site.climate
    plane = monthly_plane(study.case, study.reading, study.collectors, study.design.tilt_deg)
    light = (plane.day, plane.noon, plane.noon_over_day, clearness(climate.latitude_deg, climate.horizontal_kwh_m2_day))
    hours = plane_irradiance(split_sky(synthesised_year("athens-airport"), "isotropic", 0.2), 30, 180).total
    results = {}
    for name, critical_w_m2 in run.inputs.items():
        inlet_c = climate.air_c + 5 + critical_w_m2 / 10
        ours = utilisability.collectable_kwh_m2_day(1, 10, inlet_c, climate.air_c, *light) / plane.day
        results[name] = Pair(monthly_sum(np.maximum(hours - critical_w_m2, 0)) / monthly_sum(hours), ours)
    return results
