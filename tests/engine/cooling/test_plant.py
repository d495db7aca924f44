from dataclasses import asdict, replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sunbrief.engine import cooling
from sunbrief.engine.collector import Collector
from sunbrief.engine.cooling import Boiler, Chiller, Days, Plant, indicators, simulate
from sunbrief.validation import cooling_replay as thesis

WITH_BOILER = Plant(chiller=Chiller.of_size(100, variable_flow=True), boiler=Boiler())
WORKING_HOURS = np.isin(np.arange(24), range(9, 18))


def day(radiation=6.5, daylight=12.0, mean=28.0, amplitude=4.0, load=None):
    values = (np.array([value]) for value in (radiation, daylight, mean, amplitude, 30))
    return Days(*values, None if load is None else (load + np.zeros(24))[None])


def raised(result):
    return {name for name, flag in asdict(result.flags).items() if flag.any()}


@pytest.mark.parametrize("daylight", [0, 0.2, 9.37, 24])
def test_the_sunshine_adds_up_to_the_radiation(daylight):
    assert simulate(Plant(), day(0.5, daylight), 100, 5).kwh.incident == pytest.approx(50)


@pytest.mark.parametrize(
    ("inlet_c", "generator_c", "strong_pct", "heat_kw", "cooling_kw"),
    [(100, 75.864, 56.793, 70.379, 50.699), (130, 83.718, 60.404, 134.955, 104.117)],
)
def test_a_steady_fixed_flow_chiller_matches_a_separate_implementation(
    inlet_c, generator_c, strong_pct, heat_kw, cooling_kw
):
    """That one counts the generator's heat at 4.19 kJ/kgK, 0.24 % below ours."""
    result = simulate(Plant(boiler=Boiler(500)), day(0, amplitude=0), 0, 5, inlet_c)
    assert result.peak_generator_c == pytest.approx(generator_c, abs=0.05)
    assert result.peak_strong_pct == pytest.approx(strong_pct, abs=0.02)
    assert result.kwh.generator / 24 == pytest.approx(heat_kw, rel=0.0024)
    assert result.kwh.cooling / 24 == pytest.approx(cooling_kw, rel=0.003)


def test_no_design_or_day_affects_another():
    together = simulate(WITH_BOILER, thesis.WORKING_DAYS, [100, 330, 600], [20, 5, 1], [110, 105, 120])
    july = Days(**{name: value[2:3] for name, value in asdict(thesis.WORKING_DAYS).items()})
    alone = simulate(WITH_BOILER, july, 330, 5, 105)
    for name, value in asdict(alone.kwh).items():
        assert getattr(together.kwh, name)[1, 2] == pytest.approx(value[0, 0], abs=1e-6)


def test_the_step_shortens_where_the_thesis_diverges():
    result = simulate(thesis.LISTING_A, thesis.DESIGN_DAY, [325, 600], 6)
    assert result.step_s[0] == 240
    assert result.step_s[1] <= 6000 / 5 / 7
    assert result.kwh.cooling[0] < result.kwh.cooling[1] < result.kwh.collected[1]
    assert result.flags.over_temperature.tolist() == [[False], [True]]


def test_a_tank_too_small_to_step_is_refused():
    with pytest.raises(cooling.TankTooSmall, match="10 litres is too small"):
        simulate(Plant(), day(), 600, 0.01)


def test_a_boiler_needs_a_set_temperature():
    with pytest.raises(ValueError, match="set temperature"):
        simulate(WITH_BOILER, day(), 300, 5)


def test_heat_that_is_not_needed_stays_in_the_tank():
    free, loaded = (simulate(Plant(), day(load=load), 150, 20, trace=True) for load in (None, 30 * WORKING_HOURS))
    profile = loaded.profiles[0]
    assert not profile.kw.generator[0, (profile.hours < 9) | (profile.hours > 18)].any()
    assert loaded.kwh.cooling == pytest.approx(270)
    assert profile.zones_c.mean() > free.profiles[0].zones_c.mean()


def test_the_three_responses_to_the_temperature_limit():
    stop, dump, nothing = (
        simulate(Plant(at_limit=choice), day(load=30 * WORKING_HOURS), 300, 10)
        for choice in ("stop", "dump", "nothing")
    )
    assert raised(stop) == raised(nothing) == {"over_temperature"}
    assert not raised(dump)
    assert stop.kwh.surplus > 0
    assert stop.peak_water_c == pytest.approx(150, abs=1)
    assert stop.pump_h < dump.pump_h
    assert nothing.kwh.surplus == 0
    assert nothing.peak_water_c > 160


def test_either_protection_prevents_crystallisation():
    bare = replace(WITH_BOILER, chiller=replace(WITH_BOILER.chiller, max_strong_pct=None))
    july = day(7.08, load=100 * WORKING_HOURS)
    assert raised(simulate(bare, july, 310, 5, 105)) == {"crystallisation", "out_of_range"}
    assert not raised(simulate(replace(bare, mixing_valve=True), july, 310, 5, 105))
    assert not raised(simulate(WITH_BOILER, july, 310, 5, 105))


def test_a_mixing_valve_limits_the_inlet_without_a_boiler():
    profile = simulate(Plant(mixing_valve=True), day(), 400, 10, 95, trace=True).profiles[0]
    assert profile.zones_c.max() > 120
    assert profile.inlet_c.max() == pytest.approx(95)


def test_without_sun_the_boiler_follows_the_load_and_heats_nothing_else():
    load = np.linspace(0, 100, 24)
    result = simulate(WITH_BOILER, day(0, load=load), 300, 5, 110, trace=True)
    assert result.profiles[0].kw.cooling.reshape(24, -1).mean(axis=-1) == pytest.approx(load)
    assert result.kwh.fuel == pytest.approx(result.kwh.generator / 0.9)


def test_a_small_boiler_runs_flat_out_and_leaves_the_rest_unmet():
    result = simulate(replace(WITH_BOILER, boiler=Boiler(50)), day(0, load=100), 0, 5, 110)
    assert raised(result) == {"unmet_load"}
    assert result.kwh.boiler == pytest.approx(50 * 24)


def test_with_too_cool_a_boiler_the_chiller_gives_the_most_it_can():
    chiller = WITH_BOILER.chiller
    result = simulate(WITH_BOILER, day(0, mean=35, amplitude=0, load=100), 0, 5, 100)
    generator_c = np.linspace(80, 100, 2001)
    most_kw = (cooling.cop(generator_c, 10, 45, 45, 0.6) * chiller.generator_kw_k * (100 - generator_c)).max()
    assert raised(result) == {"unmet_load", "no_solution"}
    assert result.kwh.cooling / 24 == pytest.approx(most_kw, rel=1e-3)


def test_a_valve_set_too_low_has_no_solution_but_a_dull_day_has():
    assert raised(simulate(Plant(mixing_valve=True), day(load=10), 4, 5, 60)) == {"unmet_load", "no_solution"}
    assert raised(simulate(Plant(), day(0.2, load=10), 20, 5)) == {"unmet_load"}


def test_in_a_polar_night_the_tank_freezes_and_nothing_runs():
    result = simulate(Plant(), day(0, 0, -20), 300, 10)
    assert raised(result) == {"freezing"}
    assert result.running_h == result.pump_h == 0
    assert not any(value.any() for value in indicators(result.kwh).values())


def test_a_day_that_has_not_settled_is_flagged():
    assert raised(simulate(Plant(max_repeats=1), day(), 300, 10)) == {"not_converged"}


def test_the_collectors_follow_their_curve():
    plant = Plant(Collector(0.7, 1.2, 0.008), dirt_loss=0.1, pipe_loss=0.05)
    p = simulate(plant, day(), 300, 10, trace=True).profiles[0]
    above = p.zones_c[..., -1] - p.air_c
    curve = 0.3 * np.maximum(0.9 * 0.7 * p.irradiance_w_m2 - 1.2 * above - 0.008 * above**2, 0)
    assert p.kw.collected == pytest.approx(curve)
    assert p.kw.pipe_loss == pytest.approx(0.05 * curve)


def test_exergy_follows_petela_and_carnot():
    result = simulate(Plant(boiler=Boiler(500)), day(1, mean=30, amplitude=0), 1, 5, 110)
    x, kwh = 303.15 / 5770, result.kwh
    assert kwh.solar_exergy == pytest.approx(1 - 4 * x / 3 + x**4 / 3)
    assert kwh.cooling_exergy == pytest.approx(kwh.cooling * 20 / 283.15)
    assert kwh.generator_exergy == pytest.approx(kwh.generator * (1 - 303.15 / (result.peak_generator_c + 273.15)))


def test_the_rules_of_choice():
    volume, exergy, npv = np.array([5, 5, 9, 9]), np.array([2.0, 1.0, 3.0, 4.0]), np.array([10.0, 50.0, 40.0, 20.0])
    allowed = np.array([True, False, True, False])
    assert cooling.best(npv) == 1
    assert cooling.best(npv, allowed) == 2
    assert cooling.best_for_each_volume(volume, exergy) == [0, 3]
    assert cooling.best_in_two_stages(volume, exergy, npv) == 3
    assert cooling.best_in_two_stages(volume, exergy, npv, allowed) == 2
    assert cooling.best_in_two_stages(volume, exergy, npv, np.zeros(4, bool)) is None


def test_flags_can_be_set_aside():
    flags = simulate(Plant(), day(load=40 * WORKING_HOURS), [20, 160, 600], 20).flags
    assert flags.sound().tolist() == [False, True, False]
    assert flags.sound(ignoring=["unmet_load"]).tolist() == [True, True, False]


@st.composite
def cases(draw):
    def number(low, high):
        return draw(st.integers(0, 1000)) / 1000 * (high - low) + low

    size = number(5, 1000)
    chiller = replace(
        Chiller.of_size(size, draw(st.booleans())),
        evaporator_c=number(2, 18),
        exchanger_effectiveness=number(0, 1),
        rejection_above_air_k=number(2, 20),
        min_rejection_c=number(15, 35),
        max_strong_pct=draw(st.sampled_from([None, 55, 64, 70])),
    )
    plant = Plant(
        Collector(number(0.4, 0.85), number(0.5, 5), number(0, 0.02)),
        chiller,
        Boiler(size * number(0.05, 2), number(0.6, 1), draw(st.booleans())) if draw(st.booleans()) else None,
        mixing_valve=draw(st.booleans()),
        pipe_loss=number(0, 0.2),
        zones=draw(st.integers(1, 10)),
        tank_u_w_m2k=number(0.1, 3),
        at_limit=draw(st.sampled_from(["stop", "dump", "nothing"])),
        pumps_always_on=draw(st.booleans()),
    )
    load = size * np.array([max(number(-0.5, 1.5), 0) for _ in range(24)]) if draw(st.booleans()) else None
    days = day(number(0, 10), number(0, 24), number(-30, 42), number(0, 12), load)
    return plant, days, size * number(0, 8), size * number(0.01, 0.5), number(60, 140)


@settings(max_examples=250)
@given(cases())
def test_any_valid_plant_is_finite_bounded_and_balanced(case):
    plant = case[0]
    result = simulate(*case, trace=True)
    kwh, profile = result.kwh, result.profiles[0]
    kw, slack = profile.kw, 1e-7 * plant.chiller.nominal_kw
    scalars = [value for value in vars(result).values() if isinstance(value, np.ndarray)]
    states = [value for state in profile.cycle.states.values() for value in vars(state).values()]
    for value in (*vars(kwh).values(), *indicators(kwh).values(), *scalars, *states):
        assert np.isfinite(value).all()
    assert ((kw.cooling >= 0) & (kw.cooling <= kw.load) & (kw.generator >= 0) & (kw.boiler >= 0)).all()
    assert ((profile.running >= 0) & (profile.running <= 1)).all()
    assert result.peak_boiler_kw <= (plant.boiler.rated_kw if plant.boiler else 0) + slack
    assert result.peak_strong_pct <= (plant.chiller.max_strong_pct or 80) + 0.2
    assert kw.collected + kw.boiler == pytest.approx(kw.pipe_loss + kw.tank_loss + kw.stored + kw.generator, abs=slack)
    rejected = 24 * (profile.cycle.condenser_kw + profile.cycle.absorber_kw).mean()
    assert rejected == pytest.approx(kwh.rejected[0, 0], rel=1e-3, abs=slack)
