"""Logging in to the Human Mortality Database, and where it keeps each population's files."""

from collections.abc import Mapping, Sequence
from functools import partial
from html.parser import HTMLParser
from pathlib import Path

from lifegap.ingest.countries import suggested_country
from lifegap.ingest.download.session import Download, DownloadError, Session, is_local
from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import wrong_content
from lifegap.ingest.mortality import hmd, hmd_titles
from lifegap.ingest.populations import KNOWN_CODES, same_population

HOST = "https://www.mortality.org"
EMAIL, PASSWORD = "HMD_EMAIL", "HMD_PASSWORD"
_TOKEN = "__RequestVerificationToken"
_ITEMS = {"Deaths_1x1": "deaths", "Exposures_1x1": "exposures"}


class _Inputs(HTMLParser):
    """The value of each input of a page, by its name."""

    def __init__(self, page: str) -> None:
        super().__init__()
        self.values: dict[str | None, str] = {}
        self.feed(page)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "input":
            self.values.setdefault(dict(attrs).get("name"), dict(attrs).get("value") or "")


def log_in(session: Session, environment: Mapping[str, str], base_url: str | None) -> None:
    url = f"{base_url or HOST}/Account/Login"
    if not (environment.get(EMAIL) and environment.get(PASSWORD)):
        remedy = f"Register at mortality.org, then set {EMAIL} and {PASSWORD} in the environment."
        raise InputError("fetch hmd", "HMD needs a login", remedy)
    if not (url.startswith("https:") or is_local(url)):
        raise InputError("--base-url", "a password is not sent unencrypted", "Use https://.")
    token = _Inputs(session.page(url)).values.get(_TOKEN)
    if not token:
        remedy = "The site may be down or have changed; download the files by hand."
        raise DownloadError(f"{url}: this is not the login form that lifegap knows. {remedy}")
    form = {"Email": environment[EMAIL], "Password": environment[PASSWORD], _TOKEN: token}
    if "Password" in _Inputs(session.page(url, form)).values:
        remedy = f"Check {EMAIL} and {PASSWORD}. Accounts from before July 2022 no longer work."
        raise InputError(url, "the login was refused", remedy)


def _codes(names: Sequence[str]) -> list[str]:
    """Return the populations that codes, names or `all` stand for."""
    known = sorted(KNOWN_CODES)
    remedy = f"Name codes from {listed(known, 60)}; or all."
    if not names:
        raise InputError("fetch hmd", "no population is named", remedy)
    codes = [same_population(name, known) or name.upper() for name in names]
    for name, code in zip(names, codes, strict=True):
        if code not in (*known, "ALL"):
            problem = f"{quoted(name)} is not one of HMD's populations"
            raise InputError("fetch hmd", problem, suggested_country(name) + remedy)
    return known if "ALL" in codes else list(dict.fromkeys(codes))


def _check(code: str, kind: str, source: SourceFile) -> None:
    file = hmd_titles.recognise(source)
    if not file or (file.population, file.kind, file.age_width) != (code, kind, 1):
        raise wrong_content(source, f"HMD's {kind} of {code}", hmd.DOWNLOAD_AGAIN)
    hmd.read(file, [code])


def _download(code: str, item: str, folder: Path, host: str) -> Download:
    url = f"{host}/File/GetDocument/hmd.v6/{code}/STATS/{item}.txt"
    return Download(url, folder / f"{code}.{item}.txt", partial(_check, code, _ITEMS[item]))


def downloads(names: Sequence[str], folder: Path, base_url: str | None) -> list[list[Download]]:
    """Return each named population's deaths and exposures, as a set to be fetched together."""
    host = base_url or HOST
    return [[_download(code, item, folder, host) for item in _ITEMS] for code in _codes(names)]
