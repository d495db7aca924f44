"""The steady single-effect cycle: isenthalpic valves, no pump work and no losses (Symeou 2016, eq. 3.21 to 3.27)."""

from dataclasses import dataclass

import numpy as np

from sunbrief.engine.cooling import fluids
from sunbrief.engine.year import Array, Values, ratio


class NoSolution(ValueError):
    """The cycle cannot cool at these temperatures; the message says what would have to change."""


@dataclass(frozen=True)
class State:
    """The fluid at one point of the cycle. Water has a concentration of 0."""

    temperature_c: Values
    pressure_kpa: Values
    concentration_pct: Values
    enthalpy_kj_kg: Values
    flow_kg_s: Values

    @property
    def kw(self) -> Array:
        return np.asarray(self.flow_kg_s * self.enthalpy_kj_kg)


@dataclass(frozen=True)
class Cycle:
    states: dict[str, State]
    """In the order of flow, under the thesis's numbers. Weak solution: 1 leaves the absorber, 12 the pump and 2 the
    heat exchanger. Strong solution: 4 leaves the generator, 45 the heat exchanger and 5 its valve. Water: 3 leaves the
    generator, 6 the condenser, 7 its valve and 8 the evaporator."""
    generator_kw: Array
    evaporator_kw: Array
    condenser_kw: Array
    absorber_kw: Array
    crystallisation_margin_k: Array
    in_range: Array

    @property
    def cop(self) -> Array:
        return ratio(self.evaporator_kw, self.generator_kw)


def _exchanger_outlet_c(generator_c: Values, absorber_c: Values, effectiveness: Values) -> Values:
    return generator_c - effectiveness * (generator_c - absorber_c)


def crystallisation_margin_k(
    strong_pct: Values, generator_c: Values, evaporator_c: Values, absorber_c: Values, effectiveness: Values
) -> Array:
    """How far the strong solution, where it is coldest, stays above the crystallisation line."""
    cooled = _exchanger_outlet_c(generator_c, absorber_c, effectiveness)
    return np.minimum(cooled, fluids.equilibrium_c(strong_pct, evaporator_c)) - fluids.crystallisation_c(strong_pct)


def cycle_between(
    weak_pct: Values,
    strong_pct: Values,
    evaporator_c: Values,
    condenser_c: Values,
    absorber_c: Values,
    effectiveness: Values,
    weak_kg_s: Values = 1.0,
) -> Cycle:
    """The cycle that works between two concentrations. Every argument broadcasts."""
    generator_c = fluids.equilibrium_c(strong_pct, condenser_c)
    cooled_c = _exchanger_outlet_c(generator_c, absorber_c, effectiveness)
    vapour_c = fluids.equilibrium_c(weak_pct, condenser_c)
    low, high = fluids.saturation_kpa(evaporator_c), fluids.saturation_kpa(condenser_c)
    share = weak_pct / strong_pct
    strong_kg_s, water_kg_s = weak_kg_s * share, weak_kg_s * (1 - share)

    h1 = fluids.solution_kj_kg(absorber_c, weak_pct)
    h4 = fluids.solution_kj_kg(generator_c, strong_pct)
    h45 = fluids.solution_kj_kg(cooled_c, strong_pct)
    h6 = fluids.liquid_kj_kg(condenser_c)
    capacities = share * fluids.solution_kj_kgk(generator_c, strong_pct) / fluids.solution_kj_kgk(absorber_c, weak_pct)
    warmed_c = absorber_c + capacities * (generator_c - cooled_c)
    states = {
        "1": State(absorber_c, low, weak_pct, h1, weak_kg_s),
        "12": State(absorber_c, high, weak_pct, h1, weak_kg_s),
        "2": State(warmed_c, high, weak_pct, h1 + share * (h4 - h45), weak_kg_s),
        "4": State(generator_c, high, strong_pct, h4, strong_kg_s),
        "45": State(cooled_c, high, strong_pct, h45, strong_kg_s),
        "5": State(fluids.equilibrium_c(strong_pct, evaporator_c), low, strong_pct, h45, strong_kg_s),
        "3": State(vapour_c, high, 0.0, fluids.vapour_kj_kg(vapour_c, condenser_c), water_kg_s),
        "6": State(condenser_c, high, 0.0, h6, water_kg_s),
        "7": State(evaporator_c, low, 0.0, h6, water_kg_s),
        "8": State(evaporator_c, low, 0.0, fluids.vapour_kj_kg(evaporator_c, evaporator_c), water_kg_s),
    }
    kw = {name: state.kw for name, state in states.items()}
    return Cycle(
        states,
        generator_kw=kw["3"] + kw["4"] - kw["2"],
        evaporator_kw=kw["8"] - kw["7"],
        condenser_kw=kw["3"] - kw["6"],
        absorber_kw=kw["8"] + kw["5"] - kw["1"],
        crystallisation_margin_k=crystallisation_margin_k(
            strong_pct, generator_c, evaporator_c, absorber_c, effectiveness
        ),
        in_range=fluids.in_range(weak_pct, strong_pct, absorber_c, generator_c),
    )


def design_point(
    generator_c: float,
    evaporator_c: float,
    condenser_c: float,
    absorber_c: float,
    effectiveness: float,
    cooling_kw: float,
) -> Cycle:
    """The cycle that gives so much cooling at four given temperatures. Raises `NoSolution` when there is none."""
    least_absorber_c, most_absorber_c = fluids.equilibrium_c(np.array(fluids.SEARCH_PCT), evaporator_c)
    if not least_absorber_c <= absorber_c < most_absorber_c:
        raise NoSolution(
            f"the absorber is at {absorber_c:.1f} °C, but with the evaporator at {evaporator_c:.1f} °C it must be "
            f"between {least_absorber_c:.1f} and {most_absorber_c:.1f} °C"
        )
    weak = fluids.equilibrium_pct(absorber_c, evaporator_c)
    least_c, most_c = fluids.equilibrium_c(np.array([weak, fluids.SEARCH_PCT[1]]), condenser_c)
    if not least_c + 1e-6 < generator_c <= most_c:
        raise NoSolution(
            f"the generator is at {generator_c:.1f} °C, but with the evaporator at {evaporator_c:.1f} °C, the "
            f"condenser at {condenser_c:.1f} °C and the absorber at {absorber_c:.1f} °C it must be above "
            f"{least_c:.1f} °C to boil off any water, and at most {most_c:.1f} °C"
        )
    point = (weak, fluids.equilibrium_pct(generator_c, condenser_c), evaporator_c, condenser_c, absorber_c)
    return cycle_between(*point, effectiveness, cooling_kw / cycle_between(*point, effectiveness).evaporator_kw)


def cop(
    generator_c: Values, evaporator_c: Values, condenser_c: Values, absorber_c: Values, effectiveness: Values
) -> Array:
    """The COP over arrays of temperatures, for curves; 0 where the generator is too cool to work."""
    weak, strong = fluids.equilibrium_pct(absorber_c, evaporator_c), fluids.equilibrium_pct(generator_c, condenser_c)
    return cycle_between(weak, np.maximum(strong, weak), evaporator_c, condenser_c, absorber_c, effectiveness).cop
