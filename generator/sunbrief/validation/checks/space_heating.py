"""Degree days, and the f-chart for a heated building."""

import math

import numpy as np

from sunbrief.engine import demand
from sunbrief.engine.year import DAYS, FIRST_HOUR, monthly_mean
from sunbrief.inputs.case import case_from
from sunbrief.inputs.stations import stations
from sunbrief.study.setup import Study
from sunbrief.validation.registry import Ours, Pair, Run
from sunbrief.validation.years import real_year


def fchart_longhand(run: Run) -> Ours:
    areas = run.inputs["areas_m2"]
    load_j, seconds = 250 * 500 * 86400, 31 * 86400
    results = {}
    for kind, name in (("glazed", "liquid"), ("air", "air")):
        longhand = []
        for area in areas:
            x = area * 4.0 * (100 - 2) * seconds / (1.05 * load_j)
            y = area * 0.70 * 0.95 * 3.0 * 3.6e6 * 31 / (1.05 * load_j)
            if kind == "air":
                x *= (0.4 / 0.25) ** -0.30 * (15 / 10) ** 0.28
                longhand.append(1.040 * y - 0.065 * x - 0.159 * y**2 + 0.00187 * x**2 - 0.0095 * y**3)
            else:
                x, y = x * (120 / 75) ** -0.25, y * (0.39 + 0.65 * math.exp(-0.139 / 0.8))
                longhand.append(1.029 * y - 0.065 * x - 0.245 * y**2 + 0.0018 * x**2 + 0.0215 * y**3)
        results[name] = Pair(longhand, [_january_fraction(kind, area) for area in areas])
    return results


def _january_fraction(kind: str, area_m2: int) -> float:
    store = (
        {"pebble_bed_m3": 0.4 * area_m2, "air_flow_l_s_m2": 15} if kind == "air" else {"storage_litres": 120 * area_m2}
    )
    tables = {
        "climate": {"station": "toronto", "air_temperature_c": [2] * 12, "tilted_kwh_m2_day": [3] * 12},
        "space_heating": {"heat_loss_w_k": 250, "degree_days": [500] * 12, "load_exchanger_ratio": 0.8},
        "collector": {"type": kind, "count": area_m2, "gross_area_m2": 1, "fr_tau_alpha": 0.70, "fr_ul_w_m2k": 4.0},
        "system": store,
    }
    result = Study(case_from(tables)).performance
    return result.solar[0, 0] / result.load[0]


def degree_days_integral(run: Run) -> Ours:
    air_c = stations()["toronto"].climate.air_c
    spread_k = (1.45 - 0.0290 * air_c + 0.0664 * air_c.std()) * np.sqrt(DAYS)
    below_c = np.linspace(-80, 18, 2000)[:, None]
    share_colder = 1 / (1 + np.exp(-3.396 * (below_c - air_c) / spread_k))
    return {"months": Pair(DAYS * np.trapezoid(share_colder, below_c, axis=0), demand.degree_days(air_c, 18))}


def degree_days_real_files(run: Run) -> Ours:
    counted, estimated = [], []
    for name in run.inputs["files"]:
        air_c = real_year(run.weather_folder, name).air_c
        counted.append(np.add.reduceat(np.maximum(18 - air_c.reshape(365, 24).mean(axis=1), 0), FIRST_HOUR // 24))
        estimated.append(demand.degree_days(monthly_mean(air_c), 18))
    return {"years": Pair(np.sum(counted, axis=1), np.sum(estimated, axis=1)), "months": Pair(counted[0], estimated[0])}
