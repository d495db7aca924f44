"""The same system and weather by the other method, and what the hours show that months cannot."""

from dataclasses import dataclass, field

import numpy as np

from sunbrief.engine.hourly import Hours
from sunbrief.engine.year import DAYS, FIRST_HOUR, Array
from sunbrief.study.design import Designs, Model, Performance
from sunbrief.study.energy import months
from sunbrief.study.hourly import Simulated
from sunbrief.study.money import one
from sunbrief.study.risk import Risk
from sunbrief.study.setup import Study
from sunbrief.study.sizing import Sizing
from sunbrief.study.supply import Needs
from sunbrief.study.usual_difference import usual_points
from sunbrief.wording import phrase

MARGIN_POINTS = 1.0
"""A difference must leave the usual band by this much to be worth a warning."""
MUCH_LESS = 0.8
"""An NPV below this share of the other method's is pointed out on the summary page."""


@dataclass(frozen=True)
class Opinion:
    method: str
    load_kwh: float
    solar_kwh: float
    solar_fraction: float
    monthly_solar_kwh: Array
    npv: float | None


@dataclass(frozen=True)
class Sweep:
    """The solar fraction by both methods as one input changes."""

    input: str
    values: Array
    monthly: Array
    hourly: Array


@dataclass(frozen=True)
class SecondOpinion:
    monthly: Opinion
    hourly: Opinion
    difference_points: float
    """Hourly less monthly, in points of solar fraction."""
    usual_points: tuple[float, float]
    unusual: bool
    hours_at_limit: float
    best_npv: float | None
    """Of the recommended design, by the method that did not choose it."""
    sweeps: list[Sweep]
    hours: Hours | None = field(repr=False)


@dataclass(frozen=True)
class Day:
    month: int
    day: int
    collected_kw: Array
    load_kw: Array
    solar_kw: Array
    water_c: Array


@dataclass(frozen=True)
class Hourly:
    hours_at_limit: float
    monthly_hours_at_limit: Array
    peak_temperature_c: float
    typical_days: list[Day]
    """The day of median sunshine in the coldest and in the warmest month of use."""
    hours: Hours = field(repr=False)


def second_opinion(study: Study, sizing: Sizing | None, risk: Risk | None) -> SecondOpinion | None:
    if study.kind not in ("hot_water", "pool"):
        return None
    stepped = "hourly" if study.method == "monthly" else study.method
    with study.reading.newly_read() as only_here:
        model = study.model_for(stepped if study.method == "monthly" else "monthly", study.loads)
        other = model.run(study.design, trace=True)
    if only_here:
        message = phrase("These inputs bear only on the second opinion: {keys:list}.", keys=only_here)
        study.reading.note("second-opinion-inputs", message)
    by_month, by_hour = (study.performance, other) if study.method == "monthly" else (other, study.performance)
    monthly, hourly = _opinion(study, "monthly", by_month), _opinion(study, stepped, by_hour)

    points = 100 * (hourly.solar_fraction - monthly.solar_fraction)
    low, high = usual_points(study.kind, monthly.solar_fraction)
    within = min(low, 0) - MARGIN_POINTS <= points <= max(high, 0) + MARGIN_POINTS
    unusual = monthly.solar_kwh + hourly.solar_kwh > 0 and not within
    if unusual:
        message = phrase(
            "The monthly method gives a solar fraction of {monthly:pct} and the hourly one {hourly:pct}, which is not "
            "the usual difference. Judge the project by the lower figure.",
            monthly=monthly.solar_fraction,
            hourly=hourly.solar_fraction,
        )
        study.reading.warn("methods-differ", message)
    if monthly.npv is not None and hourly.npv is not None and (monthly.npv > 0) != (hourly.npv > 0):
        message = phrase(
            "The methods disagree on whether the project pays: its NPV is {monthly:money} by the monthly method and "
            "{hourly:money} by the hourly one.",
            monthly=monthly.npv,
            hourly=hourly.npv,
        )
        study.reading.warn("methods-split", message, serious=True)
    elif risk and _beyond_risk(*((monthly, hourly) if study.method == "monthly" else (hourly, monthly)), risk):
        message = phrase(
            "The NPV is {monthly:money} by the monthly method and {hourly:money} by the hourly one, a wider gap than "
            "the ranges of the inputs allow for. Plan on the lower figure.",
            monthly=monthly.npv,
            hourly=hourly.npv,
        )
        study.reading.warn("methods-apart", message, serious=True)
    if study.case.inputs.climate.tilted_kwh_m2_day:
        message = phrase("The radiation given for the collector plane is used by the monthly method only.")
        study.reading.note("typed-plane", message)
    swept = study.method != "monthly" and study.kind == "hot_water" and study.design.storage_litres[0] > 0
    sweeps = _sweeps(study) if swept and study.design.count[0] else []
    at_limit = float(by_hour.detail.main.limit_hours.sum())
    best_npv, hours = _best_npv(study, model, sizing), by_hour.detail.main.hours
    return SecondOpinion(monthly, hourly, points, (low, high), bool(unusual), at_limit, best_npv, sweeps, hours)


def _beyond_risk(own: Opinion, other: Opinion, risk: Risk) -> bool:
    assert own.npv is not None and other.npv is not None and risk.npv.p5 is not None
    return 0 < other.npv < min(MUCH_LESS * own.npv, risk.npv.p5)


def _best_npv(study: Study, model: Model, sizing: Sizing | None) -> float | None:
    """A search favours the designs that its method flatters."""
    if not (sizing and sizing.pays and (best := sizing.best)):
        return None
    design = Designs.of(best.count, best.storage_litres, best.tilt_deg)
    return _npv(study, design, model.run(design))


def _npv(study: Study, design: Designs, run: Performance) -> float | None:
    economy = study.economy
    return one(economy.npv(economy.amounts(economy.costs(design), Needs.of(run)))) if economy else None


def _opinion(study: Study, method: str, run: Performance) -> Opinion:
    solar, npv = months(run.solar), _npv(study, study.design, run)
    return Opinion(method, float(run.load.sum()), float(solar.sum()), one(run.solar_fraction), solar, npv)


def _sweeps(study: Study) -> list[Sweep]:
    own, one_collector, water = study.design, study.collectors, study.loads.hot_water
    assert water
    scale, litres_m2 = np.linspace(0.25, 2, 8), np.array([37.5, 50, 75, 100, 150, 225, 300])
    larger = Designs.of(own.count * scale, own.storage_litres * scale, own.tilt_deg)
    tanks = Designs.of(own.count, litres_m2 * own.count * one_collector.aperture_m2, own.tilt_deg)
    warmer = water.temperature_c + np.arange(-10.0, 16, 5)
    warmer = warmer[(warmer > study.case.site.mains_c.min()) & (warmer <= 95)]

    def fractions(method: str) -> tuple[Array, Array, Array]:
        model = study.model_for(method, study.loads)
        loads = (study.loads.delivered_at(celsius, study.case.site.mains_c) for celsius in warmer)
        by_temperature = np.array([one(study.model_for(method, load).run(own).solar_fraction) for load in loads])
        return model.run(larger).solar_fraction, model.run(tanks).solar_fraction, by_temperature

    inputs = {"gross_area_m2": larger.count * one_collector.gross_m2, "storage_litres": tanks.storage_litres}
    columns = zip(
        (inputs | {"temperature_c": warmer}).items(), fractions("monthly"), fractions(study.method), strict=True
    )
    return [Sweep(name, values, monthly, hourly) for (name, values), monthly, hourly in columns]


def hourly(study: Study) -> Hourly | None:
    detail = study.performance.detail
    if not isinstance(detail, Simulated) or not (hours := detail.main.hours):
        return None
    use = (study.loads.pool or study.loads.hot_water).use  # type: ignore[union-attr]
    used = np.flatnonzero(use) if use.any() else np.arange(12)
    by_warmth = used[np.argsort(study.case.site.climate.air_c[used], kind="stable")]
    days = [_typical_day(hours, month) for month in dict.fromkeys(by_warmth[[0, -1]].tolist())]
    limit = months(detail.main.limit_hours)
    return Hourly(float(limit.sum()), limit, one(detail.main.peak_c), days, hours)


def _typical_day(hours: Hours, month: int) -> Day:
    def days(values: Array) -> Array:
        return values[FIRST_HOUR[month] :][: 24 * DAYS[month]].reshape(-1, 24)

    is_open, has_load = np.isfinite(days(hours.top_c)).all(axis=1), days(hours.load_kwh).any(axis=1)
    choice = np.flatnonzero(next((found for found in (has_load, is_open) if found.any()), ~is_open))
    day = int(choice[np.argsort(days(hours.plane_w_m2).sum(axis=1)[choice], kind="stable")[choice.size // 2]])
    series = (days(values)[day] for values in (hours.collected_kwh, hours.load_kwh, hours.solar_kwh, hours.top_c))
    return Day(month + 1, day + 1, *series)
