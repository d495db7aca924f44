"""The fuel and electricity that a case buys, before and after, and what they emit."""

from dataclasses import dataclass

import numpy as np

from sunbrief.engine.year import Array, Values
from sunbrief.inputs.fuels import FUELS
from sunbrief.study.design import Performance
from sunbrief.study.reading import Keys, Reading
from sunbrief.wording import phrase

T_PER_CAR_YEAR = 4.92
"""RETScreen's equivalence (Choustoulaki 2010, section 8)."""


@dataclass(frozen=True)
class Source:
    """A heater with its fuel, or the grid."""

    fuel: str
    efficiency: float
    unit: str
    kwh_per_unit: float
    price_per_unit: float | None
    t_per_mwh: float | None

    def fuel_kwh(self, supplied_kwh: Values) -> Values:
        return supplied_kwh / self.efficiency

    def cost(self, supplied_kwh: Values) -> Values:
        return self.fuel_kwh(supplied_kwh) / self.kwh_per_unit * (self.price_per_unit or 0.0)

    def tonnes(self, supplied_kwh: Values) -> Values:
        return self.fuel_kwh(supplied_kwh) / 1000 * (self.t_per_mwh or 0.0)


@dataclass(frozen=True)
class Needs:
    """A year's kWh: from today's heater, from the back-up, and of electricity for the solar system."""

    base: Values
    backup: Values
    electricity: Values

    @classmethod
    def of(cls, performance: Performance) -> "Needs":
        return cls(*(kwh.sum(axis=-1) for kwh in (performance.base, performance.backup, performance.electricity)))


@dataclass(frozen=True)
class Supply:
    base: Source
    backup: Source
    grid: Source
    grid_change: tuple[int, float] | None
    fee: float

    @property
    def priced(self) -> bool:
        return self.base.price_per_unit is not None and self.backup.price_per_unit is not None

    @property
    def has_factors(self) -> bool:
        return self.base.t_per_mwh is not None and self.backup.t_per_mwh is not None

    @property
    def same_fuel(self) -> bool:
        return self.base.fuel == self.backup.fuel

    def emitted_t(self, needs: Needs, life_years: int) -> tuple[Array, Array]:
        """Before and after, in each year from 1."""
        year, change = self.grid_change or (1, 0.0)
        of_grid = 1 + change * (np.arange(1, life_years + 1) >= year)

        def yearly(source: Source, kwh: Values) -> Array:
            return np.multiply.outer(
                source.tonnes(kwh), of_grid if source.fuel == "electricity" else np.ones(life_years)
            )

        return yearly(self.base, needs.base), yearly(self.backup, needs.backup) + yearly(self.grid, needs.electricity)

    def avoided_t(self, needs: Needs, life_years: int) -> Array:
        before, after = self.emitted_t(needs, life_years)
        return (before - after) * (1 - self.fee)


def read_supply(reading: Reading, uses_electricity: bool) -> Supply | None:
    """None when the case names no heater."""
    inputs = reading.inputs
    names = ["boiler"] if inputs.cooling else ["heater", "proposed_heater"]
    heaters = [reading.table(name) for name in names if getattr(inputs, name)]
    if not heaters and not inputs.cooling:
        return None
    electric = next((heater for heater in heaters if heater("fuel") == "electricity"), None)
    grid, change = Source("electricity", 1.0, "kwh", 1.0, None, None), None
    if uses_electricity or electric or inputs.cooling:
        grid, change = _grid(reading.table("grid"), electric, uses_electricity or inputs.cooling is not None)
    sources = [_heater(heater, grid) for heater in heaters]
    if inputs.cooling:
        cop = reading.table("cooling")("electric_cop")
        sources.insert(0, Source("electricity", cop, "kwh", 1.0, grid.price_per_unit, grid.t_per_mwh))
    elif len(sources) == 2 and sources[1].fuel == sources[0].fuel:
        sources[1] = _heater(heaters[1], grid, like=sources[0])
    supply = Supply(
        sources[0], sources[-1], grid, change, reading.table("emissions").extra("transaction_fee_pct") / 100
    )
    if uses_electricity and supply.priced and grid.price_per_unit is None:
        message = phrase("The pump's electricity is not costed, because the case gives no price for it.")
        reading.warn("no-grid-price", message, serious=True)
    if uses_electricity and supply.has_factors and grid.t_per_mwh is None:
        reading.warn(
            "no-grid-factor", phrase("The pump's emissions are left out, because the case gives no grid factor.")
        )
    return supply


def _grid(keys: Keys, heater: Keys | None, bought: bool) -> tuple[Source, tuple[int, float] | None]:
    """The grid and an electric heater each stand in for what the other does not give."""
    tariff = heater("price_per_unit") if heater else None
    repeats_it = keys.reading.inputs.grid.price_per_kwh == tariff
    price = keys("price_per_kwh", tariff) if bought or tariff is None or repeats_it else None
    factor = _factor(keys, heater("co2_t_per_mwh") if heater and not keys.gives("co2_t_per_mwh") else None)
    if factor is None:
        return Source("electricity", 1.0, "kwh", 1.0, price, None), None
    change = (keys("change_year"), keys.share("change_pct")) if keys.gives("change_year") else None
    return Source("electricity", 1.0, "kwh", 1.0, price, factor / (1 - keys.share("losses_pct"))), change


def _factor(keys: Keys, usual: float | None) -> float | None:
    """Tonnes of CO₂ equivalent for a MWh."""
    factor = keys("co2_t_per_mwh", usual)
    for gas in ("ch4", "n2o") if factor is not None else ():
        if kg := keys(f"{gas}_kg_per_mwh"):
            factor += kg / 1000 * keys.reading.table("emissions")(f"gwp_{gas}")
    return factor


def _heater(keys: Keys, grid: Source, like: Source | None = None) -> Source:
    """`like` is today's heater, whose fuel a new one that burns the same takes over."""
    name = keys("fuel")
    usual = FUELS[name]
    efficiency = keys.share("efficiency_pct", usual.efficiency_pct)
    if name == "electricity":
        price = keys("price_per_unit", like.price_per_unit if like else grid.price_per_unit)
        return Source(name, efficiency, "kwh", 1.0, price, grid.t_per_mwh)
    if like and not keys.gives("unit"):
        fuel = (keys("kwh_per_unit", like.kwh_per_unit), keys("price_per_unit", like.price_per_unit))
        return Source(name, efficiency, like.unit, *fuel, _factor(keys, like.t_per_mwh))
    higher = usual.higher_over_lower if keys("heating_value") == "higher" else 1.0
    unit = keys("unit", usual.unit)
    kwh = 1.0 if unit == "kwh" else keys("kwh_per_unit", usual.kwh_per_unit * higher)
    factor = _factor(keys, None if usual.co2_t_per_mwh is None else usual.co2_t_per_mwh / higher)
    return Source(name, efficiency, unit, kwh, keys("price_per_unit"), factor)
