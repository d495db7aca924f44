"""Searching designs for the highest NPV, within the user's limits and the method's range."""

from collections.abc import Callable
from dataclasses import dataclass, fields

import numpy as np

from sunbrief.engine import fchart
from sunbrief.engine.year import Array
from sunbrief.inputs.schema.plant import MOST_COLLECTORS
from sunbrief.study.design import Designs
from sunbrief.study.setup import Appraisal, Study

TANKS_LITRES = np.outer(10.0 ** np.arange(1, 8), [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8]).ravel()
"""Round sizes, as tanks are sold."""
LEAST_TILT_DEG = 10
"""For rain to wash a glass cover."""
CHUNK = 20_000


@dataclass(frozen=True)
class Tried:
    """Designs that have been appraised."""

    count: Array
    storage_litres: Array
    tilt_deg: Array
    set_c: Array
    solar_fraction: Array
    surplus_kwh: Array
    initial_cost: Array
    npv: Array
    valid: Array
    breach: Array
    """By how much of a limit the design misses the user's limits; 0 when it meets them."""

    def __getitem__(self, index: Array) -> "Tried":
        return Tried(*(getattr(self, field.name)[index] for field in fields(self)))

    def __add__(self, other: "Tried") -> "Tried":
        return Tried(*(np.concatenate([getattr(self, f.name), getattr(other, f.name)]) for f in fields(self)))

    @property
    def allowed(self) -> Array:
        return self.valid & (self.breach == 0)

    def leader(self, must_be_valid: bool) -> int:
        """The design of highest NPV that is allowed; failing any, the one that comes nearest to being so."""
        return int(np.lexsort((self.count, -self.npv, self.breach, ~self.valid & must_be_valid))[0])


class Search:
    def __init__(self, study: Study) -> None:
        assert study.economy
        self.study, self.economy, self.keys = study, study.economy, study.reading.table("sizing")
        self.quick = study.method == "monthly"
        roof, most = self.keys("roof_area_m2"), self.keys("max_count")
        on_roof = int(roof / study.collectors.gross_m2 + 1e-9) if roof else MOST_COLLECTORS
        self.most_count = min(on_roof, most or MOST_COLLECTORS)
        self.budget, least = self.keys("budget"), self.keys("min_solar_fraction_pct")
        self.least_fraction = least / 100 if least else None

    def appraise(self, designs: Designs) -> Tried:
        if len(designs.count) > CHUNK:
            return self.appraise(designs[:CHUNK]) + self.appraise(designs[CHUNK:])
        return self.ranked(self.study.appraise(designs))

    def ranked(self, found: Appraisal) -> Tried:
        designs, initial = found.designs, np.asarray(found.amounts.initial)
        breach = np.maximum(designs.count / max(self.most_count, 0.5) - 1, 0)
        if self.budget:
            breach = breach + np.maximum(initial / self.budget - 1 - 1e-12, 0)
        if self.least_fraction:
            breach = breach + np.maximum(1 - found.solar_fraction / self.least_fraction - 1e-12, 0)
        sizes = designs.count, designs.storage_litres, designs.tilt_deg, designs.set_c
        surplus = found.performance.surplus.sum(axis=-1)
        return Tried(*sizes, found.solar_fraction, surplus, initial, found.npv, found.sound, breach)

    def as_given(self, counts: Array) -> Designs:
        """The case's own design with other numbers of collectors. A tank left to its default follows them."""
        study, own = self.study, self.study.design
        usual = counts * study.collectors.aperture_m2 * study.standard_litres_m2
        return Designs.of(counts, usual if study.storage_follows_count else own.storage_litres, own.tilt_deg, own.set_c)

    @property
    def varies_storage(self) -> bool:
        """Only a tank that has a price, or that the user lists, is worth searching for: a free one would grow."""
        has_tank = self.study.design.storage_litres[0] > 0
        priced = self.study.kind != "pool" and self.economy.follows("litre", "m3")
        return bool(has_tank and (self.keys("storage_litres") is not None or priced))

    @property
    def tilts_deg(self) -> Array:
        study, own = self.study, self.study.design.tilt_deg
        if study.kind == "cooling" or study.collectors.tracking == "two-axis":
            return own
        if self.quick and study.case.inputs.climate.tilted_kwh_m2_day:
            return own
        if (listed := self.keys("tilts_deg")) is not None:
            return listed
        lowest = 0 if study.collectors.curve.unglazed else LEAST_TILT_DEG
        return np.union1d(np.arange(lowest, 91, 5 if self.quick else 10), own)

    def combined(self, counts: Array) -> Designs:
        """Every tank and tilt that is worth trying with each of these numbers of collectors."""
        study, given = self.study, self.as_given(counts)
        count, litres = given.count, given.storage_litres
        if self.varies_storage:
            listed = self.keys("storage_litres")
            tanks = np.union1d(TANKS_LITRES, study.design.storage_litres) if listed is None else listed
            count, litres = (axis.ravel() for axis in np.meshgrid(counts, tanks))
            share = litres / (count * study.collectors.aperture_m2 * study.standard_litres_m2)
            most = fchart.STORAGE_RANGE[1] if self.quick else 2.0
            usual = (listed is not None) | ((share >= fchart.STORAGE_RANGE[0] - 1e-9) & (share <= most + 1e-9))
            if usual.any():
                count, litres = count[usual], litres[usual]
            else:
                count, litres = given.count, given.storage_litres
        return Designs.of(count[:, None], litres[:, None], self.tilts_deg, study.design.set_c)

    def over_counts(self, designs_for: Callable[[Array], Designs], points: int, must_be_valid: bool) -> Tried:
        """Try so many numbers of collectors, widen while the best is near the top, then close in on it."""
        study, own = self.study, int(self.study.design.count[0])
        if (listed := self.keys("counts")) is not None:
            return self.appraise(designs_for(np.unique(listed)))
        most = max(self.most_count, 1)
        if study.kind == "cooling":  # further out, the flow would flush the tank
            most = min(most, 4 * max(own, 1))
        top = min(max(2 * own, 2 * (study.suggested_count or 0), 6), most)
        tried = self.appraise(designs_for(spread(1, top, points)))
        while top < most and tried.count[tried.leader(must_be_valid)] > 0.6 * top:
            low, top = top + 1, min(3 * top, most)
            tried += self.appraise(designs_for(spread(low, top, points)))
        while True:
            seen = np.unique(tried.count)
            at = int(np.searchsorted(seen, tried.count[tried.leader(must_be_valid)]))
            reach = 3 if self.quick else 1
            near = spread(seen[max(at - reach, 0)], seen[min(at + reach, seen.size - 1)], points)
            if not (fresh := np.setdiff1d(near, seen)).size:
                return tried
            tried += self.appraise(designs_for(fresh))


def spread(low: float, high: float, points: int) -> Array:
    """Up to so many whole numbers, evenly from `low` to `high`."""
    return np.unique(np.linspace(low, high, points).round())
