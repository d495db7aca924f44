"""Solar hot water through a year of weather, or through one day of each month repeated until it settles."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sunbrief.engine.collector import WATER_J_KGK
from sunbrief.engine.hourly.kernels import TANK_COLUMNS, Numbers, Store, run_tank
from sunbrief.engine.hourly.loop import Curve, Loop, exposures, field
from sunbrief.engine.hourly.plane import days_of_year
from sunbrief.engine.hourly.results import Hours, Simulation
from sunbrief.engine.hourly.runner import HOUR_EDGES, MONTH_EDGES, Runner, designs, runner_for
from sunbrief.engine.tank import layer_surfaces_m2
from sunbrief.engine.weather import HourlyWeather
from sunbrief.engine.year import DAYS, FIRST_HOUR, MEAN_DAYS, MONTH_OF_HOUR, Array, Values, monthly_sum, ratio

WH_PER_LITRE_K = WATER_J_KGK / 3600
TURNOVERS_PER_STEP = 2.5
"""The most layerfuls that the collector loop may move in one step."""
MOST_STEPS = 40
SETTLED_K = 1e-6
MOST_REPEATS = 1000


@dataclass(frozen=True)
class Tank:
    """An upright cylinder of equal layers; one layer is a fully mixed tank."""

    layers: int = 5
    u_w_m2k: float = 1.0
    max_c: float = 95.0
    room_c: float = 20.0
    height_over_diameter: float = 2.0


@dataclass(frozen=True)
class Draw:
    litres_per_day: Array
    """By month, at `temperature_c`, on the days in use."""
    temperature_c: float
    mains_c: Array
    by_hour: Array
    days_per_week: float = 7

    def day_wh_k(self) -> Array:
        """The heat capacity drawn in each hour of each month's average day; none where the mains are warm enough."""
        litres = np.where(self.mains_c < self.temperature_c, self.litres_per_day, 0) * self.days_per_week / 7
        return np.outer(litres * WH_PER_LITRE_K, ratio(self.by_hour, np.sum(self.by_hour)))

    def year_wh_k(self) -> Array:
        """The same for 8,760 hours. The year starts on the week's first day in use; each month keeps its total."""
        in_use = np.clip(self.days_per_week - np.arange(365) % 7, 0, 1)
        in_use = ratio(in_use, np.repeat(np.add.reduceat(in_use, FIRST_HOUR // 24) / DAYS, DAYS))
        return (np.repeat(self.day_wh_k(), DAYS, axis=0) * in_use[:, None]).ravel()


class _Plant:
    """One design, whose tank keeps its temperatures from one run to the next."""

    def __init__(
        self, runner: Runner, loop: Loop, tank: Tank, draw: Draw, area_m2: float, litres: float, steps: int
    ) -> None:
        layer_wh_k = litres * WH_PER_LITRE_K / tank.layers
        self.runner, self.field = runner, field(loop, area_m2)
        pumping_steps = math.ceil(min(self.field.flow_w_k / max(TURNOVERS_PER_STEP * layer_wh_k, 1e-12), MOST_STEPS))
        temperatures = float(draw.temperature_c), float(tank.max_c), float(tank.room_c)
        self.store = Store(layer_wh_k, *temperatures, steps, max(steps, pumping_steps))
        loss_w_k = tank.u_w_m2k * layer_surfaces_m2(litres / 1000, tank.layers, tank.height_over_diameter)
        self.cooling = runner.numbers(-np.expm1(-loss_w_k / max(layer_wh_k, 1e-12)))
        self.water = runner.numbers(np.full(tank.layers, float(np.min(draw.mains_c))))

    def run(self, edges: Array, curve: Curve, demand: tuple[Numbers, Numbers]) -> Numbers:
        totals = self.runner.totals(edges, len(TANK_COLUMNS))
        state = self.cooling, self.water
        self.runner.kernel(run_tank)(self.runner.numbers(edges), curve, *demand, self.field, self.store, *state, totals)
        return totals


def simulate_hot_water(
    weather: HourlyWeather,
    loop: Loop,
    tank: Tank,
    draw: Draw,
    area_m2: Values,
    storage_litres: Values,
    tilt_deg: Values,
    trace: bool = False,
    available: Array | None = None,
    *,
    steps_per_hour: int = 1,
    compiled: bool | None = None,
) -> Simulation:
    """A year of each design, after a warm-up on the year's last days. No storage means a once-through preheater.

    `available` is the share of each hour for which the collectors may serve this load. Hours are divided further than
    `steps_per_hour` where the draw or the loop's flow is large for the tank.
    """
    area, litres, tilt = designs(trace, area_m2, storage_litres, tilt_deg)
    runner = runner_for(area.size, compiled)
    draw_wh_k, mains = draw.year_wh_k(), np.asarray(draw.mains_c, dtype=float)[MONTH_OF_HOUR]
    load_kwh = draw_wh_k * np.maximum(draw.temperature_c - mains, 0) / 1000
    demand = runner.numbers(draw_wh_k), runner.numbers(mains)
    # Long enough to replace the tank's water four times, and a week more.
    replaced = np.searchsorted(np.cumsum(draw_wh_k[::-1]), 4 * litres * WH_PER_LITRE_K)
    warm_up_from = np.maximum(8760 - 7 * 24 - replaced, 0)

    edges = HOUR_EDGES if trace else MONTH_EDGES
    totals = _idle(area.size, mains[edges[:-1]])
    light = np.zeros((2, area.size, 12))
    for exposure in exposures(weather, days_of_year(weather), MONTH_OF_HOUR, loop, tilt):
        light[0, exposure.designs] = monthly_sum(exposure.plane_w_m2) / 1000
        light[1, exposure.designs] = monthly_sum(exposure.absorbed_w_m2) / 1000
        curve = exposure.curve
        curve = runner.curve(curve if available is None else curve._replace(light=curve.light * available))
        for i in exposure.designs:
            if area[i] > 0:
                plant = _Plant(runner, loop, tank, draw, float(area[i]), float(litres[i]), steps_per_hour)
                plant.run(np.array([warm_up_from[i], 8760]), curve, demand)
                totals[i] = plant.run(edges, curve, demand)

    columns = dict(zip(TANK_COLUMNS, np.moveaxis(totals, -1, 0), strict=True))
    peak, hours = columns["peak"].max(axis=1), None
    if trace:
        hour = {name: values[0] for name, values in columns.items()}
        heat = hour["collected"] / 1000, load_kwh, np.minimum(hour["solar"] / 1000, load_kwh)
        free = np.clip(1 - hour["pump"], 0, 1)
        hours = Hours(exposure.plane_w_m2, weather.air_c, hour["top"], hour["bottom"], *heat, free)
        columns = {name: monthly_sum(values) for name, values in columns.items()}
    return _simulation(area, light, columns, monthly_sum(load_kwh), peak, hours)


def repeated_day(
    days: Sequence[HourlyWeather],
    loop: Loop,
    tank: Tank,
    draw: Draw,
    area_m2: Values,
    storage_litres: Values,
    tilt_deg: Values,
    *,
    steps_per_hour: int = 12,
    compiled: bool | None = None,
) -> Simulation:
    """Each month as one day, repeated until the tank is the same at each midnight (after Skourli 2017, section 6.2).

    A week's draw is spread over all its days. With no dull spells, high solar fractions come out too high. Should a
    tank not settle in 1,000 days, `stored_kwh` shows what is left.
    """
    area, litres, tilt = designs(False, area_m2, storage_litres, tilt_deg)
    runner = runner_for(area.size * steps_per_hour // 2, compiled)
    month = np.repeat(np.arange(12), 24)
    draw_wh_k, mains = draw.day_wh_k(), np.asarray(draw.mains_c, dtype=float)
    demand = runner.numbers(draw_wh_k.ravel()), runner.numbers(mains[month])

    totals = _idle(area.size, mains)
    light = np.zeros((2, area.size, 12))
    for exposure in exposures(_joined(days), MEAN_DAYS[month], month, loop, tilt):
        light[0, exposure.designs] = exposure.plane_w_m2.reshape(12, 24).sum(axis=1) * DAYS / 1000
        light[1, exposure.designs] = exposure.absorbed_w_m2.reshape(12, 24).sum(axis=1) * DAYS / 1000
        curve = runner.curve(exposure.curve)
        for i in exposure.designs:
            if area[i] > 0:
                plant = _Plant(runner, loop, tank, draw, float(area[i]), float(litres[i]), steps_per_hour)
                totals[i] = [_settled(plant, np.array([24 * m, 24 * m + 24]), curve, demand) for m in range(12)]

    columns = dict(zip(TANK_COLUMNS, np.moveaxis(totals, -1, 0), strict=True))
    load_kwh = draw_wh_k.sum(axis=1) * np.maximum(draw.temperature_c - mains, 0) * DAYS / 1000
    by_month = {name: values * DAYS for name, values in columns.items()}
    return _simulation(area, light, by_month, load_kwh, columns["peak"].max(axis=1), None)


def _settled(plant: _Plant, edges: Array, curve: Curve, demand: tuple[Numbers, Numbers]) -> Numbers:
    for _ in range(MOST_REPEATS):
        before = np.array(plant.water)
        totals = plant.run(edges, curve, demand)
        if np.abs(plant.water - before).max() < SETTLED_K:
            break
    return totals[0]


def _joined(days: Sequence[HourlyWeather]) -> HourlyWeather:
    """Twelve days end to end."""
    names = ("sun", "beam_w_m2", "diffuse_w_m2", "air_c", "wind_m_s")
    parts = {name: [getattr(day, name) for day in days] for name in names}
    known = {name: np.concatenate(part, axis=-1) for name, part in parts.items() if part[0] is not None}
    return HourlyWeather(days[0].latitude_deg, **known)


def _idle(count: int, mains_c: Array) -> Array:
    """The totals of designs without collectors: no heat, and water as it comes."""
    totals = np.zeros((count, mains_c.size, len(TANK_COLUMNS)))
    totals[..., TANK_COLUMNS.index("peak") :] = mains_c[:, None]
    return totals


def _simulation(
    area: Array, light: Array, by_month: dict[str, Array], load_kwh: Array, peak_c: Array, hours: Hours | None
) -> Simulation:
    return Simulation(
        tilted_kwh_m2=light[0],
        incident_kwh=light[0] * area[:, None],
        absorbed_kwh=light[1] * area[:, None],
        surplus_kwh=by_month["surplus"] / 1000,
        collected_kwh=by_month["collected"] / 1000,
        pipe_loss_kwh=(by_month["collected"] - by_month["piped"]) / 1000,
        tank_loss_kwh=by_month["lost"] / 1000,
        stored_kwh=by_month["stored"] / 1000,
        solar_kwh=np.minimum(by_month["solar"] / 1000, load_kwh),
        load_kwh=np.tile(load_kwh, (area.size, 1)),
        pump_hours=by_month["pump"],
        limit_hours=by_month["limit"],
        peak_c=peak_c,
        hours=hours,
    )
