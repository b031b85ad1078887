"""A build from start to end."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

from lifegap.building.given import GivenStudy
from lifegap.building.graph import compiled_graph, key_columns
from lifegap.building.notes import Notes
from lifegap.building.provenance.checksums import Checksums
from lifegap.building.provenance.freshness import changes_since
from lifegap.building.provenance.inputs import WatchingFinder, settings, software, study_input
from lifegap.building.provenance.record import NO_FILE, Record, Request, default_study, record_at
from lifegap.building.publishing import (
    check_target,
    finished_path,
    previous_path,
    put_in_place,
    work_folder,
)
from lifegap.building.runner import DATABASE_NAME, DISK_ERRORS, PUBLISHED, run_nodes
from lifegap.engine import working_database
from lifegap.ingest.errors import InputError
from lifegap.ingest.files.finder import FileFinder
from lifegap.messages import BuildError, Progress, log, no_progress
from lifegap.results.build_inputs import Input
from lifegap.results.database import DEFAULT_PATH, quote_literal
from lifegap.shipped import BUILT_IN_STUDY

if TYPE_CHECKING:
    from lifegap.study.file import StudyFile

PathName = str | os.PathLike[str]


class Build:
    """One run of `lifegap build`. `overrides` replace keys of the study, unless they are None.

    pandas, Arrow and pydantic are slow to import, so they load only if there is work to do.
    """

    def __init__(
        self,
        study: PathName | GivenStudy | None,
        data: PathName | None,
        out: PathName | None,
        overrides: Mapping[str, object],
        load_only: bool,
    ) -> None:
        given = study if isinstance(study, GivenStudy) else None
        study = study.name if isinstance(study, GivenStudy) else study
        self._keys = given.keys if given else None
        self._frames = given.frames if given else {}
        self._study = default_study(Path()) if study is None else Path(study)
        if data is not None and self._study == BUILT_IN_STUDY:
            problem = "no study is named and there is no lifegap.toml here, so it would not be read"
            raise InputError(f"--data {data}", problem, "Name a study, or leave --data out.")
        if data is not None and not Path(data).is_dir():
            raise InputError(data, "there is no such folder", "Check --data.")
        self._overrides, self._load_only = overrides, load_only
        self._request = Request(
            self._study.absolute() if self._keys is None else Path(data or "", NO_FILE).absolute(),
            None if data is None else Path(data).absolute(),
            {key: str(overrides[key]) for key in ("draws", "seed") if overrides[key] is not None},
            given.input if given else None,
            self._keys,
        )
        self.target = Path(out or (DATABASE_NAME if load_only else DEFAULT_PATH))
        self._real_target = self.target.resolve()  # a link to the warehouse stays a link

    def run(self, force: bool, progress: Progress) -> bool:
        """Build the warehouse unless it is up to date, and return whether it was built."""
        try:
            check_target(self.target, self._load_only)
            with work_folder(self._real_target) as folder:
                if self._load_only:
                    self._load(folder, progress)
                    return True
                record = None if force else record_at(self.target)
                checksums = Checksums(self.target, record.checksums() if record else {})
                if force:
                    checksums.forget()
                if record and self._is_fresh(record, checksums):
                    return False
                self._build(folder, checksums, progress)
                return True
        except (duckdb.OutOfMemoryException, MemoryError) as error:
            remedy = "Raise --memory-limit, or lower --threads or --draws."
            raise BuildError(f"the build of {self.target} ran out of memory. {remedy}") from error
        except PermissionError as error:  # on Windows, also if another program holds it
            raise BuildError(
                f"{error.filename} cannot be opened ({error.strerror}). Close the programs that "
                "use it, and check your rights to it."
            ) from error
        except DISK_ERRORS as error:
            raise BuildError(f"{self.target} could not be written: {error}") from error

    def _is_fresh(self, record: Record, checksums: Checksums) -> bool:
        if not (self._request.given or self._study.is_file()):
            return False  # reading it gives the right message
        if changes := changes_since(record, self._request, self.target, checksums):
            more = f"; and {len(changes) - 4:,} more" * (len(changes) > 4)
            log.info("%s is stale (%s%s).", self.target, "; ".join(map(str, changes[:4])), more)
        else:
            log.info(
                "%s is up to date: nothing has changed since it was built, at %s UTC. "
                "--force builds it anyway.",
                self.target,
                record.built_at,
            )
        return not changes

    def _read_study(self) -> "StudyFile":
        from lifegap.study.file import read_study

        return read_study(self._study, self._overrides, self._keys)

    def _load(self, folder: Path, progress: Progress) -> None:
        from lifegap.load import load
        from lifegap.load.databases import fetch_databases

        file = self._read_study()
        with (
            FileFinder(self._request.base) as finder,
            working_database(folder / DATABASE_NAME, file.study) as connection,
        ):
            finder.frames |= self._frames
            fetch_databases(file.study, finder, folder)
            load(file, finder, connection, folder, progress)
            notes = Notes(connection, file.path)
            notes.stop_if_wrong("raw")
            notes.log_warnings("raw")
        put_in_place(folder / DATABASE_NAME, self._real_target)

    def _build(self, folder: Path, checksums: Checksums, progress: Progress) -> None:
        from lifegap.building.memory import plan_for
        from lifegap.building.own_models import add_own_models
        from lifegap.building.own_project import own_files
        from lifegap.building.provenance.writing import Timings, write_record
        from lifegap.load import load
        from lifegap.load.databases import fetch_databases
        from lifegap.load.surveys.ordering import subgroup_positions

        timings = Timings()
        inputs = [*software(), *(Input("option", *item) for item in self._request.options.items())]
        if self._request.given:
            inputs.append(self._request.given)
        elif self._study.is_file():  # before it is read, so that an edit in between is noticed
            inputs.append(study_input(self._study))
        file = self._read_study()
        inputs += settings(file.study.model_dump(mode="json"))
        check_target(previous_path(self._real_target), load_only=False)

        with (
            WatchingFinder(self._request.base, checksums, self.target) as finder,
            working_database(folder / DATABASE_NAME, file.study, is_kept=False) as connection,
        ):
            own_models = own_files(finder, file.study.models, self._request.study)
            finder.frames |= self._frames
            inputs += fetch_databases(file.study, finder, folder)
            scans = load(file, finder, connection, folder, progress, can_scan=True)
            notes = Notes(connection, file.path)
            notes.stop_if_wrong("raw")
            plan = plan_for(connection, file, bool(scans))
            inputs += finder.inputs()
            timings.stage_ends("load")
            nodes, finished = compiled_graph(folder / "dbt", progress), finished_path(folder)
            # Only marts go into it, so it never holds a respondent.
            connection.execute(
                f"attach {quote_literal(finished)} as {PUBLISHED} (recovery_mode no_wal_writes)"
            )
            timings.add_nodes(run_nodes(connection, nodes, progress, scans, plan))
            timings.stage_ends("models and tests")
            connection.execute(f"use {PUBLISHED}")
            notes.stop_if_wrong("main")
            progress("Publishing", self.target.name, None)
            notes.log_warnings("main")
            record = (self._real_target, self._request, inputs, timings)
            names = file.study.labels | subgroup_positions(file.study, self._frames)
            write_record(connection, *record, key_columns(nodes), names)
        if own_models:
            progress("Running your own models with dbt", "", None)
            add_own_models(own_models, finished, folder, file.study)
        put_in_place(finished, self._real_target)


def build(
    study: PathName | Mapping[str, Any] | None = None,
    *,
    data: PathName | None = None,
    out: PathName | None = None,
    draws: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    memory_limit: str | None = None,
    force: bool = False,
    load_only: bool = False,
    progress: Progress = no_progress,
) -> Path:
    """Build a study's warehouse, unless it is up to date, and return its path.

    The arguments are those of `lifegap build`. `study` may also be a dict of a study's keys, in
    which any path may be a frame. Warnings go to the logger "lifegap". Bad input raises InputError,
    and any other failure BuildError; either way an earlier warehouse at `out` stays whole.
    """
    if not isinstance(study, str | os.PathLike | Mapping | None):
        problem = f"it takes a study's path or its keys, and not a {type(study).__name__}"
        remedy = "For a frame of respondents, use lifegap.estimate(frame, ...)."
        raise InputError("lifegap.build", problem, remedy)
    overrides = {"draws": draws, "seed": seed, "threads": threads, "memory_limit": memory_limit}
    given = GivenStudy(study, "the study") if isinstance(study, Mapping) else study
    job = Build(given, data, out, overrides, load_only)
    job.run(force, progress)
    return job.target
