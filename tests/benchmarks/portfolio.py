"""Cold builds of 10 and of 100 cases, copied in turn from all the bundled ones."""

import itertools
import shutil
import tempfile
from pathlib import Path

from benchmarks.measuring import Row, cost, wall_s_and_peak_mb
from samples import command
from sunbrief.resources import bundled


def cold_build(count, folder):
    (folder / "cases").mkdir(parents=True)
    for n, path in zip(range(count), itertools.cycle(sorted(bundled("cases").glob("*.toml")))):
        shutil.copy(path, folder / "cases" / f"{path.stem}-{n}.toml")
    return wall_s_and_peak_mb(command("build", folder / "cases", "--out", folder / "build"))


def measure():
    with tempfile.TemporaryDirectory() as folder:
        cost(command("build", bundled("cases") / "chania-pool.toml", "--out", folder))  # the method and validation
        (few_s, few_mb), (many_s, many_mb) = (cold_build(count, Path(folder, str(count))) for count in (10, 100))
    yield Row("A cold build of 10 cases", f"{few_s:.0f} s, {few_mb:.0f} MB")
    measured, met = f"{many_s:.0f} s, {many_mb:.0f} MB", many_s <= 10 * few_s and many_mb < 1000
    yield Row("A cold build of 100 cases", measured, "at most 10 times as long, and under 1 GB", met)
