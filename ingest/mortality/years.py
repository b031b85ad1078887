"""Choosing, for a population and year, the one complete source of its mortality."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError
from lifegap.ingest.mortality.series import READY, Series
from lifegap.ingest.tables.vocabulary import SEXES

# Below this age the HMD protocol takes rates as observed, and from it a curve is fitted.
_SMOOTHED_FROM = 80
# Counts that end before this age are split by a model that bears with thin data.
_PROTOCOL_OPEN_AGE = 100

Part = tuple[str, str]  # a statistic and a sex


def _statistics(rows: pd.DataFrame) -> pd.Series:
    """Rates and probabilities say the same thing."""
    return rows["statistic"].mask(rows["statistic"].isin(READY), "death_rate")


def _parts(series: Series, year: int) -> set[Part]:
    rows = series.of_year(year)
    return set(zip(_statistics(rows), rows["sex"], strict=True))


def _publisher(series: Series) -> str:
    return series.file.format.split("_")[0]


def _years(series: Sequence[Series]) -> dict[str, set[int]]:
    """By sex, the years that have death rates, or deaths and exposure."""
    years: dict[Part, set[int]] = {}
    for one in series:
        rows = one.rows.dropna(subset="value")
        for part, own in rows["year"].groupby([_statistics(rows), rows["sex"]]):
            years.setdefault(part, set()).update(own.unique().tolist())

    def having(statistic: str, sex: str) -> set[int]:
        return years.get((statistic, sex), set())

    return {
        s: having("death_rate", s) | (having("deaths", s) & having("exposure", s)) for s in SEXES
    }


def complete_years(series: Sequence[Series]) -> list[int]:
    """The years in which both sexes have death rates, or deaths and exposure."""
    return sorted(set.intersection(*_years(series).values()))


def lacking_sex(series: Sequence[Series]) -> str | None:
    """The sex that has no year, if the other has."""
    lacking = [sex for sex, years in _years(series).items() if not years]
    return lacking[0] if len(lacking) == 1 else None


def sources_of(series: Sequence[Series], year: int) -> list[Series]:
    """The series that speak of `year`. Two that say the same thing of it are refused."""
    parts = [(one, _parts(one, year)) for one in series]
    parts = [(one, own) for one, own in parts if own]
    for (first, in_first), (second, in_second) in combinations(parts, 2):
        if in_first & in_second or _publisher(first) != _publisher(second):
            raise InputError(
                first.file.source,
                f"it and {second.file.source} are two sources for {first.population} in {year}",
                "Keep one: narrow the [[mortality]] paths, or give the other a name of its own "
                'with population = "...".',
            )
    return [one for one, _ in parts]


def can_pool(sources: Sequence[Sequence[Series]], years: Sequence[int]) -> bool:
    """Whether every one of `years` has the same statistics of one publisher, by the same ages."""

    def shape(own: Sequence[Series], year: int) -> set[tuple[object, ...]]:
        columns = ["sex", "statistic", "age_start", "age_end"]
        return {
            (_publisher(one), *row)
            for one in own
            for row in one.of_year(year)[columns].fillna(-1).itertuples(index=False)
        }

    return len(years) == 1 or len({frozenset(one) for one in map(shape, sources, years)}) == 1


def rows_of(series: Series, year: int) -> pd.DataFrame:
    """One year of a series, refused if no life table could be made of it."""
    rows = series.of_year(year)
    is_hmd = _publisher(series) == "hmd"
    remedy = "Choose another mortality_year." if is_hmd else "Give the ages in wider groups."

    def refuse(faulty: pd.DataFrame, cause: str) -> None:
        if len(faulty):
            first = faulty.iloc[0]
            place = f"{series.population} {year}, {first['sex']}, age {first['age_start']:.0f}"
            raise InputError(series.file.source, cause, remedy, place)

    refuse(rows[rows["value"].isna()], "the value is missing ('.')")
    is_open_rate = (rows["statistic"] == "death_rate") & rows["age_end"].isna()
    refuse(rows[is_open_rate & (rows["value"] == 0)], "the last age has a death rate of 0")
    if not rows["statistic"].isin(READY).any():
        exposure = rows[(rows["statistic"] == "exposure") & (rows["age_start"] <= _SMOOTHED_FROM)]
        refuse(exposure[exposure["value"] == 0], "nobody is exposed, so there is no rate")
    old = rows[(rows["statistic"] != "exposure") & (rows["age_start"] >= _SMOOTHED_FROM)]
    is_single = not (old["age_end"] - old["age_start"] > 1).any()
    least = 3 if is_single and old["age_start"].max() >= _PROTOCOL_OPEN_AGE else 1
    dying = rows[rows["statistic"] != "exposure"]
    refuse(dying[dying.groupby("sex")["value"].transform("sum") == 0], "nobody dies at any age")
    if old["age_end"].isna().any():
        ages_with_deaths = np.sign(old["value"]).groupby(old["sex"]).transform("sum")
        refuse(
            old[ages_with_deaths < least], "from this age there are too few deaths to fit a curve"
        )
    return rows.assign(population=series.population)
