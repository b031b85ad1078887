"""Loading what published tables borrow, and choosing whose pattern by age each one takes."""

from collections.abc import Collection
from functools import cache

import pandas as pd

from lifegap import shipped
from lifegap.analysis.bootstrap.age_pattern import PATTERN_TERMS
from lifegap.analysis.bootstrap.borrowing import Borrower
from lifegap.ingest.countries import iso_code, iso_codes, suggested_country
from lifegap.ingest.errors import OptionError, listed, quoted, suggestion
from lifegap.ingest.populations import code_of, country_of, is_whole_country
from lifegap.ingest.tables.values import plain_name
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.survey import Survey

AGE_PATTERNS = raw_table("age_patterns", "place text, sex text, terms double[]")
AGE_PATTERN_CORRECTIONS = raw_table(
    "age_pattern_corrections", "bmi_measure text, sex text, terms double[]"
)
AGE_PATTERN_ERRORS = raw_table(
    "age_pattern_errors", "place_level text, row_index int, covariances double[]"
)
BMI_SHAPES = raw_table("bmi_shapes", "sex text, row_index int, mean double, covariances double[]")
BORROWERS = raw_table(
    "borrowers",
    "survey_id text, name text, place text, place_level text, subregion text, region text",
)
WORLD = "World"


@cache
def subregions() -> pd.DataFrame:
    """Return the UN's region and subregion of each ISO code."""
    rows = pd.read_csv(shipped.SUBREGIONS, comment="#")
    codes = rows.pop("countries").str.split().explode()
    return rows.loc[codes.index].set_axis(codes)


def countries_in(name: str) -> list[str]:
    """Return the ISO codes in one of the UN's regions or subregions, or none for another name.

    Micronesia is also a country, and is taken for that.
    """
    is_named = subregions().map(plain_name).eq(plain_name(name)).any(axis=1)
    return list(subregions().index[is_named]) if is_named.any() and not iso_code(name) else []


def suggested_region(name: str) -> str:
    return suggestion(name, set(subregions().to_numpy().ravel()))


@cache
def _places_with_patterns() -> frozenset[str]:
    return frozenset(pd.read_csv(shipped.AGE_PATTERNS, comment="#")["place"])


def _of_country(name: str, iso: str) -> Borrower:
    if iso not in subregions().index:  # Antarctica, and islands where nobody lives
        return _of_wider_places(name)[plain_name(WORLD)]
    region, subregion = subregions().loc[iso]
    if iso in _places_with_patterns():
        return Borrower(name, iso, "country", subregion, region)
    return Borrower(name, subregion, "subregion", subregion, region)


def _of_wider_places(name: str) -> dict[str, Borrower]:
    """Return a Borrower called `name` for the world, each region and each subregion, by place."""
    found = [Borrower(name, WORLD, "world", WORLD, WORLD)]
    for region, subregion in subregions().drop_duplicates().to_numpy():
        found.append(Borrower(name, region, "region", region, region))
        found.append(Borrower(name, subregion, "subregion", subregion, region))
    return {plain_name(one.place): one for one in found}


def _country(label: str, neighbours: Collection[str]) -> tuple[str, str] | None:
    """Return the code of the population `label`, and the ISO code of the country where it lies.

    The label is judged among its `neighbours` in the table: beside Texas, Georgia is no country.
    """
    label = label.rpartition(":")[2]  # Eurostat writes "SE:Sweden"
    code = code_of(label) or label.upper()
    if iso := country_of(code):
        return iso if is_whole_country(code) else code, iso
    iso = iso_codes({label, *neighbours}).get(label)
    return (iso, iso) if iso else None


def borrower_of(
    survey: Survey, labels: Collection[str], neighbours: Collection[str] = ()
) -> Borrower:
    """Return whose pattern a survey takes. `labels` name its population, the surest first."""
    countries = filter(None, (_country(label, neighbours) for label in labels))
    name, iso = next(countries, (next(iter(labels), survey.entry_id), None))
    if asked := survey.age_pattern:
        wider = _of_wider_places(name)
        if plain_name(asked) in wider:
            return wider[plain_name(asked)]
        if not (iso := iso_code(asked)):
            remedy = (
                f"{suggested_country(asked)}Name a country, or one of "
                f"{listed([one.place for one in wider.values()], len(wider))}."
            )
            raise OptionError("age_pattern", f"there is no place {quoted(asked)}", remedy)
    if iso:
        return _of_country(name, iso)
    wider = _of_wider_places(name)
    return wider.get(plain_name(name), wider[plain_name(WORLD)])


def _with_lists(rows: pd.DataFrame, name: str, columns: Collection[str]) -> pd.DataFrame:
    return rows.assign(row_index=rows.index, **{name: rows[list(columns)].to_numpy().tolist()})


def load_borrowed_detail(raw: RawWriter) -> None:
    raw.shipped(shipped.SUBREGIONS, "subregions")
    patterns = raw.shipped(shipped.AGE_PATTERNS, "age_patterns")
    raw.insert(AGE_PATTERNS, _with_lists(patterns, "terms", PATTERN_TERMS))
    corrections = raw.shipped(shipped.AGE_PATTERN_CORRECTIONS, "age_pattern_corrections")
    raw.insert(AGE_PATTERN_CORRECTIONS, _with_lists(corrections, "terms", PATTERN_TERMS))
    errors = raw.shipped(shipped.AGE_PATTERN_ERRORS, "age_pattern_errors")
    raw.insert(AGE_PATTERN_ERRORS, _with_lists(errors, "covariances", PATTERN_TERMS))
    shapes = raw.shipped(shipped.BMI_SHAPES, "bmi_shapes")
    raw.insert(BMI_SHAPES, _with_lists(shapes, "covariances", shapes["term"].unique()))
