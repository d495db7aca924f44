"""What every kind of system has in common: its collectors, the designs to evaluate, and how each performs."""

from dataclasses import dataclass, field, replace
from typing import Any, Protocol

import numpy as np

from sunbrief.engine import collector, radiation, sun
from sunbrief.engine.year import Array, Values, ratio
from sunbrief.inputs.case import Case
from sunbrief.study.reading import Reading
from sunbrief.wording import phrase


@dataclass(frozen=True)
class Collectors:
    """One collector and its mounting. `curve` is on gross area and inlet temperature."""

    type: str
    name: str | None
    curve: collector.Collector
    gross_m2: float
    aperture_m2: float
    tilt_deg: float
    azimuth_deg: float
    tracking: sun.Tracking
    dirt: float
    pump_w_m2: float
    reflectance: Array


@dataclass(frozen=True)
class Designs:
    """What the search varies, as arrays of equal length. `set_c` matters only to a cooling plant."""

    count: Array
    storage_litres: Array
    tilt_deg: Array
    set_c: Array

    @classmethod
    def of(cls, count: Values, storage_litres: Values, tilt_deg: Values, set_c: Values = 0.0) -> "Designs":
        columns = np.broadcast_arrays(count, storage_litres, tilt_deg, set_c)
        return cls(*(np.ravel(column).astype(float) for column in columns))

    def __getitem__(self, index: Any) -> "Designs":
        return Designs.of(self.count[index], self.storage_litres[index], self.tilt_deg[index], self.set_c[index])


@dataclass(frozen=True)
class Performance:
    """Monthly energy in kWh, by design; an array that all designs share may lack that axis.

    For cooling, load and solar are cooling, and the rest of the balance is heat.
    """

    tilted_kwh_m2_day: Array
    load: Array
    solar: Array
    base: Array
    """What today's heater, or chiller, would supply."""
    backup: Array
    """What the back-up still supplies."""
    spared: Array
    """What the sun spares the back-up."""
    incident: Array
    absorbed: Array
    delivered: Array
    """The solar heat that reaches the load, or the chiller."""
    surplus: Array
    pipe_and_tank_loss: Array
    pump_hours: Array
    electricity: Array
    sound: Array
    """By design: whether it lies within the method's range and has no fault."""
    detail: Any = field(default=None, repr=False)
    """The method's own results."""

    @property
    def solar_fraction(self) -> Array:
        return ratio(self.solar.sum(axis=-1), self.load.sum(axis=-1))


class Model(Protocol):
    def run(self, designs: Designs, trace: bool = False) -> Performance:
        """With `trace`, for one design, `detail` also holds its course in time."""


def read_collectors(case: Case, reading: Reading) -> Collectors:
    keys, climate, rated = reading.table("collector"), case.site.climate, case.library_collector
    kind = keys.instead("type", rated.type) if rated else keys("type")
    gross = keys("gross_area_m2", rated.gross_area_m2 if rated else None)
    aperture = keys("aperture_area_m2", gross)
    generic = collector.GENERIC["glazed" if kind == "air" else kind]
    if rated:
        curve = collector.Collector(keys("fr_tau_alpha", rated.fr_tau_alpha), keys("fr_ul_w_m2k", rated.fr_ul_w_m2k))
        for warning in rated.warnings:
            reading.warn("library", warning)
    elif keys.gives("eta0"):
        curve = collector.from_iso9806(
            keys("eta0"), keys("a1_w_m2k"), keys("a2_w_m2k2", 0.0), keys("test_flow_kg_s_m2")
        )
    else:
        curve = collector.Collector(
            keys("fr_tau_alpha", generic.fr_tau_alpha),
            keys("fr_ul_w_m2k", generic.fr_ul_w_m2k),
            keys("fr_ul2_w_m2k2") or 0.0,
        )
    if kind == "unglazed":
        curve = replace(
            curve,
            unglazed=True,
            fr_tau_alpha_wind_s_m=keys("fr_tau_alpha_wind_s_m", generic.fr_tau_alpha_wind_s_m),
            fr_ul_wind_j_m3k=keys("fr_ul_wind_j_m3k", generic.fr_ul_wind_j_m3k),
        )
    if keys.gives("eta0") or keys.gives("fr_tau_alpha"):
        curve = curve.scaled(aperture / gross if keys("coefficients_area") == "aperture" else 1.0)
    elif not rated:
        reading.note(
            "generic", phrase("The collector is a generic one. Recalculate with the chosen model's test data.")
        )

    tracking = keys("tracking")
    latitude = climate.latitude_deg
    tilt = 0.0 if tracking == "two-axis" else keys("tilt_deg", float(round(abs(latitude))))
    equator = 180.0 if latitude >= 0 else 0.0
    azimuth = keys("azimuth_deg", equator) if tracking in ("fixed", "one-axis") else equator
    if abs(latitude) > 10 and tilt > 5 and np.cos(np.radians(azimuth - equator)) < -0.2:
        message = phrase(
            "The collectors face the pole (azimuth {azimuth}°). Azimuth is a compass bearing; {equator}° faces the "
            "equator here.",
            azimuth=azimuth,
            equator=equator,
        )
        reading.warn("faces-pole", message, serious=True)
    reflectance = reading.table("climate")("ground_reflectance", radiation.ground_reflectance(climate.air_c).tolist())
    name = keys("name", rated.name if rated else None)
    mounting = (tilt, azimuth, tracking, keys.share("dirt_loss_pct"), reading.table("system")("pump_w_m2"))
    return Collectors(kind, name, curve, gross, aperture, *mounting, reflectance)


def pump_kwh(collectors: Collectors, designs: Designs, hours: Array) -> Array:
    return hours * collectors.pump_w_m2 * collectors.aperture_m2 * designs.count[:, None] / 1000


@dataclass(frozen=True)
class Plane:
    """Monthly radiation on the collectors, for any tilts."""

    day: Array
    noon: Array
    noon_over_day: Array


def monthly_plane(case: Case, reading: Reading, collectors: Collectors, tilt_deg: Array) -> Plane:
    """Each different tilt is worked out once. Radiation typed in for the plane takes the place of ours."""
    climate = case.site.climate
    tilts, index = np.unique(tilt_deg, return_inverse=True)
    facing = (collectors.reflectance, tilts, collectors.azimuth_deg, collectors.tracking)
    horizontal = climate.horizontal_kwh_m2_day
    day = radiation.tilted_kwh_m2_day(radiation.mean_days(climate.latitude_deg, horizontal), *facing)
    level_noon, noon = radiation.noon_kwh_m2(climate.latitude_deg, horizontal, *facing)
    noon_over_day = ratio(ratio(noon, level_noon), ratio(day, horizontal), 1.0)
    if (typed := reading.table("climate")("tilted_kwh_m2_day")) is not None:
        day, noon = typed + 0 * day, noon * ratio(typed, day)
    return Plane(day[index], noon[index], noon_over_day[index])
