"""What a careful reviewer would say about a case: inputs outside a model's range, broken limits, and omissions."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from sunbrief.engine import fchart, finance, radiation, sun, utilisability
from sunbrief.engine.year import MEAN_DAYS
from sunbrief.study.chiller import faults
from sunbrief.study.cooling import CoolingModel
from sunbrief.study.energy import months
from sunbrief.study.money import one
from sunbrief.study.monthly import NEARLY_FULL, FChart
from sunbrief.study.setup import Study
from sunbrief.study.slips import warn_of_slips
from sunbrief.study.supply import Needs
from sunbrief.wording import phrase

SMALL_DRAW_LITRES = 200
SURPLUS_SHARE = 0.05
BOILING_C = 100
LOW_SUN_DEG, LOW_SUN_SHARE = 10, 0.05
UNHEATED_POOL_FRACTION = 0.7
USUAL_DISCOUNT_RATE, USUAL_UPKEEP_SHARE = 0.05, 0.01
OUTSIDE_LIMITS = "outside-limits"


def design(study: Study) -> None:
    """Add to the study's warnings and notes all that bears on its own design."""
    _weather(study)
    warn_of_slips(study)
    _limits(study)
    if isinstance(study.model, CoolingModel):
        for name, message in faults(study.model, study.performance.detail).items():
            study.reading.warn(name.replace("_", "-"), message, serious=True)
        if (peak_c := float(study.performance.detail.peak_water_c.max())) > BOILING_C:
            message = phrase(
                "The water reaches {peak:0} °C, so the tank and its circuits must be pressurised.", peak=peak_c
            )
            study.reading.note("pressurised", message)
        if study.model.months.size < 12:
            message = phrase(
                "Outside the cooling season the collectors have no load. Cover them, or use them for heat."
            )
            study.reading.note("out-of-season", message)
    else:
        _heating(study)
        _surplus(study)
    if isinstance(study.performance.detail, FChart):
        _fchart(study, study.performance.detail)
    if study.economy:
        _money(study)


def unused(study: Study, among: Collection[str] | None = None) -> None:
    """To be called once everything has been calculated."""
    reading = study.reading
    keys = [key for key in reading.given() if key not in reading.values and (among is None or key in among)]
    costs = reading.inputs.costs
    if among is None and not study.economy:
        keys += [f"costs.{kind}" for kind in ("annual", "periodic") if getattr(costs, kind)]
    if keys:
        reading.warn("unused-input", phrase("These inputs are not used in this case: {keys:list}.", keys=keys))


def _weather(study: Study) -> None:
    reading, site = study.reading, study.case.site
    for message in site.file.warnings if site.file else ():
        reading.warn("weather-file", message)
    for message in site.file.notes if site.file else ():
        reading.note("weather-file", message)
    climate, (low, high) = site.climate, radiation.CLEARNESS_RANGE
    kt = radiation.clearness(climate.latitude_deg, climate.horizontal_kwh_m2_day)
    lit = sun.daylight_hours(climate.latitude_deg, MEAN_DAYS) > 0
    outside = np.flatnonzero(((kt < low) | (kt > high)) & lit & (months(study.performance.load) > 0))
    if outside.size and study.method != "hourly":
        message = phrase(
            "The sky's clearness is outside the range of {low} to {high} for which the split into beam and diffuse "
            "radiation was fitted ({months:months}), so the radiation on the collectors is less certain then.",
            low=low,
            high=high,
            months=outside.tolist(),
        )
        reading.warn("clearness", message)
    noon_deg = 90 - np.abs(climate.latitude_deg - np.degrees(sun.declination(MEAN_DAYS)))
    solar = months(study.performance.solar)
    low_sun = np.flatnonzero((noon_deg < LOW_SUN_DEG) & (solar > 0))
    if solar[low_sun].sum() > LOW_SUN_SHARE * solar.sum() and study.method != "hourly":
        message = phrase(
            "The sun stays below {angle}° ({months:months}). Monthly means can then give a tilted collector far too "
            "much radiation; use the hourly method with a weather file.",
            angle=LOW_SUN_DEG,
            months=low_sun.tolist(),
        )
        reading.warn("low-sun", message)


def _limits(study: Study) -> None:
    """The case's own design against the limits that it sets for the search."""
    reading, count = study.reading, int(study.design.count[0])
    keys, area, fraction = reading.table("sizing"), count * study.collectors.gross_m2, study.performance.solar_fraction
    broken = []
    if (room := keys("roof_area_m2")) and area > room * (1 + 1e-9):
        broken.append(
            phrase("The collectors cover {area:sig} m², and there is room for {room} m².", area=area, room=room)
        )
    if (most := keys("max_count")) and count > most:
        broken.append(phrase("There are {count} collectors, and the case allows {most}.", count=count, most=most))
    if study.economy and (budget := keys("budget")) and (cost := one(study.amounts.initial)) > budget * (1 + 1e-12):
        broken.append(
            phrase("The investment of {cost:amount} exceeds the budget of {budget:amount}.", cost=cost, budget=budget)
        )
    if (least := keys("min_solar_fraction_pct")) and (found := 100 * one(fraction)) < least * (1 - 1e-12):
        broken.append(
            phrase("The solar fraction is {found:pct1}, and the case asks for {least} %.", found=found, least=least)
        )
    for message in broken:
        reading.warn(OUTSIDE_LIMITS, message, serious=True)


def _heating(study: Study) -> None:
    reading, run, loads = study.reading, study.performance, study.loads
    fraction, water = one(run.solar_fraction), loads.hot_water
    if not run.load.any():
        reading.warn("no-load", phrase("There is no load in any month, so there is nothing to save."), serious=True)
        return
    if loads.pool and not loads.pool.heated:
        message = phrase(
            "The pool has no back-up heater. The back-up's heat, fuel and emissions are what one would need to hold "
            "the set point, and the saving values the solar heat at the price of the case's fuel."
        )
        reading.note("no-back-up", message)
    if loads.pool and not loads.pool.heated and fraction < UNHEATED_POOL_FRACTION:
        message = phrase(
            "With no back-up heater and a solar fraction of {fraction:pct}, the pool will often be colder than its set "
            "point.",
            fraction=fraction,
        )
        reading.warn("unheated-pool", message, serious=True)
    if water and not loads.pool and study.method == "monthly":
        if not study.design.storage_litres[0] and fraction > utilisability.NO_STORAGE_FRACTION_LIMIT:
            message = phrase(
                "Without storage the monthly method holds only up to a solar fraction of about {limit:pct}. The "
                "{fraction:pct} found here is too high, because sun and demand do not coincide. Use the hourly method.",
                limit=utilisability.NO_STORAGE_FRACTION_LIMIT,
                fraction=fraction,
            )
            reading.warn("no-storage", message, serious=True)
        elif water.litres_per_day < SMALL_DRAW_LITRES and not loads.space_heating:
            message = phrase(
                "The draw is small. On ten monitored household systems this method overestimated the solar heat by "
                "29 % on average, and most on the smallest draws."
            )
            reading.warn("small-draw", message)
        elif not loads.space_heating:
            message = phrase(
                "The monthly method can be optimistic. On ten monitored household systems it overestimated the solar "
                "heat by 29 % on average, and by 15 % on the three largest."
            )
            reading.note("monitored", message)
    limit = study.case.inputs.system.tank_max_c
    if water and limit is not None and limit < water.temperature_c and study.method != "monthly":
        message = phrase("The tank's limit is below the delivery temperature, so the back-up is always needed.")
        reading.warn("low-limit", message)


def _surplus(study: Study) -> None:
    surplus, solar = months(study.performance.surplus), months(study.performance.solar)
    if surplus.sum() > SURPLUS_SHARE * solar.sum() and not study.collectors.curve.unglazed:
        message = phrase(
            "The collectors can overheat ({months:months}): they could give {surplus:kwh} a year more than the load "
            "can take. Provide for stagnation, or find a use for the heat.",
            months=np.flatnonzero(surplus > SURPLUS_SHARE * solar).tolist(),
            surplus=float(surplus.sum()),
        )
        study.reading.warn("overheating", message)


def _fchart(study: Study, chart: FChart) -> None:
    reading, is_air = study.reading, study.collectors.type == "air"
    if not study.design.count[0]:
        return
    if (beyond := np.flatnonzero(chart.beyond_fit[0])).size:
        message = phrase(
            "The collectors' gain or heat loss is too large beside the load for the f-chart's range ({months:months}), "
            "so the solar heat of those months is extrapolated.",
            months=beyond.tolist(),
        )
        reading.warn("f-chart-range", message, serious=bool((chart.f[0, beyond] < NEARLY_FULL).any()))
    if not chart.storage_in_range.all():
        standard, unit = (fchart.STANDARD_PEBBLES_M3_M2, "m³/m²") if is_air else (fchart.STANDARD_LITRES_M2, "L/m²")
        low, high = (standard * share for share in fchart.STORAGE_RANGE)
        message = phrase(
            "The storage is {found:sig} {unit}, outside the range of {low} to {high} for which the f-chart holds.",
            found=one(chart.storage_ratio) * standard,
            unit=unit,
            low=low,
            high=high,
        )
        reading.warn("storage-range", message, serious=True)
    flows = tuple(fchart.STANDARD_AIR_L_S_M2 * share for share in fchart.AIR_FLOW_RANGE)
    ranges = dict.fromkeys(
        ("system.load_exchanger_ratio", "space_heating.load_exchanger_ratio"), fchart.LOAD_EXCHANGER_RANGE
    )
    for key, (low, high) in (ranges | {"system.air_flow_l_s_m2": flows}).items():
        if (value := reading.values.get(key)) is not None and not low <= value <= high:
            message = phrase(
                "{key} is {value}, outside the range of {low} to {high} for which the f-chart holds.",
                key=key,
                value=value,
                low=low,
                high=high,
            )
            reading.warn("factor-range", message)
    if study.collectors.curve.unglazed:
        reading.warn("unglazed-f-chart", phrase("The f-chart was fitted to glazed collectors, and these are unglazed."))


def _money(study: Study) -> None:
    reading, economy, amounts, run = study.reading, study.economy, study.amounts, study.performance
    assert economy
    terms, given, initial = economy.terms, reading.inputs.finance, one(amounts.initial)
    if not terms.discount_rate:
        message = phrase(
            "The discount rate is zero, so the NPV is a plain sum that overstates the project's worth. At {rate:pct} "
            "it would be {npv:money}.",
            rate=USUAL_DISCOUNT_RATE,
            npv=one(finance.npv(finance.cash_flow(amounts, terms).after_tax, USUAL_DISCOUNT_RATE)),
        )
        reading.warn("no-discounting", message, serious=True)
    if not np.any(amounts.upkeep) and initial > 0:
        kept = replace(amounts, upkeep=USUAL_UPKEEP_SHARE * initial)
        message = phrase(
            "No maintenance is allowed for. At {share:pct} of the investment a year, it would take {loss:money} off "
            "the NPV.",
            share=USUAL_UPKEEP_SHARE,
            loss=one(economy.npv(amounts) - economy.npv(kept)),
        )
        reading.warn("no-maintenance", message, serious=True)
    if initial <= 0:
        reading.warn("no-investment", phrase("The lines of the investment add up to nothing, or less."), serious=True)
    elif given.grant + given.grant_pct / 100 * initial > initial * (1 + 1e-9):
        message = phrase("The grant exceeds the investment, and is limited to {grant:amount}.", grant=initial)
        reading.warn("large-grant", message, serious=True)
    elif one(amounts.grant) + one(terms.debt_share) * initial > initial * (1 + 1e-9):
        reading.warn("over-funded", phrase("The grant and the loan together exceed the investment."), serious=True)

    if study.kind == "cooling":
        return
    needs = Needs.of(run)
    sun_alone = replace(amounts, base_fuel=economy.supply.backup.cost(needs.backup + run.solar.sum()))
    if abs(other := one(amounts.base_fuel - sun_alone.base_fuel)) > 0.005 * one(amounts.base_fuel):
        alone = one(economy.npv(sun_alone))
        message = phrase(
            "The change of demand or heater, and not the sun, accounts for {other:money} a year of the saving. On the "
            "sun's part alone, the whole investment has an NPV of {npv:money}.",
            other=other,
            npv=alone,
        )
        if alone < 0 < one(economy.npv(amounts)):
            reading.warn("not-the-sun", message, serious=True)
        else:
            reading.note("not-the-sun", message)
