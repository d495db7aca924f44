"""The time-stepping loops. The same source runs as plain Python on lists and, for sweeps, compiled on arrays.

Heat is in Wh and heat capacity in Wh/K, so that an hour's watts are its watt-hours. Layers are numbered from the top.
Each loop covers the hours from `edges[0]` to `edges[-1]`, and writes one row of totals for each period between two
edges: months for a result, single hours for a trace. All that numba compiles must stay in this one file.
"""

import math
from typing import Any, NamedTuple

from sunbrief.engine.hourly.loop import Curve, Field

Numbers = Any
"""A list, or for compiled code an array."""

DRAW_PER_STEP = 0.2
"""The most of a tank that one step may draw."""
FLUSHING_DRAW = 4.0
"""An hour that draws more tankfuls than this passes straight through: the tank delays nothing."""
TANK_COLUMNS = ("collected", "piped", "surplus", "pump", "limit", "solar", "lost", "stored", "peak", "top", "bottom")
POOL_COLUMNS = ("collected", "piped", "surplus", "pump", "limit", "backup", "stored", "peak", "water", "cold")
POOL_LOSSES = ("evaporation", "convection", "radiation", "makeup", "conduction")


class Store(NamedTuple):
    layer_wh_k: float
    set_c: float
    max_c: float
    room_c: float
    steps: int
    """The fewest steps in an hour."""
    pumping_steps: int


class Basin(NamedTuple):
    """A pool, and the grid of water temperatures on which its losses are tabulated."""

    wh_k: float
    set_c: float
    max_c: float
    heated: bool
    first_c: float
    spacing_k: float
    nodes: int
    itemised: bool
    """Whether to total each kind of loss. Otherwise those columns stay zero."""


def _gain(source: float, linear: float, quadratic: float, above_k: float, field: Field) -> tuple[float, float]:
    """The heat that the loop would bring to water so far above the air, and its fall for each kelvin more.

    The heat is 0 where the pump would not run. It cannot fall faster than the flow carries heat.
    """
    area, flow, kept, pipe = field
    curved = quadratic * above_k if above_k > 0.0 else 0.0
    collected = area * (source - (linear + curved) * above_k)
    net = kept * collected - pipe * above_k
    if collected <= 0.0 or net <= 0.0:
        return 0.0, 0.0
    fall = kept * area * (linear + 2.0 * curved) + pipe
    return net, (fall if fall < flow else flow)


def _lag(turnovers: float) -> float:
    """The share of its first difference from the inflow that a stirred layer keeps, on average over a step.

    This is the trapezoidal rule, limited so that no flow can take a layer past the temperature of its inflow.
    """
    return 1.0 / (1.0 + 0.5 * turnovers if turnovers < 2.0 else turnovers)


def _settle(water: Numbers, layers: int) -> None:
    """Mix every layer that is warmer than the one above it with as many above as it takes."""
    for low in range(1, layers):
        if water[low] > water[low - 1]:
            high = low - 1
            total = water[low] + water[high]
            while high > 0 and total > water[high - 1] * (low - high + 1):
                high -= 1
                total += water[high]
            mean = total / (low - high + 1)
            for layer in range(high, low + 1):
                water[layer] = mean


def _preheat(
    gain: float, fall: float, share: float, draw: float, fresh: float, wanted: float
) -> tuple[float, float, float]:
    """An hour's heat for water that passes straight through, the share of the hour it takes, and the inlet's rise.

    `gain` is for water at the mains' temperature, but only `fresh` of the loop's flow is that: the rest comes round
    again, warm.
    """
    if draw <= 0 or wanted <= 0:
        return 0.0, 0.0, 0.0
    again = max(1 - fresh, 0.0)
    offer = gain * draw / (draw + fall * again)
    heat = min(share * offer, wanted)
    return heat, heat / offer, offer / draw * again


def run_tank(
    edges: Numbers,
    curve: Curve,
    draw_wh_k: Numbers,
    mains_c: Numbers,
    field: Field,
    store: Store,
    cooling: Numbers,
    water: Numbers,
    totals: Numbers,
) -> None:
    """Advance the layers' temperatures in `water`. Each step charges the tank and then draws from it.

    `cooling` is the share of its excess over the room that each layer loses in an hour. The step is written out in
    one piece because, in plain Python, calls would cost as much as the arithmetic.
    """
    source, linear, quadratic, air_c, light = curve
    layer_wh_k, set_c, max_c, room_c, fewest_steps, pumping_steps = store
    _, flow, kept, pipe = field
    layers = len(water)
    last = layers - 1
    per_layer, per_flow = 1 / layer_wh_k if layer_wh_k > 0 else 0.0, 1 / flow
    step_draw, flushing_draw = DRAW_PER_STEP * layer_wh_k * layers, FLUSHING_DRAW * layer_wh_k * layers
    downward, upward = range(layers), range(last, -1, -1)

    for period in range(len(edges) - 1):
        piped = pipe_kh = surplus = pump = limit = solar = lost = outlet = 0.0
        peak, held = -273.0, sum(water)
        for hour in range(edges[period], edges[period + 1]):
            draw, mains, share = draw_wh_k[hour], mains_c[hour], light[hour]
            through = draw >= flushing_draw
            charging = share > 0.0 and not through
            steps = 1 if through else fewest_steps
            gain = fall = air = 0.0
            if share > 0.0:
                air = air_c[hour]
                above = (mains if through else water[last]) - air
                gain, fall = _gain(source[hour], linear[hour], quadratic[hour], above, field)
                if gain > 0.0 and charging:
                    steps = pumping_steps
            if draw > step_draw * steps and not through:
                steps = math.ceil(draw / step_draw)
            drawn, given = draw / steps, 0.0
            draw_turnovers = drawn * per_layer
            draw_lag = _lag(draw_turnovers) if draw_turnovers > 0.0 else 0.0
            turnovers = lag = 0.0
            if charging:
                share /= steps
                turnovers = flow * share * per_layer
                lag = _lag(turnovers)

            for step in range(steps):
                if charging and step > 0:
                    gain, fall = _gain(source[hour], linear[hour], quadratic[hour], water[last] - air, field)
                if charging and gain > 0.0:
                    # The return sinks to the first layer that is cooler than itself and pushes the rest down.
                    bottom = water[last]
                    inflow = bottom + gain * per_flow
                    entry = 0
                    while water[entry] > inflow:
                        entry += 1
                    # The bottom's mean over the step is linear in the return's, and the return's in the bottom's.
                    outflow, passed, stirred = inflow, 1.0, range(entry, layers)
                    for layer in stirred:
                        outflow += lag * (water[layer] - outflow)
                        passed -= lag * passed
                    echo = 1.0 - fall * per_flow
                    inflow += echo * (outflow - bottom) / (1.0 - echo * passed)
                    running, moved, outflow = share, turnovers, inflow
                    if inflow > max_c:
                        room_k, rise = max(max_c - water[entry], 0.0), turnovers * lag * (inflow - water[entry])
                        if rise > room_k:
                            running, moved = share * room_k / rise, turnovers * room_k / rise
                    for layer in stirred:
                        drop = lag * (outflow - water[layer])
                        outflow -= drop
                        water[layer] += moved * drop
                    gain = flow * (inflow - outflow)
                    piped += running * gain
                    pipe_kh += running * (outflow - air)
                    pump += running
                    if running < share:
                        surplus += (share - running) * (gain + pipe * (outflow - air))
                        limit += share - running
                    if entry > 0 and water[entry] > water[entry - 1]:
                        _settle(water, layers)
                    if water[0] > peak:
                        peak = water[0]

                if draw_turnovers > 0.0:
                    tapped = 1.0
                    if water[0] > set_c or water[last] < mains:
                        outflow = mains
                        for layer in upward:
                            outflow += draw_lag * (water[layer] - outflow)
                        if outflow < mains:  # a tank colder than the mains is bypassed
                            tapped = 0.0
                        elif outflow > set_c:  # the mixing valve takes only a part of the draw from the tank
                            tapped = (set_c - mains) / (outflow - mains)
                    outflow, moved = mains, tapped * draw_turnovers
                    for layer in upward:
                        rise = draw_lag * (water[layer] - outflow)
                        outflow += rise
                        water[layer] -= moved * rise
                    given += tapped * drawn * (outflow - mains)

            if through:
                if gain > 0.0:
                    fresh = 0.0 if layers == 1 and layer_wh_k > 0 else draw * per_flow
                    wanted = draw * (min(set_c, max_c) - mains) - given
                    heat, running, rise = _preheat(gain, fall, share, draw, fresh, wanted)
                    piped += heat
                    given += heat
                    pipe_kh += running * (mains + rise - air)
                    pump += running
                    limit += max(share - running, 0.0)
                    surplus += max(share - running, 0.0) * (gain + pipe * (mains - air))
                outlet = mains + (given / draw if draw > 0.0 else 0.0)
                peak = max(peak, outlet)
            solar += given

            # The room may cool the water, as far as the mains, but never warms it: that heat would not be solar.
            floor = room_c if room_c > mains else mains
            upper, inverted = 1e9, False
            for layer in downward:
                now = water[layer]
                if now > floor:
                    cooled = now - cooling[layer] * (now - room_c)
                    if cooled < floor:
                        cooled = floor
                    lost += now - cooled
                    water[layer] = now = cooled
                if now > upper:
                    inverted = True
                upper = now
            if inverted:
                _settle(water, layers)

        row = totals[period]
        row[0], row[1], row[2], row[3], row[4] = (piped + pipe * pipe_kh) / kept, piped, surplus / kept, pump, limit
        row[5], row[6], row[7] = solar, lost * layer_wh_k, (sum(water) - held) * layer_wh_k
        if layer_wh_k > 0:
            row[8], row[9], row[10] = max(peak, water[0]), water[0], water[last]
        else:
            row[8], row[9], row[10] = peak, outlet, mains_c[edges[period + 1] - 1]


def run_pool(
    edges: Numbers,
    curve: Curve,
    in_use: Numbers,
    passive_w: Numbers,
    loss_w: Numbers,
    table_w: Numbers,
    field: Field,
    basin: Basin,
    water_c: float,
    totals: Numbers,
) -> float:
    """Advance a pool from `water_c` by implicit steps of an hour, and return its last temperature.

    `table_w` is flat, by hour, then temperature, then loss, and `loss_w` is its sum over the losses. A row of totals is
    `POOL_COLUMNS` and `POOL_LOSSES`.
    """
    source, linear, quadratic, air_c, light = curve
    wh_k, set_c, max_c, heated, first_c, spacing_k, nodes, itemised = basin
    _, _, kept, pipe = field
    columns, kinds = len(POOL_COLUMNS), len(POOL_LOSSES)
    for period in range(len(edges) - 1):
        row = totals[period]
        piped = pipe_kh = surplus = pump = limit = backup = stored = degree_hours = cold = 0.0
        peak = -273.0
        for hour in range(edges[period], edges[period + 1]):
            if not in_use[hour]:
                water_c = set_c
                if light[hour] > 0:
                    above = set_c - air_c[hour]
                    gain, _ = _gain(source[hour], linear[hour], quadratic[hour], above, field)
                    surplus += gain + pipe * above if gain > 0 else 0.0
                continue

            node = min(max(int((water_c - first_c) / spacing_k), 0), nodes - 2)
            node_c, cell = first_c + node * spacing_k, hour * nodes + node
            low = loss_w[cell]
            slope = (loss_w[cell + 1] - low) / spacing_k
            inertia = wh_k + slope
            drifted = water_c + (passive_w[hour] - low - slope * (water_c - node_c)) / inertia
            end = set_c if heated and drifted < set_c else drifted
            heat = 0.0
            if light[hour] > 0:
                gain, fall = _gain(source[hour], linear[hour], quadratic[hour], end - air_c[hour], field)
                if gain > 0:
                    rise = max(min((gain - inertia * (end - drifted)) / (inertia + fall), max_c - end), 0.0)
                    end += rise
                    offer, above = gain - fall * rise, end - air_c[hour]
                    heat = min(offer, inertia * (end - drifted))
                    running = heat / offer if offer > 0 and end >= max_c - 1e-9 else 1.0
                    piped += heat
                    pipe_kh += running * above
                    pump += running
                    limit += 1 - running
                    surplus += (1 - running) * (offer + pipe * above)
            if heated and end <= set_c:
                backup += inertia * (end - drifted) - heat

            if itemised:
                along, first = (end - node_c) / spacing_k, cell * kinds
                for kind in range(kinds):
                    low = table_w[first + kind]
                    row[columns + kind] += low + along * (table_w[first + kinds + kind] - low)
            stored += wh_k * (end - water_c)
            degree_hours += end
            if end < set_c:
                cold += 1
            if end > peak:
                peak = end
            water_c = end
        row[0], row[1], row[2], row[3], row[4] = (piped + pipe * pipe_kh) / kept, piped, surplus / kept, pump, limit
        row[5], row[6], row[7], row[8], row[9] = backup, stored, peak, degree_hours, cold
    return water_c


HELPERS = (_gain, _lag, _preheat, _settle)
