"""An hourly file put on local time, with its clock checked against the sun."""

import numpy as np

from sunbrief.engine import sun
from sunbrief.engine.synthesis import sunlit_hours
from sunbrief.engine.year import Array, monthly_mean
from sunbrief.inputs.weather.hourly_formats import Rows
from sunbrief.inputs.weather.one_year import one_year
from sunbrief.inputs.weather.record import AIR, HUMIDITY, RADIATION, WIND, WeatherFile, no_weather
from sunbrief.wording import Phrase, phrase

CLOSURE_LIMIT = 0.05
"""The hourly misses of beam plus diffuse, summed, as a share of the year's global radiation."""
SHIFT_LIMIT_H = 0.4
"""A clock that closes best further out than this is taken to be wrong."""
NOON_LIMIT_H = 0.75
"""The same where only the day's shape tells, which afternoon cloud also moves."""

_SHIFTS_H = np.arange(-240, 240) / 20


def hourly_file(rows: Rows, file: str) -> WeatherFile:
    """One year in local standard time."""
    hours, notes = one_year(rows, file)
    warnings: list[Phrase] = []
    shift = rows.sun_shift_h or 0.0
    if "global" in hours:
        error = _clock_error_h(rows, hours, shift)
        if rows.sun_shift_h is None and abs(error) <= 1.5:
            notes.append(
                phrase("The file does not say which instant of each hour it gives; that was found from its radiation.")
            )
        elif error:
            warnings.append(
                phrase(
                    "The weather file's radiation is {hours:1} h out of step with the sun, so its clock was "
                    "corrected. Check the file's time zone and longitude.",
                    hours=abs(error),
                )
            )
        shift += error
    # Whole hours of a wrong clock move the rows; the rest of it moves the sun.
    late = round(shift) if abs(shift) > 0.75 else 0
    local = round(rows.longitude_deg / 15) if rows.local_utc_h is None else rows.local_utc_h
    ahead = round(local - rows.clock_utc_h)
    zone = float(rows.clock_utc_h + ahead)
    hours = {name: np.roll(values, ahead + late) for name, values in hours.items()}
    if ahead and rows.local_utc_h is None:
        notes.append(
            phrase(
                "The file's hours were moved by {hours:0} h from UTC to the time zone of its longitude.", hours=ahead
            )
        )
    elif ahead:
        notes.append(phrase("The file's hours were moved by {hours:0} h to local standard time.", hours=ahead))
    directions, top = sunlit_hours(rows.latitude_deg, rows.longitude_deg, zone, shift - late)
    if "normal" in hours and "diffuse" in hours:
        parts = hours["normal"] * np.maximum(directions[2], 0) + hours["diffuse"]
        if "global" not in hours:
            hours["global"] = parts
            notes.append(phrase("Global radiation was calculated from the file's beam and diffuse radiation."))
        elif (miss := np.abs(parts - hours["global"]).sum() / max(hours["global"].sum(), 1)) > CLOSURE_LIMIT:
            del hours["normal"]
            warnings.append(
                phrase(
                    "Hour by hour, the weather file's beam and diffuse radiation miss its global radiation by "
                    "{miss:pct}. The beam was taken as global less diffuse. Check the file's latitude and its source.",
                    miss=float(miss),
                )
            )
    elif "global" in hours and "normal" not in hours and "diffuse" not in hours:
        notes.append(phrase("The file has global radiation only; its beam and diffuse parts are estimated."))
    if "global" not in hours and "air" not in hours:
        raise no_weather(file, "each needs a possible value in nine hours out of ten, every month", list(hours))
    if "global" in hours and hours["global"][top == 0].sum() > 0.02 * hours["global"].sum():
        warnings.append(phrase("The weather file has sunshine while the sun is down. Check its latitude and clock."))
    keys = {"global": RADIATION, "air": AIR, "humidity": HUMIDITY, "wind": WIND}
    monthly = {key: monthly_mean(hours[name]) for name, key in keys.items() if name in hours}
    if RADIATION in monthly:
        monthly[RADIATION] = monthly[RADIATION] * 24 / 1000
    site = rows.name, rows.latitude_deg, rows.longitude_deg, zone
    return WeatherFile(rows.format, *site, monthly, tuple(notes), tuple(warnings), hours, shift - late)


def _clock_error_h(rows: Rows, hours: dict[str, Array], shift_h: float) -> float:
    """How much later than its stamp each row belongs; 0 unless the evidence is plain or the file is silent."""
    east, north, up = sun.position(90, rows.longitude_deg, np.arange(8760) + 0.5 + shift_h - rows.clock_utc_h)
    phi, turn = np.radians(rows.latitude_deg), np.radians(15 * _SHIFTS_H)
    if "normal" in hours and "diffuse" in hours:
        # With the clock turned, the sun's height is linear in the turn's cosine and sine, and so is the miss.
        unexplained = hours["global"] - hours["diffuse"] - hours["normal"] * np.sin(phi) * up
        terms = np.stack([unexplained, hours["normal"] * np.cos(phi) * north, -hours["normal"] * np.cos(phi) * east])
        weights = np.stack([np.ones_like(turn), np.cos(turn), np.sin(turn)])
        squared_miss = np.einsum("is,ij,js->s", weights, np.einsum("ih,jh->ij", terms, terms), weights)
        best = float(_SHIFTS_H[squared_miss.argmin()])
        if squared_miss.min() < 0.5 * squared_miss[_SHIFTS_H == 0][0]:
            return best if abs(best) > SHIFT_LIMIT_H or rows.sun_shift_h is None else 0.0
    morning, noon = hours["global"] @ east, hours["global"] @ -north
    has_noon = np.hypot(morning, noon) > 0.2 * hours["global"].sum()
    early_h = float(np.degrees(np.arctan2(morning, noon))) / 15
    return float(round(early_h)) if has_noon and abs(early_h) > NOON_LIMIT_H else 0.0
