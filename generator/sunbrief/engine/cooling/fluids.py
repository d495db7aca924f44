"""Lithium bromide solution and water, as in Symeou 2016, chapter 3.

The solution's polynomials are those of the ASHRAE Handbook of Fundamentals (2001). A concentration is per cent of
lithium bromide by mass. Outside their ranges the polynomials are extrapolated; `in_range` tells when.
"""

import numpy as np

from sunbrief.engine.air import saturation_pa
from sunbrief.engine.year import Array, Values

RANGE_PCT = (45.0, 70.0)
RANGE_C = (15.0, 165.0)
SEARCH_PCT = (40.0, 80.0)
"""The concentrations among which a solution is sought; the equilibrium temperature rises throughout."""
CRYSTALLISATION_PCT = np.arange(57.0, 71.0)
_CRYSTALLISATION_C = (2.7, 11.1, 19.1, 24.5, 27.5, 29.7, 32.6, 37.5, 45.0, 55.0, 66.7, 79.1, 91.0, 101.5)

_DUHRING_SLOPE = (-2.00755, 0.16976, -3.133362e-3, 1.97668e-5)
_DUHRING_OFFSET = (124.937, -7.71649, 0.152286, -7.95090e-4)
_ENTHALPY = (
    (-2024.33, 163.309, -4.88161, 6.302948e-2, -2.913705e-4),
    (18.2829, -1.1691757, 3.248041e-2, -4.034184e-4, 1.8520569e-6),
    (-3.7008214e-2, 2.8877666e-3, -8.1313015e-5, 9.9116628e-7, -4.4441207e-9),
)


def _polynomial(x: Values, rising_powers: tuple[Values, ...]) -> Array:
    value = rising_powers[-1]
    for coefficient in rising_powers[-2::-1]:
        value = value * x + coefficient
    return np.asarray(value)


def equilibrium_c(concentration_pct: Values, water_c: Values) -> Array:
    """The temperature at which the solution has the vapour pressure of water at `water_c` (eq. 3.38)."""
    return _polynomial(concentration_pct, _DUHRING_OFFSET) + water_c * _polynomial(concentration_pct, _DUHRING_SLOPE)


def equilibrium_pct(solution_c: Values, water_c: Values) -> Array:
    """The inverse of `equilibrium_c`, by bisection. It stops at the ends of `SEARCH_PCT`."""
    low = np.full(np.broadcast(solution_c, water_c).shape, SEARCH_PCT[0])
    width = SEARCH_PCT[1] - SEARCH_PCT[0]
    for _ in range(40):
        width /= 2
        low = low + width * (equilibrium_c(low + width, water_c) < solution_c)
    return low


def solution_kj_kg(solution_c: Values, concentration_pct: Values) -> Array:
    """The solution's enthalpy, heat of mixing included (eq. 3.37)."""
    return _polynomial(solution_c, tuple(_polynomial(concentration_pct, row) for row in _ENTHALPY))


def solution_kj_kgk(solution_c: Values, concentration_pct: Values) -> Array:
    """The solution's specific heat, after Kaita (eq. 3.34; 20 to 210 °C, 40 to 65 %)."""
    x = np.asarray(concentration_pct)
    return 3.462023 - 2.679895e-2 * x + (1.3499e-3 - 6.55e-6 * x) * solution_c


def liquid_kj_kg(water_c: Values) -> Array:
    """The enthalpy of liquid water, zero at 0 °C."""
    return 4.19 * np.asarray(water_c)


def vapour_kj_kg(vapour_c: Values, saturation_c: Values) -> Array:
    """The enthalpy of steam at the pressure at which it would condense at `saturation_c` (eq. 3.72 and 3.73)."""
    latent = np.sqrt(_polynomial(saturation_c, (6254829.0, -11742.0, 6.3368, -0.04924)))
    return liquid_kj_kg(saturation_c) + latent + 1.92 * (vapour_c - saturation_c)


def saturation_kpa(water_c: Values) -> Array:
    """The vapour pressure of water. It is only reported, and enters no balance."""
    return saturation_pa(water_c) / 1000


def crystallisation_c(concentration_pct: Values) -> Array:
    """The temperature below which salt comes out of solution (Boryta 1970), from 57 to 70 % and level beyond."""
    return np.asarray(np.interp(concentration_pct, CRYSTALLISATION_PCT, _CRYSTALLISATION_C))


def in_range(weak_pct: Values, strong_pct: Values, coldest_c: Values, hottest_c: Values) -> Array:
    """Whether a cycle stays where ASHRAE's polynomials hold."""
    concentrations = np.greater_equal(weak_pct, RANGE_PCT[0]) & np.less_equal(strong_pct, RANGE_PCT[1] + 1e-9)
    return concentrations & np.greater_equal(coldest_c, RANGE_C[0]) & np.less_equal(hottest_c, RANGE_C[1])
