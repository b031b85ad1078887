"""Checksums of input files, worked out again only when a file's size or times have changed."""

import hashlib
import json
import os
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

from lifegap.ingest.files.source import SourceFile
from lifegap.whole_files import write_whole

_SECOND = 10**9


def stamp_of(path: Path) -> str | None:
    """Return the size, times and inode, or None while a further write could leave them the same.

    The time of the last status change is among them, because no program can put that back.
    """
    status = path.stat()
    tick = _SECOND // 20 if status.st_mtime_ns % _SECOND else 2 * _SECOND
    if abs(time.time_ns() - max(status.st_mtime_ns, status.st_ctime_ns)) < tick:
        return None
    return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns} {status.st_ino}"


class Checksums:
    """Knows the checksums of the files that a warehouse recorded, and learns others.

    A warehouse is never written to, so the checksums of files touched since are kept in the
    user's cache folder. Without that folder such files are only read more often.
    """

    def __init__(self, warehouse: Path, recorded: Mapping[tuple[str, str], str]) -> None:
        name = hashlib.sha256(os.fsencode(warehouse.resolve())).hexdigest()[:16]
        self._cache = user_cache_path("lifegap") / "checksums" / f"{name}.json"
        self._known = dict(recorded)
        self._seen: dict[tuple[str, str], str] = {}
        self._has_learnt = False
        with suppress(OSError, ValueError, TypeError):
            self._known |= {
                (name, stamp): sha256 for name, stamp, sha256 in json.loads(self._cache.read_text())
            }

    def of(self, name: str, path: Path) -> tuple[str, str | None]:
        """Return the file's SHA-256, and its stamp from before it was read."""
        stamp = stamp_of(path)
        if stamp is None:
            return SourceFile(path).sha256, None
        if (name, stamp) not in self._known:
            self._known[name, stamp] = SourceFile(path).sha256
            self._has_learnt = True
        self._seen[name, stamp] = self._known[name, stamp]
        return self._known[name, stamp], stamp

    def forget(self) -> None:
        self._known.clear()
        with suppress(OSError):
            self._cache.unlink()

    def save(self) -> None:
        if self._has_learnt:
            with suppress(OSError):
                write_whole(self._cache, json.dumps([[*k, v] for k, v in self._seen.items()]))
