"""Timing a command, and printing what was measured as a Markdown table."""

import json
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

# A small parent of its own, since a child's peak memory starts from its parent's.
_TIMER = """
import json, resource, subprocess, sys, time
start = time.perf_counter()
done = subprocess.run(sys.argv[1:], capture_output=True, text=True)
seconds = time.perf_counter() - start
if done.returncode:
    sys.exit(done.stderr or f"status {done.returncode}")
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(json.dumps([seconds, peak * (1 if sys.platform == "darwin" else 1024) / 1e9, done.stdout]))
"""
_WORTH_REPEATING_SECONDS = 12


@dataclass(frozen=True)
class Measured:
    seconds: float
    gigabytes: float
    output: str


def measure(*command: object) -> Measured:
    """Wall time and peak resident memory. A quick command runs three times, for the median."""
    runs: list[Measured] = []
    while not runs or (len(runs) < 3 and runs[0].seconds < _WORTH_REPEATING_SECONDS):
        timer = [sys.executable, "-c", _TIMER, *map(str, command)]
        runs.append(Measured(*json.loads(subprocess.check_output(timer))))
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def build(study: Path, *options: object) -> Measured:
    """`lifegap build`, into a warehouse named after the study."""
    out = study.with_suffix(".duckdb")
    return measure(
        sys.executable, "-m", "lifegap", "build", study, "--out", out, "--force", *options
    )


def print_table(title: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n### {title}\n\n| {' | '.join(headings)} |\n|{'---|' * len(headings)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
