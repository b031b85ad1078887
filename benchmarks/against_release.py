"""This checkout beside the last release: a small study, and the world."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import world
from measuring import Measured, median, print_table, timed
from simulated import MORTALITY, survey, write_respondents, write_study

RELEASE = "f381039"
_SMALL_RUNS = 7


def _installed(folder: Path) -> Path:
    """Return the folder of the release, installed for use with this environment's libraries."""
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


def _rows(folder: Path, shared: Path, years: range) -> Iterator[tuple[str, str, Measured]]:
    versions = {RELEASE: ["env", f"PYTHONPATH={_installed(folder)}"], "This": []}

    def built(version: str, *arguments: object) -> Measured:
        command = [*versions[version], sys.executable, "-P", "-m", "lifegap", "build", *arguments]
        return timed(*command, "--force", "--out", folder / f"{version}.duckdb")

    people = survey(write_respondents(folder / "15000.csv", 15_000))
    small = write_study(folder / "small.toml", MORTALITY, people)
    for version in versions:
        built(version, small)  # dbt compiles the models now, if at all
    # The versions take turns, so that a slow spell of the machine falls on both.
    rounds = [{version: built(version, small) for version in versions} for _ in range(_SMALL_RUNS)]
    for version in versions:
        yield "15,000 rows of CSV, every risk set", version, median([r[version] for r in rounds])

    data = folder / "world"
    wpp = world.simulated_wpp(shared, data / "wpp")
    study = write_study(folder / "world.toml", world.series_study(shared, wpp, years))
    for version in versions:
        yield f"The world in {len(years)} years", version, built(version, study)

    # The release runs out of memory on this command.
    (data / "ncd-risc").unlink(missing_ok=True)
    (data / "ncd-risc").symlink_to(shared / "data/ncd-risc")
    options = ["--country", "all", "--years", f"{years[0]}-{years[-1]}", "--draws", "20"]
    yield f"`{' '.join(options)}`", "This", built("This", *options, "--data", data)


def run(folder: Path, shared: Path, years: range) -> None:
    cells = (
        [study, version, f"{run.seconds:.1f}", f"{run.cpu_seconds:.1f}", f"{run.gigabytes:.2f}"]
        for study, version, run in _rows(folder, shared.absolute(), years)
    )
    print_table("Beside the last release", ["Study", "Version", "Build, s", "CPU, s", "GB"], cells)
