import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

REFERENCE_FILES = Path(os.environ.get("SUNBRIEF_REFERENCE_FILES", Path(__file__).resolve().parents[2] / "shared"))


def _reference(name):
    path = REFERENCE_FILES / name
    if not path.exists():
        pytest.skip(f"{name} is third-party data that the project may not carry; see SUNBRIEF_REFERENCE_FILES")
    return path


@pytest.fixture(scope="session")
def weather_folder():
    """Real weather files, as their publishers wrote them."""
    return _reference("weather")


@pytest.fixture(scope="session")
def srcc_library():
    """SAM's library of SRCC-rated collectors."""
    return _reference("data/srcc-collectors.csv")
