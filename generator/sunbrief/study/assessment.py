"""From a case to its results."""

from sunbrief import __version__
from sunbrief.inputs.case import Case
from sunbrief.inputs.schema import site as schema
from sunbrief.study import energy, money, review, risk, second_opinion
from sunbrief.study.alternatives import alternatives
from sunbrief.study.chiller import cooling
from sunbrief.study.results import FORMAT, Published, Results
from sunbrief.study.setup import Study
from sunbrief.study.sizing import sizing
from sunbrief.study.uncertainty import Uncertainty
from sunbrief.study.verdict import verdict
from sunbrief.wording import phrase


def assess(case: Case) -> Results:
    """Calculate all that the case has inputs for. Raises `InputError` for a design that cannot be calculated."""
    study = Study(case)
    review.design(study)
    heat, emissions = energy.energy(study), money.emissions(study)
    finance, sizes, others = money.finance(study, emissions), sizing(study), alternatives(study)
    uncertain = Uncertainty(study, study.economy) if study.economy else None
    effects, chances = (risk.sensitivity(uncertain), risk.risk(uncertain)) if uncertain else (None, None)
    opinion = second_opinion.second_opinion(study, sizes, chances)
    if case.guessed_code_page:
        message = phrase("The case file was read as {page}. Check the names in it.", page=case.guessed_code_page)
        study.reading.note("code-page", message)
    plant = cooling(study)
    review.unused(study)
    return Results(
        format=FORMAT,
        version=__version__,
        case=case.name,
        fingerprint=case.fingerprint,
        kind=study.kind,
        method=study.method,
        currency=case.inputs.project.currency,
        verdict=verdict(study, finance, chances, sizes, others, opinion),
        site=energy.site(study),
        design=energy.design(study),
        energy=heat,
        pool=energy.pool(study),
        cooling=plant,
        hourly=second_opinion.hourly(study),
        second_opinion=opinion,
        fuel=money.fuel(study),
        emissions=emissions,
        finance=finance,
        sizing=sizes,
        alternatives=others,
        sensitivity=effects,
        risk=chances,
        published=[_beside(entry, heat, emissions, finance) for entry in case.inputs.published],
        warnings=sorted(study.reading.warnings, key=lambda warning: not warning.serious),
        notes=study.reading.notes,
        inputs=study.reading.used(),
    )


def _beside(
    entry: schema.Published, heat: energy.Energy, emissions: money.Emissions | None, finance: money.Finance | None
) -> Published:
    name, scale = entry.quantity.replace("-", "_"), 1
    if name == "solar_fraction_pct":
        name, scale = "solar_fraction", 100
    if name == "avoided_t":
        ours = emissions.avoided_t_per_year if emissions else None
    elif hasattr(heat.annual, name):
        ours = scale * float(
            getattr(heat.monthly, name)[entry.month - 1] if entry.month else getattr(heat.annual, name)
        )
    else:
        ours = getattr(finance, name, None)
    difference = ours / entry.value - 1 if ours is not None and ours * entry.value > 0 else None
    return Published(entry.source, entry.quantity, entry.month, entry.value, ours, difference)
