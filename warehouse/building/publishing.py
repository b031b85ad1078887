"""Making a warehouse beside its final path, and moving it there in one step."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import duckdb
from filelock import Timeout

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.staging import clear, held_folder
from lifegap.messages import BuildError, log
from lifegap.results.database import attach, check_path, is_duckdb_file


def previous_path(warehouse: Path) -> Path:
    """Return where the build before the last is kept, such as lifegap.previous.duckdb."""
    return warehouse.with_name(f"{warehouse.stem}.previous{warehouse.suffix}")


def _tables(path: Path) -> set[str]:
    with attach(path) as connection:
        query = "select schema_name || '.' || table_name from duckdb_tables()"
        return {name for (name,) in connection.execute(query).fetchall()}


def check_target(out: Path, load_only: bool) -> None:
    """Refuse to replace anything but an earlier output of the same kind."""
    remedy = "Choose another --out, or remove it first."
    check_path(out.resolve())
    if "?" in str(out.resolve()):
        problem = "DuckDB cannot write to a path that has a question mark"
        raise InputError(out.resolve(), problem, "Choose another --out, or rename the folder.")
    if out.is_dir():
        raise InputError(out, "it is a folder", "Give --out the name of a file.")
    if not out.exists() or (out.is_file() and not out.stat().st_size):
        return
    if not is_duckdb_file(out):
        raise InputError(out, "it exists and is not a DuckDB file, so it is not replaced", remedy)
    try:
        tables = _tables(out)
    except duckdb.Error:
        return  # damaged, or held by another program: a new build is the remedy for both
    if load_only and tables and "raw.study" not in tables:
        raise InputError(out, "it is not a development database, so it is not replaced", remedy)
    if tables and not tables & {"main.warehouse_info", "raw.study"}:
        raise InputError(out, "it is not a lifegap warehouse, so it is not replaced", remedy)


@contextmanager
def work_folder(out: Path) -> Iterator[Path]:
    """Yield an empty folder on the same disk as `out`, held by one build at a time.

    It will hold respondents, so only its owner may enter it. What a killed build left is removed.
    """
    with ExitStack() as stack:
        try:
            held = stack.enter_context(held_folder(out.with_name(f".{out.name}.build"), wait=False))
        except Timeout as error:
            raise BuildError(f"another build of {out} is running. Wait for it to end.") from error
        except OSError as error:
            problem = f"nothing can be written there ({error.strerror})"
            raise InputError(out.parent, problem, "Choose another place with --out.") from error
        clear(held)
        stack.callback(clear, held)
        yield Path(tempfile.mkdtemp(prefix="work", dir=held))


def finished_path(work: Path) -> Path:
    """Return the path at which to write the finished warehouse.

    It lies outside `work`, because on Windows a file would keep that folder's private permissions.
    """
    folder = work.with_name("finished")
    folder.mkdir(exist_ok=True)
    return folder / "results.duckdb"


def _is_worth_keeping(out: Path) -> bool:
    """Return whether `out` is a sound warehouse. Only such a file is kept as the previous."""
    try:
        tables = _tables(out) if is_duckdb_file(out) else set()
    except duckdb.Error as error:
        return "lock" in str(error).lower().split()
    return "main.warehouse_info" in tables and "raw.study" not in tables


def _replace(source: Path, target: Path) -> None:
    try:
        source.replace(target)
    except PermissionError as error:
        raise BuildError(f"{target} cannot be replaced. Close the programs that use it.") from error
    # A log left by a program that wrote to the old file must not be replayed into the new one.
    target.with_name(f"{target.name}.wal").unlink(missing_ok=True)


def put_in_place(finished: Path, out: Path) -> None:
    """Rename `finished` to `out`, and keep the warehouse that was there.

    There is no moment without a file at `out`, and whoever has the old one open goes on reading it.
    """
    with finished.open("rb+") as file:
        os.fsync(file.fileno())
    if out.exists():
        shutil.copymode(out, finished)
    kept = finished.with_name("previous")
    if _is_worth_keeping(out):
        try:
            kept.hardlink_to(out)
        except OSError:
            shutil.copy2(out, kept)
    try:
        _replace(finished, out)
    finally:  # also if Ctrl-C comes between the two
        if kept.exists() and not finished.exists():
            try:
                _replace(kept, previous_path(out))
            except (BuildError, OSError) as error:
                log.warning("the warehouse before this one is not kept: %s", error)
