"""This checkout beside an earlier release: the world, and a small study."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import world
from measuring import Measured, build, measure, print_table
from simulated import MORTALITY, survey, write_respondents, write_study

RELEASE = "a1f13ab"


def _installed(folder: Path) -> Path:
    """The release, for use with this environment's libraries."""
    if not (target := folder / RELEASE).exists():
        source = folder / f"{RELEASE}.tar"
        subprocess.run(
            ["git", "archive", "--prefix", "lifegap/", "-o", source, RELEASE], check=True
        )
        pip = [
            sys.executable,
            "-m",
            "pip",
            "install",
            "--quiet",
            "--no-deps",
            "--no-build-isolation",
        ]
        subprocess.run([*pip, "--target", target, source], check=True)
    return target


def _rows(folder: Path, shared: Path, years: range) -> Iterator[tuple[str, Measured]]:
    def released(study: Path) -> Measured:
        command = [sys.executable, "-P", "-m", "lifegap", "build", study, "--force", "--out"]
        return measure("env", f"PYTHONPATH={_installed(folder)}", *command, folder / "old.duckdb")

    people = survey(write_respondents(folder / "15000.csv", 15_000))
    small = write_study(folder / "small.toml", MORTALITY, people)
    released(small)  # dbt compiles its models now
    yield f"15,000 rows of CSV, {RELEASE}", released(small)
    yield "15,000 rows of CSV", build(small)
    one = write_study(folder / "one_year.toml", world.one_year_study(shared, folder, 2010))
    yield f"The world in one year, {RELEASE}", released(one)
    wpp = world.simulated_wpp(shared, folder / "wpp")
    for own in (years[:1], years[: len(years) // 4], years):
        study = write_study(folder / "world.toml", world.series_study(shared, wpp, own))
        yield f"The world in {len(own)} simulated year{'s' * (len(own) > 1)}", build(study)


def run(folder: Path, shared: Path, years: range) -> None:
    rows = _rows(folder, shared.absolute(), years)
    cells = ([name, f"{own.seconds:.1f}", f"{own.gigabytes:.2f}"] for name, own in rows)
    print_table("Beside an earlier release", ["Study", "Build, s", "GB"], cells)
