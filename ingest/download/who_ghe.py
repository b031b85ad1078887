"""WHO's Global Health Estimates: asking its OData service, and checking each answer.

Each country and year is asked for by itself, and kept as one CSV file under WHO's field names.
"""

import gzip
import json
import re
import zlib
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from multiprocessing.pool import ThreadPool
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote, urlencode

import pandas as pd

from lifegap.ingest.download.session import PassingError, Session, saved_in
from lifegap.ingest.errors import InputError, listed, quoted

HOST = "https://xmart-api-public.who.int"
_PATH = "/DEX_CMS/GHE_FULL"
_AT_ONCE = 6
_PAGE_ROWS = 20_000  # a country and year has about 15,000
_MOST_ROWS = 200_000
_MOST_PAGE_BYTES = 50_000_000

_COUNTRY, _YEAR, _CAUSE = "DIM_COUNTRY_CODE", "DIM_YEAR_CODE", "DIM_GHECAUSE_CODE"
_SEX, _AGE, _DEATHS = "DIM_SEX_CODE", "DIM_AGEGROUP_CODE", "VAL_DTHS_COUNT_NUMERIC"
_COUNTS = [
    "ATTR_POPULATION_NUMERIC",
    *(
        f"VAL_{name}_COUNT_{part}"
        for name in ("DTHS", "YLD")
        for part in ("NUMERIC", "LOW", "HIGH")
    ),
]
_FIELDS = [_COUNTRY, _YEAR, _SEX, _AGE, _CAUSE, "DIM_GHECAUSE_TITLE", "FLAG_LEVEL", *_COUNTS]
_SEXES = ["FEMALE", "MALE"]
_AGES = ["Y0T1", "Y1T4", *(f"Y{age}T{age + 4}" for age in range(5, 85, 5)), "Y_GE85"]
_FORMER_AGES = {"YGE_85": "Y_GE85"}
_TOTAL, _ALL_CAUSES = "TOTAL", 0
# A sum may miss WHO's own total by this share of it, plus one death for rounding.
_TOLERANCE = 0.01


class Key(NamedTuple):
    country: str
    year: int

    @property
    def file_name(self) -> str:
        return f"ghe_{self.country}_{self.year}.csv.gz"


def pattern_of_year(year: int) -> str:
    """Return the glob of every country's file for one year."""
    return Key("*", year).file_name


def is_present(path: Path) -> bool:
    try:
        return gzip.decompress(path.read_bytes()).startswith(_COUNTRY.encode())
    except (OSError, EOFError, zlib.error):
        return False


def asked_years(text: str | None, held: Collection[int]) -> list[int]:
    """Return the years that `--years` names. "all" and "latest" are taken among those `held`."""
    text = (text or "latest").strip()
    if text in ("all", "latest"):
        return sorted(held) if text == "all" else [max(held)]
    if span := re.fullmatch(r"(\d{4})-(\d{4})", text):
        if years := list(range(int(span[1]), int(span[2]) + 1)):
            return years
    elif re.fullmatch(r"\d{4}(\s*,\s*\d{4})*", text):
        return sorted(set(map(int, text.split(","))))
    remedy = "Give 2010, 2000-2022, 2000,2010, latest or all."
    raise InputError("--years", f"{quoted(text)} names no years", remedy)


def _page(content: bytes) -> tuple[list[dict[str, object]], int]:
    """Return a page's rows, and how many rows the service says that all pages have."""
    try:
        answer = json.loads(content)
        rows, count = [dict(row) for row in answer["value"]], int(answer["@odata.count"])
    except (ValueError, KeyError, TypeError) as error:
        raise PassingError("the answer is not a list of rows with their count") from error
    if count > _MOST_ROWS:
        raise PassingError(f"the answer counts {count:,} rows, so the filter was not applied")
    return rows, count


def _check_sum(parts: pd.Series, totals: pd.Series, over: str) -> None:
    """Refuse deaths whose sums miss WHO's totals. Both are indexed by cause, among other keys."""
    totals = totals.dropna()
    sums = parts.reindex(totals.index, fill_value=0)
    for (cause, _), total in totals[(sums - totals).abs() > _TOLERANCE * totals + 1].items():
        raise PassingError(
            f"the deaths from cause {cause} do not add up over the {over} to WHO's own "
            f"total of {total:,.0f}"
        )


def _checked(rows: pd.DataFrame, key: Key) -> pd.DataFrame:
    """Return the rows of single sexes and age groups, once they are found whole and consistent."""
    try:
        rows = rows.astype({_YEAR: int, _CAUSE: int} | dict.fromkeys(_COUNTS, float))
    except (ValueError, TypeError) as error:
        raise PassingError("a year, a cause's code or a count is not a number") from error
    if set(zip(rows[_COUNTRY], rows[_YEAR], strict=True)) != {key}:
        raise PassingError("the answer is not of this country and year")
    rows[_AGE] = rows[_AGE].replace(_FORMER_AGES)
    if rows.duplicated([_CAUSE, _SEX, _AGE]).any():
        raise PassingError("the answer repeats a row")
    is_of_sex, is_of_age = rows[_SEX].isin(_SEXES), rows[_AGE].isin(_AGES)
    kept = rows[is_of_sex & is_of_age]
    of_all_causes = kept[(kept[_CAUSE] == _ALL_CAUSES) & (kept[_DEATHS] >= 0)]
    for sex in _SEXES:
        held = set(of_all_causes[_AGE][of_all_causes[_SEX] == sex])
        if lacking := [age for age in _AGES if age not in held]:
            raise PassingError(
                f"the answer lacks all causes' deaths for {sex} {listed(lacking, 3)}"
            )
    for other, is_total, over in (
        (_SEX, is_of_sex & (rows[_AGE] == _TOTAL), "ages"),
        (_AGE, is_of_age & (rows[_SEX] == _TOTAL), "sexes"),
    ):
        totals = rows[is_total].set_index([_CAUSE, other])[_DEATHS]
        _check_sum(kept.groupby([_CAUSE, other])[_DEATHS].sum(), totals, over)
    return kept


@dataclass(frozen=True)
class Service:
    session: Session
    base_url: str | None

    @property
    def _url(self) -> str:
        return (self.base_url or HOST) + _PATH

    def _rows(self, condition: str, fields: Sequence[str]) -> pd.DataFrame:
        """Return every row that meets `condition`. A page may be cut short with no sign of it."""
        query = {"$filter": condition, "$select": ",".join(fields), "$orderby": "Sys_PK"}
        query |= {"$count": "true", "$top": str(_PAGE_ROWS)}
        rows: list[dict[str, object]] = []
        counts: set[int] = set()
        while not counts or len(rows) < max(counts):
            text = urlencode(query | {"$skip": len(rows)}, safe="$,'", quote_via=quote)
            page, count = _page(self.session.content(f"{self._url}?{text}", _MOST_PAGE_BYTES))
            rows += page
            counts.add(count)
            if not page:
                break
        if counts != {len(rows)}:
            raise PassingError(f"the answer has {len(rows):,} rows, but counts {max(counts):,}")
        return pd.DataFrame(rows, columns=fields, dtype=object)

    def offered(self) -> dict[str, list[int]]:
        """Return the years that the service has for each country."""

        def attempt() -> dict[str, list[int]]:
            totals = f"{_SEX} eq '{_TOTAL}' and {_AGE} eq '{_TOTAL}'"
            rows = self._rows(f"{_CAUSE} eq {_ALL_CAUSES} and {totals}", [_COUNTRY, _YEAR])
            years = defaultdict(set)
            for country, year in rows.to_numpy():
                # These go into file names and further requests.
                if re.fullmatch(r"[A-Z]{3} [0-9]{4}", f"{country} {year}"):
                    years[country].add(int(year))
            if not years:
                raise PassingError("the answer lists no countries")
            return {country: sorted(held) for country, held in sorted(years.items())}

        return self.session.retried(self._url, attempt)

    def _file(self, key: Key) -> tuple[Key, bytes]:
        def attempt() -> pd.DataFrame:
            condition = f"{_COUNTRY} eq '{key.country}' and {_YEAR} eq {key.year}"
            return _checked(self._rows(condition, _FIELDS), key)

        rows = self.session.retried(f"{self._url}, {key.country} {key.year}", attempt)
        # WHO replaces its table in place, and no answer names the release.
        text = rows.assign(DOWNLOADED=date.today()).to_csv(index=False, lineterminator="\n")
        return key, gzip.compress(text.encode(errors="replace"), compresslevel=6, mtime=0)

    def fetch(self, keys: Sequence[Key], folder: Path) -> Iterator[Path]:
        """Yield the file of each country and year once it is checked and saved."""
        self.session.report("WHO's Global Health Estimates", 0)
        # Unlike those of an executor, these threads do not hold up an exit after Ctrl-C.
        with ThreadPool(_AT_ONCE) as pool:
            for done, (key, content) in enumerate(pool.imap_unordered(self._file, keys), start=1):
                with saved_in(folder) as hidden:
                    (hidden / key.file_name).write_bytes(content)
                self.session.report("WHO's Global Health Estimates", done / len(keys))
                yield folder / key.file_name
