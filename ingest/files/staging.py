"""Hidden folders to work in, and putting the files made there in place: all of them, or none.

These folders take their parent's rights. On Windows, one from `tempfile` would leave its files
to their owner alone, even after they are moved out of it.
"""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock

_STAGING, _LOCK, _JOURNAL = ".lifegap-staging", "lock", "moving.json"
_TRIES = 20


class NotReplacedError(OSError):
    """An existing file could not be replaced. Nothing has changed."""


@contextmanager
def held_folder(folder: Path, wait: bool) -> Iterator[Path]:
    """Lock a folder for one process at a time, and remove it afterwards if it is empty.

    The system frees the lock when its holder dies. If the folder is held and `wait` is false, this
    raises Timeout.
    """
    folder.parent.mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder / _LOCK, blocking=wait)
    for _ in range(_TRIES):
        with suppress(FileNotFoundError, FileExistsError):  # its last holder is just removing it
            lock.acquire()
            break
    else:
        lock.acquire()
    try:
        yield folder
    finally:
        with suppress(OSError):
            (folder / _LOCK).unlink()
        lock.release()
        with suppress(OSError):
            folder.rmdir()


def clear(held: Path) -> None:
    """Remove the folders inside a held folder."""
    for folder in held.iterdir():
        shutil.rmtree(folder, ignore_errors=True)


def _undo(held: Path, folder: Path) -> None:
    """Put back what an unfinished swap has moved. It can itself be stopped, and run again."""
    new, old = held / "new", held / "old"
    if (journal := held / _JOURNAL).exists():
        names = json.loads(journal.read_bytes())
        for file in list(folder.iterdir()):
            if file.name in names and not (new / file.name).exists():
                file.replace(new / file.name)
        for file in list(old.iterdir()):
            (new / file.name).touch()  # or a second run would take the old file for the new
            file.replace(folder / file.name)
        journal.unlink()
    clear(held)


@contextmanager
def _replacing(file: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise NotReplacedError(error.errno, error.strerror, str(file)) from error


def _take_out(held: Path, folder: Path, names: list[str]) -> None:
    old = held / "old"
    old.mkdir()
    (old / _JOURNAL).write_text(json.dumps(names), "ascii")
    (old / _JOURNAL).replace(held / _JOURNAL)
    for name in names:
        if (folder / name).is_file():
            with _replacing(folder / name):
                (folder / name).replace(old / name)


def _swap(held: Path, folder: Path) -> None:
    """Move the new files in. The old files all leave first, so that a kill cannot mix the two."""
    names = sorted(file.name for file in (held / "new").iterdir())
    if len(names) > 1:
        _take_out(held, folder, names)
    for name in names:
        with _replacing(folder / name):
            (held / "new" / name).replace(folder / name)
    (held / _JOURNAL).unlink(missing_ok=True)


def restore(folder: Path) -> None:
    """Undo a `staged_files` that was killed: bring back the old files, and remove its folders."""
    if (folder / _STAGING).exists():
        with held_folder(folder / _STAGING, wait=True) as held:
            _undo(held, folder)


@contextmanager
def staged_files(folder: Path) -> Iterator[Path]:
    """Yield an empty folder, whose files afterwards replace those of the same names in `folder`."""
    with held_folder(folder / _STAGING, wait=True) as held:
        _undo(held, folder)
        try:
            (held / "new").mkdir()
            yield held / "new"
            _swap(held, folder)
        finally:
            _undo(held, folder)
