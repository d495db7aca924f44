import pytest

from conftest import REFERENCE_FILES
from sunbrief.validation import registry


@pytest.mark.parametrize("name", registry.checks())
def test_check_holds(name):
    folder = REFERENCE_FILES / "weather"
    outcome = registry.run(registry.checks()[name], folder if folder.is_dir() else None)
    if outcome.verdict == "skipped":
        pytest.skip(outcome.skipped_because)
    failures = {c.series.quantity: (c.reference, c.ours) for c in outcome.comparisons if c.verdict == "fail"}
    assert not failures
