"""The collector loop: what a square metre offers in each hour, before any water temperature is known."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sunbrief.engine import air, sun
from sunbrief.engine.collector import WATER_J_KGK, Collector, exchanger_factor, long_wave_w_m2
from sunbrief.engine.hourly.plane import SkyModel, plane_irradiance, split_sky, transmitted_w_m2
from sunbrief.engine.weather import HourlyWeather
from sunbrief.engine.year import Array, ratio


@dataclass(frozen=True)
class Loop:
    """Collectors, pipes and exchanger. The exchanger has the same heat capacity flow on both sides."""

    collector: Collector
    azimuth_deg: float
    reflectance: Array
    tracking: sun.Tracking = "fixed"
    sky: SkyModel = "isotropic"
    iam_b0: float = 0.1
    dirt: float = 0.0
    exchanger_effectiveness: float = 1.0
    flow_kg_s_m2: float = 0.02
    fluid_j_kgk: float = WATER_J_KGK
    pipe_loss: float = 0.0
    """A share of what is collected."""
    pipe_w_k: float = 0.0
    """The conductance from both pipes together to the outdoor air."""
    test_flow_w_m2k: float = 0.02 * WATER_J_KGK
    """The heat capacity flow at which the collector's coefficients were measured."""

    @property
    def flow_w_m2k(self) -> float:
        return self.flow_kg_s_m2 * self.fluid_j_kgk


class Curve(NamedTuple):
    """Each hour's gain in W/m², source − linear ΔT − quadratic ΔT², for water ΔT above the air, and its daylight."""

    source: Array
    linear: Array
    quadratic: Array
    air_c: Array
    light: Array


class Field(NamedTuple):
    """The constants of one design's loop, as the kernels take them."""

    area_m2: float
    flow_w_k: float
    kept: float
    """The share of the collected heat that the pipes do not lose, apart from `pipe_w_k` times the inlet's ΔT."""
    pipe_w_k: float


@dataclass(frozen=True)
class Exposure:
    """The hours of the designs that share one tilt."""

    designs: list[int]
    plane_w_m2: Array
    absorbed_w_m2: Array
    curve: Curve


def field(loop: Loop, area_m2: float) -> Field:
    """Each pipe has half the conductance. The return is warmer than the tank by what the collectors add, and they win
    back a part of what the supply loses, since it reaches them cooler (Duffie and Beckman, eq. 10.3.9 and 10.3.10).
    """
    flow = loop.flow_w_m2k * area_m2
    passed = 1 / (1 + loop.pipe_w_k / max(2 * flow, 1e-12))
    won_back = min(loop.collector.fr_ul_w_m2k / loop.flow_w_m2k, 1) / 2
    return Field(area_m2, flow, (1 - loop.pipe_loss) * passed, loop.pipe_w_k * passed * (1 - won_back))


def flow_factor(fr_ul_w_m2k: Array, flow_w_m2k: float, test_flow_w_m2k: float) -> Array:
    """FR in use over FR in the test (Duffie and Beckman, section 6.20)."""
    approach = np.clip(fr_ul_w_m2k / test_flow_w_m2k, 1e-9, 1 - 1e-9)
    flows = flow_w_m2k / test_flow_w_m2k
    return -np.expm1(np.log1p(-approach) / flows) * flows / approach


def daily_clearness(weather: HourlyWeather, day: Array) -> Array:
    """For each hour, the clearness index of its day, from which the sky's cloud cover is judged."""
    kwh_m2 = (weather.beam_w_m2 + weather.diffuse_w_m2).reshape(-1, 24).sum(axis=1) / 1000
    return np.repeat(np.minimum(ratio(kwh_m2, sun.extraterrestrial_kwh_m2_day(weather.latitude_deg, day[::24])), 1), 24)


def exposures(weather: HourlyWeather, day: Array, month: Array, loop: Loop, tilt_deg: Array) -> Iterator[Exposure]:
    """One tilt at a time, so that memory does not grow with the number of designs.

    The factors for flow and exchanger take a quadratic curve at its slope 25 K above the air.
    """
    collector, ones = loop.collector, np.ones(day.size)
    sky = split_sky(weather, loop.sky, np.asarray(loop.reflectance)[month], day)
    optical, linear = collector.line(0.0, weather.wind_m_s)
    slope = collector.line(50.0, weather.wind_m_s)[1]
    factor = flow_factor(slope, loop.flow_w_m2k, loop.test_flow_w_m2k)
    factor = factor * exchanger_factor(factor * slope, loop.exchanger_effectiveness, loop.flow_w_m2k)
    losses = (factor * linear * ones, factor * collector.fr_ul2_w_m2k2 * ones, weather.air_c * ones)
    if collector.unglazed:
        long_wave = optical * long_wave_w_m2(weather.air_c, air.sky_w_m2(weather.air_c, daily_clearness(weather, day)))
    for tilt in dict.fromkeys(tilt_deg.tolist()):
        plane = plane_irradiance(sky, tilt, loop.azimuth_deg, loop.tracking)
        total = plane.total
        absorbed = np.minimum(optical * (1 - loop.dirt) * transmitted_w_m2(plane, loop.iam_b0), total)
        source = absorbed + long_wave * (1 + plane.cos_tilt) / 2 if collector.unglazed else absorbed
        curve = Curve(factor * source, *losses, (total > 0) * 1.0)
        yield Exposure(np.flatnonzero(tilt_deg == tilt).tolist(), total, absorbed, curve)
