"""The plants of Symeou 2016 as the thesis runs them, slips included. Nothing here reaches a client's report.

The replay uses the engine's own time stepping. The two slips that lose energy enter through the chiller's map, and
the 4350 K sun afterwards, from the profiles.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from sunbrief.engine import finance
from sunbrief.engine.collector import WATER_J_KGK, Collector
from sunbrief.engine.cooling import Boiler, Chiller, Days, Plant, Result, simulate
from sunbrief.engine.cooling.chiller import map_rows_c, performance
from sunbrief.engine.cooling.simulation import KELVIN
from sunbrief.engine.sun import daylight_hours
from sunbrief.engine.year import DAYS, MEAN_DAYS, Array, Values

COUNTED_SHARE = 4190 / WATER_J_KGK
"""The tank gives up heat at 4.2 kJ/kgK, but the generator counts it at 4.19."""

DESIGN_DAY = Days(np.array([6.5]), np.array([12.0]), np.array([30.0]), np.array([3.5]), np.array([1]))
SEASON = Days(
    radiation_kwh_m2=np.array([6.66, 7.03, 7.08, 6.64, 5.59]),
    daylight_h=np.full(5, 12.0),
    mean_c=np.array([21.15, 26.45, 28.45, 28.55, 24.00]),
    amplitude_k=np.array([3.25, 4.45, 4.15, 3.95, 4.00]),
    count=DAYS[4:9],
)
"""May to September in Athens (table 3.3), with the program's 12-hour day and the tabulated range as the amplitude."""
TEXT_SEASON = replace(SEASON, daylight_h=daylight_hours(38, MEAN_DAYS[4:9]), amplitude_k=SEASON.amplitude_k / 2)
WORKING_DAYS = replace(SEASON, load_kw=np.tile(100.0 * np.isin(np.arange(24), range(9, 18)), (5, 1)))


def _as_published(plant: Plant, step_s: float) -> Plant:
    chiller = replace(plant.chiller, min_rejection_c=-np.inf, max_strong_pct=None)
    return replace(plant, chiller=chiller, at_limit="nothing", pumps_always_on=True, step_s=step_s)


PHYSICAL_A = Plant(Collector(0.82, 1.5), Chiller(rejection_above_air_k=8), tank_u_w_m2k=0.7)
"""The constants of the thesis's program, under Sunbrief's default controls."""
PHYSICAL_B = Plant(chiller=Chiller.of_size(100, variable_flow=True), boiler=Boiler(), max_water_c=160)
LISTING_A = _as_published(PHYSICAL_A, 240)
TEXT_A = _as_published(Plant(), 240)
TEXT_B = _as_published(replace(PHYSICAL_B, boiler=Boiler(rated_kw=np.inf, tank_bypass=False)), 120)
"""The thesis's equations put no limit on the boiler."""


def sweep_a() -> tuple[Array, Array]:
    """The areas and volumes of the solar-only sweep."""
    area, volume = (axis.ravel() for axis in np.meshgrid(np.arange(150, 601, 25), np.arange(6, 17, 2)))
    kept = (volume > 6) | (area <= 425)
    return area[kept], volume[kept]


def sweep_b() -> tuple[Array, Array, Array]:
    """The areas, volumes and set temperatures of the boiler plant's sweep."""
    area, volume, set_c = np.meshgrid(np.arange(280, 401, 10), [3, 5, 7, 9], [105, 110, 115, 120])
    return area.ravel(), volume.ravel(), set_c.ravel()


def replay_a(plant: Plant, days: Days, area_m2: ArrayLike, volume_m3: ArrayLike) -> Result:
    """The solar-only plant as the thesis's program runs it.

    Where the strong solution would be weaker than the weak, the program counts neither cooling nor heat, but still
    cools the returning water by that impossible cycle's heat. The map is extended to those concentrations.
    """
    rows = map_rows_c(plant.chiller.rejection_c(days.air_c(np.arange(24.0))))
    table = performance(plant.chiller, rows, lifts=np.arange(-40, 201) / 200)
    table = table._replace(
        heat_kw=np.maximum(table.heat_kw, 0) / COUNTED_SHARE, cooling_kw=np.maximum(table.cooling_kw, 0)
    )
    result = simulate(plant, days, area_m2, volume_m3, trace=True, chiller_map=table)
    counted = np.array(
        [
            [
                24 * (COUNTED_SHARE * p.kw.generator * p.running).mean(axis=-1),
                24 * (COUNTED_SHARE * p.kw.generator_exergy * p.running).mean(axis=-1),
                24 * (p.kw.incident * (1 - (p.air_c + KELVIN) / 4350)).mean(axis=-1),
            ]
            for p in result.profiles
        ]
    )
    kwh = replace(result.kwh, generator=counted[:, 0], generator_exergy=counted[:, 1], solar_exergy=counted[:, 2])
    return replace(result, kwh=kwh)


def money(area_m2: Values, volume_m3: Values, cooling_kwh: Values, fuel_kwh: Values | None = None) -> dict[str, Array]:
    """The financial indicators at the thesis's prices (tables 3.4 and 4.3); a plant with fuel has a boiler."""
    initial = 300 * 100 + 250 * area_m2 + 1000 * volume_m3 + (0 if fuel_kwh is None else 6000)
    pellets = 0.0 if fuel_kwh is None else 0.04 * fuel_kwh
    amounts = finance.Amounts(initial, 0.20 / 3 * cooling_kwh, pellets, upkeep=0.001 * initial)
    return finance.indicators(amounts, finance.Terms(25, 0.035)) | {"initial": np.asarray(initial)}
