"""The monthly method: the f-chart for a system with storage, and utilisability for a pool or one without."""

from dataclasses import dataclass, replace

import numpy as np

from sunbrief.engine import air, collector, fchart, pool, radiation, sun, utilisability
from sunbrief.engine.year import DAYS, MEAN_DAYS, Array, Values, ratio
from sunbrief.inputs.case import Case
from sunbrief.study.design import Collectors, Designs, Performance, Plane, monthly_plane, pump_kwh
from sunbrief.study.loads import HotWater, Loads, PoolLoad
from sunbrief.study.reading import Reading

STORAGE_ABOVE_AIR_K = 50.0
"""Where a quadratic efficiency curve is linearised for a system with storage."""
NEARLY_FULL = 0.9
"""From this solar fraction up, a month can have a surplus, and the f-chart cannot be far out however large Y is."""
NO_STORAGE_SIZING_SHARE = 0.14


@dataclass(frozen=True)
class FChart:
    x: Array
    y: Array
    f: Array
    storage_ratio: Array

    @property
    def beyond_fit(self) -> Array:
        return (self.x > fchart.X_LIMIT) | (self.y > fchart.Y_LIMIT)

    @property
    def storage_in_range(self) -> Array:
        low, high = fchart.STORAGE_RANGE
        return (self.storage_ratio >= low - 1e-9) & (self.storage_ratio <= high + 1e-9)


@dataclass(frozen=True)
class PoolHeat:
    """A pool's monthly balance, and the heat that its collectors give to the showers."""

    losses: dict[str, Array]
    passive: Array
    required: Array
    showers: Array


@dataclass(frozen=True)
class MonthlyModel:
    case: Case
    reading: Reading
    collectors: Collectors
    loads: Loads

    def run(self, designs: Designs, trace: bool = False) -> Performance:
        plane = monthly_plane(self.case, self.reading, self.collectors, designs.tilt_deg)
        if self.loads.pool:
            return self._pool(designs, plane, self.loads.pool)
        if self.loads.hot_water and not designs.storage_litres.any() and designs.count.any():
            return self._direct(designs, plane, self.loads.hot_water)
        return self._stored(designs, plane)

    def suggested_count(self, has_storage: bool) -> int | None:
        """RETScreen's first guess: what meets the easiest month's hot water, or a pool's mean month."""
        plane = monthly_plane(self.case, self.reading, self.collectors, np.array([self.collectors.tilt_deg]))
        margin = 1 + self._loss_share()
        if self.loads.pool:
            water, use = self.loads.pool.pool, self.loads.pool.use
            given = self._collectable(plane, water.temperature_c)[0]
            areas = ratio(self._pool_heat(water, np.ones(12)).required * margin, given, np.inf)[use > 0]
            area = min(areas.mean(), water.area_m2) if areas.size else 0.0
        elif self.loads.hot_water and not self.loads.space_heating:
            load = self.loads.hot_water.kwh * margin * (1 if has_storage else NO_STORAGE_SIZING_SHARE)
            area = ratio(load, self._collectable(plane, self.case.site.mains_c)[0], np.inf)[load > 0].min(
                initial=np.inf
            )
        else:
            return None
        return max(round(area / self.collectors.gross_m2), 1) if np.isfinite(area) else 1

    def _loss_share(self) -> float:
        return float(self.reading.table("system").share("pipe_and_tank_loss_pct"))

    def _line(self, above_air_k: Values) -> tuple[Array, Array, Array]:
        """FR(τα) after incidence and dirt; then that and FRUL, both after the heat exchanger."""
        system = self.reading.table("system")
        gain, loss = self.collectors.curve.line(above_air_k, self.case.site.climate.wind_m_s)
        gain = np.minimum(gain * system("incidence_factor") * (1 - self.collectors.dirt), 1)
        effectiveness = (system("exchanger_effectiveness_pct") or 100) / 100
        factor = system("exchanger_factor") or collector.exchanger_factor(loss, effectiveness)
        return gain, gain * factor, loss * factor

    def _clearness(self) -> Array:
        climate = self.case.site.climate
        return radiation.clearness(climate.latitude_deg, climate.horizontal_kwh_m2_day)

    def _seen(self, plane: Plane) -> Plane:
        """The radiation that the absorber sees: an unglazed one also loses heat to the sky, all day and night."""
        if not self.collectors.curve.unglazed:
            return plane
        air_c = self.case.site.climate.air_c
        kw_m2 = collector.long_wave_w_m2(air_c, air.sky_w_m2(air_c, self._clearness())) / 1000
        return replace(plane, day=np.maximum(plane.day + 24 * kw_m2, 0), noon=np.maximum(plane.noon + kw_m2, 0))

    def _collectable(self, plane: Plane, inlet_c: Values) -> Array:
        """A month's kWh from a square metre at a steady inlet temperature."""
        air_c, seen = self.case.site.climate.air_c, self._seen(plane)
        _, gain, loss = self._line(inlet_c - air_c)
        light = (seen.day, seen.noon, seen.noon_over_day, self._clearness())
        return utilisability.collectable_kwh_m2_day(gain, loss, inlet_c, air_c, *light) * DAYS

    def _area(self, designs: Designs) -> Array:
        return designs.count[:, None] * self.collectors.gross_m2

    def _fchart(self, area_m2: Array, litres: Array, plane: Plane, load: Array) -> FChart:
        """The load includes the losses of pipes and tank."""
        system, site = self.reading.table("system"), self.case.site
        water, space = self.loads.hot_water, self.loads.space_heating
        _, gain, loss = self._line(STORAGE_ABOVE_AIR_K)
        x = fchart.loss_number(area_m2, loss, site.climate.air_c, load)
        y = fchart.gain_number(area_m2, gain, self._seen(plane).day, load)
        aperture = area_m2 * self.collectors.aperture_m2 / self.collectors.gross_m2
        litres_m2 = np.maximum(ratio(litres[:, None], aperture, fchart.STANDARD_LITRES_M2), 1e-6)
        if self.collectors.type == "air":
            x = x * fchart.pebble_bed_factor(litres_m2 / 1000) * fchart.air_flow_factor(system("air_flow_l_s_m2"))
            return FChart(x, y, np.minimum(fchart.air(x, y), y), litres_m2 / 1000 / fchart.STANDARD_PEBBLES_M3_M2)
        x = x * fchart.storage_factor(litres_m2)
        water_alone = space.kwh == 0 if space else np.full(12, True)
        if water:
            x = x * np.where(
                water_alone, fchart.hot_water_factor(water.temperature_c, site.mains_c, site.climate.air_c), 1
            )
        absorbed = y
        if space:
            exchanger = self.reading.table("space_heating")("load_exchanger_ratio")
            y = y * np.where(water_alone, 1, fchart.load_exchanger_factor(exchanger))
        elif exchanger := system("load_exchanger_ratio"):
            y = y * fchart.load_exchanger_factor(exchanger)
        return FChart(x, y, np.minimum(fchart.liquid(x, y), absorbed), litres_m2 / fchart.STANDARD_LITRES_M2)

    def _stored(self, designs: Designs, plane: Plane) -> Performance:
        parts = [part for part in (self.loads.hot_water, self.loads.space_heating) if part]
        load, base = np.sum([part.kwh for part in parts], axis=0), np.sum([part.base_kwh for part in parts], axis=0)
        share, area = self._loss_share(), self._area(designs)
        chart = self._fchart(area, designs.storage_litres, plane, load * (1 + share))
        useful_c = self.loads.hot_water.temperature_c if self.loads.hot_water else STORAGE_ABOVE_AIR_K
        spare = np.maximum(area * self._collectable(plane, useful_c) - load * (1 + share), 0)
        surplus = spare * np.where(load == 0, 1, np.clip((chart.f - NEARLY_FULL) / (1 - NEARLY_FULL), 0, 1))
        sound = chart.storage_in_range[:, 0] & ~(chart.beyond_fit & (chart.f < NEARLY_FULL)).any(axis=-1)
        solar = chart.f * load
        return self._performance(designs, plane, load, base, solar, solar * share, surplus, sound, chart)

    def _direct(self, designs: Designs, plane: Plane, water: HotWater) -> Performance:
        kept, offered = 1 - self._loss_share(), self._area(designs) * self._collectable(plane, self.case.site.mains_c)
        solar = np.minimum(offered * kept * water.days_per_week / 7 * water.use, water.kwh)
        sound = solar.sum(axis=-1) <= utilisability.NO_STORAGE_FRACTION_LIMIT * water.kwh.sum()
        lost = solar / kept - solar
        return self._performance(designs, plane, water.kwh, water.base_kwh, solar, lost, offered - solar - lost, sound)

    def _pool_heat(self, water: pool.Pool, use: Array) -> PoolHeat:
        site = self.case.site
        losses = {name: kwh * use for name, kwh in pool.monthly_losses_kwh(water, site.climate, site.mains_c).items()}
        passive = pool.monthly_passive_kwh(water, site.climate) * use
        return PoolHeat(losses, passive, np.maximum(np.sum(list(losses.values()), axis=0) - passive, 0), np.zeros(12))

    def _pool(self, designs: Designs, plane: Plane, swimming: PoolLoad) -> Performance:
        heat, base = self._pool_heat(swimming.pool, swimming.use), self._pool_heat(swimming.base, swimming.use).required
        share, area = self._loss_share(), self._area(designs)
        offered = area * self._collectable(plane, swimming.pool.temperature_c)
        load, solar = heat.required, np.minimum(offered * (1 - share) * swimming.use, heat.required)
        lost = solar / (1 - share) - solar
        surplus = np.maximum(offered - solar - lost, 0)
        if showers := self.loads.hot_water:
            # The part of the field that the pool can spare, but no more than the f-chart allows for this tank.
            most = designs.storage_litres[:, None] / (fchart.STORAGE_RANGE[0] * fchart.STANDARD_LITRES_M2)
            spare = np.minimum(area * ratio(surplus, offered), most)
            chart = self._fchart(spare, designs.storage_litres, plane, showers.kwh * (1 + share))
            heat = replace(heat, showers=np.minimum(chart.f * showers.kwh, surplus / (1 + share)))
            load, base, solar = load + showers.kwh, base + showers.base_kwh, solar + heat.showers
            lost, surplus = lost + heat.showers * share, np.maximum(surplus - heat.showers * (1 + share), 0)
        return self._performance(designs, plane, load, base, solar, lost, surplus, np.full(len(area), True), heat)

    def _performance(
        self,
        designs: Designs,
        plane: Plane,
        load: Array,
        base: Array,
        solar: Array,
        lost: Array,
        surplus: Array,
        sound: Array,
        detail: FChart | PoolHeat | None = None,
    ) -> Performance:
        """The pump runs for three quarters of the daylight, times the share of the absorbed sun that it carries."""
        optical, gain, _ = self._line(STORAGE_ABOVE_AIR_K)
        incident = self._area(designs) * plane.day * DAYS
        daylight = sun.daylight_hours(self.case.site.climate.latitude_deg, MEAN_DAYS) * DAYS
        hours = daylight * np.minimum(0.75 * ratio(solar + lost, incident * gain), 1)
        return Performance(
            tilted_kwh_m2_day=plane.day,
            load=load,
            solar=solar,
            base=base,
            backup=load - solar,
            spared=solar,
            incident=incident,
            absorbed=incident * optical,
            delivered=solar,
            surplus=np.maximum(surplus, 0),
            pipe_and_tank_loss=lost,
            pump_hours=hours,
            electricity=pump_kwh(self.collectors, designs, hours),
            sound=sound,
            detail=detail,
        )
