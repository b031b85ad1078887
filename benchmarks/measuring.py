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
used = resource.getrusage(resource.RUSAGE_CHILDREN)
peak = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9
print(json.dumps([seconds, used.ru_utime + used.ru_stime, peak, done.stdout]))
"""
_WORTH_REPEATING_SECONDS = 12


@dataclass(frozen=True)
class Measured:
    seconds: float
    cpu_seconds: float
    gigabytes: float
    output: str


def timed(*command: object) -> Measured:
    """Run the command once, and return its times and its peak resident memory."""
    timer = [sys.executable, "-c", _TIMER, *map(str, command)]
    return Measured(*json.loads(subprocess.check_output(timer)))


def median(runs: Sequence[Measured]) -> Measured:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def measure(*command: object) -> Measured:
    """Return the command's one run or, if it is quick, the median of three."""
    runs = [timed(*command)]
    if runs[0].seconds < _WORTH_REPEATING_SECONDS:
        runs += [timed(*command), timed(*command)]
    return median(runs)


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
