"""NCD-RisC's estimates of adult BMI by country, year, sex and age group.

Its downloads have a file per sex and a column per class, each with its limits. A long table with
iso3, age_lo, age_hi, bmi_lo, bmi_hi and prevalence is read too.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.ingest.errors import InputError, listed, quoted, suggestion
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import wrong_content
from lifegap.ingest.published.shares import BmiTable, checked_shares, chosen_year, read_shares
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.age_ranges import read_age_ranges
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.ranges import read_bmi_bounds
from lifegap.ingest.tables.table import Table, is_table
from lifegap.ingest.tables.values import as_code, plain_name
from lifegap.ingest.tables.vocabulary import read_sexes

_KEYS = {"year": "year", "sex": "sex"}
_LONG = {"iso": "iso3", "age_start": "age_lo", "age_last": "age_hi", "share": "prevalence"}
_LONG |= {"bmi_from": "bmi_lo", "bmi_below": "bmi_hi"}
_LIMITS = {"lower_95": "lower_95", "upper_95": "upper_95"}
_WIDE = {"iso": "iso", "country": "country/region/world", "age": "age_group"}
_CLASS = re.compile(
    r"prevalence_of_bmi_?(?P<side><|>=|\u2265)?_?(?P<first>\d+(?:[.,]\d)?)_?kg/[^_]+"
    r"(?:_to_?<_?(?P<second>\d+(?:[.,]\d)?)_?kg/[^_]+)?(?:_\([a-z_]+\))?"
    r"(?:_(?P<limit>lower|upper)_95.*)?"
)
_DOWNLOAD = "From ncdrisc.org, download the adults' age-specific BMI by country, for each sex."

Bounds = tuple[float, float]
Classes = dict[Bounds, dict[str, str]]  # the labels of each class's share and limits


def _classes(labels: Sequence[str]) -> Classes:
    """The classes that adjoin. Sums of them, such as BMI 30 and over, are left out."""
    found: Classes = {}
    for label in labels:
        if match := _CLASS.fullmatch(plain_name(label)):
            first, second = (
                float((match[n] or "inf").replace(",", ".")) for n in ("first", "second")
            )
            bounds = (-np.inf, first) if match["side"] == "<" else (first, second)
            found.setdefault(bounds, {})[f"{match['limit']}_95" if match["limit"] else "share"] = (
                label
            )
    return {
        (low, high): own
        for (low, high), own in found.items()
        if "share" in own and not any(low <= a and b <= high for a, b in set(found) - {(low, high)})
    }


def recognise(source: SourceFile) -> Table | None:
    """The table, if it has NCD-RisC's classes of adult BMI."""
    if not is_table(source):
        return None
    table = Table(source, [*_KEYS, *_LONG.values(), *_WIDE.values()])
    is_long = "prevalence" in table and ("iso3" in table or "bmi_lo" in table)
    return table if is_long or len(_classes(table.labels)) > 1 else None


def is_by_age(table: Table) -> bool:
    return "prevalence" in table or "age_group" in table


@dataclass(frozen=True)
class _File:
    batch: Batch
    classes: Classes
    keys: pd.DataFrame  # the iso, country and year of each row


def _read(table: Table) -> _File:
    classes = _classes(table.labels)
    columns = _KEYS | (_WIDE if classes else _LONG)
    others = {label: label for own in classes.values() for label in own.values()} or _LIMITS
    table = table.select(columns | others)
    table.require([name for name in columns if name != "country"], _DOWNLOAD)
    batch = table.whole()
    keys = {name: as_code(batch.texts(name)).to_pandas() for name in ("iso", "country", "year")}
    for name in ("iso", "year"):
        batch.refuse(keys[name].isna().to_numpy(), name, f"is no {name}", "Fill it in.")
    batch.refuse(~keys["year"].str.isdecimal().to_numpy(), "year", "is no year", "Mend the cell.")
    return _File(batch, classes, pd.DataFrame(keys).assign(iso=keys["iso"].str.upper()))


def _long_rows(batch: Batch) -> pd.DataFrame:
    batch.required("age_start")
    ages = {"age_start": batch.ages("age_start"), "age_end": batch.ages("age_last") + 1}
    return pd.DataFrame({**ages, **read_bmi_bounds(batch), **read_shares(batch)})


def _wide_rows(batch: Batch, classes: Classes) -> pd.DataFrame:
    ages, parts = read_age_ranges(batch, "age"), []
    batch.refuse(ages["age_start"].isna().to_numpy(), "age", "is not an age group", _DOWNLOAD)
    for (low, high), labels in classes.items():
        columns = {name: batch.columns[label] for name, label in labels.items()}
        shares = read_shares(replace(batch, columns=columns, labels=labels))
        parts.append(ages[["age_start", "age_end"]].assign(bmi_from=low, bmi_below=high, **shares))
    return pd.concat(parts).replace([-np.inf, np.inf], np.nan)


class NcdRisc:
    """The files of one download, read once however many surveys take their rows from them."""

    def __init__(self, location: object, sources: Sequence[SourceFile]) -> None:
        self._location = location
        unique = {source.sha256: source for source in sources}.values()
        tables = [table for source in unique if (table := recognise(source))]
        if not tables and len(sources) == 1 and not is_table(sources[0]):
            raise wrong_content(sources[0], "a table of NCD-RisC's", _DOWNLOAD)
        if not tables:
            cause = "it has no columns such as 'Prevalence of BMI 25 kg/m\u00b2 to <30 kg/m\u00b2'"
            raise InputError(location, cause, f'{_DOWNLOAD} For other tables, use "bmi_table".')
        self._files = [_read(table) for table in tables if is_by_age(table)]
        if not self._files:
            raise InputError(location, "its shares are for all adults together", _DOWNLOAD)
        self.files = [FileRead(own.batch.source, "ncd_risc", len(own.batch)) for own in self._files]

    def latest_years(self) -> dict[str, int]:
        """Each country's, by its ISO code."""
        keys = pd.concat([own.keys for own in self._files])
        return {iso: int(year) for iso, year in keys.groupby("iso")["year"].max().items()}

    def code_of(self, country: str) -> str:
        """The ISO code of a country that is given by its code or by its name."""
        keys = pd.concat([own.keys[["iso", "country"]].drop_duplicates() for own in self._files])
        codes = {name: iso for iso, own in keys.to_numpy() for name in (iso, own) if pd.notna(name)}
        for name, iso in codes.items():
            if plain_name(name) == plain_name(country):
                return str(iso)
        raise InputError(
            self._location,
            f"it has no country {quoted(country)}; it has {listed(sorted(set(keys['iso'])))}",
            f"{suggestion(country, codes)}Set the survey's country to one of them.",
        )

    def shares(self, iso: str, year: int | None) -> tuple[BmiTable, str]:
        """One country's shares, and the year that they are of."""
        years = {y for own in self._files for y in own.keys["year"][own.keys["iso"] == iso]}
        chosen, notes = chosen_year(self._location, years, year)
        parts: list[tuple[Batch, pd.DataFrame]] = []
        for own in self._files:
            positions = np.flatnonzero((own.keys["iso"] == iso) & (own.keys["year"] == chosen))
            if not len(positions):
                continue
            batch = own.batch.take(pa.array(positions))
            rows = _wide_rows(batch, own.classes) if own.classes else _long_rows(batch)
            rows["sex"] = read_sexes(batch)[rows.index]
            for other, earlier in parts:
                if set(rows["sex"]) & set(earlier["sex"]):
                    cause = f"it and {other.source} both have shares for {iso} in {chosen}"
                    raise InputError(
                        batch.source, cause, "Narrow the survey's path to one release."
                    )
            rows = rows.assign(
                bmi_measure="measured", respondents=np.nan, is_age_standardized=False
            )
            table = checked_shares(batch, rows)
            parts.append((batch, table.rows))
            notes += table.notes
        return BmiTable(pd.concat([rows for _, rows in parts]), notes), chosen
