"""A swimming pool whose temperature floats between its set point and a limit."""

import numpy as np

from sunbrief.engine.hourly.hot_water import WH_PER_LITRE_K
from sunbrief.engine.hourly.kernels import POOL_COLUMNS, POOL_LOSSES, Basin, run_pool
from sunbrief.engine.hourly.loop import Curve, Loop, daily_clearness, exposures, field
from sunbrief.engine.hourly.plane import days_of_year
from sunbrief.engine.hourly.results import Hours, PoolSimulation
from sunbrief.engine.hourly.runner import HOUR_EDGES, MONTH_EDGES, designs, runner_for
from sunbrief.engine.pool import Pool, absorbed, losses_w_m2, surroundings
from sunbrief.engine.weather import HourlyWeather
from sunbrief.engine.year import DAYS, MONTH_OF_HOUR, Array, Values, monthly_sum, ratio

SPACING_K = 2.0
"""Between the water temperatures at which the losses are tabulated."""
WARM_UP_HOURS = 30 * 24


def season(use: Array) -> Array:
    """The hours in use. A part of a month is a block of whole days, next to the busier of its two neighbours."""
    months = []
    for month, days in enumerate(DAYS):
        block = np.arange(days) < (max(round(use[month] * days), 1) if use[month] > 0 else 0)
        months.append(block[::-1] if use[(month + 1) % 12] > use[month - 1] else block)
    return np.repeat(np.concatenate(months), 24)


def cover(weather: HourlyWeather, hours_per_day: float) -> Array:
    """The share of each hour under the cover, which lies on the pool in the hours when the sun is lowest."""
    rank = np.argsort(np.argsort(weather.sun[2].reshape(-1, 24).mean(axis=0), kind="stable"))
    return np.tile(np.clip(hours_per_day - rank, 0, 1), 365)


def _loss_table_w(weather: HourlyWeather, pool: Pool, mains_c: Array, covered: Array, water_c: Array) -> Array:
    """The whole pool's losses by hour, water temperature and kind."""
    kt = daily_clearness(weather, days_of_year(weather))
    around = surroundings(pool, weather.air_c, weather.humidity_pct, weather.wind_m_s, kt)
    table = np.zeros((len(POOL_LOSSES), water_c.size, 8760))
    for is_covered, share in ((False, 1 - covered), (True, covered)):
        if share.any():
            losses = losses_w_m2(pool, water_c[:, None], around, mains_c[MONTH_OF_HOUR], is_covered)
            for kind, name in zip(table, POOL_LOSSES, strict=True):
                kind += losses[name] * (share * pool.area_m2)
    return table.T


def simulate_pool(
    weather: HourlyWeather,
    loop: Loop,
    pool: Pool,
    mains_c: Array,
    use: Array,
    area_m2: Values,
    tilt_deg: Values,
    max_c: float,
    heated: bool = True,
    trace: bool = False,
    *,
    compiled: bool | None = None,
) -> PoolSimulation:
    """A year of each design. The pool opens at its set point, and the collectors run until it reaches `max_c`.

    The load is what a heater alone needs to hold the set point, and solar heat is what the collectors spare that
    heater. Both keep this meaning if the pool is not `heated`; all else then describes the pool without a heater.
    Water does not freeze here: a temperature below 0 °C means ice.
    """
    area, tilt = designs(trace, area_m2, tilt_deg)
    runner = runner_for(area.size, compiled)
    set_c, max_c = float(pool.temperature_c), float(max(max_c, pool.temperature_c))
    in_use, covered = season(use), cover(weather, pool.cover_hours_per_day)
    passive_w = absorbed(pool, weather.beam_w_m2, weather.diffuse_w_m2, weather.sun[2], 1 - covered) * pool.area_m2
    below = 0 if heated else max(set_c // SPACING_K, 0)
    grid_c = set_c + SPACING_K * np.arange(-below, (max_c - set_c) // SPACING_K + 8)
    table_w = _loss_table_w(weather, pool, np.asarray(mains_c), covered, grid_c)
    tables = runner.table(table_w.sum(axis=-1)), runner.table(table_w)
    hourly = runner.numbers(in_use), runner.numbers(passive_w * 1.0), *tables
    wh_k = pool.area_m2 * pool.depth_m * 1000 * WH_PER_LITRE_K
    names = POOL_COLUMNS + POOL_LOSSES
    edges = HOUR_EDGES if trace else MONTH_EDGES

    def year(curve: Curve, area_m2: float, heated: bool, itemised: bool) -> Array:
        basin = Basin(wh_k, set_c, max_c, heated, float(grid_c[0]), SPACING_K, grid_c.size, itemised)
        constants, water_c = (field(loop, area_m2), basin), set_c
        for span in (np.array([8760 - WARM_UP_HOURS, 8760]), edges):
            totals = runner.totals(span, len(names))
            water_c = runner.kernel(run_pool)(runner.numbers(span), curve, *hourly, *constants, water_c, totals)
        return np.asarray(totals).T

    with_heater, actual = np.zeros((2, len(names), area.size, edges.size - 1))
    light = np.zeros((2, area.size, 12))
    for exposure in exposures(weather, days_of_year(weather), MONTH_OF_HOUR, loop, tilt):
        light[0, exposure.designs] = monthly_sum(exposure.plane_w_m2) / 1000
        light[1, exposure.designs] = monthly_sum(exposure.absorbed_w_m2) / 1000
        curve = runner.curve(exposure.curve)
        for i in exposure.designs:
            with_heater[:, i] = year(curve, float(area[i]), True, itemised=heated)
            actual[:, i] = with_heater[:, i] if heated else year(curve, float(area[i]), False, itemised=True)
    heater_alone = year(curve, 0.0, True, itemised=False)

    backup, stored = names.index("backup"), names.index("stored")
    columns = dict(zip(names, actual, strict=True))
    columns["load"] = np.tile(heater_alone[backup], (area.size, 1))
    columns["solar"] = np.clip(columns["load"] - with_heater[backup], 0, columns["load"])
    columns["stored"] = with_heater[stored] - heater_alone[stored]
    peak, hours = np.maximum(columns["peak"].max(axis=1), set_c), None
    if trace:
        water = np.where(in_use, columns["water"][0], np.nan)
        collected, load, solar = (columns[name][0] / 1000 for name in ("collected", "load", "solar"))
        hours = Hours(exposure.plane_w_m2, weather.air_c, water, water, collected, load, solar, 1 - columns["pump"][0])
        columns = {name: monthly_sum(values) for name, values in columns.items()}
    kwh = {name: values / 1000 for name, values in columns.items()}
    return PoolSimulation(
        tilted_kwh_m2=light[0],
        incident_kwh=light[0] * area[:, None],
        absorbed_kwh=light[1] * area[:, None],
        surplus_kwh=kwh["surplus"],
        collected_kwh=kwh["collected"],
        pipe_loss_kwh=kwh["collected"] - kwh["piped"],
        tank_loss_kwh=kwh["piped"] - kwh["stored"] - kwh["solar"],
        stored_kwh=kwh["stored"],
        solar_kwh=kwh["solar"],
        load_kwh=kwh["load"],
        pump_hours=columns["pump"],
        limit_hours=columns["limit"],
        peak_c=peak,
        hours=hours,
        losses_kwh={name: kwh[name] for name in POOL_LOSSES},
        passive_kwh=np.tile(monthly_sum(passive_w * in_use) / 1000, (area.size, 1)),
        water_c=ratio(columns["water"], monthly_sum(in_use * 1.0), np.nan),
        cold_hours=columns["cold"],
    )
