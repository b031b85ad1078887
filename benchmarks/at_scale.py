"""Builds of many rows, on one machine and on Spark, and builds of awkward shapes."""

import sys
import time
from collections.abc import Iterator
from pathlib import Path

import duckdb

from cluster import standalone_cluster
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.mortality.files import MortalityFiles
from lifegap.results.database import attach
from measuring import build, print_table
from simulated import (
    CLUSTERED,
    MORTALITY,
    ONE_RISK_SET,
    OWN_PSUS,
    UNCLUSTERED,
    survey,
    write_respondents,
    write_study,
)

_BARE_SCAN = "select max(columns(*)) from read_parquet($1)"
# The linearised error of obesity among women of 50 to 59, worked out from the rows themselves.
_STANDARD_ERROR = """
with people as (
    select stratum, survey_weight * (sex = 'female' and age < 60)::integer as w, bmi >= 30 as y
    from read_parquet($1)
),
totals as (select sum(w) as total, sum(w * y::integer) / sum(w) as p from people)
select sqrt(sum(variance)) from (
    select count(*) * var_samp(w * (y::integer - p) / total) as variance
    from people, totals group by stratum
)
"""
_OUR_ERROR = """
select standard_error from prevalence
where sex = 'female' and age_start = 50 and bmi_at_least = 30 and not is_age_standardized
"""


def _step_seconds(study: Path, step: str) -> float:
    with attach(study.with_suffix(".duckdb")) as warehouse:
        query = "select seconds from build_steps where name = $1"
        return float(warehouse.execute(query, [step]).fetchall()[0][0])


def _bare_scan_seconds(file: Path) -> float:
    seconds = []
    for _ in range(3):
        with duckdb.connect(config={"enable_external_file_cache": False}) as connection:
            start = time.perf_counter()
            connection.execute(_BARE_SCAN, [str(file)]).fetchall()
            seconds.append(time.perf_counter() - start)
    return sorted(seconds)[1]


def _study(folder: Path, file: Path, keys: str = "") -> Path:
    entry = survey(file, keys=f"population = 'USA'\n{keys}")
    return write_study(folder / "large.toml", ONE_RISK_SET, MORTALITY, entry)


def _scale_row(folder: Path, rows: int, keys: str = "") -> list[object]:
    file = write_respondents(folder / f"{rows}.parquet", rows)
    study = _study(folder, file, keys)
    whole, reduction, bare = (
        build(study),
        _step_seconds(study, "int_tallies"),
        _bare_scan_seconds(file),
    )
    figures = (whole.seconds, whole.gigabytes, _step_seconds(study, "load"), reduction, bare)
    return [f"{rows:,}", *(f"{figure:.2f}" for figure in figures), f"{reduction / bare:.1f}"]


_SCALE = ["Rows", "Build, s", "GB", "Of it loading, s", "Reduction, s", "Bare scan, s", "Ratio"]


def scale(folder: Path, sizes: list[int]) -> None:
    print_table("Many rows", _SCALE, (_scale_row(folder, rows) for rows in sizes))


def spark(folder: Path, sizes: list[int]) -> None:
    with standalone_cluster(folder / "cluster") as keys:
        print_table("On Spark", _SCALE, (_scale_row(folder, rows, keys) for rows in sizes))


def _check_error(study: Path, file: Path) -> None:
    with attach(study.with_suffix(".duckdb")) as warehouse:
        ((ours,),) = warehouse.execute(_OUR_ERROR).fetchall()
        ((expected,),) = warehouse.execute(_STANDARD_ERROR, [str(file)]).fetchall()
    if abs(ours / expected - 1) > 1e-6:
        sys.exit(f"The standard error is {ours}, and the rows give {expected}.")


def _whole_hmd(folder: Path, hmd: Path, people: Path) -> tuple[str, Path]:
    with FileFinder(hmd) as finder:
        files = MortalityFiles(set())
        files.add(finder.find("."), None)
    keys = "population = '{}'\nmortality_year = " + str(list(range(2000, 2017)))
    surveys = [survey(people, code, keys.format(code)) for code in sorted(files.populations)]
    study = write_study(
        folder / "hmd.toml", ONE_RISK_SET, f"[[mortality]]\npath = '{hmd}'", *surveys
    )
    return f"{len(surveys)} HMD populations, each year from 2000 to 2016", study


def _shapes(folder: Path, rows: int, hmd: Path | None) -> Iterator[list[object]]:
    def row(label: str, study: Path, *options: object) -> list[object]:
        whole = build(study, *options)
        return [label, f"{whole.seconds:.1f}", f"{whole.gigabytes:.2f}"]

    for name, columns, strata in (("no PSUs", UNCLUSTERED, 50), ("a PSU each", OWN_PSUS, 2000)):
        file = write_respondents(folder / f"{rows}_in_{strata}.parquet", rows, columns, strata)
        yield row(f"{rows:,} rows, {name}, {strata:,} strata", study := _study(folder, file))
        _check_error(study, file)
    text = write_respondents(folder / f"{rows}.txt", rows)
    yield row(f"{rows:,} rows of CSV with decimal commas", _study(folder, text))
    wide = write_respondents(folder / f"{rows}.xpt", rows // 14, CLUSTERED)
    label = f"{wide.stat().st_size / 1e9:.1f} GB of XPT with 350 columns"
    yield row(label, _study(folder, wide, "columns = { survey_weight = 'wt' }"))

    small = write_respondents(folder / "15000.parquet", 15_000)
    many = [survey(small, f"s{number}") for number in range(50)]
    yield row("50 surveys, every risk set", write_study(folder / "many.toml", MORTALITY, *many))
    one = write_study(folder / "one.toml", MORTALITY, survey(small))
    yield row("10,000 draws, every risk set", one, "--draws", 10_000)
    if hmd:
        yield row(*_whole_hmd(folder, hmd.absolute(), small))


def shapes(folder: Path, rows: int, hmd: Path | None) -> None:
    print_table("Awkward shapes", ["Study", "Build, s", "GB"], _shapes(folder, rows, hmd))
