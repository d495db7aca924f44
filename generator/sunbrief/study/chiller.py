"""What a cooling plant does: its months, its busiest day, the chiller's state at full output, and its faults."""

from dataclasses import dataclass, field, fields

import numpy as np

from sunbrief.engine import cooling as engine
from sunbrief.engine.year import Array
from sunbrief.study.cooling import CoolingModel
from sunbrief.study.setup import Study
from sunbrief.wording import Phrase, phrase

PROFILE_POINTS = 96
_TOTALS = ("cooling", "unmet", "generator", "boiler", "rejected")


@dataclass(frozen=True)
class State:
    point: str
    temperature_c: float
    pressure_kpa: float
    concentration_pct: float
    enthalpy_kj_kg: float
    flow_kg_s: float


@dataclass(frozen=True)
class Cycle:
    """The chiller at the moment of its greatest output."""

    solar_hour: float
    cop: float
    generator_kw: float
    evaporator_kw: float
    condenser_kw: float
    absorber_kw: float
    states: list[State]


@dataclass(frozen=True)
class Day:
    """A month's typical day."""

    month: int
    solar_hour: Array
    collected_kw: Array
    generator_kw: Array
    boiler_kw: Array
    load_kw: Array
    cooling_kw: Array
    tank_top_c: Array
    tank_bottom_c: Array
    generator_c: Array
    air_c: Array


@dataclass(frozen=True)
class Cooling:
    chiller_kw: float
    boiler_kw: float | None
    electric_backup: bool
    own_typical_days: bool
    monthly: dict[str, Array]
    annual: dict[str, float]
    peak_temperature_c: float
    peak_concentration_pct: float
    day: Day
    """Of the month with the greatest load, or of the warmest such month."""
    cycle: Cycle | None
    days_by_hour: list[Day] = field(repr=False)


def cooling(study: Study) -> Cooling | None:
    if not isinstance(model := study.model, CoolingModel):
        return None
    result: engine.Result = study.performance.detail
    yearly, plant = result.kwh.yearly(model.days), model.plant
    monthly = {f"{name}_kwh": model.by_month(getattr(result.kwh, name)[0]) for name in _TOTALS}
    annual = {name: float(values.sum()) for name, values in monthly.items()}
    for name, values in engine.indicators(result.kwh).items():
        monthly[name] = np.full(12, np.nan)
        monthly[name][model.months] = values[0]
        annual[name] = float(engine.indicators(yearly)[name][0])
    monthly |= {"air_temperature_c": model.year.mean_c, "air_amplitude_k": model.year.amplitude_k}
    served = np.round(result.kwh.load[0] * (result.kwh.cooling[0] > 0), 3)
    busiest = int(np.lexsort((model.year.mean_c[model.months], served))[-1])
    return Cooling(
        chiller_kw=plant.chiller.nominal_kw,
        boiler_kw=plant.boiler.rated_kw if plant.boiler else None,
        electric_backup=model.electric_backup,
        own_typical_days=bool(study.case.inputs.cooling and study.case.inputs.cooling.days),
        monthly=monthly,
        annual=annual,
        peak_temperature_c=float(result.peak_water_c.max()),
        peak_concentration_pct=float(result.peak_strong_pct.max()),
        day=_day(result.profiles[0], busiest, int(model.months[busiest]) + 1),
        cycle=_cycle(result.profiles[0], busiest),
        days_by_hour=[_day(result.profiles[0], n, int(month) + 1, 24) for n, month in enumerate(model.months)],
    )


def _day(profile: engine.Profile, day: int, month: int, points: int = PROFILE_POINTS) -> Day:
    starts = np.unique(np.linspace(0, profile.hours.size, points, endpoint=False).round().astype(int))
    lengths = np.diff(starts, append=profile.hours.size)
    kw, zones = profile.kw, profile.zones_c[day]
    powers = (kw.collected[day], kw.generator[day], kw.boiler[day], kw.load[day], kw.cooling[day])
    generator = np.where(profile.running[day] > 0, profile.generator_c[day], np.nan)
    series = (profile.hours, *powers, zones[:, 0], zones[:, -1], generator, profile.air_c[day])
    return Day(month, *(np.add.reduceat(values, starts) / lengths for values in series))


def _cycle(profile: engine.Profile, day: int) -> Cycle | None:
    output = profile.kw.cooling[day]
    if not output.any():
        return None
    at_full = np.flatnonzero(output >= output.max() * (1 - 1e-6))
    step, cycle = int(at_full[at_full.size // 2]), profile.cycle

    def now(values: Array | float) -> float:
        return float(np.broadcast_to(values, profile.air_c.shape)[day, step])

    states = [
        State(name, *(now(getattr(state, f.name)) for f in fields(state))) for name, state in cycle.states.items()
    ]
    generator, evaporator = now(cycle.generator_kw), now(cycle.evaporator_kw)
    duties = (generator, evaporator, now(cycle.condenser_kw), now(cycle.absorber_kw))
    return Cycle(float(profile.hours[step]), evaporator / generator, *duties, states)


def faults(model: CoolingModel, result: engine.Result) -> dict[str, Phrase]:
    """A sentence for each flag that the one design raises."""
    plant, yearly = model.plant, result.kwh.yearly(model.days)
    unmet = float(yearly.unmet[0] / yearly.load[0])
    sentences = {
        "no_solution": _no_solution(model),
        "crystallisation": phrase(
            "The solution reaches {strongest:1} % and would crystallise ({months:months}). Fit a mixing valve or lower "
            "the set temperature."
        ),
        "over_temperature": phrase(
            "The water reaches its limit of {limit} °C and the collectors stagnate ({months:months}). Use a larger "
            "tank, fewer collectors or a heat dump."
        ),
        "out_of_range": phrase(
            "The solution leaves the range of its property correlations ({months:months}), so the results are "
            "extrapolated."
        ),
        "unmet_load": phrase("The absorption chiller leaves {unmet:pct1} of the cooling load to the electric one.")
        if model.electric_backup
        else phrase("The plant leaves {unmet:pct1} of the cooling load unmet ({months:months}), and has no back-up."),
        "freezing": phrase("The water in the tank falls below 0 °C ({months:months})."),
        "not_converged": phrase("The typical day does not settle ({months:months}), so its results are approximate."),
    }
    values = {"strongest": float(result.peak_strong_pct.max()), "limit": plant.max_water_c, "unmet": 100 * unmet}
    return {
        name: Phrase(sentence.text, values | sentence.values | {"months": model.months[raised].tolist()})
        for name, sentence in sentences.items()
        if (raised := getattr(result.flags, name)[0]).any()
    }


def _no_solution(model: CoolingModel) -> Phrase:
    needed = float(engine.inlet_needed_c(model.plant, model.days).max())
    if not np.isfinite(needed):
        return phrase(
            "The chiller cannot work in air this warm, however hot its water ({months:months}). Raise the evaporator "
            "temperature or improve the heat rejection."
        )
    return phrase(
        "The chiller has no working point ({months:months}): it needs water at {needed:0} °C, which is hotter than "
        "the plant supplies.",
        needed=np.ceil(needed),
    )
