"""The collector loop and the floating pool, against integrations that share none of the engine's stepping."""

import math
from dataclasses import replace

import numpy as np

from sunbrief.engine import air, demand
from sunbrief.engine.collector import GENERIC
from sunbrief.engine.hourly import Draw, Loop, Tank, simulate_hot_water, simulate_pool
from sunbrief.engine.hourly.loop import daily_clearness
from sunbrief.engine.hourly.plane import days_of_year
from sunbrief.engine.pool import Pool, losses_w_m2, surroundings
from sunbrief.engine.synthesis import synthesise
from sunbrief.engine.weather import HourlyWeather
from sunbrief.engine.year import FIRST_HOUR, Array
from sunbrief.inputs.stations import stations
from sunbrief.validation.checks.hourly import LOOP, MAINS_C, steady_weather
from sunbrief.validation.registry import Ours, Pair, Run

JUNE = 5
STEPS_PER_HOUR = 6


def _once_through_w(loop: Loop) -> float:
    """4 m² under 800 W/m² in air at −10 °C, with so large a draw that the inlet stays at the mains' 10 °C."""
    draw = Draw(np.full(12, 1e6), 99, MAINS_C, np.full(24, 1 / 24))
    return 1000 * simulate_hot_water(steady_weather(800, -10), loop, Tank(), draw, 4, 0, 0).solar_kwh.sum() / 8760


def _along_the_loop_w(flow_kg_s_m2: float, pipe_w_k: float) -> float:
    """The water's excess over the air relaxes exponentially along each pipe and along the absorber."""
    flow_w_k, stagnation_k = 4 * 4200 * flow_kg_s_m2, 0.7 * 800 / 4
    absorber_w_k = -4 * 84 * math.log(1 - 4 / 84)  # F′UL A, from FRUL at the test flow
    through_pipe = math.exp(-pipe_w_k / 2 / flow_w_k)
    outlet_k = stagnation_k + (20 * through_pipe - stagnation_k) * math.exp(-absorber_w_k / flow_w_k)
    return flow_w_k * (outlet_k * through_pipe - 20)


def loop_closed_forms(run: Run) -> Ours:
    flows, pipes = run.inputs["flows_kg_s_m2"], run.inputs["pipes_w_k"]
    return {
        "flow": Pair(
            [_along_the_loop_w(flow, 0) for flow in flows],
            [_once_through_w(replace(LOOP, flow_kg_s_m2=flow)) for flow in flows],
        ),
        "pipes": Pair(
            [_along_the_loop_w(0.02, pipe) for pipe in pipes],
            [_once_through_w(replace(LOOP, pipe_w_k=pipe)) for pipe in pipes],
        ),
    }


def _june_by_small_steps(year: HourlyWeather, pool: Pool, mains_c: float, area_m2: Array) -> tuple[Array, Array, Array]:
    """The heater's and the collectors' MWh, and the water's mean temperature, by explicit steps."""
    assert year.humidity_pct is not None and year.wind_m_s is not None
    clearness = daily_clearness(year, days_of_year(year))
    mwh_k = pool.area_m2 * pool.depth_m * 4.2e6 / 3.6e9
    water = np.full(area_m2.size, float(pool.temperature_c))
    heater, collected, degrees = np.zeros((3, area_m2.size))
    for hour in range(FIRST_HOUR[JUNE], FIRST_HOUR[JUNE + 1]):
        air_c, beam, diffuse = year.air_c[hour], year.beam_w_m2[hour], year.diffuse_w_m2[hour]
        around = surroundings(pool, air_c, year.humidity_pct[hour], year.wind_m_s[hour], clearness[hour])
        covered, wind = not 5 <= hour % 24 < 19, 0.2 * year.wind_m_s[hour]
        entering = 1 - 0.0203 - 0.9797 * (1 - max(year.sun[2, hour], 0)) ** 5
        passive = 0.4 * (beam + diffuse) if covered else entering * beam + 0.94 * diffuse
        source = (0.85 - 0.04 * wind) * (beam + diffuse + 0.96 * (around.sky_w_m2 - air.black_body_w_m2(air_c)))
        for _ in range(STEPS_PER_HOUR):
            lost = sum(losses_w_m2(pool, water, around, np.array(mains_c), covered).values())
            offer = area_m2 * np.maximum(source - (11.56 + 4.37 * wind) * (water - air_c), 0) * (beam + diffuse > 0)
            water = water + pool.area_m2 * (passive - lost) / 1e6 / STEPS_PER_HOUR / mwh_k
            taken = np.clip((pool.temperature_c + 2 - water) * mwh_k, 0, offer / 1e6 / STEPS_PER_HOUR)
            topped_up = np.maximum((pool.temperature_c - water) * mwh_k - taken, 0)
            water = water + (taken + topped_up) / mwh_k
            heater, collected, degrees = heater + topped_up, collected + taken, degrees + water
    return heater, collected, degrees / (720 * STEPS_PER_HOUR)


def pool_small_steps(run: Run) -> Ours:
    climate, area_m2 = stations()["stuttgart"].climate, np.array([0, *run.inputs["areas_m2"]])
    year, mains_c = synthesise(climate), demand.mains_from_air(climate.air_c)
    pool = Pool(1200, 24, cover_hours_per_day=10, makeup_per_week=0.1)
    heater, collected, water_c = _june_by_small_steps(year, pool, mains_c[JUNE], area_m2)
    loop = Loop(GENERIC["unglazed"], 180, np.zeros(12), iam_b0=0)
    ours = simulate_pool(year, loop, pool, mains_c, np.eye(12)[JUNE], area_m2[1:], 0, max_c=26)
    return {
        "load": Pair(heater[:1], ours.load_kwh[:1, JUNE] / 1000),
        "spared": Pair(heater[0] - heater[1:], ours.solar_kwh[:, JUNE] / 1000),
        "collected": Pair(collected[1:], ours.collected_kwh[:, JUNE] / 1000),
        "water": Pair(water_c[1:], ours.water_c[:, JUNE]),
    }
