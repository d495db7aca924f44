"""What a fuel holds and emits when the case does not say.

Heating values are typical ones. Emission factors are the 2006 IPCC Guidelines' defaults (volume 2, table 1.4) on the
lower heating value; heavy fuel oil is RETScreen's no. 6 (Choustoulaki 2010, section 8). Wood counts as carbon-neutral.
"""

from dataclasses import dataclass
from typing import Literal

FuelName = Literal[
    "electricity", "natural-gas", "heating-oil", "heavy-fuel-oil", "lpg", "pellets", "wood", "district-heat", "other"
]
FuelUnit = Literal["kwh", "litre", "m3", "kg"]


@dataclass(frozen=True)
class Fuel:
    unit: FuelUnit
    kwh_per_unit: float
    higher_over_lower: float
    co2_t_per_mwh: float | None
    efficiency_pct: float


FUELS: dict[str, Fuel] = {
    "electricity": Fuel("kwh", 1.0, 1.0, None, 100),
    "natural-gas": Fuel("m3", 10.0, 1.11, 0.202, 85),
    "heating-oil": Fuel("litre", 10.0, 1.06, 0.267, 85),
    "heavy-fuel-oil": Fuel("litre", 11.254, 1.06, 0.2692, 85),
    "lpg": Fuel("litre", 6.7, 1.08, 0.227, 85),
    "pellets": Fuel("kg", 4.8, 1.08, 0.0, 85),
    "wood": Fuel("kg", 4.0, 1.10, 0.0, 75),
    "district-heat": Fuel("kwh", 1.0, 1.0, None, 100),
    "other": Fuel("kwh", 1.0, 1.0, None, 100),
}
