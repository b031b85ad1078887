"""A build from start to end."""

import os
from pathlib import Path

import duckdb

from lifegap.database import DEFAULT_PATH, attach
from lifegap.dbt_run import DATABASE_NAME, run_dbt
from lifegap.ingest.errors import InputError
from lifegap.publishing import check_target, copy_results, put_in_place, work_folder
from lifegap.reporting import BuildError, Progress, log, no_progress

PathName = str | os.PathLike[str]


def _report_notes(database: Path, schema: str, study: Path) -> None:
    """Raise the first error that the models found in the input, or else log the warnings."""
    with attach(database) as connection:
        query = f"select distinct level, subject, message from {schema}.notes order by all"
        notes = connection.execute(query).fetchall()
    for level, subject, message in notes:
        if level == "error":
            cause, _, remedy = message.rpartition(". ")
            raise InputError(study, cause, remedy, subject)
        if level == "warning":
            log.warning("%s: %s", subject, message)


def build(
    study: PathName | None = None,
    *,
    data: PathName | None = None,
    out: PathName | None = None,
    draws: int | None = None,
    seed: int | None = None,
    force: bool = False,
    load_only: bool = False,
    progress: Progress = no_progress,
) -> Path:
    """Build a study's warehouse, and return its path.

    The arguments are those of `lifegap build`. Every build is a full one, with or without
    `force`. Warnings go to the logger "lifegap". Bad input raises InputError, and any other
    failure BuildError; either way an earlier warehouse at `out` stays whole.
    """
    # pandas, Arrow and pydantic take a second to import, which `lifegap sql` need not pay.
    from lifegap.ingest.files import FileFinder
    from lifegap.load import load
    from lifegap.study_file import read_study

    file = read_study(None if study is None else Path(study), {"draws": draws, "seed": seed})
    if data is not None and file.is_built_in:
        cause = "no study is named and there is no lifegap.toml here, so it would not be read"
        raise InputError(f"--data {data}", cause, "Name a study, or leave --data out.")
    if data is not None and not Path(data).is_dir():
        raise InputError(data, "there is no such folder", "Check --data.")
    base = Path(file.path.parent if data is None else data).absolute()
    target = Path(out or (DATABASE_NAME if load_only else DEFAULT_PATH))
    real_target = target.resolve()  # a link to the warehouse stays a link

    try:
        check_target(target, load_only)
        with work_folder(real_target) as folder:
            finished = folder / DATABASE_NAME
            with FileFinder(base) as finder:
                load(file, finder, finished, progress)
            if not load_only:
                run_dbt(folder, progress)
                progress("Publishing", target.name, None)
                built, finished = finished, folder / "results.duckdb"
                copy_results(built, finished)
            _report_notes(finished, "raw" if load_only else "main", file.path)
            put_in_place(finished, real_target)
    except (
        OSError,
        duckdb.IOException,
        duckdb.TransactionException,
        duckdb.FatalException,
    ) as error:
        raise BuildError(f"{target} could not be written: {error}") from error
    return target
