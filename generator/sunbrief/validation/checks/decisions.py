"""The risk and the choice of Melissaris 2013, by the path that makes a report."""

import numpy as np

from sunbrief.inputs.case import case_from
from sunbrief.study.assessment import assess
from sunbrief.validation.checks.chania_house import RISK_RANGES, TUBES
from sunbrief.validation.registry import Ours, Run
from sunbrief.validation.systems import case_tables

MORE_IS_BETTER = ("solar_kwh", "solar_fraction", "avoided_t_per_year", "irr_equity_pct", "npv", "benefit_cost_ratio")
LESS_IS_BETTER = ("simple_payback_years", "equity_payback_years")


def chania_house_risk(run: Run) -> Ours:
    risk = assess(case_from(case_tables("chania-house", risk=RISK_RANGES))).risk
    assert risk
    spread = risk.irr_equity_pct
    return {"irr": np.array([spread.p5, spread.median, spread.p95], dtype=float)}


def chania_house_choice(run: Run) -> Ours:
    variant = {"name": "Tubes", "collector": TUBES, "costs": run.inputs}
    compared = assess(case_from(case_tables("chania-house") | {"variants": [variant]})).alternatives
    assert compared
    flat, tubes = compared.options
    wins = [getattr(flat, name) > getattr(tubes, name) for name in MORE_IS_BETTER]
    wins += [getattr(flat, name) < getattr(tubes, name) for name in LESS_IS_BETTER]
    paying = sum((option.benefit_cost_ratio or 0) > 1 for option in compared.options)
    return {"findings": [paying, sum(wins), compared.recommended == 0]}
