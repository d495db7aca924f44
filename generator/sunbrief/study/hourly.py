"""The hourly and repeated-day methods, for hot water and pools."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from sunbrief.engine import hourly, synthesis
from sunbrief.engine.collector import GLYCOL_J_KGK, WATER_J_KGK
from sunbrief.engine.hourly.profiles import PROFILES
from sunbrief.engine.pool import Pool
from sunbrief.engine.weather import HourlyWeather
from sunbrief.engine.year import DAYS, Array
from sunbrief.inputs.case import Case
from sunbrief.inputs.weather import hourly_weather
from sunbrief.study.design import Collectors, Designs, Performance, pump_kwh
from sunbrief.study.loads import HotWater, Loads, PoolLoad
from sunbrief.study.reading import Reading

POOL_HEADROOM_K = 2.0


@dataclass(frozen=True)
class Simulated:
    """A simulation, and for a pool with showers a second one in the hours that the pool leaves free."""

    main: hourly.Simulation
    showers: hourly.Simulation | None = None


@dataclass(frozen=True)
class HourlyModel:
    case: Case
    reading: Reading
    collectors: Collectors
    loads: Loads
    repeated_day: bool = False

    @cached_property
    def weather(self) -> HourlyWeather:
        site, keys = self.case.site, self.reading.table("climate")
        if site.file and site.file.is_hourly:
            return hourly_weather(site.file, site.climate, keys.extra("seed"))
        longitude = keys("longitude_deg", site.longitude_deg)
        zone = None if longitude is None else keys("utc_offset_h", site.utc_offset_h)
        zone = round(longitude / 15) if longitude is not None and zone is None else zone
        return synthesis.synthesise(site.climate, longitude, zone, keys("seed"))

    def run(self, designs: Designs, trace: bool = False) -> Performance:
        swimming, water = self.loads.pool, self.loads.hot_water
        if swimming:
            return self._pool(designs, swimming, trace)
        assert water
        main = self._hot_water(designs, water, trace)
        return self._performance(designs, Simulated(main), water.base_kwh)

    def _loop(self, has_tank: bool) -> hourly.Loop:
        system, keys, collectors = self.reading.table("system"), self.reading.table("collector"), self.collectors
        effectiveness, rated = system("exchanger_effectiveness_pct"), self.case.library_collector
        lumped = not has_tank and not system.gives("pipe_loss_pct")
        return hourly.Loop(
            collectors.curve.scaled(system("exchanger_factor") or 1.0),
            collectors.azimuth_deg,
            collectors.reflectance,
            collectors.tracking,
            sky=system("sky"),
            iam_b0=keys.instead("iam_b0", rated.iam_b0) if rated else keys("iam_b0"),
            dirt=collectors.dirt,
            exchanger_effectiveness=(effectiveness or 100) / 100,
            flow_kg_s_m2=system("flow_kg_s_m2", 0.02),
            fluid_j_kgk=GLYCOL_J_KGK if effectiveness else WATER_J_KGK,
            pipe_loss=system.share("pipe_loss_pct", system("pipe_and_tank_loss_pct") if lumped else 0.0),
            test_flow_w_m2k=keys.extra("test_flow_kg_s_m2") * WATER_J_KGK,
        )

    def _hot_water(
        self, designs: Designs, water: HotWater, trace: bool, available: Array | None = None, many: bool = False
    ) -> hourly.Simulation:
        system, keys, site = self.reading.table("system"), self.reading.table("hot_water"), self.case.site
        has_tank, tank = bool(designs.storage_litres.any()), hourly.Tank()
        if has_tank:
            limit, shape = system("tank_max_c", tank.max_c), system("tank_height_ratio", tank.height_over_diameter)
            tank = hourly.Tank(
                system("tank_layers"), system("tank_u_w_m2k"), limit, system("room_temperature_c"), shape
            )
        usual = None if keys.gives("draw_by_hour_pct") else PROFILES[keys("building") or "house"]
        shares = keys(
            "draw_by_hour_pct", None if usual is None else (100 * np.asarray(usual) / np.sum(usual)).round(2).tolist()
        )
        litres = water.litres_per_day * water.use * water.j_per_lk / WATER_J_KGK
        draw = hourly.Draw(litres, water.temperature_c, site.mains_c, shares, water.days_per_week)
        sizes = (designs.count * self.collectors.gross_m2, designs.storage_litres, designs.tilt_deg)
        if self.repeated_day:
            days = [synthesis.mean_day(site.climate, month) for month in range(12)]
            return hourly.repeated_day(days, self._loop(has_tank), tank, draw, *sizes)
        plant = (self._loop(has_tank), tank, draw, *sizes)
        return hourly.simulate_hot_water(self.weather, *plant, trace, available, compiled=many or None)

    def _swim(
        self, designs: Designs, swimming: PoolLoad, pool: Pool, trace: bool, many: bool = False
    ) -> hourly.PoolSimulation:
        limit = self.reading.table("pool")("max_temperature_c", swimming.pool.temperature_c + POOL_HEADROOM_K)
        sizes = (designs.count * self.collectors.gross_m2, designs.tilt_deg)
        around = (self.case.site.mains_c, swimming.use)
        plant = (self._loop(False), pool, *around, *sizes, limit, swimming.heated)
        return hourly.simulate_pool(self.weather, *plant, trace, compiled=many or None)

    def _pool(self, designs: Designs, swimming: PoolLoad, trace: bool) -> Performance:
        main = self._swim(designs, swimming, swimming.pool, trace)
        base = main.load_kwh[0]
        if swimming.base != swimming.pool:
            base = self._swim(Designs.of(0, 0, 0), swimming, swimming.base, False).load_kwh[0]
        if not (water := self.loads.hot_water):
            return self._performance(designs, Simulated(main), base)
        runs, many = [], len(designs.count) > 4
        for n in range(len(designs.count)):
            hours = main.hours or self._swim(designs[n], swimming, swimming.pool, True, many).hours
            assert hours
            runs.append(self._hot_water(designs[n], water, trace, hours.free, many))
        names = ("solar_kwh", "load_kwh", "collected_kwh", "pump_hours")
        joined: dict[str, Any] = {name: np.concatenate([getattr(run, name) for run in runs]) for name in names}
        showers = replace(runs[0], **joined)
        return self._performance(designs, Simulated(main, showers), base + water.base_kwh)

    def _performance(self, designs: Designs, simulated: Simulated, base: Array) -> Performance:
        main, showers = simulated.main, simulated.showers
        load, solar, collected = main.load_kwh, main.solar_kwh, main.collected_kwh
        hours, surplus = main.pump_hours, main.surplus_kwh
        if showers:
            load, solar, collected = (
                load + showers.load_kwh,
                solar + showers.solar_kwh,
                collected + showers.collected_kwh,
            )
            hours, surplus = hours + showers.pump_hours, np.maximum(surplus - showers.collected_kwh, 0)
        return Performance(
            tilted_kwh_m2_day=main.tilted_kwh_m2 / DAYS,
            load=load,
            solar=solar,
            base=base,
            backup=load - solar,
            spared=solar,
            incident=main.incident_kwh,
            absorbed=main.absorbed_kwh,
            delivered=solar,
            surplus=surplus,
            pipe_and_tank_loss=collected - solar,
            pump_hours=hours,
            electricity=pump_kwh(self.collectors, designs, hours),
            sound=np.full(len(designs.count), True),
            detail=simulated,
        )
