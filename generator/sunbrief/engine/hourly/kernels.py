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
    sunny_steps: int


class Basin(NamedTuple):
    """A pool, and the grid of water temperatures on which its losses are tabulated."""

    wh_k: float
    set_c: float
    max_c: float
    heated: bool
    first_c: float
    spacing_k: float
    nodes: int


def _gain(source: float, linear: float, quadratic: float, above_k: float, field: Field) -> tuple[float, float]:
    """The heat that the loop would bring to water so far above the air, and its fall for each kelvin more.

    The heat is 0 where the pump would not run. It cannot fall faster than the flow carries heat.
    """
    area, flow, kept, pipe = field
    curved = quadratic * above_k if above_k > 0 else 0.0
    collected = area * (source - (linear + curved) * above_k)
    net = kept * collected - pipe * above_k
    if collected <= 0 or net <= 0:
        return 0.0, 0.0
    fall = kept * area * (linear + 2 * curved) + pipe
    return net, (fall if fall < flow else flow)


def _lag(turnovers: float) -> float:
    """(1 − exp(−x))/x: the share of its first difference from the inflow that a stirred layer keeps, on average.

    exp is taken to its cubic term, which keeps the step stable and conservative for any x.
    """
    series = 1 + turnovers * (0.5 + turnovers * (1 / 6))
    return series / (1 + turnovers * series)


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


def run_tank(
    edges: Numbers,
    curve: Curve,
    draw_wh_k: Numbers,
    mains_c: Numbers,
    field: Field,
    store: Store,
    cooling: Numbers,
    water: Numbers,
    change: Numbers,
    totals: Numbers,
) -> None:
    """Advance the layers' temperatures in `water`. Each step charges the tank and then draws from it.

    `cooling` is the share of its excess over the room that each layer loses in an hour; `change` is working space.
    """
    source, linear, quadratic, air_c, light = curve
    layer_wh_k, set_c, max_c, room_c, fewest_steps, sunny_steps = store
    _, flow, kept, pipe = field
    layers = len(water)
    last = layers - 1
    tank_wh_k = layer_wh_k * layers
    per_layer = 1 / layer_wh_k if layer_wh_k > 0 else 0.0
    per_flow = 1 / flow
    step_draw, flushing_draw = DRAW_PER_STEP * tank_wh_k, FLUSHING_DRAW * tank_wh_k
    downward, upward = range(layers), range(last, -1, -1)
    held = 0.0
    for layer in downward:
        held += water[layer]

    for period in range(len(edges) - 1):
        piped = pipe_kh = surplus = pump = limit = solar = lost = outlet = 0.0
        peak = -273.0
        for hour in range(edges[period], edges[period + 1]):
            draw, mains, share = draw_wh_k[hour], mains_c[hour], light[hour]
            through = draw >= flushing_draw
            steps = sunny_steps if share > 0 else fewest_steps
            if through:
                steps = 1
            elif draw > step_draw * steps:
                steps = math.ceil(draw / step_draw)
            drawn = draw
            if steps > 1:
                drawn, share = draw / steps, share / steps
            wanted = drawn * (set_c - mains)
            given = 0.0

            for _ in range(steps):
                if share > 0 and not through:
                    bottom = water[last]
                    gain, fall = _gain(source[hour], linear[hour], quadratic[hour], bottom - air_c[hour], field)
                    if gain > 0:
                        # The return sinks to the first layer that is cooler than itself and pushes the rest down.
                        inflow = bottom + gain * per_flow
                        entry = 0
                        while entry < last and water[entry] > inflow:
                            entry += 1
                        turnovers = flow * share * per_layer
                        lag = _lag(turnovers)
                        # The bottom's mean over the step is linear in the return's, and the return's in the bottom's.
                        outflow, passed = inflow, 1.0
                        for layer in range(entry, layers):
                            outflow += lag * (water[layer] - outflow)
                            passed *= 1 - lag
                        echo = 1 - fall * per_flow
                        inflow += echo * (outflow - bottom) / (1 - echo * passed)
                        outflow, running = inflow, 1.0
                        for layer in range(entry, layers):
                            drop = lag * (outflow - water[layer])
                            outflow -= drop
                            change[layer] = rise = turnovers * drop
                            if rise > 0 and water[layer] + running * rise > max_c:
                                running = max(max_c - water[layer], 0.0) / rise
                        for layer in range(entry, layers):
                            water[layer] += running * change[layer]
                        heat, above = flow * share * (inflow - outflow), share * (outflow - air_c[hour])
                        piped += running * heat
                        pipe_kh += running * above
                        pump += running * share
                        if running < 1:
                            surplus += (1 - running) * (heat + pipe * above)
                            limit += (1 - running) * share
                        if entry > 0 and water[entry] > water[entry - 1]:
                            _settle(water, layers)
                        if water[0] > peak:
                            peak = water[0]

                if drawn > 0 and layer_wh_k > 0:
                    turnovers = drawn * per_layer
                    lag = _lag(turnovers)
                    outflow = mains
                    for layer in upward:
                        change[layer] = rise = lag * (water[layer] - outflow)
                        outflow += rise
                    given = drawn * (outflow - mains)
                    if given > wanted:  # the mixing valve takes only a part of the draw from the tank
                        turnovers *= wanted / given
                        given = wanted
                    if given > 0:
                        solar += given
                        for layer in downward:
                            water[layer] -= turnovers * change[layer]
                    else:  # a tank colder than the mains is bypassed
                        given = 0.0

            if through:
                heat = 0.0
                if share > 0:
                    gain, fall = _gain(source[hour], linear[hour], quadratic[hour], mains - air_c[hour], field)
                    if gain > 0:
                        # Whatever the loop moves beyond the draw comes round again, warm; a mixed tank warms it all.
                        fresh = 0.0 if layers == 1 and layer_wh_k > 0 else draw * per_flow
                        offer = gain * draw / (draw + fall * max(1 - fresh, 0.0)) if draw > 0 else 0.0
                        heat = min(share * offer, max(min(wanted, draw * (max_c - mains)) - given, 0.0))
                        running = heat / offer if offer > 0 else 0.0
                        inlet = mains + (offer / draw * max(1 - fresh, 0.0) if draw > 0 else 0.0)
                        piped += heat
                        solar += heat
                        pipe_kh += running * (inlet - air_c[hour])
                        pump += running
                        limit += max(share - running, 0.0)
                        surplus += max(share - running, 0.0) * max(gain + pipe * (mains - air_c[hour]), 0.0)
                outlet = mains + ((given + heat) / draw if draw > 0 else 0.0)
                if outlet > peak:
                    peak = outlet

            # The room may cool the water, as far as the mains, but never warms it: that heat would not be solar.
            floor = room_c if room_c > mains else mains
            upper, inverted = 1e9, False
            for layer in downward:
                now = water[layer]
                if now > floor:
                    drop = cooling[layer] * (now - room_c)
                    if drop > now - floor:
                        drop = now - floor
                    lost += drop
                    water[layer] = now = now - drop
                if now > upper:
                    inverted = True
                upper = now
            if inverted:
                _settle(water, layers)

        before, held = held, 0.0
        for layer in downward:
            held += water[layer]
        row = totals[period]
        row[0], row[1], row[2], row[3], row[4] = (piped + pipe * pipe_kh) / kept, piped, surplus / kept, pump, limit
        row[5], row[6], row[7] = solar, lost * layer_wh_k, (held - before) * layer_wh_k
        if layer_wh_k > 0:
            row[8], row[9], row[10] = max(peak, water[0]), water[0], water[last]
        else:
            row[8], row[9], row[10] = peak, outlet, mains_c[edges[period + 1] - 1]


def run_pool(
    edges: Numbers,
    curve: Curve,
    in_use: Numbers,
    passive_w: Numbers,
    table_w: Numbers,
    field: Field,
    basin: Basin,
    water_c: float,
    totals: Numbers,
) -> float:
    """Advance a pool from `water_c` by implicit steps of an hour, and return its last temperature.

    `table_w` is flat, by hour, then temperature, then loss. A row of totals is `POOL_COLUMNS` and `POOL_LOSSES`.
    """
    source, linear, quadratic, air_c, light = curve
    wh_k, set_c, max_c, heated, first_c, spacing_k, nodes = basin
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
            node_c, cell = first_c + node * spacing_k, (hour * nodes + node) * kinds
            low = high = 0.0
            for kind in range(cell, cell + kinds):
                low += table_w[kind]
                high += table_w[kind + kinds]
            slope = (high - low) / spacing_k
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

            along = (end - node_c) / spacing_k
            for kind in range(kinds):
                low = table_w[cell + kind]
                row[columns + kind] += low + along * (table_w[cell + kinds + kind] - low)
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


HELPERS = (_gain, _lag, _settle)
