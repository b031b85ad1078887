"""Requests with time-outs and retries, and files that appear only once they are whole."""

import ssl
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from time import monotonic, sleep
from typing import TypeVar

import httpx
import truststore

from lifegap.ingest.download.resuming import Partial
from lifegap.ingest.errors import InputError
from lifegap.ingest.files.source import MAX_WHOLE_FILE_BYTES, SourceFile
from lifegap.ingest.files.staging import staged_files

T = TypeVar("T")

FIRST_WAIT_SECONDS = 2.0
_LONGEST_WAIT_SECONDS = 120.0
_SLOWEST_BYTES_PER_SECOND = 1_000
_MAX_PAGE_BYTES = 5_000_000
_PASSING_STATUSES = (408, 425, 429)
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")


class DownloadError(Exception):
    """A download failed, for a reason that is not the user's."""


class PassingError(Exception):
    """A request failed, and may succeed if it is tried again."""

    def __init__(self, problem: str, wait: float = 0.0) -> None:
        super().__init__(problem)
        self.wait = wait


@dataclass(frozen=True)
class Download:
    """A file to fetch. `check` raises an InputError unless its content is what is expected."""

    url: str
    path: Path
    check: Callable[[SourceFile], object]
    usual_size: int = 0  # in bytes, for when the server does not say

    def is_present(self) -> bool:
        try:
            self.check(SourceFile(self.path))
        except InputError:
            return False
        return True


def is_local(url: str) -> bool:
    return httpx.URL(url).host in _THIS_MACHINE


def checked_address(url: str) -> str:
    try:
        parsed = httpx.URL(url)
    except httpx.InvalidURL:
        parsed = httpx.URL()
    if parsed.scheme not in ("http", "https") or not parsed.host or parsed.userinfo:
        problem = "this is not a web address without a login"
        raise InputError("--base-url", problem, "Give one such as https://mirror.example.org.")
    return url.rstrip("/")


def _check_status(response: httpx.Response) -> None:
    status = response.status_code
    problem = f"the server answered {status} {response.reason_phrase}".strip()
    if status >= 500 or status in _PASSING_STATUSES:
        asked = response.headers.get("Retry-After", "")
        raise PassingError(problem, float(asked) if asked.isdecimal() else 0.0)
    if status >= 400:
        remedy = "The publisher may have moved the file; if so, download it by hand."
        if response.request.url.query:
            remedy = "The service may have moved or changed. Try again later, or update lifegap."
        raise DownloadError(f"{response.request.url.copy_with(query=None)}: {problem}. {remedy}")


@contextmanager
def saved_in(folder: Path) -> Iterator[Path]:
    """Yield a hidden folder, whose files afterwards appear in `folder` together."""
    try:
        with staged_files(folder) as hidden:
            yield hidden
    except OSError as error:
        problem = f"it cannot be written ({error.strerror})"
        raise InputError(folder, problem, "Name another folder with --data.") from error


@dataclass(frozen=True)
class Session:
    """Requests with retries. `report` gets a file's name and the progress, and `warn` a failure."""

    client: httpx.Client
    timeout: float
    retries: int
    report: Callable[[str, float], None]
    warn: Callable[[str], None]

    def retried(self, url: str, attempt: Callable[[], T], saved: Callable[[], int] = int) -> T:
        """Return `attempt()`, tried again after a failure that may pass. Messages name `url`.

        The count of tries starts afresh whenever more bytes are `saved` than ever before.
        """
        tries, most_saved = 0, saved()
        while True:
            asked_wait = 0.0
            try:
                return attempt()
            except httpx.TimeoutException:
                problem = f"the server did not answer within {self.timeout:g} seconds"
            except httpx.HTTPError as error:
                problem = f"the connection failed ({error})"
            except PassingError as error:
                problem, asked_wait = str(error), error.wait
            tries, most_saved = 1 if saved() > most_saved else tries + 1, max(saved(), most_saved)
            if tries > self.retries:
                remedy = "Check the connection and run this again; what has arrived is kept."
                raise DownloadError(f"{url}: {problem}, on try {tries} of {tries}. {remedy}")
            wait = min(
                max(FIRST_WAIT_SECONDS * 2 ** (tries - 1), asked_wait), _LONGEST_WAIT_SECONDS
            )
            self.warn(f"{url}: {problem}; trying again in {wait:g} seconds.")
            sleep(wait)

    def _blocks(self, response: httpx.Response, most: int) -> Iterator[bytes]:
        _check_status(response)
        start, size = monotonic(), 0
        for block in response.iter_bytes():
            size += len(block)
            if size > most:
                problem = f"it is larger than the limit of {most // 10**6} MB"
                raise DownloadError(f"{response.request.url}: {problem}. Check the address.")
            if monotonic() - start > self.timeout + size / _SLOWEST_BYTES_PER_SECOND:
                raise PassingError("the server sends too slowly")
            yield block

    def content(self, url: str, most_bytes: int) -> bytes:
        """Return the answer to one request. Call it within `retried`."""
        with self.client.stream("GET", url) as response:
            return b"".join(self._blocks(response, most_bytes))

    def page(self, url: str, form: Mapping[str, str] | None = None) -> str:
        """Return a page's text. A `form` is sent to `url` alone, and never to a redirect."""

        def attempt() -> str:
            method = "POST" if form else "GET"
            with self.client.stream(method, url, data=form, follow_redirects=not form) as response:
                return b"".join(self._blocks(response, _MAX_PAGE_BYTES)).decode(errors="replace")

        return self.retried(url, attempt)

    def size_of(self, downloads: Sequence[Download]) -> int:
        """Return how many bytes are still to come, as the server says or else as is usual."""
        sizes = {one: one.usual_size for one in downloads}
        with suppress(httpx.HTTPError, KeyError, ValueError):  # one failure is enough to wait for
            for one in downloads:
                response = self.client.head(one.url, headers={"Accept-Encoding": "identity"})
                sizes[one] = int(response.raise_for_status().headers["Content-Length"])
        return sum(max(size - Partial(one.path).size(), 0) for one, size in sizes.items())

    def _receive(self, url: str, part: Partial, report: Callable[[float], None]) -> None:
        with self.client.stream("GET", url, headers=part.request_headers()) as response:
            is_past_end = response.status_code == httpx.codes.REQUESTED_RANGE_NOT_SATISFIABLE
            if not is_past_end:
                _check_status(response)
            if is_past_end or (start := part.start_of(response)) is None:
                part.discard()
                raise PassingError("the server did not send the rest of the file")
            length = response.headers.get("Content-Length", "")
            total = start + int(length) if length.isdecimal() else 0
            with part.file.open("ab") as file:
                for block in self._blocks(response, MAX_WHOLE_FILE_BYTES - start):
                    file.write(block)
                    report((start + response.num_bytes_downloaded) / total if total else 0)

    def _save(self, download: Download, path: Path, done: int, count: int) -> None:
        part = Partial(download.path)
        self.report(path.name, done / count)
        try:
            self._receive(download.url, part, lambda x: self.report(path.name, (done + x) / count))
            part.file.replace(path)
        finally:
            if not part.size():
                part.discard()
        try:
            download.check(SourceFile(path))
        except InputError as error:
            raise PassingError(error.cause) from error

    def fetch(self, sets: Sequence[Sequence[Download]]) -> Iterator[Path]:
        """Yield each file once it is saved. The files of a set appear only when all are checked."""
        done, count = 0, sum(map(len, sets))
        for downloads in sets:
            with saved_in(downloads[0].path.parent) as hidden:
                for one in downloads:
                    path = hidden / one.path.name
                    save = partial(self._save, one, path, done, count)
                    self.retried(one.url, save, Partial(one.path).size)
                    done += 1
            yield from (one.path for one in downloads)


def open_client(base_url: str | None, timeout: float) -> httpx.Client:
    """Return a client that trusts the system's certificates, as an office's proxy needs."""
    return httpx.Client(
        timeout=timeout,
        follow_redirects=True,
        headers={"User-Agent": "lifegap"},
        trust_env=not (base_url and is_local(base_url)),
        verify=truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT),
    )
