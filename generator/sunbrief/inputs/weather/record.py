"""What a weather file holds, once it has been read."""

from dataclasses import dataclass, field

from sunbrief.engine.year import Array, Values
from sunbrief.errors import InputError, Problem
from sunbrief.wording import Phrase

RADIATION = "radiation_kwh_m2_day"
AIR = "air_temperature_c"
HUMIDITY = "relative_humidity_pct"
WIND = "wind_m_s"
MAINS = "mains_temperature_c"


@dataclass(frozen=True)
class WeatherFile:
    format: str
    name: str | None = None
    latitude_deg: float | None = None
    longitude_deg: float | None = None
    utc_offset_h: float | None = None
    """Of the hours as they are held here, which is not always the file's own clock."""
    monthly: dict[str, Array] = field(default_factory=dict)
    """Twelve means of each quantity that the file has, by its key in a case file."""
    notes: tuple[Phrase, ...] = ()
    """What was done to the file's figures."""
    warnings: tuple[Phrase, ...] = ()
    hours: dict[str, Array] = field(default_factory=dict)
    """8,760 values in local time of any of global, normal and diffuse (W/m²), air, humidity and wind."""
    sun_shift_h: Values = 0.0
    """How long after the middle of each hour the instant lies that its radiation stands for."""

    @property
    def is_hourly(self) -> bool:
        return bool(self.hours)


def no_weather(file: str, looked_for: str, found: list[str]) -> InputError:
    """The refusal of a file that has neither of the two quantities that every case needs."""
    names = ", ".join(name[:60] for name in found[:20] if name) or "nothing else"
    message = f"the file has neither global horizontal radiation nor air temperature ({looked_for}); it has {names}"
    return InputError(Problem(file, message))
