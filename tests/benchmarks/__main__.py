"""Every speed and memory figure, as a Markdown table: `python tests/benchmarks [PART ...]`."""

import importlib
import os
import sys
from pathlib import Path

PARTS = ("monthly", "hourly", "cooling", "publishing", "portfolio")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"Unknown: {', '.join(unknown)}. The parts are {', '.join(PARTS)}.")
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # as the command sets it
    sys.path[0] = str(Path(__file__).resolve().parents[1])
    print("| What | Measured | Target |\n|---|---|---|")
    for part in sys.argv[1:] or PARTS:
        for row in importlib.import_module(f"benchmarks.{part}").measure():
            print(f"| {row.what} | {row.measured} | {row.target}{'' if row.met else ': **missed**'} |", flush=True)
