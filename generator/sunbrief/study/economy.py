"""A case's costs and terms, and the amounts of money that they give for any designs."""

from dataclasses import dataclass, replace

import numpy as np

from sunbrief.engine import finance
from sunbrief.engine.collector import RATED_KW_M2
from sunbrief.engine.tax import Tax
from sunbrief.engine.year import Array, Values
from sunbrief.inputs.schema.money import Line
from sunbrief.study.design import Collectors, Designs
from sunbrief.study.reading import Reading
from sunbrief.study.supply import Needs, Supply

EQUIPMENT = ("heating-system", "balance-of-system")


@dataclass(frozen=True)
class Costs:
    """By design."""

    lines: Array
    spare_parts: Array
    contingencies: Array
    construction_interest: Array
    upkeep: Array
    periodic: Array
    """By year from 1, with the end of life."""

    @property
    def initial(self) -> Array:
        return self.lines + self.spare_parts + self.contingencies + self.construction_interest


@dataclass(frozen=True)
class Economy:
    reading: Reading
    collectors: Collectors
    supply: Supply
    terms: finance.Terms
    chiller_kw: float

    def quantity(self, line: Line, designs: Designs) -> Array:
        aperture = self.collectors.aperture_m2
        each = {
            "collector": 1.0,
            "m2": self.collectors.gross_m2,
            "m2-aperture": aperture,
            "kw": aperture * RATED_KW_M2,
            "pump-w": aperture * self.collectors.pump_w_m2,
        }
        if line.per in each:
            return line.quantity * each[line.per] * designs.count
        if line.per in ("litre", "m3"):
            return line.quantity * designs.storage_litres / (1000 if line.per == "m3" else 1)
        return np.full_like(designs.count, line.quantity * (self.chiller_kw if line.per else 1))

    def follows(self, *measures: str) -> bool:
        """Whether the investment grows with any of these."""
        return any(
            line.per in measures and line.unit_cost * line.quantity > 0 for line in self.reading.inputs.costs.initial
        )

    def costs(self, designs: Designs) -> Costs:
        given, keys = self.reading.inputs.costs, self.reading.table("costs")

        def total(lines: list[Line]) -> Array:
            return sum((line.unit_cost * self.quantity(line, designs) for line in lines), np.zeros_like(designs.count))

        lines = total([*given.initial])
        spares = (
            keys.extra("spare_parts_pct") / 100 * total([line for line in given.initial if line.group in EQUIPMENT])
        )
        contingencies = keys.share("contingency_pct") * (lines + spares)
        rate = keys.extra("construction_interest_pct") / 100
        interest = (rate * keys("construction_months") / 12 if rate else 0) * (lines + spares + contingencies) / 2
        upkeep = total(given.annual) + keys.extra("upkeep_pct") / 100 * (lines + spares + contingencies + interest)
        years = np.arange(1, self.terms.life_years + 1)
        periodic = keys.extra("end_of_life") * (years == years[-1])
        for line in given.periodic:
            periodic = periodic + np.outer(total([line]), years % line.every_years == 0)
        upkeep *= 1 + keys.extra("annual_contingency_pct") / 100
        return Costs(lines, spares, contingencies, interest, upkeep, periodic)

    def grant(self, initial: Values) -> Values:
        """Never more than the investment."""
        keys = self.reading.table("finance")
        return np.minimum(keys.extra("grant") + keys.extra("grant_pct") / 100 * initial, np.maximum(initial, 0))

    def amounts(self, costs: Costs, needs: Needs) -> finance.Amounts:
        supply, keys, life = self.supply, self.reading.table("emissions"), self.terms.life_years
        credits: Values = 0.0
        if supply.has_factors and (price := keys("credit_per_t")):
            prices = price * finance.growth(keys.share("credit_escalation_pct"), life)[1:]
            credits = (
                np.maximum(supply.avoided_t(needs, life), 0) * prices * (np.arange(life) < keys("credit_years", life))
            )
        return finance.Amounts(
            initial=costs.initial,
            base_fuel=supply.base.cost(needs.base),
            proposed_fuel=supply.backup.cost(needs.backup),
            electricity=supply.grid.cost(needs.electricity),
            upkeep=costs.upkeep,
            grant=self.grant(costs.initial),
            periodic=costs.periodic,
            credits=credits,
        )

    def npv(self, amounts: finance.Amounts) -> Array:
        return finance.npv(finance.cash_flow(amounts, self.terms).after_tax, self.terms.discount_rate)


def read_terms(reading: Reading) -> finance.Terms:
    keys = reading.table("finance")
    rates = (keys.share(name) for name in ("discount_rate_pct", "inflation_pct", "fuel_escalation_pct"))
    terms = finance.Terms(keys("life_years"), *rates)
    if debt := keys.extra("debt_pct") / 100:
        terms = replace(
            terms, debt_share=debt, debt_rate=keys.share("debt_interest_pct"), debt_years=keys("debt_term_years")
        )
    if not reading.inputs.tax:
        return terms
    keys = reading.table("tax")
    tax = Tax(keys.share("rate_pct"), keys("depreciation"), keys.share("depreciation_basis_pct"))
    if tax.depreciation == "straight-line":
        tax = replace(tax, period_years=keys("depreciation_years"))
    elif tax.depreciation == "declining-balance":
        tax = replace(tax, declining_rate=keys.share("depreciation_rate_pct"), half_year_rule=keys("half_year_rule"))
    return replace(terms, tax=replace(tax, losses=keys("losses"), holiday_years=keys("holiday_years")))
