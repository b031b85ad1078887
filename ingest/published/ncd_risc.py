"""NCD-RisC's estimates of adult BMI by country, year, sex and age group.

Its downloads have a file per sex and a column per class, each with its limits. A long table with
iso3, age_lo, age_hi, bmi_lo, bmi_hi and prevalence is read too. A file with no ages is of adults
from 20, standardised to WHO's population.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.ingest.countries import suggested_country
from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import wrong_content
from lifegap.ingest.populations import country_of, is_whole_country, name_of, same_population
from lifegap.ingest.published.shares import checked_shares, chosen_year, read_shares
from lifegap.ingest.reading import FileRead, Reading
from lifegap.ingest.tables.age_ranges import BOUNDS, read_ages
from lifegap.ingest.tables.frames import Source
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
_DOWNLOAD = "Run `lifegap fetch ncd-risc`, or get the adults' BMI by country from ncdrisc.org."
_FIRST_AGE = 20
_AT_ONCE = 500

Key = tuple[str, int]  # an ISO code and a year
Bounds = tuple[float, float]
Classes = dict[Bounds, dict[str, str]]  # the columns of each class's share and limits


def _classes(column_names: Sequence[str]) -> Classes:
    """Return the classes that adjoin, without sums of them such as BMI 30 and over."""
    found: Classes = {}
    for column_name in column_names:
        if match := _CLASS.fullmatch(plain_name(column_name)):
            first, second = (
                float((match[n] or "inf").replace(",", ".")) for n in ("first", "second")
            )
            bounds = (-np.inf, first) if match["side"] == "<" else (first, second)
            name = f"{match['limit']}_95" if match["limit"] else "share"
            found.setdefault(bounds, {})[name] = column_name
    return {
        (low, high): columns
        for (low, high), columns in found.items()
        if "share" in columns
        and not any(low <= a and b <= high for a, b in set(found) - {(low, high)})
    }


def recognise(source: Source) -> Table | None:
    """Return the table, if it has NCD-RisC's classes of adult BMI."""
    if not is_table(source):
        return None
    table = Table(source, [*_KEYS, *_LONG.values(), *_WIDE.values()])
    is_long = "prevalence" in table and ("iso3" in table or "bmi_lo" in table)
    return table if is_long or len(_classes(table.column_names)) > 1 else None


def _is_by_age(table: Table) -> bool:
    return "prevalence" in table or "age_group" in table


def name_for(key: Key) -> str:
    return f"NCD-RisC's modelled estimates for {key[0]}, {key[1]}"


class _File:
    """One file. A bad share stops only a study that reads its country and year."""

    def __init__(self, table: Table) -> None:
        self._classes = classes = _classes(table.column_names)
        self._is_by_age = _is_by_age(table)
        columns = _KEYS | (_WIDE if classes else _LONG)
        others = {name: name for names in classes.values() for name in names.values()} or _LIMITS
        table = table.select(columns | others)
        table.require([name for name in columns if name not in ("country", "age")], _DOWNLOAD)
        self._batch = batch = table.whole()
        self.record = FileRead(table.source, "ncd_risc", len(batch))
        keys = {name: as_code(batch.texts(name)).to_pandas() for name in ("iso", "country", "year")}
        for name in ("iso", "year"):
            batch.refuse(keys[name].isna().to_numpy(), name, f"is no {name}", "Fill it in.")
        is_year = keys["year"].str.isdecimal().to_numpy()
        batch.refuse(~is_year, "year", "is no year", "Mend the cell.")
        rows = pd.DataFrame(keys).assign(iso=keys["iso"].str.upper())
        self.countries = rows[["iso", "country"]].drop_duplicates().to_numpy()
        self.row_positions = rows.astype({"year": int}).groupby(["iso", "year"]).indices

    def shares(self, keys: Sequence[Key]) -> tuple[pd.DataFrame, list[str]]:
        positions = [self.row_positions[key] for key in keys]
        batch = self._batch.take(pa.array(np.concatenate(positions)))
        of_all_adults = pd.DataFrame(
            {"age_start": _FIRST_AGE, "age_end": np.nan}, range(len(batch))
        )
        rows = (read_ages(batch, _DOWNLOAD)[BOUNDS] if self._is_by_age else of_all_adults).assign(
            name=np.repeat([name_for(key) for key in keys], list(map(len, positions))),
            sex=read_sexes(batch),
            bmi_measure="measured",
            respondents=np.nan,
            is_age_standardized=not self._is_by_age,
            is_who_standardized=not self._is_by_age,
        )
        if not self._classes:
            rows = rows.assign(**read_bmi_bounds(batch), **read_shares(batch))
            return checked_shares(batch, rows, "name")
        parts = []
        for column_names in self._classes.values():
            columns = {
                name: batch.columns[column_name] for name, column_name in column_names.items()
            }
            parts.append(read_shares(replace(batch, columns=columns, column_names=column_names)))
        shares = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
        bounds = np.repeat(list(self._classes), len(batch), axis=0)
        low, high = np.where(np.isinf(bounds), np.nan, bounds).T
        rows = rows.take(np.tile(rows.index, len(parts)))
        rows = rows.assign(bmi_from=low, bmi_below=high, **shares)
        return checked_shares(replace(batch, columns={}), rows, "name")


class NcdRisc:
    """The files of one download, read once however many surveys take their rows from them."""

    def __init__(self, location: object, sources: Sequence[Source]) -> None:
        self._location = location
        unique = list({source.sha256 or source: source for source in sources}.values())
        tables = [table for source in unique if (table := recognise(source))]
        if len(sources) == 1 and isinstance(unique[0], SourceFile) and not is_table(unique[0]):
            raise wrong_content(unique[0], "a table of NCD-RisC's", _DOWNLOAD)
        if not tables:
            problem = (
                "it has no columns such as 'Prevalence of BMI 25 kg/m\u00b2 to <30 kg/m\u00b2'"
            )
            raise InputError(location, problem, f'{_DOWNLOAD} For other tables, use "bmi_table".')
        by_age = list(filter(_is_by_age, tables))
        # The files of the world and its regions have no codes.
        of_countries = [table for table in tables if "iso" in table]
        self._files = list(map(_File, by_age or of_countries or tables))
        self.years: dict[str, set[int]] = defaultdict(set)
        for iso, year in sorted(key for file in self._files for key in file.row_positions):
            self.years[iso].add(int(year))
        pairs = [pair for file in self._files for pair in file.countries]
        self.names: dict[str, str] = {name: iso for iso, name in pairs if pd.notna(name)}

    def _code_of(self, country: str) -> str:
        """Return the ISO code of a country that is given by its code or by its name."""
        if iso := same_population(self.names.get(country, country), self.years):
            return iso
        problem = f"it has no country {quoted(country)}; it has {listed(self.years)}"
        remedy = f"{suggested_country(country)}Set the survey's country to one of them."
        raise InputError(self._location, problem, remedy)

    def key_of(
        self,
        survey: str,
        population: str,
        country: str | None,
        measure: str | None,
        year: int | None,
    ) -> Reading[Key]:
        """Return the key of `country`, or else of the country that `population` is or lies in."""
        if measure not in (None, "measured"):
            problem = "NCD-RisC's estimates are of measured BMI"
            remedy = f"Remove bmi_measure from the survey '{survey}'."
            raise InputError(self._location, problem, remedy)
        if not (country := country or country_of(population) or population):
            problem = f"the survey '{survey}' does not say which country it is"
            remedy = 'Set its population, or its country, such as "SWE".'
            raise InputError(self._location, problem, remedy)
        iso = self._code_of(country)
        chosen, warnings = chosen_year(self._location, set(map(str, self.years[iso])), year)
        is_same_country = is_whole_country(population) and country_of(population) == iso
        if name_of(population) and not is_same_country:
            warnings.append(
                f"its BMI shares are those of {iso} as a whole, but its mortality is that of "
                f"{name_of(population)} ({population})."
            )
        return Reading((iso, int(chosen)), warnings=warnings)

    def shares(self, keys: Sequence[Key]) -> Iterator[Reading[pd.DataFrame]]:
        """Yield the rows of `keys`, some at a time, each with the `name` that `name_for` gives."""
        sources: dict[tuple[str, str], Source] = {}
        for file in self._files:
            held, source = [key for key in keys if key in file.row_positions], file.record.source
            for first in range(0, len(held), _AT_ONCE):
                rows, warnings = file.shares(held[first : first + _AT_ONCE])
                for name, sex in rows[["name", "sex"]].drop_duplicates().to_numpy():
                    if (other := sources.setdefault((name, sex), source)) != source:
                        country_and_year = name.partition(" for ")[2]
                        problem = f"it and {other} both have shares for {country_and_year}"
                        remedy = "Narrow the survey's path to one release."
                        raise InputError(source, problem, remedy)
                yield Reading(rows, [one.record for one in self._files], warnings=warnings)
