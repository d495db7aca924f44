"""A collector's efficiency curve, on gross area and inlet temperature: q = FR(τα) G − FRUL ΔT − FRUL2 ΔT²."""

from dataclasses import dataclass, replace

import numpy as np

from sunbrief.engine.air import black_body_w_m2
from sunbrief.engine.year import Array, Values

WATER_J_KGK = 4200.0
GLYCOL_J_KGK = 3850.0
RATED_KW_M2 = 0.7
"""The conventional capacity of a square metre of aperture."""
WIND_AT_COLLECTOR = 0.2
"""The share of a weather station's wind that an unglazed collector feels."""


@dataclass(frozen=True)
class Collector:
    """The wind terms, per m/s at the collector, and the long-wave sky apply to unglazed collectors only."""

    fr_tau_alpha: float
    fr_ul_w_m2k: float
    fr_ul2_w_m2k2: float = 0.0
    unglazed: bool = False
    fr_tau_alpha_wind_s_m: float = 0.0
    fr_ul_wind_j_m3k: float = 0.0

    def scaled(self, factor: float) -> "Collector":
        """The whole curve times a factor, as for a change of reference area."""
        return replace(
            self,
            fr_tau_alpha=self.fr_tau_alpha * factor,
            fr_ul_w_m2k=self.fr_ul_w_m2k * factor,
            fr_ul2_w_m2k2=self.fr_ul2_w_m2k2 * factor,
            fr_tau_alpha_wind_s_m=self.fr_tau_alpha_wind_s_m * factor,
            fr_ul_wind_j_m3k=self.fr_ul_wind_j_m3k * factor,
        )

    def line(self, above_air_k: Values, station_wind_m_s: Array | None = None) -> tuple[Array, Array]:
        """FR(τα) and FRUL of the straight line that meets the curve at that temperature difference, in that wind."""
        wind = WIND_AT_COLLECTOR * station_wind_m_s if self.unglazed and station_wind_m_s is not None else 0.0
        gain = np.maximum(self.fr_tau_alpha - self.fr_tau_alpha_wind_s_m * wind, 0.0)
        return gain, self.fr_ul_w_m2k + self.fr_ul_wind_j_m3k * wind + self.fr_ul2_w_m2k2 * np.maximum(above_air_k, 0)


GENERIC = {
    "glazed": Collector(0.68, 4.90),
    "evacuated": Collector(0.58, 0.70),
    "unglazed": Collector(0.85, 11.56, unglazed=True, fr_tau_alpha_wind_s_m=0.04, fr_ul_wind_j_m3k=4.37),
}
"""RETScreen's generic collectors (Choustoulaki 2010, eq. 24 to 28)."""


def from_iso9806(eta0: float, a1_w_m2k: float, a2_w_m2k2: float, test_flow_kg_s_m2: float = 0.02) -> Collector:
    """Turn a data sheet's coefficients, which refer to the mean fluid temperature, to the inlet temperature.

    The mean lies q/(2 ṁ cp) above the inlet, so every coefficient is divided by 1 + U/(2 ṁ cp) (Duffie and Beckman,
    section 6.19). That is exact for a straight line; with a quadratic term U is the curve's slope at 25 K.
    """
    slope = a1_w_m2k + 2 * a2_w_m2k2 * 25
    return Collector(eta0, a1_w_m2k, a2_w_m2k2).scaled(1 / (1 + slope / (2 * test_flow_kg_s_m2 * WATER_J_KGK)))


def exchanger_factor(fr_ul_w_m2k: Values, effectiveness: float, flow_w_m2k: float = GLYCOL_J_KGK / 140) -> Values:
    """FR'/FR, the penalty of a heat exchanger with equal flows (de Winter 1975). The default flow is RETScreen's."""
    return 1 / (1 + fr_ul_w_m2k / flow_w_m2k * (1 / effectiveness - 1))


def long_wave_w_m2(air_c: Array, sky_w_m2: Array) -> Array:
    """What the sky adds to the irradiance on an unglazed collector; negative, since the sky is colder than the air."""
    return 0.96 * (sky_w_m2 - black_body_w_m2(air_c))
