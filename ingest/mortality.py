"""Choosing, for a population and year, the one complete source of its mortality."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError
from lifegap.ingest.mortality_series import Series
from lifegap.ingest.vocabulary import SEXES

# Below this age the HMD protocol takes rates as observed, and from it a curve is fitted.
_SMOOTHED_FROM = 80

Part = tuple[str, str]  # a statistic and a sex


def _parts(series: Series, year: int) -> set[Part]:
    rows = series.of_year(year)
    return set(zip(rows["statistic"], rows["sex"], strict=True))


def _is_table(series: Series) -> bool:
    return series.file.format == "mortality_table"


def complete_years(series: Sequence[Series]) -> list[int]:
    """The years in which both sexes have a death rate, or HMD's deaths and exposures."""
    years: dict[Part, set[int]] = {}
    for one in series:
        for (statistic, sex), rows in one.rows.groupby(["statistic", "sex"]):
            if statistic == "death_rate" or not _is_table(one):
                present = rows["year"][rows["value"].notna()]
                years.setdefault((statistic, sex), set()).update(present.tolist())

    def having(*statistics: str) -> set[int]:
        return set.intersection(*(years.get((s, sex), set()) for s in statistics for sex in SEXES))

    return sorted(having("death_rate") | having("deaths", "exposure"))


def sources_of(series: Sequence[Series], year: int) -> list[Series]:
    """The series that speak of `year`. Two that say the same thing of it are refused."""
    parts = [(one, _parts(one, year)) for one in series]
    parts = [(one, own) for one, own in parts if own]
    for (first, in_first), (second, in_second) in combinations(parts, 2):
        if in_first & in_second or _is_table(first) != _is_table(second):
            raise InputError(
                first.file.source,
                f"it and {second.file.source} are two sources for {first.population} in {year}",
                "Keep one: narrow the [[mortality]] paths, or give the other a name of its own "
                'with population = "...".',
            )
    return [one for one, _ in parts]


def can_pool(sources: Sequence[Sequence[Series]], years: Sequence[int]) -> bool:
    """Whether every one of `years` comes from the same files, by the same ages."""

    def shape(own: Sequence[Series], year: int) -> list[tuple[object, list[int]]]:
        return [(s.file, sorted(s.of_year(year)["age_start"])) for s in own]

    first, *rest = map(shape, sources, years)
    return all(other == first for other in rest)


def rows_of(series: Series, year: int) -> pd.DataFrame:
    """One year of a series, refused if no life table could be made of it."""
    rows = series.of_year(year)
    remedy = "Choose another mortality_year."

    def refuse(faulty: pd.DataFrame, cause: str) -> None:
        if len(faulty):
            first = faulty.iloc[0]
            place = f"{series.population} {year}, {first['sex']}, age {first['age_start']:.0f}"
            raise InputError(series.file.source, cause, remedy, place)

    refuse(rows[rows["value"].isna()], "the value is missing ('.')")
    is_open_rate = (rows["statistic"] == "death_rate") & rows["age_end"].isna()
    refuse(rows[is_open_rate & (rows["value"] == 0)], "the last age has a death rate of 0")
    if series.file.format == "hmd_exposures":
        is_young = rows["age_start"] <= _SMOOTHED_FROM
        refuse(rows[is_young & (rows["value"] == 0)], "nobody is exposed, so there is no rate")
    if series.file.format == "hmd_deaths":
        old = rows[rows["age_start"] >= _SMOOTHED_FROM]
        ages_with_deaths = np.sign(old["value"]).groupby(old["sex"]).transform("sum")
        refuse(old[ages_with_deaths < 3], "from this age there are too few deaths to fit a curve")
    return rows.assign(population=series.population)
