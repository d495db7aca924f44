"""The systems on which the hourly engine is compared with SAM, turned from SAM's inputs into ours."""

import math
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from sunbrief.engine.collector import Collector
from sunbrief.engine.hourly import Draw, Loop, Simulation, Tank, simulate_hot_water
from sunbrief.engine.weather import HourlyWeather

SAM_FLUIDS_J_KGK = (4182.0, 3400.0)


@dataclass(frozen=True)
class System:
    station: str
    weather_file: str
    sam_inputs: dict[str, float]
    loop: Loop
    tank: Tank
    draw: Draw
    area_m2: float
    storage_litres: float
    tilt_deg: float

    def simulate(self, weather: HourlyWeather, **options: Any) -> Simulation:
        design = self.area_m2, self.storage_litres, self.tilt_deg
        return simulate_hot_water(weather, self.loop, self.tank, self.draw, *design, **options)


@cache
def systems() -> dict[str, System]:
    """Each system by name, with a tank of five layers."""
    table = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    return {name: _system(row) for name, row in table.items()}


def _system(row: dict[str, Any]) -> System:
    sam = row["sam"]
    flow_kg_s_m2 = sam["test_flow"] / sam["area_coll"]
    pipe_w_mk = 2 * math.pi * sam["pipe_k"] / math.log(1 + 2 * sam["pipe_insul"] / sam["pipe_diam"])
    loop = Loop(
        Collector(sam["FRta"], sam["FRUL"]),
        azimuth_deg=sam["azimuth"],
        reflectance=np.full(12, sam["albedo"]),
        iam_b0=sam["iam"],
        exchanger_effectiveness=sam["hx_eff"],
        flow_kg_s_m2=flow_kg_s_m2,
        fluid_j_kgk=SAM_FLUIDS_J_KGK[sam["fluid"]],
        pipe_w_k=2 * sam["pipe_length"] * pipe_w_mk,
        test_flow_w_m2k=flow_kg_s_m2 * SAM_FLUIDS_J_KGK[sam["test_fluid"]],
    )
    tank = Tank(5, sam["U_tank"], sam["T_tank_max"], sam["T_room"], sam["tank_h2d_ratio"])
    by_hour = np.array(row["draw_by_hour_pct"]) / 100
    draw = Draw(np.full(12, row["draw_kg_per_day"]), sam["T_set"], np.array(row["mains_c"]), by_hour)
    design = sam["area_coll"] * sam["ncoll"], sam["V_tank"] * 1000, sam["tilt"]
    return System(row["station"], row["weather_file"], sam, loop, tank, draw, *design)
