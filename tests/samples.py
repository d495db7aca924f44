"""Small cases for tests, as the tables that their files would hold."""

import copy
import subprocess
import sys

from sunbrief import assess
from sunbrief.inputs.case import case_from

AWKWARD = "A|B <b>{{ x }}</b> *Ltd* =1+1 $x$ & </title>"

HOUSE = {
    "climate": {"station": "chania"},
    "hot_water": {"litres_per_day": 600, "temperature_c": 55},
    "collector": {"count": 3, "gross_area_m2": 2.4, "fr_tau_alpha": 0.72, "fr_ul_w_m2k": 4.2, "tilt_deg": 35},
    "system": {"storage_litres": 500},
    "heater": {"fuel": "electricity", "efficiency_pct": 95, "price_per_unit": 0.15},
    "grid": {"co2_t_per_mwh": 0.5},
    "costs": {
        "initial": [
            {"item": "Collectors", "unit_cost": 300, "per": "m2"},
            {"item": "Tank", "unit_cost": 2, "per": "litre"},
            {"item": "Fitting", "unit_cost": 800},
        ],
        "annual": [{"item": "Service", "unit_cost": 40}],
    },
    "finance": {"life_years": 20, "discount_rate_pct": 6},
}

SMALL_FILE = """\
[project]
title = "{title}"
{more}
[climate]
station = "athens"
[space_heating]
heat_loss_w_k = {load}
[collector]
count = 4
gross_area_m2 = 2
"""


def small_file(title="Small house", load=300, more=""):
    """The quickest kind of case to publish."""
    return SMALL_FILE.format(title=title, load=load, more=more)


def changed(base=HOUSE, **tables):
    """A table given as None is removed, and any other merged."""
    values = copy.deepcopy(base)
    for name, table in tables.items():
        if table is None:
            del values[name]
        else:
            values[name] = values.get(name, {}) | table if isinstance(table, dict) else table
    return values


def results(base=HOUSE, **tables):
    return assess(case_from(changed(base, **tables)))


def command(*arguments):
    return [sys.executable, "-m", "sunbrief", *map(str, arguments)]


def sunbrief(*arguments, **options):
    return subprocess.run(command(*arguments), capture_output=True, encoding="utf-8", check=False, **options)
