"""A cooling plant through the typical day of each month that has a load."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sunbrief.engine import cooling, sun, synthesis
from sunbrief.engine.year import DAYS, MEAN_DAYS, Array
from sunbrief.inputs.case import Case, refuse
from sunbrief.inputs.fuels import FUELS
from sunbrief.study.design import Collectors, Designs, Performance, monthly_plane, pump_kwh
from sunbrief.study.reading import Reading

BOILER_OVER_CHILLER = 1.5


@dataclass(frozen=True)
class CoolingModel:
    case: Case
    reading: Reading
    collectors: Collectors

    @cached_property
    def plant(self) -> cooling.Plant:
        keys, system, boiler = self.reading.table("cooling"), self.reading.table("system"), None
        size, fired = keys("chiller_kw", keys("load_kw")), self.case.inputs.boiler is not None
        usual, plant = cooling.Chiller.of_size(size, variable_flow=fired), cooling.Plant()
        chiller = cooling.Chiller(
            size,
            keys("evaporator_c"),
            keys.share("exchanger_effectiveness_pct"),
            keys("generator_ua_kw_k", usual.generator_ua_kw_k),
            keys("hot_water_kg_s", usual.hot_water_kg_s),
            None if fired else keys("weak_solution_kg_s", usual.weak_solution_kg_s),
            keys("rejection_above_air_k"),
            keys("min_rejection_c"),
            keys("max_concentration_pct"),
        )
        if fired:
            burner = self.reading.table("boiler")
            efficiency = burner.share("efficiency_pct", FUELS[burner("fuel")].efficiency_pct)
            boiler = cooling.Boiler(burner("rated_kw", BOILER_OVER_CHILLER * size), efficiency, burner("tank_bypass"))
        return cooling.Plant(
            self.collectors.curve,
            chiller,
            boiler,
            mixing_valve=keys("mixing_valve"),
            collector_flow_kg_s_m2=system("flow_kg_s_m2", plant.collector_flow_kg_s_m2),
            dirt_loss=self.collectors.dirt,
            pipe_loss=system.share("pipe_loss_pct", 0.0),
            zones=system("tank_layers"),
            tank_u_w_m2k=system("tank_u_w_m2k"),
            tank_height_over_diameter=system("tank_height_ratio", plant.tank_height_over_diameter),
            max_water_c=system("tank_max_c", plant.max_water_c),
            at_limit=keys("at_limit"),
            step_s=keys("step_s"),
        )

    @property
    def set_c(self) -> float:
        return self.reading.table("cooling")("set_point_c") if self.plant.boiler or self.plant.mixing_valve else 0.0

    @property
    def electric_backup(self) -> bool:
        return bool(self.reading.table("cooling")("electric_backup", self.plant.boiler is None))

    @cached_property
    def months(self) -> Array:
        """The months that have a load."""
        keys = self.reading.table("cooling")
        months = np.flatnonzero(keys("load_by_month_pct") * keys("load_by_hour_pct").max())
        if not months.size:
            raise refuse(self.case, "cooling.load_by_month_pct", "found no load in any month or hour; give some")
        return months

    @cached_property
    def year(self) -> cooling.Days:
        """The typical day of every month."""
        keys, climate, given = self.reading.table("cooling"), self.case.site.climate, self.case.inputs.cooling
        assert given
        tilted = monthly_plane(self.case, self.reading, self.collectors, np.array([self.collectors.tilt_deg])).day[0]
        daylight = sun.daylight_hours(climate.latitude_deg, MEAN_DAYS)
        columns = np.stack([tilted, daylight, climate.air_c, synthesis.daily_swing_k(climate) / 2])
        for day in given.days:
            month = day.month - 1
            columns[:, month] = (
                day.tilted_kwh_m2,
                day.daylight_hours or daylight[month],
                day.air_temperature_c,
                day.amplitude_k,
            )
        load = keys("load_kw") * np.outer(keys.share("load_by_month_pct"), keys.share("load_by_hour_pct"))
        return cooling.Days(columns[0], columns[1], columns[2], columns[3], DAYS * keys("days_per_week") / 7, load)

    @cached_property
    def days(self) -> cooling.Days:
        return cooling.Days(*(column[self.months] for column in vars(self.year).values()))

    def by_month(self, daily: Array) -> Array:
        """Monthly totals of a quantity that is given for each typical day."""
        monthly = np.zeros((*daily.shape[:-1], 12))
        monthly[..., self.months] = daily * self.days.count
        return monthly

    def run(self, designs: Designs, trace: bool = False) -> Performance:
        area = designs.count * self.collectors.gross_m2
        try:
            result = cooling.simulate(self.plant, self.days, area, designs.storage_litres / 1000, designs.set_c, trace)
        except cooling.TankTooSmall as error:
            raise refuse(self.case, "system.storage_litres", str(error)) from None
        kwh = replace(result.kwh, **{name: self.by_month(daily) for name, daily in vars(result.kwh).items()})
        from_sun = np.maximum(kwh.generator - kwh.boiler, 0)
        hours = self.by_month(result.pump_h)
        auxiliaries = kwh.rejected * self.reading.table("cooling").share("auxiliary_pct")
        return Performance(
            tilted_kwh_m2_day=self.year.radiation_kwh_m2,
            load=kwh.load,
            solar=kwh.cooling * cooling.indicators(kwh)["solar_fraction"],
            # Beside a boiler, what the chiller cannot give earns nothing: it is the same before and after.
            base=kwh.cooling if self.plant.boiler else kwh.load,
            backup=kwh.boiler if self.plant.boiler else kwh.unmet,
            spared=from_sun if self.plant.boiler else kwh.cooling,
            absorbed=kwh.incident * self.collectors.curve.fr_tau_alpha * (1 - self.collectors.dirt),
            incident=kwh.incident,
            delivered=from_sun,
            surplus=kwh.surplus,
            pipe_and_tank_loss=kwh.collected - from_sun,
            pump_hours=hours,
            electricity=pump_kwh(self.collectors, designs, hours) + auxiliaries,
            sound=result.flags.sound(["unmet_load"] if self.electric_backup else []),
            detail=result,
        )
