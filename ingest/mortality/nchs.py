"""NCHS's life tables: a sheet per sex and race, with a title and the columns qx to ex."""

import re
from functools import partial

import numpy as np

from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.mortality.series import Reader, Series, series_rows
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.age_ranges import read_ages
from lifegap.ingest.tables.ranges import check_ranges
from lifegap.ingest.tables.sheets import Sheet
from lifegap.ingest.tables.values import plain_name

_TITLE = re.compile(
    r"life table for (?:the )?(?P<who>[^:]+): *(?P<place>.+?),? +(?P<year>\d{4})(?P<more>\S*)",
    re.IGNORECASE,
)
_SEX = re.compile(r"\b(?:fe)?male(?=s\b| population)", re.IGNORECASE)
_COLUMNS = ["qx", "lx", "dx", "lx", "tx", "ex"]
_AGAIN = "Download it again from NCHS."


def recognise(sheet: Sheet) -> Reader | None:
    """Return a reader if the sheet has NCHS's columns from qx to ex, with a title above them."""
    title = None
    for row, cells in enumerate(sheet.head):
        names = [re.sub(r"[()_]", "", plain_name(cell)) for cell in cells]
        if "qx" in names[1:] and names[(at := names.index("qx", 1)) :][:6] == _COLUMNS:
            return partial(_read, sheet, title, row, at) if title else None
        title = title or _TITLE.search(" ".join(", ".join(filter(None, cells)).split()))
    return None


def _group(who: str) -> str:
    """Return one spelling for "Black, non-Hispanic males" and "non-Hispanic black males"."""
    words = re.sub(r"\b((fe)?males?|total|population)\b", "", who.casefold())
    if "non-hispanic" in (words := re.sub("[\u2010-\u2015]", "-", words)):
        words = "non-hispanic " + words.replace("non-hispanic", "")
    return " ".join(words.replace(",", " ").split()).replace("hispanic", "Hispanic")


def _read(sheet: Sheet, title: re.Match[str], header: int, at: int) -> list[Series]:
    """Return the table's series, or none if it is of both sexes. `at` is the position of qx."""
    sex = _SEX.search(title["who"])
    if not sex:
        return []
    if re.search(r"\d", title["more"]):
        problem = f"it covers several years: {quoted(title[0])}"
        raise InputError(sheet.source, problem, "Use NCHS's table of a single year.")
    positions = {"age": at - 1, "qx": at, "ex": at + 5}
    body = [
        (number, cells)
        for number, cells in sheet.rows(after=header)
        if any(cells[at:]) and not re.match("note|source", cells[at - 1], re.IGNORECASE)
    ]
    if not body:
        raise InputError(sheet.source, "it has a header but no rows", _AGAIN)
    batch = sheet.batch(body, positions, {name: name for name in positions})
    rows = read_ages(batch, _AGAIN)
    check_ranges(batch, rows, "age range")
    is_open = rows["age_end"].isna().to_numpy()
    if not is_open.any():
        problem = f"it is cut off: it ends at age {rows['age_start'].max():g}, with no open age"
        raise InputError(sheet.source, problem, _AGAIN, batch.location(len(batch) - 1))
    dying, years_left = batch.required("qx"), batch.required("ex")
    batch.refuse(~is_open & ((dying < 0) | (dying >= 1)), "qx", "is not a probability", _AGAIN)
    batch.refuse(years_left <= 0, "ex", "is not a life expectancy", _AGAIN)
    wide = rows.assign(
        year=int(title["year"]),
        sex=sex[0].lower(),
        death_probability=np.where(is_open, np.nan, dying),
        death_rate=np.where(is_open, 1 / years_left, np.nan),
    )
    place = "USA" if title["place"].casefold() == "united states" else title["place"]
    record = FileRead(sheet.source, "nchs_life_table", len(batch))
    return [Series(place, record, series_rows(wide), group=_group(title["who"]))]
