"""Monthly radiation on a collector, and the air's properties."""

import numpy as np

from sunbrief.engine import air
from sunbrief.engine.year import DAYS
from sunbrief.study.setup import Study
from sunbrief.validation.registry import Ours, Run
from sunbrief.validation.systems import mwh, system, tilted


def _by_month_and_year(study: Study) -> Ours:
    horizontal = study.case.site.climate.horizontal_kwh_m2_day
    return {"tilted": tilted(study), "year": [mwh(horizontal * DAYS), mwh(tilted(study) * DAYS)]}


def athens_tilted(run: Run) -> Ours:
    return _by_month_and_year(system("athens"))


def chania_tilted(run: Run) -> Ours:
    south = system("chania-house", collector={"azimuth_deg": 180})
    return {**_by_month_and_year(system("chania-house")), "south": tilted(south)}


def france_tilted(run: Run) -> Ours:
    mountings = ("fixed", "one-axis", "two-axis")
    months = {name: tilted(system("france", collector={"tracking": name})) for name in mountings}
    return {name: values[:11] for name, values in months.items()} | {"december": [m[11] for m in months.values()]}


def saturation_pressure(run: Run) -> Ours:
    return {"pressure": air.saturation_pa(np.array(run.inputs["temperatures_c"]))}


def chania_best_tilt(run: Run) -> Ours:
    tilts = np.arange(15, 41)
    years = np.array([tilted(system("chania-house", collector={"tilt_deg": int(tilt)})) @ DAYS for tilt in tilts])
    return {"tilt": [tilts[years.argmax()]], "share": 100 * years[tilts == 28] / years.max()}


def mains_between_extremes(run: Run) -> Ours:
    places = {"north": "toronto", "south": "sydney"}
    return {
        name: system("toronto", climate=run.inputs | {"station": s}).case.site.mains_c for name, s in places.items()
    }
