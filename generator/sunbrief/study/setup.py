"""A case made ready to evaluate: its defaults filled in, its method chosen, and its own design run."""

from dataclasses import dataclass
from functools import cached_property

from sunbrief.engine import fchart, finance
from sunbrief.engine.year import Array
from sunbrief.inputs.case import Case
from sunbrief.inputs.site import needed_columns
from sunbrief.study.cooling import CoolingModel
from sunbrief.study.design import Designs, Model, Performance, read_collectors
from sunbrief.study.economy import Economy, read_terms
from sunbrief.study.hourly import HourlyModel
from sunbrief.study.loads import Loads, read_loads
from sunbrief.study.monthly import MonthlyModel
from sunbrief.study.reading import Reading
from sunbrief.study.supply import Needs, read_supply
from sunbrief.wording import phrase

COOLING_LITRES_M2 = 30.0


@dataclass(frozen=True)
class Appraisal:
    """Designs side by side."""

    designs: Designs
    solar_fraction: Array
    sound: Array
    amounts: finance.Amounts
    npv: Array
    performance: Performance


class Study:
    def __init__(self, case: Case) -> None:
        self.case, inputs = case, case.inputs
        self.reading = reading = Reading(inputs)
        self._read_climate()
        self.collectors = read_collectors(case, reading)
        self.loads = read_loads(case.site, reading)
        self.kind = next(name for name in ("cooling", "pool", "space_heating", "hot_water") if getattr(inputs, name))
        system = reading.table("system")
        self.method: str = system.instead("method", "repeated-day") if inputs.cooling else system("method")
        self.model = self.model_for(self.method, self.loads)

        self.suggested_count = None
        if not inputs.cooling:
            # On a copy of the record when the case has its own count: a suggestion is no reason to call an input used.
            record = reading if inputs.collector.count is None else Reading(inputs)
            suggester = MonthlyModel(case, record, self.collectors, self.loads)
            self.suggested_count = suggester.suggested_count(inputs.system.storage_litres != 0)
        count = reading.table("collector")("count", self.suggested_count)
        set_c = self.model.set_c if isinstance(self.model, CoolingModel) else 0.0
        self.design = Designs.of(count, self._storage(count), self.collectors.tilt_deg, set_c)

        self.supply = read_supply(reading, self.collectors.pump_w_m2 > 0)
        self.economy = None
        if inputs.costs.initial and self.supply and self.supply.priced:
            chiller_kw = self.model.plant.chiller.nominal_kw if isinstance(self.model, CoolingModel) else 0.0
            self.economy = Economy(reading, self.collectors, self.supply, read_terms(reading), chiller_kw)
        elif inputs.costs.initial:
            message = phrase("There is no economic result, because the case gives costs but no price for its fuel.")
            reading.warn("no-fuel-price", message, serious=True)

    def _read_climate(self) -> None:
        """Note the keys that went into the site, as far as this case depends on them."""
        inputs, keys = self.case.inputs, self.reading.table("climate")
        keys("latitude_deg", self.case.site.climate.latitude_deg)
        mains = ("mains_temperature_c", "mains_min_c", "mains_max_c") if inputs.hot_water or inputs.pool else ()
        for key in (*sorted(needed_columns(inputs)), *mains):
            keys(key)

    def model_for(self, method: str, loads: Loads) -> Model:
        if self.kind == "cooling":
            return CoolingModel(self.case, self.reading, self.collectors)
        if method == "monthly":
            return MonthlyModel(self.case, self.reading, self.collectors, loads)
        return HourlyModel(self.case, self.reading, self.collectors, loads, method == "repeated-day")

    @property
    def standard_litres_m2(self) -> float:
        """The usual storage for a square metre of aperture."""
        if self.collectors.type == "air":
            return 1000 * fchart.STANDARD_PEBBLES_M3_M2
        return COOLING_LITRES_M2 if self.kind == "cooling" else fchart.STANDARD_LITRES_M2

    @property
    def storage_follows_count(self) -> bool:
        key = "pebble_bed_m3" if self.collectors.type == "air" else "storage_litres"
        return self.kind != "pool" and not self.reading.table("system").gives(key)

    def _storage(self, count: int) -> float:
        """A pool needs none, but its showers have a day's use."""
        system, usual = (
            self.reading.table("system"),
            self.standard_litres_m2 * self.collectors.aperture_m2 * max(count, 1),
        )
        if self.kind == "pool":
            showers = self.loads.hot_water
            return system("storage_litres", showers.litres_per_day) if showers else 0.0
        if self.collectors.type == "air":
            return 1000 * system("pebble_bed_m3", usual / 1000)
        return system("storage_litres", usual)

    @cached_property
    def performance(self) -> Performance:
        """Of the case's own design."""
        return self.model.run(self.design, trace=self.method == "hourly" or self.kind == "cooling")

    @cached_property
    def amounts(self) -> finance.Amounts:
        """Of the case's own design."""
        assert self.economy
        return self.economy.amounts(self.economy.costs(self.design), Needs.of(self.performance))

    @property
    def faulty(self) -> bool:
        """Whether the plant itself would fail, as only a cooling plant can."""
        return self.kind == "cooling" and not self.performance.sound[0]

    def appraise(self, designs: Designs) -> Appraisal:
        """Energy and NPV of many designs, in one call."""
        assert self.economy
        performance = self.model.run(designs)
        amounts = self.economy.amounts(self.economy.costs(designs), Needs.of(performance))
        npv = self.economy.npv(amounts)
        return Appraisal(designs, performance.solar_fraction, performance.sound, amounts, npv, performance)
