import tomllib
from pathlib import Path

import pytest

from conftest import REFERENCE_FILES
from sunbrief.validation import registry

KNOWN_BIAS = tomllib.loads(Path(__file__).with_name("known_differences.toml").read_text("utf-8"))


@pytest.mark.parametrize("name", registry.checks())
def test_check_holds(name):
    folder = REFERENCE_FILES / "weather"
    outcome = registry.run(registry.checks()[name], folder if folder.is_dir() else None)
    if outcome.verdict == "skipped":
        pytest.skip(outcome.skipped_because)
    failures = {c.series.quantity: (c.reference, c.ours) for c in outcome.comparisons if c.verdict == "fail"}
    assert not failures
    series = zip(outcome.check.series, outcome.comparisons, strict=True)
    differing = {key: c.bias for key, c in series if c.verdict == "known difference"}
    assert differing == pytest.approx(KNOWN_BIAS.get(name, {}), rel=0.02), "a known difference has drifted"


def test_a_wrong_coefficient_fails_the_command(monkeypatch, capsys):
    from sunbrief.cli.validation import validate
    from sunbrief.engine import fchart

    check, right = registry.checks()["athens-by-hand"], fchart.liquid
    monkeypatch.setattr(registry, "checks", lambda: {check.id: check})
    assert validate(True, None) == 0
    monkeypatch.setattr(fchart, "liquid", lambda x, y: 1.01 * right(x, y))
    assert validate(True, None) == 1
    assert '"passed": false' in capsys.readouterr().out
