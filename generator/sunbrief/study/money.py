"""The fuel, emissions and finance of the case's own design."""

from dataclasses import dataclass, replace

import numpy as np

from sunbrief.engine import finance as engine
from sunbrief.engine.year import Array, ratio
from sunbrief.inputs.schema.money import Line
from sunbrief.study.economy import Economy
from sunbrief.study.setup import Study
from sunbrief.study.supply import T_PER_CAR_YEAR, Needs, Source
from sunbrief.wording import phrase


@dataclass(frozen=True)
class Purchase:
    """A year's fuel or electricity."""

    fuel: str
    efficiency: float
    kwh: float
    quantity: float
    unit: str
    price_per_unit: float | None
    cost: float | None
    co2_t_per_mwh: float | None
    co2_t: float | None


@dataclass(frozen=True)
class Fuel:
    base: Purchase
    proposed: Purchase
    pump: Purchase


@dataclass(frozen=True)
class Emissions:
    base_t_per_year: float
    proposed_t_per_year: float
    avoided_t_per_year: float
    """In the first year, after any transaction fee."""
    avoided_t_over_life: float
    life_years: int
    cars: float


@dataclass(frozen=True)
class CostLine:
    item: str
    group: str | None
    quantity: float
    per: str | None
    unit_cost: float
    amount: float
    every_years: int | None


@dataclass(frozen=True)
class Costs:
    initial: list[CostLine]
    spare_parts: float
    contingencies: float
    construction_interest: float
    annual: list[CostLine]
    upkeep: float
    periodic: list[CostLine]
    end_of_life: float
    vat: str | None
    status: str
    source: str | None


@dataclass(frozen=True)
class Headline:
    """The main sums, in another currency or under another assumption."""

    currency: str
    initial_cost: float
    yearly_saving: float
    npv: float
    irr_equity_pct: float | None
    simple_payback_years: float | None


@dataclass(frozen=True)
class Finance:
    initial_cost: float
    grant: float
    debt: float
    equity: float
    debt_payment: float
    yearly_saving: float
    npv: float
    irr_equity_pct: float | None
    irr_equity_before_tax_pct: float | None
    irr_assets_pct: float | None
    irr_assets_before_tax_pct: float | None
    simple_payback_years: float | None
    equity_payback_years: float | None
    discounted_payback_years: float | None
    life_cycle_savings_per_year: float
    benefit_cost_ratio: float | None
    debt_service_coverage: float | None
    cost_per_t_avoided: float | None
    solar_cost_per_kwh: float | None
    fuel_cost_per_kwh: float
    cash_flow: Array
    cumulative: Array
    cumulative_discounted: Array
    savings: Array
    running_costs: Array
    debt_payments: Array
    tax: Array
    first_year_credits: float
    costs: Costs
    without_grant: Headline | None
    second_currency: Headline | None


def figure(value: Array | float) -> float | None:
    """One design's value, or None if it does not exist."""
    number = float(np.ravel(value)[0])
    return number if np.isfinite(number) else None


def one(value: Array | float) -> float:
    return float(np.ravel(value)[0])


def _purchase(source: Source, supplied_kwh: Array | float) -> Purchase:
    kwh = one(source.fuel_kwh(supplied_kwh))
    return Purchase(
        fuel=source.fuel,
        efficiency=source.efficiency,
        kwh=kwh,
        quantity=kwh / source.kwh_per_unit,
        unit=source.unit,
        price_per_unit=source.price_per_unit,
        cost=None if source.price_per_unit is None else one(source.cost(supplied_kwh)),
        co2_t_per_mwh=source.t_per_mwh,
        co2_t=None if source.t_per_mwh is None else one(source.tonnes(supplied_kwh)),
    )


def fuel(study: Study) -> Fuel | None:
    if not (supply := study.supply):
        return None
    needs = Needs.of(study.performance)
    proposed, pump = _purchase(supply.backup, needs.backup), _purchase(supply.grid, needs.electricity)
    return Fuel(_purchase(supply.base, needs.base), proposed, pump)


def emissions(study: Study) -> Emissions | None:
    if not (supply := study.supply):
        return None
    if not supply.has_factors:
        study.reading.note("no-factor", phrase("Emissions are not assessed, because the case gives no CO₂ factor."))
        return None
    needs, life = Needs.of(study.performance), study.reading.table("finance")("life_years")
    before, after = supply.emitted_t(needs, life)
    avoided = np.ravel(supply.avoided_t(needs, life))
    return Emissions(one(before), one(after), one(avoided), float(avoided.sum()), life, one(avoided) / T_PER_CAR_YEAR)


def headline(amounts: engine.Amounts, terms: engine.Terms, currency: str, rate: float = 1.0) -> Headline:
    found = engine.indicators(amounts, terms)
    sums = (rate * one(value) for value in (amounts.initial, found["yearly_saving"], found["npv"]))
    initial, saving, npv = sums
    return Headline(
        currency, initial, saving, npv, figure(found["irr_equity_pct"]), figure(found["simple_payback_years"])
    )


def finance(study: Study, avoided: Emissions | None) -> Finance | None:
    if not (economy := study.economy):
        return None
    amounts, terms, project = study.amounts, economy.terms, study.case.inputs.project
    found, flow = engine.indicators(amounts, terms), engine.cash_flow(amounts, terms)
    always = ("debt", "equity", "debt_payment", "yearly_saving", "npv", "life_cycle_savings_per_year")
    sums = {name: one(found.pop(name)) for name in always}
    cash, rate = np.ravel(flow.after_tax), study.reading.table("project")("exchange_rate")
    tonnes = avoided.avoided_t_over_life / terms.life_years if avoided else 0.0
    solar_cost, fuel_cost = _levelised_costs(study, economy)
    return Finance(
        initial_cost=one(amounts.initial),
        grant=one(amounts.grant),
        **(sums | {name: figure(value) for name, value in found.items()}),  # type: ignore[arg-type]
        cost_per_t_avoided=figure(ratio(-sums["life_cycle_savings_per_year"], tonnes, np.nan)),
        solar_cost_per_kwh=solar_cost,
        fuel_cost_per_kwh=fuel_cost,
        cash_flow=cash,
        cumulative=cash.cumsum(),
        cumulative_discounted=engine.discounted(cash, terms.discount_rate).cumsum(),
        savings=np.ravel(flow.savings),
        running_costs=np.ravel(flow.costs),
        debt_payments=np.ravel(flow.debt_payments),
        tax=np.ravel(flow.tax),
        first_year_credits=one(amounts.credits),
        costs=_costs(study, economy),
        without_grant=headline(replace(amounts, grant=0.0), terms, project.currency) if one(amounts.grant) else None,
        second_currency=headline(amounts, terms, project.second_currency, rate) if project.second_currency else None,
    )


def _levelised_costs(study: Study, economy: Economy) -> tuple[float | None, float]:
    """Of a kWh from the new plant and of one from today's fuel, over the life, after grants and before debt and tax.

    A cooling plant's boiler is part of it, so its fuel counts as a cost and its cooling as a product.
    """
    terms, run, fired = replace(economy.terms, debt_share=0.0, tax=None), study.performance, study.case.inputs.boiler
    spent = replace(study.amounts, base_fuel=0.0, credits=0.0, proposed_fuel=study.amounts.proposed_fuel * bool(fired))
    today = engine.Amounts(0.0, economy.supply.base.cost(1.0))
    own, present = (engine.levelised(engine.cash_flow(a, terms).after_tax, terms.discount_rate) for a in (spent, today))
    return figure(ratio(-own, (run.base if fired else run.solar).sum(), np.nan)), one(present)


def _costs(study: Study, economy: Economy) -> Costs:
    given, totals = study.case.inputs.costs, economy.costs(study.design)
    status, source = study.reading.origin("costs.initial")

    def priced(line: Line) -> CostLine:
        quantity = one(economy.quantity(line, study.design))
        group, period = getattr(line, "group", None), getattr(line, "every_years", None)
        return CostLine(line.item, group, quantity, line.per, line.unit_cost, quantity * line.unit_cost, period)

    return Costs(
        initial=[priced(line) for line in given.initial],
        spare_parts=one(totals.spare_parts),
        contingencies=one(totals.contingencies),
        construction_interest=one(totals.construction_interest),
        annual=[priced(line) for line in given.annual],
        upkeep=one(totals.upkeep),
        periodic=[priced(line) for line in given.periodic],
        end_of_life=given.end_of_life,
        vat=study.reading.table("costs")("vat"),
        status=status,
        source=source,
    )
