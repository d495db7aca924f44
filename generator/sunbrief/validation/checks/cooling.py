"""The absorption chiller and the solar cooling plants."""

import numpy as np

from sunbrief.engine.cooling import (
    best_for_each_volume,
    design_point,
    fluids,
    indicators,
    simulate,
)
from sunbrief.engine.year import Array
from sunbrief.validation import cooling_replay as thesis
from sunbrief.validation.registry import Ours, Pair, Run

AREA_M2 = np.array([325, 375, 450, 450])
VOLUME_M3 = np.array([6, 10, 14, 16])
"""The thesis's cases 1, 3, 5 and 6."""
NPV = np.array([36643, 47102, 64729, 64378])
"""Theirs, in table 3.12."""
BOILER_OPTIMUM = (330, 5, 105)


def solution_enthalpy(run: Run) -> Ours:
    t, x = np.array([[20.0], [100.0], [150.0]]), np.arange(45.0, 66.0, 5.0)
    at_25_c = 249.79 - 6.7138 * x - 4.5348e-3 * x**2 + 1.2053e-3 * x**3
    return {
        "ashrae": fluids.solution_kj_kg(t, x),
        "kaita": at_25_c + fluids.solution_kj_kgk((t + 25) / 2, x) * (t - 25),
    }


def _test_point(effectiveness: float, cooling_kw: float) -> dict[str, Array]:
    cycle = design_point(90, 7, 40, 40, effectiveness, cooling_kw)
    weak, strong = cycle.states["1"], cycle.states["45"]
    return {
        "cop": cycle.cop,
        "heat": cycle.generator_kw,
        "concentration": np.array([weak.concentration_pct, strong.concentration_pct]),
        "flow": np.array([weak.flow_kg_s, strong.flow_kg_s]),
        "cooled": np.asarray(strong.temperature_c),
    }


def chiller_small(run: Run) -> Ours:
    return _test_point(0.80, 3.5169)


def chiller_large(run: Run) -> Ours:
    return _test_point(0.75, 70) | {"cop_as_printed": _test_point(0.70, 70)["cop"]}


def chiller_other_programs(run: Run) -> Ours:
    lansing, ketfi = _test_point(0.80, 3.5169), _test_point(0.70, 70)
    return {
        "lansing_cop": lansing["cop"],
        "lansing_heat": lansing["heat"],
        "concentration": np.concatenate([lansing["concentration"], ketfi["concentration"]]),
        "ketfi_flow": ketfi["flow"],
        "ketfi_cop": ketfi["cop"],
        "ketfi_heat": ketfi["heat"],
    }


def cooling_optimum_days(run: Run) -> Ours:
    result = thesis.replay_a(thesis.LISTING_A, thesis.DESIGN_DAY, AREA_M2, VOLUME_M3)
    ratios = indicators(result.kwh)
    return ratios | {
        "cooling": result.kwh.cooling,
        "cops": np.concatenate([ratios["cop"], ratios["system_cop"]]),
        "hours": result.running_h,
    }


def cooling_optimum_areas(run: Run) -> Ours:
    area, volume = thesis.sweep_a()
    area, volume = area[np.isin(volume, VOLUME_M3)], volume[np.isin(volume, VOLUME_M3)]
    ratios = indicators(thesis.replay_a(thesis.LISTING_A, thesis.DESIGN_DAY, area, volume).kwh)
    return {"area": area[best_for_each_volume(volume, ratios["system_exergy_efficiency"][:, 0])]}


def _implied_cooling_kwh() -> Array:
    """The yearly cooling that gives the published NPV, in which the NPV is linear."""
    none, some = (thesis.money(AREA_M2, VOLUME_M3, np.full(4, kwh))["npv"] for kwh in (0.0, 1e5))
    return 1e5 * (NPV - none) / (some - none)


def cooling_economics(run: Run) -> Ours:
    return thesis.money(AREA_M2, VOLUME_M3, _implied_cooling_kwh())


def cooling_season(run: Run) -> Ours:
    listing, text = (
        days.yearly(thesis.replay_a(plant, days, AREA_M2, VOLUME_M3).kwh.cooling)
        for plant, days in ((thesis.LISTING_A, thesis.SEASON), (thesis.TEXT_A, thesis.TEXT_SEASON))
    )
    npv = np.array([thesis.money(AREA_M2, VOLUME_M3, cooling)["npv"] for cooling in (listing, text)])
    return {
        "listing": Pair(_implied_cooling_kwh(), listing),
        "text": Pair(_implied_cooling_kwh(), text),
        "npv": Pair(NPV, npv[0]),
        "chosen": VOLUME_M3[npv.argmax(axis=-1)],
    }


def cooling_with_boiler(run: Run) -> Ours:
    kwh = simulate(thesis.TEXT_B, thesis.WORKING_DAYS, *BOILER_OPTIMUM).kwh
    year = kwh.yearly(thesis.WORKING_DAYS)
    money = thesis.money(*BOILER_OPTIMUM[:2], year.cooling, year.fuel)
    paybacks = [money["discounted_payback_years"], money["simple_payback_years"]]
    return money | {"paybacks": np.array(paybacks), "solar_fraction": indicators(kwh)["solar_fraction"]}


def cooling_defaults(run: Run) -> Ours:
    replay = thesis.replay_a(thesis.LISTING_A, thesis.DESIGN_DAY, AREA_M2, VOLUME_M3)
    ours = simulate(thesis.PHYSICAL_A, thesis.DESIGN_DAY, AREA_M2, VOLUME_M3)
    fractions = (
        indicators(simulate(plant, thesis.WORKING_DAYS, *BOILER_OPTIMUM).kwh)["solar_fraction"]
        for plant in (thesis.TEXT_B, thesis.PHYSICAL_B)
    )
    return {
        "cooling": Pair(replay.kwh.cooling, ours.kwh.cooling),
        "hours": Pair(replay.running_h, ours.running_h),
        "solar_fraction": Pair(*fractions),
    }
