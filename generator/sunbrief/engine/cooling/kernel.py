"""The time-stepping loop of one design, for `compiled`. The chiller reaches it as a map, so it knows no fluids.

Flows are heat capacity rates in kW/K. A step uses the weather of its middle and the tank of its start.
"""

from typing import NamedTuple

import numpy as np

from sunbrief.engine.year import Array

ROW, AIR, SUN, DEMAND = range(4)
"""A step's conditions: the fractional row of the chiller's map, air °C, irradiance W/m² and cooling wanted, kW."""
MAP_STRONG, MAP_GENERATOR, MAP_HEAT, MAP_COOLING = range(4)
RECORDED = 13
COLLECTED, SURPLUS, PUMP, TANK_LOSS, HEAT, COOLING, BOILER, RUNNING, STRONG, GENERATOR, INLET, HOTTEST, COLDEST = range(
    RECORDED
)
"""A step's record; the zones' temperatures follow."""

BAND_K = 1.0
"""A pump, the bypass and a fixed-flow chiller cycle within this band of switching, so that no result hangs on which
step a switch falls in."""
START_C = 60.0
LONGEST_LEAP_K = 20.0
SETTLED_K = 0.001
SETTLED_SHARE = 1e-3
"""Switching can keep a day from ever repeating exactly; it then has to store no more than this share of its heat."""


class Design(NamedTuple):
    step_s: float
    zone_kj_k: float
    gain_kw_per_w_m2: float
    loss_kw_k: float
    loss_kw_k2: float
    collector_kw_k: float
    pipe_loss: float
    max_outlet_c: float
    stops_at_limit: bool
    pumps_always_on: bool
    hot_water_kw_k: float
    generator_kw_k: float
    weak_kg_s: float
    """0 for a variable flow."""
    nominal_kw: float
    max_inlet_c: float
    boiler_kw: float
    set_c: float
    tank_bypass: bool
    max_repeats: int


def _read(table: Array, row: float, column: int, field: int) -> float:
    below = int(row)
    value = table[below, column, field]
    return value + (row - below) * (table[below + 1, column, field] - value)


def _inlet_needed(d: Design, table: Array, row: float, column: int) -> float:
    heat = d.weak_kg_s * _read(table, row, column, MAP_HEAT)
    return _read(table, row, column, MAP_GENERATOR) + heat / d.generator_kw_k


def _cooling_possible(d: Design, table: Array, row: float, column: int, inlet_c: float) -> float:
    cop = _read(table, row, column, MAP_COOLING) / max(_read(table, row, column, MAP_HEAT), 1e-9)
    return cop * d.generator_kw_k * (inlet_c - _read(table, row, column, MAP_GENERATOR))


def _fixed_flow(d: Design, table: Array, row: float, inlet_c: float, column: int) -> float:
    """The fractional column at which the cycle takes the heat that the water gives; -1 if the water is too cool."""
    here = _inlet_needed(d, table, row, column)
    while here > inlet_c:
        if column == 0:
            return -1.0
        column -= 1
        here = _inlet_needed(d, table, row, column)
    while column < table.shape[1] - 1:
        above = _inlet_needed(d, table, row, column + 1)
        if above > inlet_c:
            return column + (inlet_c - here) / (above - here)
        column, here = column + 1, above
    return float(column)


def _variable_flow(d: Design, table: Array, row: float, inlet_c: float, wanted_kw: float, column: int) -> float:
    """The higher of the two columns that give the cooling wanted or, if there are none, the one that gives most."""
    here = _cooling_possible(d, table, row, column, inlet_c)
    while here < wanted_kw and column > 0:
        below = _cooling_possible(d, table, row, column - 1, inlet_c)
        if below <= here:
            break
        column, here = column - 1, below
    while column < table.shape[1] - 1:
        above = _cooling_possible(d, table, row, column + 1, inlet_c)
        if here >= wanted_kw > above:
            return column + (here - wanted_kw) / (here - above)
        if above <= here and above < wanted_kw:
            break
        column, here = column + 1, above
    return float(column) if here > 0 else -1.0


def _serve(
    d: Design, table: Array, row: float, top_c: float, supply_c: float, demand_kw: float, near: float
) -> tuple[float, float, float, float, float, float, float, float, float]:
    """Run the chiller on tank water that the boiler lifts to `supply_c`, searching its map from the column `near`.

    Returns the step's mean cooling, generator heat, boiler heat and flow through the tank; the share of the step that
    it runs; and its concentration, generator temperature, inlet temperature and column while it does. Water hotter
    than the generator needs is mixed with its return, so less of it passes through the tank.
    """
    off = (0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    last, inlet_c = table.shape[1] - 1, min(supply_c, d.max_inlet_c)
    if demand_kw <= 0 or _read(table, row, last, MAP_COOLING) <= 1e-9:
        return off
    wanted_kw = min(demand_kw, d.nominal_kw)
    if d.weak_kg_s > 0:
        place = _fixed_flow(d, table, row, inlet_c, int(near))
    else:
        place = _variable_flow(d, table, row, inlet_c, wanted_kw, int(near))
    if place < 0:
        return off
    column = min(int(place), last - 1)
    b = place - column
    a = 1 - b
    strong = a * _read(table, row, column, MAP_STRONG) + b * _read(table, row, column + 1, MAP_STRONG)
    generator_c = a * _read(table, row, column, MAP_GENERATOR) + b * _read(table, row, column + 1, MAP_GENERATOR)
    heat = a * _read(table, row, column, MAP_HEAT) + b * _read(table, row, column + 1, MAP_HEAT)
    cooling = a * _read(table, row, column, MAP_COOLING) + b * _read(table, row, column + 1, MAP_COOLING)
    if heat <= 1e-9:
        return off
    if d.weak_kg_s > 0:
        flow = d.weak_kg_s
    elif place > int(place):  # a root, which lies between two columns
        flow = wanted_kw / cooling
    else:
        flow = min(wanted_kw / cooling, d.generator_kw_k * (inlet_c - generator_c) / heat)
    heat, cooling = flow * heat, flow * cooling
    if heat <= 1e-9:
        return off
    inlet_c = min(inlet_c, generator_c + heat / d.generator_kw_k)
    return_c = inlet_c - heat / d.hot_water_kw_k
    through_tank = heat / (supply_c - return_c)
    boiler = 0.0
    if supply_c > top_c:
        if d.tank_bypass:
            through_tank *= min(max((top_c - return_c) / BAND_K, 0.0), 1.0)
        boiler = max(heat - through_tank * (top_c - return_c), 0.0)
    share = demand_kw / cooling if cooling > demand_kw else 1.0
    if d.weak_kg_s > 0:
        share = min(share, (min(supply_c, d.max_inlet_c) - _inlet_needed(d, table, row, 0)) / BAND_K)
    if share * boiler > d.boiler_kw:
        share = d.boiler_kw / boiler
    cooling, heat, boiler, through_tank = share * cooling, share * heat, share * boiler, share * through_tank
    return cooling, heat, boiler, through_tank, share, strong, generator_c, inlet_c, place


def _run_day(d: Design, table: Array, loss_kw_k: Array, conditions: Array, zones: Array, record: Array) -> float:
    """Advance `zones` by a day, fill `record`, and return the heat that left the tank or the boiler, in kJ."""
    bottom, near, used_kw = len(zones) - 1, 0.0, 0.0
    per_kw = d.step_s / d.zone_kj_k
    for step in range(len(conditions)):
        row, air_c, sun = conditions[step, ROW], conditions[step, AIR], conditions[step, SUN]
        demand_kw, top_c, bottom_c = conditions[step, DEMAND], zones[0], zones[bottom]

        offered, above_k = 0.0, bottom_c - air_c
        if sun > 0:
            offered = max(d.gain_kw_per_w_m2 * sun - (d.loss_kw_k + d.loss_kw_k2 * max(above_k, 0.0)) * above_k, 0.0)
        collected, pump, down, outlet_c = 0.0, 0.0, 0.0, bottom_c
        if offered > 0:
            collected = min(offered, max(d.collector_kw_k * (d.max_outlet_c - bottom_c), 0.0))
            down = min(d.collector_kw_k, (collected if d.stops_at_limit else offered) / BAND_K)
            pump = min(down / d.collector_kw_k, collected / offered if d.stops_at_limit else 1.0)
            outlet_c += collected / d.collector_kw_k
        if d.pumps_always_on:
            pump, down = 1.0, d.collector_kw_k

        supply_c = max(top_c, d.set_c) if d.boiler_kw > 0 else top_c
        served = _serve(d, table, row, top_c, supply_c, demand_kw, near)
        if supply_c > top_c and served[2] >= d.boiler_kw * (1 - 1e-9):
            # A boiler at full power may do better to lift the whole flow part of the way than part of it all the way.
            reached_c = min(supply_c, top_c + d.boiler_kw / d.hot_water_kw_k)
            other = _serve(d, table, row, top_c, reached_c, demand_kw, served[8])
            if other[0] > served[0]:
                served, supply_c = other, reached_c
        cooling, heat, boiler, up, running, strong, generator_c, inlet_c, near = served
        if d.pumps_always_on:
            up += (1 - running) * d.hot_water_kw_k

        lost, above_c, hottest_c, coldest_c = 0.0, bottom_c, max(outlet_c, supply_c if boiler > 0 else top_c), top_c
        for i in range(bottom + 1):
            zone_c = zones[i]
            loss = loss_kw_k[i] * (zone_c - air_c)
            kw = down * (above_c - zone_c) + up * ((zones[i + 1] if i < bottom else top_c) - zone_c) - loss
            if i == 0:
                kw += collected * (1 - d.pipe_loss)
            if i == bottom:
                kw -= heat - boiler
            zones[i], above_c = zone_c + kw * per_kw, zone_c
            lost, hottest_c, coldest_c = lost + loss, max(hottest_c, zone_c), min(coldest_c, zone_c)
            record[step, RECORDED + i] = zone_c
        used_kw += heat + abs(lost)

        record[step, COLLECTED], record[step, SURPLUS] = collected, offered - collected
        record[step, PUMP], record[step, TANK_LOSS] = pump, lost
        record[step, HEAT], record[step, COOLING], record[step, BOILER] = heat, cooling, boiler
        record[step, RUNNING], record[step, STRONG] = running if cooling > 0 else 0.0, strong
        record[step, GENERATOR], record[step, INLET] = generator_c, inlet_c
        record[step, HOTTEST], record[step, COLDEST] = hottest_c, coldest_c
    return used_kw * d.step_s


def repeat_day(d: Design, table: Array, loss_kw_k: Array, conditions: Array, zones: Array, record: Array) -> bool:
    """Run one day until it ends as it began, and say whether it did. `zones` is left as the recorded day ends.

    A tank that is little used settles over months. When each zone's daily change shrinks by a steady factor,
    the rest of that geometric series is added at once (Aitken's method).
    """
    count = len(zones)
    last_k, factors = np.zeros(count), np.zeros(count)
    for i in range(count):
        zones[i] = START_C
    for repeat in range(d.max_repeats):
        used_kj = _run_day(d, table, loss_kw_k, conditions, zones, record)
        moved_kj, largest_k, steady = 0.0, 0.0, repeat < d.max_repeats // 2
        for i in range(count):
            change_k = zones[i] - record[0, RECORDED + i]
            moved_kj, largest_k = moved_kj + abs(change_k) * d.zone_kj_k, max(largest_k, abs(change_k))
            factor = change_k / last_k[i] if last_k[i] != 0 else 0.0
            if abs(change_k) <= SETTLED_K:
                factor = 0.0
            elif not (0.5 < factor < 1 and abs(factor - factors[i]) < 0.2 * (1 - factor)):
                steady = False
            last_k[i], factors[i] = change_k, factor
        if largest_k <= SETTLED_K or (repeat >= 20 and moved_kj <= SETTLED_SHARE * used_kj):
            return True
        if steady:
            for i in range(count):
                rest_k = last_k[i] * factors[i] / (1 - factors[i])
                zones[i] = min(zones[i] + min(max(rest_k, -LONGEST_LEAP_K), LONGEST_LEAP_K), d.max_outlet_c)
                last_k[i] = 0.0
    return False


HELPERS = (_read, _inlet_needed, _cooling_possible, _fixed_flow, _variable_flow, _serve, _run_day)
