"""A taxed cash flow kept as a bookkeeper would: year by year, in exact fractions. It shares no code with the engine."""

from fractions import Fraction
from typing import Any


def _share(percent: float) -> Fraction:
    return Fraction(str(percent)) / 100


def _depreciation(year: int, book_value: Fraction, capitalised: Fraction, tax: dict[str, Any]) -> Fraction:
    if tax["depreciation"] == "straight-line":
        return min(capitalised / tax["depreciation_years"], book_value)
    if tax["depreciation"] == "declining-balance":
        return book_value * _share(tax["depreciation_rate_pct"]) / (2 if year == 1 and tax["half_year_rule"] else 1)
    return Fraction(0)


def after_tax(cost: int, saving: int, upkeep: int, terms: dict[str, Any], tax: dict[str, Any]) -> list[float]:
    """The owner's flow from year 0. `terms` and `tax` are the `[finance]` and `[tax]` tables of a case file."""
    owed, rate = cost * _share(terms["debt_pct"]), _share(terms["debt_interest_pct"])
    payment = owed / sum((1 + rate) ** -year for year in range(1, terms["debt_term_years"] + 1))
    book_value = capitalised = cost * _share(tax["depreciation_basis_pct"])
    carried, flows = Fraction(0), []
    for year in range(terms["life_years"] + 1):
        if year == 0:
            cash, profit = terms["grant"] - (cost - owed), terms["grant"] - (cost - capitalised)
        else:
            income = saving * (1 + _share(terms["fuel_escalation_pct"])) ** year
            income -= upkeep * (1 + _share(terms["inflation_pct"])) ** year
            interest, paid = owed * rate, payment if owed else 0
            owed += interest - paid
            last = year == terms["life_years"]
            written_off = book_value if last else _depreciation(year, book_value, capitalised, tax)
            book_value -= written_off
            cash, profit = income - paid, income - interest - written_off
        if tax["losses"] == "carry-forward":
            profit, carried = max(profit - carried, Fraction(0)), max(carried - profit, Fraction(0))
        elif tax["losses"] == "lost":
            profit = max(profit, 0)
        on_holiday = 1 <= year <= tax.get("holiday_years", 0)
        flows.append(float(cash if on_holiday else cash - profit * _share(tax["rate_pct"])))
    return flows
