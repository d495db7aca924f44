"""The command that runs the validation checks."""

import json
from collections import Counter
from pathlib import Path

from typer import echo

from sunbrief import __version__
from sunbrief.validation import registry


def validate(as_json: bool, weather: Path | None) -> int:
    outcomes = []
    for check in registry.checks().values():
        outcomes.append(outcome := registry.run(check, weather))
        if not as_json:
            echo(f"{outcome.verdict:18}{check.id}: {check.title}")
            for c in (c for c in outcome.comparisons if c.verdict == "fail"):
                echo(f"{'':20}{c.series.quantity}: expected {c.reference[~c.within]}, found {c.ours[~c.within]}")
    counts = Counter(outcome.verdict for outcome in outcomes)
    if as_json:
        found = {"version": __version__, "passed": not counts["fail"], "checks": [o.to_dict() for o in outcomes]}
        echo(json.dumps(found, indent=1, allow_nan=False))
    else:
        echo("\n" + ", ".join(f"{name}: {counts[name]}" for name in ("pass", "known difference", "fail", "skipped")))
        if counts["skipped"]:
            echo("The skipped checks need real weather files (--weather DIR), or a program that is not installed.")
    return int(counts["fail"] > 0)
