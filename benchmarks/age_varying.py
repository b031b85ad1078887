"""Recover known ratios and fractions from a simulated cohort as large as Masters and others'.

    python benchmarks/age_varying.py [PEOPLE]

It exits with 1 unless the truth is recovered within sampling error, in under 4 GB.
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import pandas as pd

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
import simulated_nhis

PEOPLE = 720_000
MOST_GIGABYTES = 4
# Of 64 estimates, one lies further than this many standard errors from the truth in 3% of runs.
LARGEST_GAP = 3.5
STUDY = """
[[cohort]]
id = "simulated"
format = "ipums_nhis"
path = "ipums"
simulated = true
models = "age_varying"
standard_deaths = "deaths.csv"
"""


def write_study(folder: Path, size: int) -> None:
    people = simulated_nhis.simulate(size, range(1986, 2005), seed=2013)
    simulated_nhis.write_ipums(folder / "ipums", people)
    simulated_nhis.write_standard_deaths(folder / "deaths.csv")
    (folder / "lifegap.toml").write_text(STUDY)


def build(folder: Path) -> float:
    """Print what the build cost, and give its peak memory in GB."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-P", "-m", "lifegap", "build"], cwd=folder)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("The build failed.")
    gigabytes = usage.ru_maxrss * 1024 / 1e9
    seconds, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    print(f"{seconds:.0f} s, {cpu:.0f} s of CPU, {gigabytes:.2f} GB at the peak")
    return gigabytes


def compare(folder: Path) -> pd.DataFrame:
    with duckdb.connect(folder / "lifegap.duckdb", read_only=True) as connection:
        counts = "select sum(respondents), sum(deaths) from age_varying_fits where model = ?"
        people, deaths = connection.execute(counts, ["interaction"]).fetchall()[0]
        rows = simulated_nhis.against_truth(connection, "simulated")
    print(f"{people:,} people and {deaths:,} deaths in the survival models")
    print(rows.round(3).to_string(index=False))
    for quantity, own in rows.groupby("quantity"):
        print(
            f"{quantity}: {own['is_covered'].sum()} of {len(own)} intervals hold the truth; "
            f"the largest gap is {own['z'].abs().max():.1f} standard errors"
        )
    return rows


def main(size: int) -> bool:
    with TemporaryDirectory() as name:
        folder = Path(name)
        write_study(folder, size)
        gigabytes, rows = build(folder), compare(folder)
    return gigabytes < MOST_GIGABYTES and len(rows) == 64 and rows["z"].abs().max() < LARGEST_GAP


if __name__ == "__main__":
    sys.exit(not main(int(sys.argv[1]) if sys.argv[1:] else PEOPLE))
