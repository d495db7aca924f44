"""The loads of a case, as they will be and as they are today."""

from dataclasses import dataclass, replace

import numpy as np

from sunbrief.engine import demand
from sunbrief.engine.pool import Pool
from sunbrief.engine.year import Array
from sunbrief.inputs.site import Site
from sunbrief.study.reading import Reading
from sunbrief.wording import phrase


@dataclass(frozen=True)
class HotWater:
    litres_per_day: float
    temperature_c: float
    days_per_week: int
    use: Array
    j_per_lk: float
    kwh: Array
    base_kwh: Array


@dataclass(frozen=True)
class SpaceHeating:
    heat_loss_w_k: float
    degree_days: Array
    kwh: Array
    base_kwh: Array


@dataclass(frozen=True)
class PoolLoad:
    pool: Pool
    base: Pool
    use: Array
    heated: bool


@dataclass(frozen=True)
class Loads:
    hot_water: HotWater | None
    space_heating: SpaceHeating | None
    pool: PoolLoad | None

    def with_wind(self, factor: float) -> "Loads":
        """The same loads with the pool's wind factor multiplied."""
        if not self.pool:
            return self
        now, base = (replace(pool, wind_factor=pool.wind_factor * factor) for pool in (self.pool.pool, self.pool.base))
        return replace(self, pool=replace(self.pool, pool=now, base=base))

    def delivered_at(self, temperature_c: float, mains_c: Array) -> "Loads":
        """The same litres of hot water at another temperature."""
        water = self.hot_water
        assert water
        litres = water.litres_per_day * water.use * water.days_per_week / 7
        kwh = demand.hot_water_kwh(litres, temperature_c, mains_c, water.j_per_lk)
        return replace(self, hot_water=replace(water, temperature_c=temperature_c, kwh=kwh))


def read_loads(site: Site, reading: Reading) -> Loads:
    inputs = reading.inputs
    return Loads(
        _hot_water(site, reading) if inputs.hot_water else None,
        _space_heating(site, reading) if inputs.space_heating else None,
        _pool(reading) if inputs.pool else None,
    )


def _hot_water(site: Site, reading: Reading) -> HotWater:
    keys, system = reading.table("hot_water"), reading.table("system")
    estimate = None
    if not keys.gives("litres_per_day"):
        estimate = demand.LITRES_PER_UNIT[keys("building")] * keys("units") * keys.share("occupancy_pct")
        reading.note("estimated-use", phrase("Hot water use is estimated from the type of building, not metered."))
    litres, delivery_c = keys("litres_per_day", estimate), keys("temperature_c")
    use, days = keys.share("use_by_month_pct"), keys("days_per_week")
    j_per_lk = system.extra("water_density_kg_l") * system.extra("water_heat_capacity_j_kgk")
    base_litres, base_c = keys("base_litres_per_day"), keys("base_temperature_c")
    if (warm := np.flatnonzero((site.mains_c >= delivery_c) & (use > 0))).size:
        message = phrase(
            "The mains are as warm as the delivery temperature, so there is no load: {months:months}.", months=warm
        )
        reading.warn("warm-mains", message)

    def kwh(litres_per_day: float, temperature_c: float) -> Array:
        return demand.hot_water_kwh(litres_per_day * use * days / 7, temperature_c, site.mains_c, j_per_lk)

    base = kwh(litres if base_litres is None else base_litres, base_c or delivery_c)
    return HotWater(litres, delivery_c, days, use, j_per_lk, kwh(litres, delivery_c), base)


def _space_heating(site: Site, reading: Reading) -> SpaceHeating:
    keys = reading.table("space_heating")
    estimate = None
    if not keys.gives("degree_days"):
        estimate = demand.degree_days(site.climate.air_c, keys("balance_temperature_c")).round().tolist()
    degree_days = keys("degree_days", estimate)
    counted, loss = degree_days * keys.share("use_by_month_pct"), keys("heat_loss_w_k")
    base = demand.space_heating_kwh(keys("base_heat_loss_w_k") or loss, counted)
    return SpaceHeating(loss, degree_days, demand.space_heating_kwh(loss, counted), base)


def _pool(reading: Reading) -> PoolLoad:
    keys = reading.table("pool")
    pool = Pool(
        keys("area_m2"),
        keys("temperature_c"),
        keys("indoor"),
        keys("depth_m"),
        keys("cover_hours_per_day"),
        keys.share("makeup_pct_per_week"),
    )
    if not pool.indoor:
        pool = replace(pool, wind_factor=keys("wind_factor"), shading=keys.share("shading_pct"))
    cover = keys("base_cover_hours_per_day")
    base = replace(
        pool,
        cover_hours_per_day=pool.cover_hours_per_day if cover is None else cover,
        temperature_c=keys("base_temperature_c") or pool.temperature_c,
    )
    return PoolLoad(pool, base, keys.share("use_by_month_pct"), keys("backup_heater"))
