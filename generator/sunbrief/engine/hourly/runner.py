"""Runs a kernel as plain Python or as machine code, and hands it its numbers in the form that is fastest for each."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from sunbrief.engine.compiled import compiled
from sunbrief.engine.hourly import kernels
from sunbrief.engine.hourly.kernels import Numbers
from sunbrief.engine.hourly.loop import Curve
from sunbrief.engine.year import FIRST_HOUR, Array, Values

COMPILE_FROM = 16
"""The number of simulated years that repays loading numba."""
MONTH_EDGES = np.append(FIRST_HOUR, 8760)
HOUR_EDGES = np.arange(8761)


@dataclass(frozen=True)
class Runner:
    compiled: bool

    def kernel(self, function: Callable[..., Any]) -> Callable[..., Any]:
        return _machine_code()[function] if self.compiled else function

    def numbers(self, values: Array) -> Numbers:
        return np.array(values, order="C") if self.compiled else values.tolist()

    def table(self, values: Array) -> Numbers:
        """A large array of which little is read, and which is therefore not worth making into a list."""
        return values.ravel() if self.compiled else values.ravel().data

    def curve(self, curve: Curve) -> Curve:
        return curve if self.compiled else Curve(*(values.tolist() for values in curve))

    def totals(self, edges: Numbers, columns: int) -> Numbers:
        periods = len(edges) - 1
        return np.zeros((periods, columns)) if self.compiled else [[0.0] * columns for _ in range(periods)]


@cache
def _machine_code() -> dict[Callable[..., Any], Callable[..., Any]]:
    """Numba compiles each on its first call; the helpers that they share are declared once."""
    return {
        kernels.run_tank: compiled(kernels.run_tank, *kernels.HELPERS),
        kernels.run_pool: compiled(kernels.run_pool),
    }


def runner_for(years: int, compiled: bool | None) -> Runner:
    """The caller's choice, or else whichever is sooner done with so many simulated years."""
    return Runner(years >= COMPILE_FROM if compiled is None else compiled)


def designs(trace: bool, *values: Values) -> tuple[Array, ...]:
    """The values that vary between designs, as float arrays of one length."""
    arrays = np.broadcast_arrays(*(np.atleast_1d(np.asarray(value, dtype=float)) for value in values))
    if trace and arrays[0].size != 1:
        raise ValueError("a trace is of one design")
    return tuple(arrays)
