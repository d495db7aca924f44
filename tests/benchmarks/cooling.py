"""The two design sweeps of Symeou 2016, in CPU time, with the loop already compiled."""

from benchmarks.measuring import Row, seconds
from sunbrief.engine import cooling
from sunbrief.validation import cooling_replay as thesis


def solar_only():
    area, volume = thesis.sweep_a()
    day = cooling.simulate(thesis.PHYSICAL_A, thesis.DESIGN_DAY, area, volume)
    kept = cooling.best_for_each_volume(volume, cooling.indicators(day.kwh)["system_exergy_efficiency"][:, 0])
    year = cooling.simulate(thesis.PHYSICAL_A, thesis.SEASON, area[kept], volume[kept]).kwh.yearly(thesis.SEASON)
    return cooling.best(thesis.money(area[kept], volume[kept], year.cooling)["npv"])


def with_boiler():
    area, volume, set_c = thesis.sweep_b()
    result = cooling.simulate(thesis.PHYSICAL_B, thesis.WORKING_DAYS, area, volume, set_c)
    year = result.kwh.yearly(thesis.WORKING_DAYS)
    return cooling.best(thesis.money(area, volume, year.cooling, year.fuel)["npv"], result.flags.sound())


def measure():
    cooling.simulate(cooling.Plant(), thesis.DESIGN_DAY, 300, 10)
    for what, sweep, limit_s in (
        (f"Solar cooling: two-stage sweep of {len(thesis.sweep_a()[0])} designs", solar_only, 5),
        (f"Solar cooling with a boiler: sweep of {len(thesis.sweep_b()[0])} designs over 5 months", with_boiler, 15),
    ):
        taken = seconds(sweep)
        yield Row(what, f"{taken:.2f} s", f"under {limit_s} s", taken < limit_s)
