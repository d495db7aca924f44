"""A swimming pool's heat losses and the sun that its water absorbs (Choustoulaki 2010, eq. 54 to 80)."""

from dataclasses import dataclass

import numpy as np

from sunbrief.engine import air, radiation, sun
from sunbrief.engine.collector import WATER_J_KGK
from sunbrief.engine.weather import MonthlyClimate
from sunbrief.engine.year import DAYS, HOURS, MEAN_DAYS, Array, Values, ratio

LATENT_J_KG = 2454e3
CONDUCTION_SHARE = 0.05
COVERED_ABSORPTANCE = 0.4
DIFFUSE_ABSORPTANCE = 0.94


@dataclass(frozen=True)
class Pool:
    area_m2: float
    temperature_c: float
    indoor: bool = False
    depth_m: float = 1.5
    cover_hours_per_day: float = 0.0
    makeup_per_week: float = 0.0
    """The share of the volume that is replaced, besides what evaporates."""
    wind_factor: float = 0.2
    """The share of the weather station's wind that reaches the water."""
    shading: float = 0.0


@dataclass(frozen=True)
class Surroundings:
    """What the water's surface sees."""

    air_c: Array
    vapour_pa: Array
    sky_w_m2: Array
    wind_m_s: Array


def surroundings(
    pool: Pool, air_c: Array, humidity_pct: Array | None, wind_m_s: Array | None, kt: Array
) -> Surroundings:
    """Outdoors, the weather; indoors, a still hall at 60 % humidity and no less than 27 °C."""
    if pool.indoor:
        hall = np.maximum(air_c, 27.0)
        return Surroundings(hall, 0.6 * air.saturation_pa(hall), air.black_body_w_m2(hall), np.full_like(hall, 0.1))
    if humidity_pct is None or wind_m_s is None:
        raise ValueError("an outdoor pool needs humidity and wind")
    vapour = humidity_pct / 100 * air.saturation_pa(air_c)
    return Surroundings(air_c, vapour, air.sky_w_m2(air_c, kt), pool.wind_factor * wind_m_s)


def losses_w_m2(
    pool: Pool, water_c: Values, around: Surroundings, mains_c: Array, covered: bool, gust: Values = 1.0
) -> dict[str, Array]:
    """Each loss of a square metre of water, covered or in use; negative where the surroundings warm it.

    `gust` is the wind during those hours over the mean wind. Bathers double evaporation; a cover cuts it to a tenth.
    """
    wind = around.wind_m_s * gust
    dryness = air.saturation_pa(water_c) - around.vapour_pa
    evaporation = (0.1 if covered else 2.0) * (0.05058 + 0.0699 * wind) * dryness
    refill_kg_s = np.maximum(evaporation, 0) / LATENT_J_KG + pool.makeup_per_week * pool.depth_m * 1000 / (7 * 86400)
    losses = {
        "evaporation": evaporation,
        "convection": (3.1 + 4.1 * wind) * (water_c - around.air_c),
        "radiation": (0.456 if covered else 0.96) * (air.black_body_w_m2(water_c) - around.sky_w_m2),
        "makeup": refill_kg_s * WATER_J_KGK * (water_c - mains_c),
    }
    return losses | {"conduction": CONDUCTION_SHARE * np.sum(list(losses.values()), axis=0)}


def absorbed(pool: Pool, beam: Array, diffuse: Array, cos_zenith: Array, uncovered: Values) -> Array:
    """The sun that a square metre of the pool absorbs, in the unit of `beam`. `uncovered` is a share of that sun."""
    if pool.indoor:
        return np.zeros_like(beam)
    reflected = 0.0203 + 0.9797 * (1 - np.clip(cos_zenith, 0, 1)) ** 5
    open_water = (1 - reflected) * (1 - pool.shading) * beam + DIFFUSE_ABSORPTANCE * diffuse
    return uncovered * open_water + (1 - uncovered) * COVERED_ABSORPTANCE * (beam + diffuse)


def monthly_losses_kwh(pool: Pool, climate: MonthlyClimate, mains_c: Array) -> dict[str, Array]:
    """Each loss by month, with the water held at its set point. The wind blows harder by day than by night."""
    kt = radiation.clearness(climate.latitude_deg, climate.horizontal_kwh_m2_day)
    around = surroundings(pool, climate.air_c, climate.humidity_pct, climate.wind_m_s, kt)
    night = pool.cover_hours_per_day / 24
    swing = 0.0 if pool.indoor else 1 / 3
    in_use = losses_w_m2(pool, pool.temperature_c, around, mains_c, False, 1 + swing * np.sinc(1 - night))
    covered = losses_w_m2(pool, pool.temperature_c, around, mains_c, True, 1 - swing * np.sinc(night))
    return {name: ((1 - night) * in_use[name] + night * covered[name]) * pool.area_m2 * HOURS / 1000 for name in in_use}


def monthly_passive_kwh(pool: Pool, climate: MonthlyClimate) -> Array:
    """The sun absorbed by the water and the cover, which lies on the pool at night first."""
    latitude, total = climate.latitude_deg, climate.horizontal_kwh_m2_day
    share = radiation.monthly_diffuse_share(radiation.clearness(latitude, total), sun.sunset_angle(latitude, MEAN_DAYS))
    cos_zenith = sun.direction(latitude, sun.declination(MEAN_DAYS), np.radians(15 * 2.5))[2]
    daylight = sun.daylight_hours(latitude, MEAN_DAYS)
    uncovered = ratio(np.minimum(24 - pool.cover_hours_per_day, daylight), daylight)
    return absorbed(pool, total * (1 - share), total * share, cos_zenith, uncovered) * pool.area_m2 * DAYS
