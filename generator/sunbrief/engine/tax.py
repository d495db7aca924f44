"""Income tax on a project's cash flow (Choustoulaki 2010, section 6.6)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from sunbrief.engine.year import Array

Depreciation = Literal["none", "straight-line", "declining-balance"]
Losses = Literal["carry-forward", "lost", "flow-through"]


@dataclass(frozen=True)
class Tax:
    rate: float
    depreciation: Depreciation = "none"
    basis: float = 1.0
    """The share of the initial cost that is capitalised; the rest is an expense of year 0."""
    period_years: int = 10
    declining_rate: float = 0.3
    half_year_rule: bool = False
    losses: Losses = "carry-forward"
    holiday_years: int = 0


def allowances(tax: Tax, life_years: int) -> Array:
    """The share of the initial cost deducted in each year from 0. What is left is written off in the last."""
    years = np.arange(life_years + 1)
    if tax.depreciation == "straight-line":
        left = np.maximum(1 - years / tax.period_years, 0)
    elif tax.depreciation == "declining-balance":
        first = tax.declining_rate / 2 if tax.half_year_rule else tax.declining_rate
        left = np.where(years == 0, 1.0, (1 - first) * (1 - tax.declining_rate) ** np.maximum(years - 1, 0))
    else:
        left = np.ones(life_years + 1)
    left[-1] = 0
    return -np.diff(tax.basis * left, prepend=1.0)


def income_tax(income: Array, initial_cost: Array, tax: Tax) -> Array:
    """The tax due each year on income before depreciation; negative where a loss flows through to other income.

    A holiday starts in year 1. Its profits still use up losses carried forward.
    """
    years = np.arange(income.shape[-1])
    taxable = income - initial_cost * allowances(tax, len(years) - 1)
    if tax.losses == "lost":
        taxable = np.maximum(taxable, 0)
    elif tax.losses == "carry-forward":
        # Tax falls due only as the running total passes its previous high.
        taxed_so_far = np.maximum.accumulate(np.maximum(taxable.cumsum(axis=-1), 0), axis=-1)
        taxable = np.diff(taxed_so_far, prepend=0.0)
    return taxable * tax.rate * ((years == 0) | (years > tax.holiday_years))
