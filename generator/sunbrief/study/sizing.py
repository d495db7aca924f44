"""Which size pays best, and how the case's own design compares."""

from dataclasses import dataclass

import numpy as np

from sunbrief.engine import cooling
from sunbrief.engine.year import Array
from sunbrief.study.cooling import CoolingModel
from sunbrief.study.design import Designs
from sunbrief.study.search import TANKS_LITRES, Search, Tried, spread
from sunbrief.study.setup import Study

FOLLOWS_COLLECTORS = ("collector", "m2", "m2-aperture", "kw")
CURVE_POINTS = 60


@dataclass(frozen=True)
class Option:
    count: int
    gross_area_m2: float
    storage_litres: float
    tilt_deg: float
    set_point_c: float | None
    solar_fraction: float
    surplus_kwh: float
    initial_cost: float
    npv: float
    valid: bool
    """Within the method's range, and free of faults."""
    within_limits: bool


@dataclass(frozen=True)
class Curve:
    count: Array
    gross_area_m2: Array
    storage_litres: Array
    solar_fraction: Array
    npv: Array
    valid: Array


@dataclass(frozen=True)
class Map:
    """Rows are tanks and columns areas, each at its best set temperature."""

    gross_area_m2: Array
    storage_litres: Array
    npv: Array
    valid: Array


@dataclass(frozen=True)
class Sizing:
    best_count: int | None
    """The number with the highest NPV within the user's limits, all else as the case gives it."""
    at_best_count: Option | None
    best: Option | None
    """The recommended design: collectors, tank and tilt searched together, inside the method's range."""
    pays: bool
    costs_follow_size: bool
    own: Option
    smaller: Option | None
    larger: Option | None
    by_count: Curve
    best_by_count: Curve | None
    by_storage: Curve | None
    map: Map | None
    best_by_exergy: Option | None
    designs_tried: int


def sizing(study: Study) -> Sizing | None:
    if not study.economy:
        return None
    search, count = Search(study), int(study.design.count[0])
    steps = np.array([min(round(2 * count / 3), count - 1), count, max(round(1.5 * count), count + 1)], dtype=float)
    around = search.appraise(search.as_given(steps[steps >= min(count, 1)]))
    *smaller, own, larger = (_option(study, around, n) for n in range(len(around.count)))
    neighbours = (own, smaller[0] if smaller else None, larger)
    free_tank = study.storage_follows_count and study.economy.follows("litre", "m3")
    if not (study.economy.follows(*FOLLOWS_COLLECTORS) or free_tank):
        line = search.appraise(search.as_given(spread(1, max(2 * count, 4), 12)))
        curve = _curve(study, line + around)
        return Sizing(None, None, None, own.npv > 0, False, *neighbours, curve, None, None, None, None, line.npv.size)

    line = search.over_counts(search.as_given, 2000 if search.quick else 14, must_be_valid=False)
    leader = line.leader(must_be_valid=False)
    at_best_count = _option(study, line, leader) if line.breach[leader] == 0 else None
    grid = by_exergy = None
    if isinstance(study.model, CoolingModel):
        tried, grid, by_exergy = _cooling(search, study.model, line.count[leader])
    else:
        tried = search.over_counts(search.combined, 30 if search.quick else 10, must_be_valid=True)
    listed = any(search.keys.gives(key) for key in ("storage_litres", "tilts_deg"))
    searched, tried = tried.count, tried if listed else tried + line
    leader = tried.leader(must_be_valid=True)
    best = _option(study, tried, leader) if tried.allowed[leader] else None

    reach = 2.5 * max(count, best.count if best else 0, at_best_count.count if at_best_count else 0, 2)
    valid = tried[tried.valid & (tried.count <= reach) & np.isin(tried.count, [*searched, tried.count[leader]])]
    tanks = tried[(tried.count == tried.count[leader]) & (tried.tilt_deg == tried.tilt_deg[leader])]
    return Sizing(
        at_best_count.count if at_best_count else None,
        at_best_count,
        best,
        bool(best and best.npv > 0),
        True,
        *neighbours,
        by_count=_curve(study, line[line.count <= reach] + around),
        best_by_count=_curve(study, valid) if valid.count.size else None,
        by_storage=_curve(study, tanks, "storage_litres") if best and search.varies_storage and not grid else None,
        map=grid,
        best_by_exergy=by_exergy,
        designs_tried=tried.npv.size,
    )


def _option(study: Study, tried: Tried, n: int) -> Option:
    return Option(
        count=int(tried.count[n]),
        gross_area_m2=float(tried.count[n] * study.collectors.gross_m2),
        storage_litres=float(tried.storage_litres[n]),
        tilt_deg=float(tried.tilt_deg[n]),
        set_point_c=float(tried.set_c[n]) or None,
        solar_fraction=float(tried.solar_fraction[n]),
        surplus_kwh=float(tried.surplus_kwh[n]),
        initial_cost=float(tried.initial_cost[n]),
        npv=float(tried.npv[n]),
        valid=bool(tried.valid[n]),
        within_limits=bool(tried.breach[n] == 0),
    )


def _curve(study: Study, tried: Tried, along: str = "count") -> Curve:
    """The best design at each value of one variable, thinned to what a chart needs."""
    tried = tried[np.argsort(-tried.npv, kind="stable")]
    values, first = np.unique(getattr(tried, along), return_index=True)
    evenly = np.searchsorted(values, np.linspace(values[0], values[-1], CURVE_POINTS)).clip(0, values.size - 1)
    kept = tried[first[np.union1d(evenly, [np.argmin(first)])]] if values.size > CURVE_POINTS else tried[first]
    area = kept.count * study.collectors.gross_m2
    return Curve(kept.count.astype(int), area, kept.storage_litres, kept.solar_fraction, kept.npv, kept.valid)


def _cooling(search: Search, model: CoolingModel, likely_count: float) -> tuple[Tried, Map, Option | None]:
    """Every area with every tank and set temperature, and the choice of the two-stage rule of Symeou 2016."""
    study, own = search.study, search.study.design
    counts = search.keys("counts")
    if counts is None:
        low, high = sorted((max(own.count[0], 1), likely_count))
        counts = spread(max(0.5 * low, 1), max(1.5 * high, 3), 12)
    tanks = search.keys("storage_litres")
    if tanks is None:
        near = (own.storage_litres / 2 <= TANKS_LITRES) & (2.1 * own.storage_litres >= TANKS_LITRES)
        tanks = np.union1d(TANKS_LITRES[near & search.varies_storage], own.storage_litres)
    listed = study.reading.table("cooling")("set_points_c") if model.set_c else None
    counts, tanks, set_c = np.unique(counts), np.unique(tanks), own.set_c if listed is None else listed
    designs = Designs.of(counts[:, None], tanks[:, None, None], own.tilt_deg, set_c)
    found = study.appraise(designs)
    tried = search.ranked(found)

    shape = (tanks.size, counts.size, set_c.size)
    npv, allowed = tried.npv.reshape(shape), tried.allowed.reshape(shape)
    any_allowed = np.asarray(allowed.any(axis=-1))
    shown = np.where(any_allowed, np.where(allowed, npv, -np.inf).max(axis=-1), npv.max(axis=-1))
    exergy = cooling.indicators(found.performance.detail.kwh.yearly(model.days))["system_exergy_efficiency"]
    chosen = cooling.best_in_two_stages(designs.storage_litres, exergy, tried.npv, tried.allowed)
    grid = Map(counts * study.collectors.gross_m2, tanks, shown, any_allowed)
    return tried, grid, None if chosen is None else _option(study, tried, chosen)
