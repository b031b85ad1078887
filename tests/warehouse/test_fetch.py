"""`lifegap fetch`, against a server on this machine that misbehaves as it is told to."""

import ssl
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs

import pytest

from lifegap import cli
from lifegap.ingest.download import hmd, nhanes, session

PASSWORD = "p&ss=wörd 1"
WEB_PAGE = b"<!DOCTYPE html><html><body>Page Not Found</body></html>"
LOGIN_FORM = b"""<html><form><input name="Email"><input type="password" name="Password">
<input type="hidden" value="a&amp;b" name="__RequestVerificationToken"></form></html>"""
DATA_FILES = "/Nchs/Data/Nhanes/Public/2017/DataFiles"
LINKED = "/pub/Health_Statistics/NCHS/datalinkage/linked_mortality"
HMD_FILES = "/File/GetDocument/hmd.v6/DEUTNP/STATS"


class Publisher(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def answer(self, status, body=b"", length=None, **headers):
        self.send_response(status)
        for name, value in {"Content_Length": length or len(body), **headers}.items():
            self.send_header(name.replace("_", "-"), str(value))
        self.end_headers()
        self.wfile.write(body)

    def do_POST(self):
        self.server.requests.append(f"POST {self.path}")
        form = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())
        sent = form["Password"], form["__RequestVerificationToken"], self.headers["Cookie"]
        if sent == ([PASSWORD], ["a&b"], "form=1"):
            self.answer(307, Location="/elsewhere", Set_Cookie="user=1; Path=/")
        else:
            self.answer(200, LOGIN_FORM)

    def do_GET(self):
        self.server.requests.append(self.path)
        faults, body = self.server.faults.get(self.path), self.server.files.get(self.path)
        is_locked = self.path.startswith("/File") and "user=1" not in self.headers.get("Cookie", "")
        match faults.pop(0) if faults else None:
            case None if self.path == "/Account/Login" or is_locked:
                self.answer(200, LOGIN_FORM, Set_Cookie="form=1; Path=/")
            case None:
                self.answer(200, body) if body else self.answer(404)
            case "busy":
                self.answer(429, Retry_After=30)
            case "broken":
                self.answer(500)
            case "web page":
                self.answer(200, WEB_PAGE)
            case "dropped":
                self.answer(200, body[:1000], length=len(body))
            case "short":
                self.answer(200, body[: len(body) // 160 * 80])
            case "silent":
                self.server.stopping.wait(5)
            case "loop":
                faults.insert(0, "loop")
                self.answer(302, Location=self.path)


@pytest.fixture
def server(shared, monkeypatch):
    own = ThreadingHTTPServer(("127.0.0.1", 0), Publisher)
    own.url, own.requests, own.faults = f"http://127.0.0.1:{own.server_port}", [], {}
    own.stopping, own.waits = threading.Event(), []
    data = shared / "data"
    places = {DATA_FILES: "nhanes/*_J.xpt", LINKED: "nhanes/mortality/*", HMD_FILES: "hmd/DEUTNP*"}
    own.files = {
        f"{place}/{file.name.removeprefix('DEUTNP.')}": file.read_bytes()
        for place, pattern in places.items()
        for file in data.glob(pattern)
    }
    # Should --base-url ever be ignored, a test still reaches no one else.
    for module, name in ((hmd, "HOST"), (nhanes, "SURVEY_HOST"), (nhanes, "LINKAGE_HOST")):
        monkeypatch.setattr(module, name, f"{own.url}/ignored")
    monkeypatch.setattr(session, "sleep", own.waits.append)
    monkeypatch.setenv("HMD_EMAIL", "me@example.org")
    monkeypatch.setenv("HMD_PASSWORD", PASSWORD)
    threading.Thread(target=own.serve_forever, args=(0.01,), daemon=True).start()
    yield own
    own.stopping.set()
    own.shutdown()
    own.server_close()


@pytest.fixture
def fetch(server, tmp_path, monkeypatch, capsys):
    def run(*arguments):
        options = ["--data", str(tmp_path), "--base-url", server.url]
        monkeypatch.setattr(sys, "argv", ["lifegap", "fetch", *options, *arguments])
        monkeypatch.setattr(cli.signal, "signal", lambda *_: None)
        with pytest.raises(SystemExit) as stopped:
            cli.main()
        return stopped.value.code, "".join(capsys.readouterr())

    return run


def everything_in(folder):
    return sorted(
        path.name for path in folder.rglob("*") if path.is_file() or ".lifegap" in path.name
    )


def test_a_cycle_arrives_whole_through_every_fault_and_only_once(fetch, server, tmp_path, shared):
    linked = "NHANES_2017_2018_MORT_2019_PUBLIC.dat"
    server.faults = {
        f"{DATA_FILES}/BMX_J.xpt": ["broken", "web page", "dropped", "short"],
        f"{LINKED}/{linked}": ["busy", "short", "web page"],
    }
    code, output = fetch("nhanes", "2017-2018")
    assert code == 0, output
    assert server.waits == [2, 4, 8, 16, 30, 4, 8]
    assert "web page" in output
    assert everything_in(tmp_path) == ["BMX_J.xpt", "DEMO_J.xpt", linked, "SMQ_J.xpt", "WHQ_J.xpt"]
    for name in ("nhanes/BMX_J.xpt", f"nhanes/mortality/{linked}"):
        assert (tmp_path / name).read_bytes() == (shared / "data" / name).read_bytes()

    server.requests.clear()
    (tmp_path / "nhanes/WHQ_J.xpt").write_bytes(WEB_PAGE)
    assert "4 of the files were there already" in fetch("nhanes", "2017")[1]
    assert server.requests == [f"{DATA_FILES}/WHQ_J.xpt"]


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("web page", "found a web page"),
        ("dropped", "the connection failed"),
        ("short", "cut off"),
        ("broken", "answered 500"),
        ("silent", "did not answer within"),
        ("loop", "redirects"),
    ],
)
def test_a_lasting_fault_leaves_no_file(fetch, server, tmp_path, fault, words):
    server.faults = {f"{DATA_FILES}/DEMO_J.xpt": [fault] * 2}
    timeout = "0.1" if fault == "silent" else "60"
    code, output = fetch("nhanes", "2017", "--retries", "1", "--timeout", timeout)
    assert code == 1
    assert words in output
    assert "on try 2 of 2" in output
    assert not everything_in(tmp_path)


def test_a_file_that_is_not_there_is_asked_for_once(fetch, server):
    code, output = fetch("nhanes", "2017-2020")
    assert (code, server.requests) == (1, [f"{DATA_FILES}/P_DEMO.xpt"])
    assert "404" in output


def test_an_endless_file_is_given_up(fetch, tmp_path, monkeypatch):
    monkeypatch.setattr(session, "MAX_WHOLE_FILE_BYTES", 1_000_000)
    assert "limit of 1 MB" in fetch("nhanes", "2017")[1]
    assert not everything_in(tmp_path)


def test_nhanes_iii(fetch, server, tmp_path, monkeypatch):
    monkeypatch.setattr(nhanes, "_THIRD_FILES", {"adult.dat": 3, "exam.dat": 3})
    for name in ("adult.dat", "exam.dat"):
        server.files[f"/nchs/data/nhanes3/1a/{name}"] = (b"00003" + b"1" * 5200 + b"\r\n") * 4
    server.faults = {"/nchs/data/nhanes3/1a/exam.dat": ["short", "web page"]}
    assert fetch("nhanes", "1988")[0] == 0
    assert len(server.waits) == 2
    assert everything_in(tmp_path) == ["NHANES_III_MORT_2019_PUBLIC.dat", "adult.dat", "exam.dat"]


def test_hmd_logs_in_and_sends_the_password_once(fetch, server, tmp_path):
    code, output = fetch("hmd", "Germany")
    assert code == 0, output
    assert everything_in(tmp_path) == ["DEUTNP.Deaths_1x1.txt", "DEUTNP.Exposures_1x1.txt"]
    assert [line for line in server.requests if "POST" in line] == ["POST /Account/Login"]


def test_new_deaths_never_lie_beside_old_exposures(fetch, server, tmp_path):
    fetch("hmd", "DEUTNP")
    deaths = tmp_path / "hmd/DEUTNP.Deaths_1x1.txt"
    before = deaths.read_bytes()
    server.files[f"{HMD_FILES}/Deaths_1x1.txt"] = before.replace(
        b"Last modified", b"Last  modified"
    )
    server.faults = {f"{HMD_FILES}/Exposures_1x1.txt": ["short"]}
    assert fetch("hmd", "DEUTNP", "--force", "--retries", "0")[0] == 1
    assert deaths.read_bytes() == before
    assert len(everything_in(tmp_path)) == 2


def test_a_refused_login_is_not_tried_again_or_shown(fetch, server, monkeypatch):
    monkeypatch.setenv("HMD_PASSWORD", "hunter2")
    code, output = fetch("hmd", "DEUTNP")
    assert (code, server.requests) == (2, ["/Account/Login", "POST /Account/Login"])
    assert "login was refused" in output
    assert "hunter2" not in output


def test_a_password_is_not_sent_unencrypted_to_another_machine(fetch, server, monkeypatch):
    monkeypatch.setattr(hmd, "is_local", lambda url: False)
    assert "not sent unencrypted" in fetch("hmd", "DEUTNP")[1]
    assert not server.requests


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["hmd", "DEUTNP"], "set HMD_EMAIL and HMD_PASSWORD"),
        (["hmd", "FRA", "UK"], "set HMD_EMAIL and HMD_PASSWORD"),
        (["hmd", "Frence"], "Did you mean 'France'"),
        (["hmd"], "no population is named"),
        (["nhanes", "2004"], "'2004' is not a cycle"),
        (["nhanes", "2017", "--base-url", "a mirror"], "not a web address"),
    ],
)
def test_bad_usage_asks_nothing_of_the_server(fetch, server, monkeypatch, arguments, words):
    monkeypatch.delenv("HMD_PASSWORD")
    code, output = fetch(*arguments)
    assert (code, server.requests) == (2, [])
    assert words in output


def test_a_certificate_is_trusted_if_the_system_trusts_it(fetch, server, tmp_path, monkeypatch):
    pem = tmp_path / "office.pem"
    making = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=office -addext"
    places = ["subjectAltName=IP:127.0.0.1", "-keyout", pem.with_suffix(".key"), "-out", pem]
    subprocess.run([*making.split(), *places], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(pem, pem.with_suffix(".key"))
    server.socket = context.wrap_socket(server.socket, server_side=True)
    server.url = server.url.replace("http", "https")
    arguments = "nhanes", "2017", "--no-linked-mortality", "--retries", "0"
    code, output = fetch(*arguments)
    assert code == 1 and "CERTIFICATE_VERIFY_FAILED" in output
    monkeypatch.setenv("SSL_CERT_FILE", str(pem))  # where OpenSSL finds the system's store
    assert fetch(*arguments)[0] == 0
