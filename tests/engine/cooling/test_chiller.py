from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sunbrief.engine import cooling
from sunbrief.engine.cooling import Chiller, NoSolution, design_point


@given(st.floats(41, 79), st.floats(2, 55))
def test_the_equilibrium_concentration_inverts_the_temperature(concentration, water_c):
    solution_c = cooling.equilibrium_c(concentration, water_c)
    assert cooling.equilibrium_pct(solution_c, water_c) == pytest.approx(concentration, abs=1e-8)


def test_the_states_match_a_separate_implementation_of_the_thesis():
    states = design_point(90, 7, 40, 40, 0.8, 3.5169).states
    enthalpies = {"1": 99.83, "2": 168.05, "3": 2646.98, "4": 221.09, "45": 146.30, "6": 167.60, "8": 2513.87}
    assert {name: states[name].enthalpy_kj_kg for name in enthalpies} == pytest.approx(enthalpies, abs=0.01)
    assert (states["3"].temperature_c, states["5"].temperature_c) == pytest.approx((77.86, 50.90), abs=0.01)


def test_the_pressures_are_those_of_the_steam_tables():
    states = design_point(90, 10, 40, 40, 0.6, 100).states
    for name, state in states.items():
        assert state.pressure_kpa == pytest.approx(1.228 if name in ("1", "5", "7", "8") else 7.385, rel=1e-3)


@given(st.floats(4, 15), st.floats(30, 45), st.floats(30, 45), st.floats(0.5, 20), st.floats(0, 1))
def test_a_cycle_conserves_energy_and_salt_and_stays_below_carnot(evaporator, condenser, absorber, above, exchanger):
    generator = float(cooling.equilibrium_c(cooling.equilibrium_pct(absorber, evaporator), condenser)) + above
    cycle = design_point(generator, evaporator, condenser, absorber, exchanger, 50)
    weak, strong = cycle.states["1"], cycle.states["4"]
    assert cycle.evaporator_kw == pytest.approx(50)
    assert cycle.generator_kw + 50 == pytest.approx(cycle.condenser_kw + cycle.absorber_kw)
    assert weak.flow_kg_s * weak.concentration_pct == pytest.approx(strong.flow_kg_s * strong.concentration_pct)
    sink = min(condenser, absorber)
    assert 0 < cycle.cop < (generator - sink) / (generator + 273.15) * (evaporator + 273.15) / (sink - evaporator)


@pytest.mark.parametrize(
    ("temperatures", "message"),
    [
        ((70, 7, 40, 40), r"generator is at 70.0 °C.*above 77.9 °C"),
        ((200, 7, 40, 40), "generator is at 200.0 °C.*at most"),
        ((90, 10, 40, 12), "absorber is at 12.0 °C.*between"),
    ],
)
def test_a_cycle_with_no_solution_says_what_it_needs(temperatures, message):
    with pytest.raises(NoSolution, match=message):
        design_point(*temperatures, 0.7, 10)


def test_a_hot_generator_crystallises_and_leaves_the_range():
    mild, hot = (design_point(generator_c, 10, 35, 35, 0.6, 100) for generator_c in (80, 110))
    assert mild.crystallisation_margin_k > 0
    assert mild.in_range
    assert hot.crystallisation_margin_k < 0
    assert not hot.in_range


def test_the_cop_curve_is_zero_below_the_starting_temperature():
    assert cooling.cop(np.array([60, 77, 90]), 7, 40, 40, 0.8) == pytest.approx([0, 0, 0.774], abs=5e-4)


def test_the_least_inlet_matches_a_separate_implementation_of_the_thesis():
    chiller = Chiller.of_size(100, variable_flow=True)
    needed = cooling.least_inlet_c(chiller, np.array([38, 42.5, 45]), 100)
    assert needed == pytest.approx([90.7, 102.1, 108.4], abs=0.1)


def test_no_water_is_hot_enough_when_the_weak_solution_is_past_the_limit():
    assert cooling.least_inlet_c(replace(Chiller(), max_strong_pct=55), 45, 10) == np.inf
