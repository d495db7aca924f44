"""Run designs through typical days, each day repeated until it ends as it began (Symeou 2016, chapters 3 and 4)."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sunbrief.engine.compiled import compiled
from sunbrief.engine.cooling import fluids, kernel
from sunbrief.engine.cooling.chiller import Performance, least_inlet_c, map_rows_c, performance
from sunbrief.engine.cooling.cycle import crystallisation_margin_k
from sunbrief.engine.cooling.days import WARMEST_HOUR, Days, step_edges_h
from sunbrief.engine.cooling.plant import Plant
from sunbrief.engine.cooling.results import IDLE_MARGIN_K, Energy, Flags, Profile, Result
from sunbrief.engine.year import Array, ratio

KELVIN = 273.15
UNMET_SHARE = 1e-3


@dataclass(frozen=True)
class _Steps:
    """What all designs with the same step share, by typical day and step."""

    per_hour: int
    hours: Array
    air_c: Array
    irradiance_w_m2: Array
    solar_exergy_w_m2: Array
    rejection_c: Array
    weak_pct: Array
    load_kw: Array | None
    conditions: Array


def simulate(
    plant: Plant,
    days: Days,
    area_m2: ArrayLike,
    volume_m3: ArrayLike,
    set_c: ArrayLike | None = None,
    trace: bool = False,
    chiller_map: Performance | None = None,
) -> Result:
    """Simulate each design, which is an area, a volume and a set temperature; these broadcast to one axis.

    `set_c` is what the boiler heats to and what the mixing valve holds, and is needed only with one of them.
    `chiller_map` replaces the map that `plant.chiller` gives. No design or day affects another's result.
    Raises `TankTooSmall`.
    """
    if set_c is None and (plant.boiler or plant.mixing_valve):
        raise ValueError("a plant with a boiler or a mixing valve needs a set temperature")
    columns = np.broadcast_arrays(*np.atleast_1d(area_m2, volume_m3, 0.0 if set_c is None else set_c))
    designs = np.stack(columns, axis=-1).astype(float).tolist()
    if chiller_map is None:
        extremes = plant.chiller.rejection_c(days.air_c(np.array([WARMEST_HOUR - 12, WARMEST_HOUR])))
        chiller_map = performance(plant.chiller, map_rows_c(extremes))
    table = np.stack(chiller_map[1:], axis=-1)
    per_hour = [plant.steps_per_hour(area, volume) for area, volume, _ in designs]
    needed_c = inlet_needed_c(plant, days)

    summaries: list[dict[str, Any]] = [{}] * len(designs)
    for count in set(per_hour):
        steps = _steps(plant, days, chiller_map.rejection_c, count)
        for index in np.flatnonzero(np.equal(per_hour, count)):
            summaries[index] = _simulate_design(plant, steps, table, needed_c, trace, *designs[index])

    def gathered(name: str) -> Array:
        return np.array([summary[name] for summary in summaries])

    arrays = {field.name: gathered(field.name) for field in fields(Result) if field.name in summaries[0]}
    return Result(
        kwh=Energy(*(gathered(field.name) for field in fields(Energy))),
        flags=Flags(*(gathered(field.name) for field in fields(Flags))),
        profiles=tuple(summary["profile"] for summary in summaries if trace),
        **arrays,
    )


def inlet_needed_c(plant: Plant, days: Days) -> Array:
    """For each day, the water that a boiler must give for every hour's load, or that a solar-only chiller starts on."""
    chiller = plant.chiller
    rejection = chiller.rejection_c(days.air_c(np.arange(25.0)))
    rejection = np.maximum(rejection[:, :-1], rejection[:, 1:])
    load = np.full_like(rejection, np.inf) if days.load_kw is None else np.asarray(days.load_kw)
    wanted = np.minimum(load, chiller.nominal_kw) if plant.boiler else 0.0
    return np.where(load > 0, least_inlet_c(chiller, rejection, wanted), -np.inf).max(axis=-1)


def _steps(plant: Plant, days: Days, rows_c: Array, per_hour: int) -> _Steps:
    edges = step_edges_h(per_hour)
    hours = (edges[:-1] + edges[1:]) / 2
    air, sun = days.air_c(hours), days.irradiance_w_m2(edges)
    rejection = plant.chiller.rejection_c(air)
    row = np.minimum(np.interp(rejection, rows_c, np.arange(len(rows_c))), len(rows_c) - 1 - 1e-9)
    weak = np.interp(rejection, rows_c, fluids.equilibrium_pct(rows_c, plant.chiller.evaporator_c))
    load = None if days.load_kw is None else np.repeat(np.asarray(days.load_kw, dtype=float), per_hour, axis=-1)
    conditions = np.stack([row, air, sun, np.full_like(air, np.inf) if load is None else load], axis=-1)
    x = (air + KELVIN) / plant.sun_k
    petela = 1 - 4 / 3 * x + x**4 / 3
    return _Steps(per_hour, hours, air, sun, petela * sun, rejection, weak, load, conditions)


def _kernel_design(plant: Plant, step_s: float, area_m2: float, volume_m3: float, set_c: float) -> kernel.Design:
    chiller, boiler, field = plant.chiller, plant.boiler, plant.collector.scaled(area_m2 / 1000)
    return kernel.Design(
        step_s=step_s,
        zone_kj_k=plant.zone_kj_k(volume_m3),
        gain_kw_per_w_m2=float(field.fr_tau_alpha * (1 - plant.dirt_loss)),
        loss_kw_k=float(field.fr_ul_w_m2k),
        loss_kw_k2=float(field.fr_ul2_w_m2k2),
        collector_kw_k=float(plant.collector_kw_k(area_m2)),
        pipe_loss=float(plant.pipe_loss),
        max_outlet_c=np.inf if plant.at_limit == "nothing" else float(plant.max_water_c),
        stops_at_limit=plant.at_limit == "stop",
        pumps_always_on=bool(plant.pumps_always_on),
        hot_water_kw_k=float(chiller.hot_water_kw_k),
        generator_kw_k=chiller.generator_kw_k,
        weak_kg_s=float(chiller.weak_solution_kg_s or 0),
        nominal_kw=float(chiller.nominal_kw),
        max_inlet_c=set_c if plant.mixing_valve else np.inf,
        boiler_kw=float(boiler.rated_kw if boiler else 0),
        set_c=set_c,
        tank_bypass=bool(boiler and boiler.tank_bypass),
        max_repeats=int(plant.max_repeats),
    )


def _simulate_design(
    plant: Plant,
    steps: _Steps,
    table: Array,
    needed_c: Array,
    trace: bool,
    area_m2: float,
    volume_m3: float,
    set_c: float,
) -> dict[str, Any]:
    """One design's values for the fields of `Energy`, `Flags` and `Result`."""
    chiller, repeat_day = plant.chiller, compiled(kernel.repeat_day, *kernel.HELPERS)
    design = _kernel_design(plant, 3600 / steps.per_hour, area_m2, volume_m3, set_c)
    loss_kw_k = plant.zone_loss_kw_k(volume_m3)
    ends_c = np.empty((len(steps.air_c), plant.zones))
    records = np.empty((*steps.air_c.shape, kernel.RECORDED + plant.zones))
    settled = [
        repeat_day(design, table, loss_kw_k, *day) for day in zip(steps.conditions, ends_c, records, strict=True)
    ]
    record = np.ascontiguousarray(np.moveaxis(records, -1, 0))

    held_kj = design.zone_kj_k * np.column_stack([record[kernel.RECORDED :].sum(axis=0), ends_c.sum(axis=-1)])
    kw = _powers(plant, steps, record, area_m2, np.diff(held_kj) / design.step_s)
    kwh = {field.name: getattr(kw, field.name).sum(axis=-1) / steps.per_hour for field in fields(kw)}
    on = record[kernel.RUNNING] > 0
    strong, generator_c = record[kernel.STRONG] * on, record[kernel.GENERATOR] * on
    margins = crystallisation_margin_k(
        strong, generator_c, chiller.evaporator_c, steps.rejection_c, chiller.exchanger_effectiveness
    )
    margin = np.where(on, margins, IDLE_MARGIN_K).min(axis=-1)
    peak_c = record[kernel.HOTTEST].max(axis=-1)
    unmet = kwh["unmet"] > UNMET_SHARE * kwh["load"]
    short = unmet if steps.load_kw is not None else ~on.all(axis=-1) if plant.boiler else ~on.any(axis=-1)
    hottest_c = set_c if plant.boiler else min(design.max_inlet_c, plant.max_water_c)
    return kwh | {
        "crystallisation": margin < 0,
        "over_temperature": (peak_c > plant.max_water_c + 1e-6) | (design.stops_at_limit & (kwh["surplus"] > 0)),
        "out_of_range": (on & ~fluids.in_range(steps.weak_pct, strong, steps.rejection_c, generator_c)).any(axis=-1),
        "unmet_load": unmet,
        "no_solution": short & (needed_c > hottest_c),
        "freezing": record[kernel.COLDEST].min(axis=-1) < 0,
        "not_converged": np.logical_not(settled),
        "running_h": record[kernel.RUNNING].sum(axis=-1) / steps.per_hour,
        "pump_h": record[kernel.PUMP].sum(axis=-1) / steps.per_hour,
        "peak_water_c": peak_c,
        "peak_cooling_kw": kw.cooling.max(axis=-1),
        "peak_boiler_kw": kw.boiler.max(axis=-1),
        "peak_generator_c": generator_c.max(axis=-1),
        "peak_strong_pct": strong.max(axis=-1),
        "crystallisation_margin_k": margin,
        "step_s": design.step_s,
        "profile": _profile(plant, steps, record, kw) if trace else None,
    }


def _powers(plant: Plant, steps: _Steps, record: Array, area_m2: float, stored_kw: Array) -> Energy:
    """Exergy is reckoned against the air of the moment (eq. 3.54 to 3.56); cooling has none in air colder than it."""
    heat, cooling, air_k = record[kernel.HEAT], record[kernel.COOLING], steps.air_c + KELVIN
    load = cooling if steps.load_kw is None else steps.load_kw
    cooling = np.minimum(cooling, load)
    return Energy(
        incident=area_m2 / 1000 * steps.irradiance_w_m2,
        collected=record[kernel.COLLECTED],
        surplus=record[kernel.SURPLUS],
        pipe_loss=plant.pipe_loss * record[kernel.COLLECTED],
        tank_loss=record[kernel.TANK_LOSS],
        stored=stored_kw,
        generator=heat,
        boiler=record[kernel.BOILER],
        fuel=record[kernel.BOILER] / (plant.boiler.efficiency if plant.boiler else 1),
        load=load,
        cooling=cooling,
        unmet=load - cooling,
        rejected=heat + cooling,
        solar_exergy=area_m2 / 1000 * steps.solar_exergy_w_m2,
        generator_exergy=heat * (1 - air_k / (record[kernel.GENERATOR] + KELVIN)),
        cooling_exergy=cooling * np.maximum(air_k / (plant.chiller.evaporator_c + KELVIN) - 1, 0),
    )


def _profile(plant: Plant, steps: _Steps, record: Array, kw: Energy) -> Profile:
    on = record[kernel.RUNNING] > 0
    point = steps.rejection_c, steps.weak_pct, np.where(on, record[kernel.STRONG], steps.weak_pct)
    weak_kg_s = ratio(kw.cooling, plant.chiller.cycle(*point).evaporator_kw)
    return Profile(
        hours=steps.hours,
        air_c=steps.air_c,
        irradiance_w_m2=steps.irradiance_w_m2,
        rejection_c=steps.rejection_c,
        zones_c=np.moveaxis(record[kernel.RECORDED :], 0, -1),
        running=record[kernel.RUNNING],
        inlet_c=record[kernel.INLET] * on,
        generator_c=record[kernel.GENERATOR] * on,
        kw=kw,
        cycle=plant.chiller.cycle(*point, weak_kg_s),
    )
