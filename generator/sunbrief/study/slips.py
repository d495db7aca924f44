"""Inputs that are allowed, but more likely a slip than meant."""

from sunbrief.inputs.schema.cooling import Boiler
from sunbrief.inputs.schema.money import Heater
from sunbrief.study.setup import Study
from sunbrief.study.supply import Source, Supply
from sunbrief.wording import phrase

_RATES = ("finance.discount_rate_pct", "finance.inflation_pct", "finance.fuel_escalation_pct")
_MAY_BE_SMALL = ("costs.upkeep_pct", "emissions.credit_escalation_pct", "finance.debt_interest_pct", *_RATES)
LIKE_THE_EURO = ("EUR", "USD", "GBP", "CHF", "CAD", "AUD", "NZD")
USUAL_PRICE_PER_KWH = (0.015, 0.8)
USUAL_SHARE_OF_GRID_PRICE = (0.04, 3.0)
"""For other currencies. Both ranges are our own judgement."""


def warn_of_slips(study: Study) -> None:
    _shares(study)
    for line, typed in study.case.like_thousands:
        message = phrase(
            "Line {line:0} of the case has {typed}, which is read as {read}. For {meant}, leave out the point.",
            line=line,
            typed=typed,
            read=f"{float(typed):g}",
            meant=typed.replace(".", ""),
        )
        study.reading.warn("thousands-point", message, serious=True)
    if study.supply:
        _prices(study, study.supply)


def _shares(study: Study) -> None:
    """Per cent typed as a share of 1."""
    for key, value in study.reading.given().items():
        if key.endswith("_pct") and isinstance(value, float) and 0 < value < (0.25 if key in _RATES else 1):
            if key in _MAY_BE_SMALL and (value >= 0.25 or (key == "costs.upkeep_pct" and value >= 0.1)):
                continue
            message = phrase(
                "{key} is {value} %. It is in per cent: if {meant} % was meant, write {meant}.",
                key=key,
                value=value,
                meant=100 * value,
            )
            study.reading.warn("share-for-per-cent", message, serious=True)


def _prices(study: Study, supply: Supply) -> None:
    """A price in cents, by the tonne, or by the kWh of a fuel that is sold by volume."""
    inputs = study.case.inputs
    grid = inputs.grid.price_per_kwh
    if inputs.project.currency in LIKE_THE_EURO:
        low, high = USUAL_PRICE_PER_KWH
    elif grid:
        low, high = (share * grid for share in USUAL_SHARE_OF_GRID_PRICE)
    else:
        return
    tables: dict[str, tuple[Heater | Boiler | None, Source]] = {
        "heater": (inputs.heater, supply.base),
        "proposed_heater": (inputs.proposed_heater, supply.backup),
        "boiler": (inputs.boiler, supply.backup),
    }
    per_kwh = {"grid.price_per_kwh": grid} | {
        f"{name}.price_per_unit": table.price_per_unit / source.kwh_per_unit
        for name, (table, source) in tables.items()
        if table and table.price_per_unit
    }
    for key, price in per_kwh.items():
        if price and not low <= price <= high:
            message = phrase(
                "{key} comes to {price:price} for a kWh, which is an unusual price. Check it, and the unit that it is "
                "for.",
                key=key,
                price=price,
            )
            study.reading.warn("unusual-price", message, serious=True)
