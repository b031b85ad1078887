"""The start of a file whose download broke off, kept so that only the rest is asked for."""

from pathlib import Path

import httpx


class Partial:
    """A hidden file beside `path`. It is resumed only if the server names its version."""

    def __init__(self, path: Path) -> None:
        self.file, self._version = (
            path.with_name(f".{path.name}.{end}") for end in ("part", "tag")
        )

    def size(self) -> int:
        """Return how many bytes need not be fetched again."""
        return self.file.stat().st_size if self.file.exists() and self._version.exists() else 0

    def request_headers(self) -> dict[str, str]:
        """Return the headers that ask for the rest or, if the file has changed, for all of it."""
        if not self.size():
            return {}
        rest = {"Range": f"bytes={self.size()}-", "If-Range": self._version.read_text("ascii")}
        return rest | {"Accept-Encoding": "identity"}

    def start_of(self, response: httpx.Response) -> int | None:
        """Return the byte at which an answer starts, or None if it does not fit what we have."""
        if response.status_code == httpx.codes.PARTIAL_CONTENT:
            fits = response.headers.get("Content-Range", "").startswith(f"bytes {self.size()}-")
            return self.size() if fits else None
        self.discard()
        tag = response.headers.get("ETag", "W/")
        version = response.headers.get("Last-Modified") if tag.startswith("W/") else tag
        if version and version.isascii() and "Content-Encoding" not in response.headers:
            self._version.write_text(version, "ascii")
        return 0

    def discard(self) -> None:
        self.file.unlink(missing_ok=True)
        self._version.unlink(missing_ok=True)
