"""A cooling plant against its own energy balance, a closed form and finer steps."""

from dataclasses import replace

import numpy as np

from sunbrief.engine.collector import Collector
from sunbrief.engine.cooling import (
    Boiler,
    Chiller,
    Days,
    Plant,
    indicators,
    simulate,
)
from sunbrief.validation import cooling_replay as thesis
from sunbrief.validation.checks.cooling import BOILER_OPTIMUM
from sunbrief.validation.registry import Ours, Pair, Run

_PLANTS = (
    (Plant(), thesis.SEASON, (450, 14, None)),
    (Plant(mixing_valve=True, pipe_loss=0.05, at_limit="dump"), thesis.WORKING_DAYS, (600, 4, 120)),
    (thesis.PHYSICAL_B, thesis.WORKING_DAYS, BOILER_OPTIMUM),
    (replace(thesis.PHYSICAL_B, boiler=Boiler(rated_kw=60), mixing_valve=True), thesis.WORKING_DAYS, (200, 3, 105)),
)


def cooling_energy_balance(run: Run) -> Ours:
    rows = []
    for plant, days, (area_m2, volume_m3, set_c) in _PLANTS:
        result = simulate(plant, days, area_m2, volume_m3, set_c, trace=True)
        kwh, profile = result.kwh, result.profiles[0]
        cycle = profile.cycle
        lost_kw = (profile.zones_c - profile.air_c[..., None]) @ plant.zone_loss_kw_k(volume_m3)
        daily = (
            kwh.collected[0] + kwh.boiler[0],
            kwh.pipe_loss[0] + 24 * (cycle.generator_kw + lost_kw).mean(axis=-1),
            kwh.generator[0] + kwh.cooling[0],
            24 * (cycle.condenser_kw + cycle.absorber_kw).mean(axis=-1),
            kwh.boiler[0] / 0.90,
            kwh.fuel[0],
        )
        rows.append(days.yearly(np.array(daily)))
    supplied, used, taken, rejected, needed, fuel = np.array(rows).T
    return {"water": Pair(supplied, used), "chiller": Pair(taken, rejected), "fuel": Pair(needed[2:], fuel[2:])}


def cooling_idle_tank(run: Run) -> Ours:
    plant = Plant(Collector(0.8, 0.0), Chiller(), zones=1, at_limit="nothing")
    one = np.ones(1)
    days = Days(5 * one, 12 * one, 25 * one, 5 * one, one, load_kw=np.zeros((1, 24)))
    volume = np.array([2.0, 5.0, 10.0, 20.0, 50.0])
    surface_m2 = 1.5 * np.pi * (4 * volume / np.pi) ** (2 / 3)
    profiles = simulate(plant, days, 4, volume, trace=True).profiles
    expected = 25 + 0.8 * 4 * 5000 / 24 / (plant.tank_u_w_m2k * surface_m2)
    return {"mean": Pair(expected, [profile.zones_c.mean() for profile in profiles])}


def cooling_time_step(run: Run) -> Ours:
    fine, usual = (
        [simulate(replace(plant, step_s=step_s), days, *design).kwh.yearly(days) for plant, days, design in _PLANTS]
        for step_s in (10, Plant().step_s)
    )
    return {
        "cooling": Pair(*([year.cooling for year in years] for years in (fine, usual))),
        "solar_fraction": Pair(
            *([indicators(year)["solar_fraction"] for year in years[2:]] for years in (fine, usual))
        ),
    }
