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


class NotReplacedError(OSError):
    """A file that is there could not give way to its successor. Nothing has changed."""


@contextmanager
def held_folder(folder: Path, wait: bool) -> Iterator[Path]:
    """A folder for one process at a time, which goes when it is left empty.

    The system frees the lock when its holder dies. Unless it is to `wait`, it raises Timeout.
    """
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(folder / _LOCK, blocking=wait):
            try:
                yield folder
            finally:
                with suppress(OSError):
                    (folder / _LOCK).unlink()
    finally:
        with suppress(OSError):
            folder.rmdir()


def clear(held: Path) -> None:
    """Remove the folders in a held one."""
    for folder in held.iterdir():
        shutil.rmtree(folder, ignore_errors=True)


def _undo(held: Path, folder: Path) -> None:
    """Put back what an unfinished swap has moved. It can itself be stopped, and run again."""
    new, old = held / "new", held / "old"
    if (journal := held / _JOURNAL).exists():
        for name in json.loads(journal.read_bytes()):
            if not (new / name).exists() and (folder / name).exists():
                (folder / name).replace(new / name)
            if (old / name).exists():
                (new / name).touch()  # or a second run would take the old file for the new
                (old / name).replace(folder / name)
        journal.unlink()
    clear(held)


def _swap(held: Path, folder: Path) -> None:
    """Every old file leaves before a new one comes, so that not even a kill can mix them."""
    new, old = held / "new", held / "old"
    names = sorted(file.name for file in new.iterdir())
    old.mkdir()
    (old / _JOURNAL).write_text(json.dumps(names), "ascii")
    (old / _JOURNAL).replace(held / _JOURNAL)
    try:
        for name in names:
            if (folder / name).is_file():
                (folder / name).replace(old / name)
        for name in names:
            (new / name).replace(folder / name)
    except OSError as error:
        raise NotReplacedError(error.errno, error.strerror, str(folder / name)) from error
    (held / _JOURNAL).unlink()


def restore(folder: Path) -> None:
    """Bring back the files of before a killed `staged_files`, and remove what that left."""
    if (folder / _STAGING).exists():
        with held_folder(folder / _STAGING, wait=True) as held:
            _undo(held, folder)


@contextmanager
def staged_files(folder: Path) -> Iterator[Path]:
    """An empty folder, whose files then replace their namesakes in `folder`."""
    with held_folder(folder / _STAGING, wait=True) as held:
        _undo(held, folder)
        try:
            (held / "new").mkdir()
            yield held / "new"
            _swap(held, folder)
        finally:
            _undo(held, folder)
