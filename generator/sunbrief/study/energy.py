"""The site, the system as designed, and its energy by month and year."""

import math
from dataclasses import dataclass

import numpy as np

from sunbrief.engine.collector import RATED_KW_M2
from sunbrief.engine.hourly import PoolSimulation
from sunbrief.engine.year import DAYS, Array, annual_mean, ratio
from sunbrief.study.hourly import Simulated
from sunbrief.study.monthly import PoolHeat
from sunbrief.study.setup import Study

PIPE_MM_UP_TO_M2 = {8: 7.0, 12: 23.0, 20: 48.0, 25: 80.0}
TYPICAL_PUMP_W_M2 = (3.0, 22.0)
"""Both are RETScreen's rules of thumb."""


@dataclass(frozen=True)
class Site:
    name: str | None
    source: str | None
    latitude_deg: float
    hourly_file: bool
    air_temperature_c: Array
    mean_air_temperature_c: float
    mains_temperature_c: Array | None
    mains_estimated: bool


@dataclass(frozen=True)
class Design:
    collector_type: str
    collector_name: str | None
    count: int
    gross_area_m2: float
    aperture_area_m2: float
    capacity_kw: float
    fr_tau_alpha: float
    fr_ul_w_m2k: float
    fr_ul2_w_m2k2: float
    tilt_deg: float
    azimuth_deg: float
    tracking: str
    storage_litres: float
    pump_w: float
    suggested_count: int | None
    suggested_pipe_mm: int
    suggested_loops: int
    suggested_pump_w: tuple[float, float]


@dataclass(frozen=True)
class Monthly:
    horizontal_kwh_m2_day: Array
    tilted_kwh_m2_day: Array
    incident_kwh: Array
    load_kwh: Array
    base_load_kwh: Array
    solar_kwh: Array
    backup_kwh: Array
    """The load that the sun does not meet."""
    surplus_kwh: Array
    solar_fraction: Array
    pump_kwh: Array
    pump_hours: Array
    hot_water_kwh: Array | None
    space_heating_kwh: Array | None


@dataclass(frozen=True)
class Annual:
    horizontal_kwh_m2: float
    tilted_kwh_m2: float
    incident_kwh: float
    load_kwh: float
    base_load_kwh: float
    solar_kwh: float
    backup_kwh: float
    surplus_kwh: float
    solar_fraction: float
    pump_kwh: float
    pump_hours: float
    hot_water_kwh: float | None
    space_heating_kwh: float | None
    yield_kwh_m2: float
    efficiency: float


@dataclass(frozen=True)
class Balance:
    """Where the year's sunlight goes. The parts add up to `energy.annual.incident_kwh`."""

    optical_loss_kwh: float
    collector_loss_kwh: float
    """Negative where the collectors gain more from warm air than they lose."""
    surplus_kwh: float
    pipe_and_tank_loss_kwh: float
    delivered_kwh: float


@dataclass(frozen=True)
class Energy:
    monthly: Monthly
    annual: Annual
    balance: Balance


@dataclass(frozen=True)
class Pool:
    """By month."""

    losses_kwh: dict[str, Array]
    passive_gain_kwh: Array
    showers_solar_kwh: Array | None
    water_temperature_c: Array | None


def site(study: Study) -> Site:
    place = study.case.site
    air, uses_mains = place.climate.air_c, study.loads.hot_water or study.loads.pool
    return Site(
        place.name,
        place.source,
        place.climate.latitude_deg,
        bool(place.file and place.file.is_hourly),
        air,
        float(annual_mean(air)),
        place.mains_c if uses_mains else None,
        bool(uses_mains) and place.mains_estimated,
    )


def design(study: Study) -> Design:
    one, count = study.collectors, int(study.design.count[0])
    gross, aperture = count * one.gross_m2, count * one.aperture_m2
    loops = max(math.ceil(gross / max(PIPE_MM_UP_TO_M2.values())), 1)
    return Design(
        collector_type=one.type,
        collector_name=one.name,
        count=count,
        gross_area_m2=gross,
        aperture_area_m2=aperture,
        capacity_kw=RATED_KW_M2 * aperture,
        fr_tau_alpha=one.curve.fr_tau_alpha,
        fr_ul_w_m2k=one.curve.fr_ul_w_m2k,
        fr_ul2_w_m2k2=one.curve.fr_ul2_w_m2k2,
        tilt_deg=one.tilt_deg,
        azimuth_deg=one.azimuth_deg,
        tracking=one.tracking,
        storage_litres=float(study.design.storage_litres[0]),
        pump_w=one.pump_w_m2 * aperture,
        suggested_count=study.suggested_count,
        suggested_pipe_mm=next(mm for mm, most in PIPE_MM_UP_TO_M2.items() if gross / loops <= most + 1e-9),
        suggested_loops=loops,
        suggested_pump_w=(TYPICAL_PUMP_W_M2[0] * aperture, TYPICAL_PUMP_W_M2[1] * aperture),
    )


def months(values: Array) -> Array:
    """The twelve values of the one design."""
    return np.ravel(values).astype(float)


def energy(study: Study) -> Energy:
    run, loads = study.performance, study.loads
    area = float(study.design.count[0]) * study.collectors.gross_m2
    horizontal, tilted = study.case.site.climate.horizontal_kwh_m2_day, months(run.tilted_kwh_m2_day)
    load, solar = months(run.load), months(run.solar)
    incident = months(run.incident)
    totals = {
        "incident_kwh": incident,
        "load_kwh": load,
        "base_load_kwh": load if study.kind == "cooling" else months(run.base),
        "solar_kwh": solar,
        "backup_kwh": load - solar,
        "surplus_kwh": months(run.surplus),
        "pump_kwh": months(run.electricity),
        "pump_hours": months(run.pump_hours),
    }
    water, space = (part.kwh if part else None for part in (loads.hot_water, loads.space_heating))
    monthly = Monthly(
        horizontal, tilted, **totals, solar_fraction=ratio(solar, load), hot_water_kwh=water, space_heating_kwh=space
    )
    annual = Annual(
        float(horizontal @ DAYS),
        float(tilted @ DAYS),
        **{name: float(values.sum()) for name, values in totals.items()},
        solar_fraction=float(run.solar_fraction[0]),
        hot_water_kwh=None if water is None else float(water.sum()),
        space_heating_kwh=None if space is None else float(space.sum()),
        yield_kwh_m2=float(ratio(solar.sum(), area)),
        efficiency=float(ratio(solar.sum(), incident.sum())),
    )
    absorbed, lost, delivered = (float(kwh.sum()) for kwh in (run.absorbed, run.pipe_and_tank_loss, run.delivered))
    from_collectors = annual.surplus_kwh + lost + delivered
    balance = Balance(annual.incident_kwh - absorbed, absorbed - from_collectors, annual.surplus_kwh, lost, delivered)
    return Energy(monthly, annual, balance)


def pool(study: Study) -> Pool | None:
    detail, has_showers = study.performance.detail, study.loads.hot_water is not None
    if isinstance(detail, PoolHeat):
        return Pool(detail.losses, detail.passive, months(detail.showers) if has_showers else None, None)
    if isinstance(detail, Simulated) and isinstance(main := detail.main, PoolSimulation):
        losses = {name: months(kwh) for name, kwh in main.losses_kwh.items()}
        showers = months(detail.showers.solar_kwh) if detail.showers else None
        return Pool(losses, months(main.passive_kwh), showers, months(main.water_c))
    return None
