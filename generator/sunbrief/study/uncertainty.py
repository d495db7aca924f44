"""The inputs that may be out, and the project's money when each is multiplied by some factor."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sunbrief.engine import finance
from sunbrief.engine.year import Array, Values
from sunbrief.study.economy import Economy
from sunbrief.study.setup import Study
from sunbrief.study.supply import Needs

DEFAULT_RANGES_PCT = {"initial_cost": 20, "annual_cost": 30, "fuel_price": 30, "solar_yield": 15, "wind_factor": 50}
"""Our own judgement of what is unknown at the feasibility stage."""
INPUTS = (
    *DEFAULT_RANGES_PCT,
    *("base_fuel_cost", "proposed_fuel_cost", "debt", "debt_interest", "debt_term"),
)
WIND_NODES = np.array([0.0, 0.5, 1.0, 1.5, 2.5])


@dataclass(frozen=True)
class Uncertainty:
    study: Study
    economy: Economy

    def applies(self, name: str) -> bool:
        pool = self.study.loads.pool
        if name == "wind_factor":
            return bool(pool and not pool.pool.indoor and pool.pool.wind_factor)
        if name == "annual_cost":
            return bool(np.any(self.study.amounts.upkeep))
        return bool(self.economy.terms.debt_share) if name.startswith("debt") else True

    @cached_property
    def ranges(self) -> dict[str, float]:
        """Each varied input's ± share. The prices of two different fuels vary apart."""
        keys = self.study.reading.table("risk")
        named = [name for name in INPUTS if keys.gives(f"{name}_pct") and self.applies(name)]
        ranges = {
            name: keys.share(f"{name}_pct", DEFAULT_RANGES_PCT.get(name))
            for name in named or DEFAULT_RANGES_PCT
            if self.applies(name)
        }
        if not self.economy.supply.same_fuel and "fuel_price" in ranges:
            ranges |= dict.fromkeys(("base_fuel_cost", "proposed_fuel_cost"), ranges.pop("fuel_price"))
        return {name: share for name, share in ranges.items() if share}

    @cached_property
    def _by_wind(self) -> Array:
        """What the wind adds to each of the year's needs, at the nodes."""
        study = self.study
        runs = [study.model_for(study.method, study.loads.with_wind(node)).run(study.design) for node in WIND_NODES]
        needs = np.array([[np.sum(kwh) for kwh in (run.base, run.backup, run.electricity)] for run in runs])
        return (needs - needs[WIND_NODES == 1]).T

    def _needs(self, solar_yield: Values, wind: Values | None) -> Needs:
        """More sun saves nothing in a month whose load it already meets."""
        run = self.study.performance
        own = Needs.of(run)
        backup = np.maximum(run.backup - run.spared * (np.asarray(solar_yield)[..., None] - 1), 0).sum(axis=-1)
        if wind is None:
            return replace(own, backup=backup)
        more = [np.interp(wind, WIND_NODES, row) for row in self._by_wind]
        return Needs(own.base + more[0], np.maximum(backup + more[1], 0), own.electricity + more[2])

    def vary(self, **factors: Values) -> tuple[finance.Amounts, finance.Terms]:
        """As in RETScreen, upkeep and replacements do not follow the investment."""
        economy, supply, terms = self.economy, self.economy.supply, self.economy.terms
        k = dict.fromkeys(INPUTS, 1.0) | factors
        needs = self._needs(k["solar_yield"], factors.get("wind_factor"))
        amounts = economy.amounts(economy.costs(self.study.design), needs)
        initial, price = amounts.initial * k["initial_cost"], k["fuel_price"]
        amounts = replace(
            amounts,
            initial=initial,
            grant=economy.grant(initial),
            upkeep=amounts.upkeep * k["annual_cost"],
            base_fuel=amounts.base_fuel * k["base_fuel_cost"] * price,
            proposed_fuel=amounts.proposed_fuel * k["proposed_fuel_cost"] * (price if supply.same_fuel else 1),
            electricity=amounts.electricity * (price if supply.base.fuel == "electricity" else 1),
        )
        return amounts, replace(
            terms,
            debt_share=np.minimum(terms.debt_share * k["debt"], 1),
            debt_rate=terms.debt_rate * k["debt_interest"],
            debt_years=np.clip(np.round(terms.debt_years * k["debt_term"]), 1, terms.life_years),
        )

    def flow(self, **factors: Values) -> Array:
        return finance.cash_flow(*self.vary(**factors)).after_tax

    def npv(self, **factors: Values) -> Array:
        """In the shape of the factors, even of one that changes nothing."""
        value = finance.npv(self.flow(**factors), self.economy.terms.discount_rate)
        return value + np.zeros(np.broadcast_shapes(*map(np.shape, factors.values())))
