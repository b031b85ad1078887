"""Time the Cox model on simulated cohorts of growing size, nearly all of whose times differ.

    python benchmarks/cox.py

It exits with 1 if the time per n log n more than triples.
"""

import math
import sys
import time
from pathlib import Path

import numpy as np

from lifegap.analysis.cohorts.models import allison_cox

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from fixtures.cohorts import simulated_cohort

SIZES = (10_000, 100_000, 1_000_000)


def seconds(size: int) -> float:
    rng = np.random.default_rng(size)
    rows = simulated_cohort(rng, size).rename(columns={"stratum": "stratum_id", "psu": "psu_id"})
    rows = rows.assign(stratum_psus=2, follow_up_months=rows["follow_up_months"] + rng.random(size))
    start = time.process_time()
    allison_cox(rows, "efron")
    return time.process_time() - start


if __name__ == "__main__":
    costs = []
    for size in SIZES:
        taken = seconds(size)
        costs.append(taken / (size * math.log(size)))
        print(f"{size:>9,} people: {taken:6.2f} s of CPU, {1e9 * costs[-1]:.0f} ns per n log n")
    sys.exit(max(costs) > 3 * costs[0])
