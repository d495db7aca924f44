"""Where a cooling plant's solution crystallises, how hot the plant gets, and its best size with a boiler."""

import numpy as np

from sunbrief.engine.cooling import fluids, simulate
from sunbrief.validation import cooling_replay as thesis
from sunbrief.validation.checks.cooling import BOILER_OPTIMUM
from sunbrief.validation.registry import Ours, Run


def solution_other_program(run: Run) -> Ours:
    return {
        "crystallisation": fluids.crystallisation_c(np.arange(57.5, 70)),
        "equilibrium": fluids.equilibrium_c(np.array([50, 55, 60, 65]), np.array([[10], [40]])),
    }


def cooling_peaks(run: Run) -> Ours:
    day = thesis.replay_a(thesis.LISTING_A, thesis.DESIGN_DAY, 325, 6).profiles[0]
    curves = np.array([day.kw.cooling[0], day.generator_c[0], day.zones_c[0].mean(axis=-1)])
    cooling, generator, tank = curves.max(axis=1)
    return {"cooling": [cooling], "hottest": [generator, tank], "hours": day.hours[curves.argmax(axis=1)]}


def cooling_boiler_optimum(run: Run) -> Ours:
    area, volume, set_c = thesis.sweep_b()
    year = simulate(thesis.TEXT_B, thesis.WORKING_DAYS, area, volume, set_c).kwh.yearly(thesis.WORKING_DAYS)
    best = thesis.money(area, volume, year.cooling, year.fuel)["npv"].argmax()
    return {"area": area[best], "volume": volume[best], "set": set_c[best]}


def cooling_boiler_economics(run: Run) -> Ours:
    cooling_kwh = 100.0 * 9 * 153
    none, some = (thesis.money(*BOILER_OPTIMUM[:2], cooling_kwh, fuel_kwh)["npv"] for fuel_kwh in (0.0, 1e4))
    return thesis.money(*BOILER_OPTIMUM[:2], cooling_kwh, 1e4 * (run.inputs["npv"] - none) / (some - none))
