"""Cash flow and its indicators, by RETScreen's conventions (Choustoulaki 2010, section 6.6).

Year 0 is construction. Prices are given at year 0, so year 1 is already escalated once. Years are the last axis, and
every amount may carry a leading axis of designs or draws. An indicator that does not exist is NaN.
"""

from dataclasses import dataclass

import numpy as np

from sunbrief.engine.tax import Tax, income_tax
from sunbrief.engine.year import Array, Values, ratio


@dataclass(frozen=True)
class Terms:
    """Rates are shares a year: 0.07 for 7 %."""

    life_years: int
    discount_rate: float = 0.0
    inflation: float = 0.0
    fuel_escalation: float = 0.0
    debt_share: Values = 0.0
    debt_rate: Values = 0.0
    debt_years: Values = 1
    tax: Tax | None = None


@dataclass(frozen=True)
class Amounts:
    """Money at year-0 prices; all but `initial` and `grant` recur."""

    initial: Values
    base_fuel: Values
    proposed_fuel: Values = 0.0
    electricity: Values = 0.0
    upkeep: Values = 0.0
    grant: Values = 0.0
    periodic: Values = 0.0
    """What falls due in each of the years 1 to the end of life."""
    credits: Values = 0.0
    """Emission credits in each of those years, at that year's price."""


@dataclass(frozen=True)
class CashFlow:
    """Each array runs from year 0 to the end of life."""

    savings: Array
    costs: Array
    debt_payments: Array
    tax: Array
    before_tax: Array
    after_tax: Array
    debt: Array
    """The sum borrowed, with no axis of years."""


def _column(value: Values) -> Array:
    return np.asarray(value, dtype=float)[..., None]


def growth(rate: Values, life_years: int) -> Array:
    """(1 + rate)ⁿ for the years 0 to the end of life."""
    return (1 + _column(rate)) ** np.arange(life_years + 1)


def annuity(rate: Values, years: Values) -> Array:
    """The level yearly payment that repays 1 over so many years."""
    tiny = np.abs(rate) < 1e-12
    safe = np.where(tiny, 1.0, rate)
    return np.where(tiny, 1 / np.asarray(years, dtype=float), safe / -np.expm1(-np.asarray(years) * np.log1p(safe)))


def _from_year_one(values: Values, life_years: int) -> Array:
    later = np.asarray(values) + np.zeros(life_years)
    return np.concatenate([np.zeros_like(later[..., :1]), later], axis=-1)


def cash_flow(amounts: Amounts, terms: Terms) -> CashFlow:
    """The owner's flow: grant less equity in year 0, then savings less running costs, debt payments and tax."""
    life = terms.life_years
    years = np.arange(life + 1)
    running, building = years > 0, years == 0
    saved = _column(amounts.base_fuel - amounts.proposed_fuel - amounts.electricity)
    savings = saved * (growth(terms.fuel_escalation, life) * running) + _from_year_one(amounts.credits, life)
    costs = (_column(amounts.upkeep) * running + _from_year_one(amounts.periodic, life)) * growth(terms.inflation, life)

    debt = np.asarray(amounts.initial * terms.debt_share)
    repaying = running & (years <= _column(terms.debt_years))
    payments = _column(debt * annuity(terms.debt_rate, terms.debt_years)) * repaying
    before_tax = savings - costs - payments + _column(amounts.grant - amounts.initial + debt) * building
    if terms.tax is None:
        return CashFlow(savings, costs, payments, np.zeros(life + 1), before_tax, before_tax, debt)

    years_left = np.maximum(_column(terms.debt_years) - years + 1, 0)
    interest = payments * (1 - (1 + _column(terms.debt_rate)) ** -years_left)
    income = savings - costs - interest + _column(amounts.grant) * building
    tax = income_tax(income, _column(amounts.initial), terms.tax)
    return CashFlow(savings, costs, payments, tax, before_tax, before_tax - tax, debt)


def discounted(flow: Array, rate: float) -> Array:
    """Each year's flow at its worth in year 0."""
    return flow / growth(rate, flow.shape[-1] - 1)


def npv(flow: Array, rate: float) -> Array:
    """Net present value."""
    return discounted(flow, rate).sum(axis=-1)


_TRIAL_RATES = np.concatenate([np.geomspace(1e6, 1, 30)[:-1], np.linspace(1, -0.98, 100)])


def irr(flow: Array) -> Array:
    """The highest rate at which the NPV is zero. There is none unless money goes in at year 0 and some comes back."""
    factors = 1 / (1 + _TRIAL_RATES)
    gains = flow @ factors ** np.arange(flow.shape[-1])[:, None] > 0
    first = gains.argmax(axis=-1)
    low, high = factors[np.maximum(first - 1, 0)], factors[first]
    last_year_first = np.ascontiguousarray(np.moveaxis(flow, -1, 0)[::-1])
    for _ in range(44):
        middle = (low + high) / 2
        value = np.zeros_like(middle)
        for year in last_year_first:
            value *= middle
            value += year
        low, high = np.where(value > 0, low, middle), np.where(value > 0, middle, high)
    return np.where((flow[..., 0] < 0) & (first > 0), 2 / (low + high) - 1, np.nan)


def payback_years(flow: Array) -> Array:
    """When the cumulative flow turns positive for good, interpolated within the year; 0 if it is never negative."""
    cumulative = flow.cumsum(axis=-1)
    last = flow.shape[-1] - 1
    behind = cumulative < 0
    year = (last - behind[..., ::-1].argmax(axis=-1))[..., None]
    owed = -np.take_along_axis(cumulative, year, axis=-1)
    crossing = (year + ratio(owed, np.take_along_axis(flow, np.minimum(year + 1, last), axis=-1)))[..., 0]
    return np.where(behind[..., -1], np.nan, np.where(behind.any(axis=-1), crossing, 0.0))


def simple_payback_years(amounts: Amounts) -> Array:
    """Cost less grant, over a year's net saving at year-0 prices: no debt, escalation or periodic costs."""
    return ratio(np.maximum(amounts.initial - amounts.grant, 0), yearly_saving(amounts), np.nan)


def yearly_saving(amounts: Amounts) -> Array:
    """Fuel saved and the first year's credits, less electricity and upkeep."""
    credits = np.atleast_1d(amounts.credits)[..., 0]
    return amounts.base_fuel - amounts.proposed_fuel - amounts.electricity - amounts.upkeep + credits


def indicators(amounts: Amounts, terms: Terms) -> dict[str, Array]:
    """Every indicator of one project, or of many. Rates of return are in per cent."""
    flow = cash_flow(amounts, terms)
    equity = amounts.initial - flow.debt
    value = npv(flow.after_tax, terms.discount_rate)
    borrowed = _column(flow.debt) * (np.arange(terms.life_years + 1) == 0)
    coverage = ratio(flow.savings - flow.costs, flow.debt_payments, np.inf).min(axis=-1)
    return {
        "debt": flow.debt,
        "equity": equity,
        "debt_payment": flow.debt_payments[..., 1],
        "yearly_saving": yearly_saving(amounts),
        "npv": value,
        "irr_equity_pct": 100 * irr(flow.after_tax),
        "irr_equity_before_tax_pct": 100 * irr(flow.before_tax),
        "irr_assets_pct": 100 * irr(flow.after_tax - borrowed),
        "irr_assets_before_tax_pct": 100 * irr(flow.before_tax - borrowed),
        "simple_payback_years": simple_payback_years(amounts),
        "equity_payback_years": payback_years(flow.after_tax),
        "discounted_payback_years": payback_years(discounted(flow.after_tax, terms.discount_rate)),
        "life_cycle_savings_per_year": value * annuity(terms.discount_rate, terms.life_years),
        "benefit_cost_ratio": ratio(value + equity, equity, np.nan),
        "debt_service_coverage": np.where(np.isfinite(coverage), coverage, np.nan),
    }


def levelised(yearly: Array, rate: float) -> Array:
    """The level yearly amount, from year 1, that has the same present value as a flow from year 0."""
    return npv(yearly, rate) * annuity(rate, yearly.shape[-1] - 1)
