"""Downloads on a line that breaks, from a server on this machine."""

import random
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from lifegap.ingest.download import session, world

CONTENT = random.Random(1).randbytes(50_000)


class PoorLine(BaseHTTPRequestHandler):
    """Sends the next of the server's `pieces` in bytes, and then drops the connection."""

    def log_message(self, *_):
        pass

    def do_HEAD(self):
        own = self.server
        is_resumed = own.honours_ranges and own.tag and self.headers["If-Range"] == own.tag
        start = int(self.headers["Range"][6:-1]) if is_resumed else 0
        self.send_response(416 if start >= len(own.content) else 206 if start else 200)
        self.send_header("Content-Range", f"bytes {start}-{len(own.content) - 1}/*")
        self.send_header("Content-Length", len(own.content) - start)
        if own.tag:
            self.send_header("ETag", own.tag)
        self.end_headers()
        return start

    def do_GET(self):
        self.server.starts.append(start := self.do_HEAD())
        piece = self.server.pieces.pop(0) if self.server.pieces else None
        self.wfile.write(self.server.content[start:][:piece])


@pytest.fixture
def server(tmp_path, monkeypatch):
    monkeypatch.setattr(session, "FIRST_WAIT_SECONDS", 0)
    with ThreadingHTTPServer(("127.0.0.1", 0), PoorLine) as own:
        own.content, own.tag, own.honours_ranges, own.starts = CONTENT, '"1"', True, []
        url = f"http://127.0.0.1:{own.server_port}"
        own.download = session.Download(f"{url}/file", tmp_path / "file", lambda _: None)
        threading.Thread(target=own.serve_forever, args=(0.01,), daemon=True).start()
        with session.open_client(url, 5) as own.client:
            yield own
        own.shutdown()


def opened(server, retries=0):
    return session.Session(server.client, 5, retries, lambda *_: None, lambda _: None)


def fetched(server, pieces, retries=0):
    server.pieces = pieces
    (path,) = opened(server, retries).fetch([[server.download]])
    assert [file.name for file in path.parent.iterdir()] == ["file"]
    return path.read_bytes()


def test_a_try_that_brings_more_does_not_count_against_the_retries(server):
    assert fetched(server, [10_000] * 4, retries=1) == CONTENT
    assert server.starts == [0, 10_000, 20_000, 30_000, 40_000]


@pytest.mark.parametrize(
    ("change", "start"),
    [({}, 30_000), ({"tag": '"2"', "content": CONTENT[::-1]}, 0), ({"honours_ranges": False}, 0)],
)
def test_the_next_run_resumes_only_the_same_file(server, change, start):
    with pytest.raises(session.DownloadError):
        fetched(server, [30_000])
    assert not server.download.path.exists()
    assert opened(server).size_of([server.download]) == 20_000
    vars(server).update(change)
    assert fetched(server, []) == server.content
    assert server.starts == [0, start]


def test_a_server_that_never_resumes_is_given_up(server):
    server.honours_ranges = False
    with pytest.raises(session.DownloadError):
        fetched(server, [10_000] * 9, retries=2)
    assert len(server.starts) == 3


def test_only_the_files_that_the_years_need(tmp_path):
    def spans(years):
        names = [files[0].path.name for files in world.downloads("wpp", tmp_path, None, years)]
        return [name[-16:-7] for name in names if "Life_Table" in name]

    assert spans("latest") == spans("1990,2010") == ["1950-2023"]
    assert spans("2030") == ["2024-2100"]
    assert spans("2020-2024") == spans("all") == spans(None) == ["1950-2023", "2024-2100"]
