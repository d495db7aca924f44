import tomllib

import numpy as np
import pytest

from sunbrief.study import usual_difference
from sunbrief.validation import method_study


def test_reports_use_the_current_study():
    """If this fails, run `python -m sunbrief.validation.method_study`. One last digit may round either way."""
    stored = tomllib.loads(usual_difference.FILE.read_text("utf-8"))
    fresh = tomllib.loads(method_study.summary())
    assert stored == {kind: [pytest.approx(band, abs=0.11) for band in bands] for kind, bands in fresh.items()}


def test_bands_count_only_sound_designs():
    monthly = np.array([0.1, 0.1, 0.1, 0.1, 1.0])
    hourly = monthly + np.array([0.0, 0.01, 0.02, 0.5, -0.03])
    unused = np.zeros(5)
    low, high = method_study.bands(method_study.PoolSweep(unused, unused, unused, monthly, hourly, hourly != hourly[3]))
    assert (low.count, low.p5, low.p50, low.p95) == pytest.approx((3, 0.1, 1.0, 1.9))
    assert (high.low, high.count, high.p50) == pytest.approx((0.8, 1, -3.0))


@pytest.mark.parametrize("kind", ["hot_water", "pool"])
@pytest.mark.parametrize(("fraction", "index"), [(0.0, 0), (0.2, 1), (0.59, 2), (1.0, 4)])
def test_usual_points_are_those_of_the_band(kind, fraction, index):
    band = tomllib.loads(usual_difference.FILE.read_text("utf-8"))[kind][index]
    assert usual_difference.usual_points(kind, fraction) == (band["p5"], band["p95"])
