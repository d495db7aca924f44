"""A case's variants side by side, and which of them to choose."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from sunbrief.engine.year import Array
from sunbrief.errors import InputError, Problem
from sunbrief.inputs.case import Case
from sunbrief.study import money, review
from sunbrief.study.reading import InputUsed, Notice
from sunbrief.study.setup import Study
from sunbrief.wording import Phrase, phrase

CRITERIA = {"npv": 1, "irr_equity_pct": 1, "simple_payback_years": -1, "solar_kwh": 1, "avoided_t_per_year": 1}
"""Each with the sign that makes more of it better."""


@dataclass(frozen=True)
class Alternative:
    name: str | Phrase
    changes: list[InputUsed]
    count: int
    gross_area_m2: float
    solar_kwh: float
    solar_fraction: float
    avoided_t_per_year: float | None
    initial_cost: float | None
    yearly_saving: float | None
    npv: float | None
    irr_equity_pct: float | None
    simple_payback_years: float | None
    equity_payback_years: float | None
    benefit_cost_ratio: float | None
    cumulative: Array | None
    faulty: bool
    valid: bool
    """Within the method's range."""
    within_limits: bool
    warnings: list[Notice]
    """Those that the case's own design does not have."""


@dataclass(frozen=True)
class Alternatives:
    options: list[Alternative]
    """The case's own design first."""
    recommended: int | None
    """By NPV, or by solar heat where there are no prices. None if every option has a fault or breaks a limit."""
    decided_by: str
    left_out: list[int]
    """The options that could not be recommended."""
    dissent: dict[str, int]
    """The criteria that prefer another option, and which."""


def alternatives(study: Study) -> Alternatives | None:
    if not study.case.variants:
        return None
    studies = [study, *(_variant(study.case, n) for n in range(len(study.case.variants)))]
    names = [study.case.inputs.project.design_name or phrase("As designed"), *(v.name for v in study.case.variants)]
    options = [_alternative(name, other, study) for name, other in zip(names, studies, strict=True)]
    terms = {(other.economy.terms.life_years, other.economy.terms.discount_rate) for other in studies if other.economy}
    if len(terms) > 1:
        message = phrase("The alternatives differ in life or discount rate, so their NPVs are not like for like.")
        study.reading.warn("unlike-terms", message)
    if moved := [name for name, other in zip(names, studies, strict=True) if _moves_the_start(other, study)]:
        message = phrase(
            "These alternatives also change today's demand or heater, so that change is not counted as a saving: "
            "{names:list}. To count it, give today's values with the base_ keys, or the new heater as proposed_heater.",
            names=moved,
        )
        study.reading.warn("unlike-start", message)
    if doubtful := [option.name for option in options if any(warning.serious for warning in option.warnings)]:
        message = phrase("These alternatives have a serious warning of their own: {names:list}.", names=doubtful)
        study.reading.warn("alternative", message)

    decided_by = "npv" if any(option.npv is not None for option in options) else "solar_kwh"
    allowed = {n: option for n, option in enumerate(options) if option.within_limits and not option.faulty}
    allowed = {n: option for n, option in allowed.items() if option.valid} or allowed
    leaders = {criterion: _leaders(allowed, criterion) for criterion in CRITERIA}
    chosen = next(iter(leaders[decided_by]), None)
    dissent = {criterion: first[0] for criterion, first in leaders.items() if first and chosen not in first}
    return Alternatives(options, chosen, decided_by, [n for n in range(len(options)) if n not in allowed], dissent)


def _moves_the_start(variant: Study, own: Study) -> bool:
    """Whether it needs another amount of the same fuel today. Another climate or method would, and is no slip."""
    if not (variant.supply and own.supply and variant.supply.base.fuel == own.supply.base.fuel):
        return False
    if variant.method != own.method or variant.case.inputs.climate != own.case.inputs.climate:
        return False
    before, after = (
        float(supply.base.fuel_kwh(study.performance.base.sum()))
        for study, supply in ((own, own.supply), (variant, variant.supply))
    )
    return own.kind != "cooling" and abs(after - before) > 0.005 * before


def _variant(case: Case, n: int) -> Study:
    try:
        study = Study(case.variants[n])
        review.design(study)
    except InputError as error:
        raise InputError(*(Problem(p.file, p.message, f"variants[{n + 1}].{p.key}") for p in error.problems)) from None
    return study


def _leaders(options: dict[int, Alternative], criterion: str) -> list[int]:
    values = {n: getattr(option, criterion) for n, option in options.items()}
    scores = {n: CRITERIA[criterion] * value for n, value in values.items() if value is not None}
    top = max(scores.values(), default=0.0)
    return [n for n, score in scores.items() if score >= top - 1e-9 * abs(top)]


def _alternative(name: str | Phrase, study: Study, own: Study) -> Alternative:
    emissions = money.emissions(study)
    finance, count = money.finance(study, emissions), int(study.design.count[0])
    usual = own.reading.given()
    changed = [key for key, value in study.reading.given().items() if usual.get(key) != value]
    review.unused(study, among=changed)
    sums = ("initial_cost", "yearly_saving", "npv", "irr_equity_pct", "simple_payback_years", "equity_payback_years")
    return Alternative(
        name=name,
        changes=[*_changed_keys(study, own, changed), *_changed_costs(study, own, finance)],
        count=count,
        gross_area_m2=count * study.collectors.gross_m2,
        solar_kwh=float(study.performance.solar.sum()),
        solar_fraction=float(study.performance.solar_fraction[0]),
        avoided_t_per_year=emissions.avoided_t_per_year if emissions else None,
        **{key: getattr(finance, key, None) for key in (*sums, "benefit_cost_ratio", "cumulative")},
        faulty=study.faulty,
        valid=bool(study.performance.sound[0]),
        within_limits=all(warning.code != review.OUTSIDE_LIMITS for warning in study.reading.warnings),
        warnings=[n for n in study.reading.warnings if n.code not in {w.code for w in own.reading.warnings}],
    )


def _changed_keys(study: Study, own: Study, changed: list[str]) -> list[InputUsed]:
    """A key that the variant goes without is shown with its default, or with None."""
    dropped = own.reading.given().keys() - study.reading.given().keys()
    rows = [row for row in study.reading.used() if row.key in changed or row.key in dropped]
    gone = dropped - {row.key for row in rows}
    return rows + [replace(row, value=None) for row in own.reading.used() if row.key in gone]


def _changed_costs(study: Study, own: Study, finance: money.Finance | None) -> Iterator[InputUsed]:
    labels = {
        "initial": phrase("Investment"),
        "annual": phrase("Upkeep"),
        "periodic": phrase("Replacements, once each"),
    }
    for name, label in labels.items():
        if finance and getattr(study.case.inputs.costs, name) != getattr(own.case.inputs.costs, name):
            lines = sum(line.amount for line in getattr(finance.costs, name))
            total = round(finance.initial_cost if name == "initial" else lines)
            yield InputUsed(f"costs.{name}", label, total, Phrase("¤", {}), *study.reading.origin("costs"))
