"""Solar absorption cooling: collectors, a zoned tank, a single-effect LiBr-water chiller and perhaps a boiler."""

from sunbrief.engine.cooling.chiller import Chiller, least_inlet_c
from sunbrief.engine.cooling.cycle import Cycle, NoSolution, State, cop, design_point
from sunbrief.engine.cooling.days import Days
from sunbrief.engine.cooling.fluids import (
    CRYSTALLISATION_PCT,
    crystallisation_c,
    equilibrium_c,
    equilibrium_pct,
    saturation_kpa,
)
from sunbrief.engine.cooling.plant import Boiler, Plant, TankTooSmall
from sunbrief.engine.cooling.results import (
    Energy,
    Flags,
    Profile,
    Result,
    best,
    best_for_each_volume,
    best_in_two_stages,
    indicators,
)
from sunbrief.engine.cooling.simulation import inlet_needed_c, simulate

__all__ = [
    "CRYSTALLISATION_PCT",
    "Boiler",
    "Chiller",
    "Cycle",
    "Days",
    "Energy",
    "Flags",
    "NoSolution",
    "Plant",
    "Profile",
    "Result",
    "State",
    "TankTooSmall",
    "best",
    "best_for_each_volume",
    "best_in_two_stages",
    "cop",
    "crystallisation_c",
    "design_point",
    "equilibrium_c",
    "equilibrium_pct",
    "indicators",
    "inlet_needed_c",
    "least_inlet_c",
    "saturation_kpa",
    "simulate",
]
