"""The chiller as a machine: a cycle with a generator of finite size, whose heat goes to the outside air."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sunbrief.engine.collector import WATER_J_KGK
from sunbrief.engine.cooling import fluids
from sunbrief.engine.cooling.cycle import Cycle, cycle_between
from sunbrief.engine.year import Array, Values, ratio

MAP_STEP_K = 0.25
_LIFTS = np.linspace(0, 1, 161) ** 2
"""Shares of the way from the weak to the strongest solution; closest where the COP changes fastest."""


@dataclass(frozen=True)
class Chiller:
    """The defaults are the 100 kW solar-only machine of Symeou 2016, with two protections that it lacks."""

    nominal_kw: float = 100.0
    evaporator_c: float = 10.0
    exchanger_effectiveness: float = 0.6
    generator_ua_kw_k: float = 5.0
    hot_water_kg_s: float = 1.0
    weak_solution_kg_s: float | None = 0.4
    """A fixed flow: the output follows the water's temperature, and the machine cycles to meet a smaller load.
    None: the flow varies to give the load, up to `nominal_kw`."""
    rejection_above_air_k: float = 10.0
    """How far the condenser and the absorber are above the air."""
    min_rejection_c: float = 30.0
    """The cooling water is throttled to keep them at least this warm (assumed)."""
    max_strong_pct: float | None = 64.0
    """The hot water is throttled to keep the solution no stronger than this (assumed). None: no such control."""

    @classmethod
    def of_size(cls, nominal_kw: float, variable_flow: bool = False) -> "Chiller":
        """The thesis's solar-only machine, or the variable-flow one of its boiler plant, scaled to a capacity."""
        size = nominal_kw / 100
        if variable_flow:
            return cls(nominal_kw, generator_ua_kw_k=15 * size, hot_water_kg_s=3 * size, weak_solution_kg_s=None)
        return cls(nominal_kw, generator_ua_kw_k=5 * size, hot_water_kg_s=size, weak_solution_kg_s=0.4 * size)

    @property
    def hot_water_kw_k(self) -> float:
        return self.hot_water_kg_s * WATER_J_KGK / 1000

    @property
    def generator_kw_k(self) -> float:
        """The generator's heat for each kelvin by which the entering water is above it (eq. 3.42 and 3.43)."""
        return float(-self.hot_water_kw_k * np.expm1(-self.generator_ua_kw_k / self.hot_water_kw_k))

    def rejection_c(self, air_c: Values) -> Array:
        """The temperature of the condenser and the absorber (eq. 3.33)."""
        return np.maximum(air_c + self.rejection_above_air_k, self.min_rejection_c)

    def cycle(self, rejection_c: Values, weak_pct: Values, strong_pct: Values, weak_kg_s: Values = 1.0) -> Cycle:
        """The machine's cycle between two concentrations."""
        return cycle_between(
            weak_pct, strong_pct, self.evaporator_c, rejection_c, rejection_c, self.exchanger_effectiveness, weak_kg_s
        )


class Performance(NamedTuple):
    """A chiller's map for 1 kg/s of weak solution, by rejection temperature (rows) and rising concentration."""

    rejection_c: Array
    strong_pct: Array
    generator_c: Array
    heat_kw: Array
    cooling_kw: Array


def performance(chiller: Chiller, rejection_c: Array, lifts: Array = _LIFTS) -> Performance:
    """The map at these rejection temperatures. A row gives no cooling if its weak solution is already at the limit."""
    rejection = rejection_c[:, None]
    weak = fluids.equilibrium_pct(rejection, chiller.evaporator_c)
    strongest = min(chiller.max_strong_pct or np.inf, fluids.SEARCH_PCT[1])
    strong = weak + lifts * np.maximum(strongest - weak, 0)
    cycle = chiller.cycle(rejection, weak, strong)
    generator_c = np.asarray(cycle.states["4"].temperature_c)
    return Performance(rejection_c, strong, generator_c, cycle.generator_kw, cycle.evaporator_kw)


def map_rows_c(rejection_c: Array) -> Array:
    """Whole multiples of `MAP_STEP_K` that enclose these temperatures, so that no day affects another's result."""
    return np.arange(rejection_c.min() // MAP_STEP_K, rejection_c.max() // MAP_STEP_K + 2) * MAP_STEP_K


def least_inlet_c(chiller: Chiller, rejection_c: Values, cooling_kw: Values) -> Array:
    """The coolest hot water with which the chiller gives so much cooling; infinite if no water is hot enough."""
    rejection, wanted = np.broadcast_arrays(rejection_c, cooling_kw)
    table, wanted = performance(chiller, rejection.ravel()), wanted.reshape(-1, 1)
    flow = chiller.weak_solution_kg_s or ratio(wanted, table.cooling_kw)
    enough = (table.cooling_kw > 1e-9) & (flow * table.cooling_kw >= wanted * (1 - 1e-9))
    inlet = table.generator_c + flow * table.heat_kw / chiller.generator_kw_k
    return np.where(enough, inlet, np.inf).min(axis=-1).reshape(rejection.shape)
