"""The deaths that fractions stand for, summed within each draw into the measures people quote."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, table_of, weighted_sums
from lifegap.analysis.bootstrap.limits import figures
from lifegap.analysis.life_tables.years_lost import Fractions

MEASURES = (
    "attributable_deaths",
    "premature_deaths",
    "attributable_yll",
    "share_of_deaths",
    "standardized_rate",
)
FIGURES = ", ".join(f"{name} double[]" for name in MEASURES)
GROUP_COLUMNS = (
    "total_id, fraction_id, domain_id, period_id, sex, age_start, age_end, deaths, exposure, "
    "standard_share, premature_share, years_left, is_sex_whole, is_total_whole"
)
_KEYS = ["domain_id", "period_id"]
_AT_ONCE = 1_000_000  # groups times draws


class Deaths:
    """The deaths of groups by sex and age, in every draw.

    A group has a `domain_id`, a `period_id` and `deaths`. `factors` has the draws of those whose
    deaths are drawn, or scaled to a survey's weights.
    """

    def __init__(self, factors: pd.DataFrame, draws: int) -> None:
        self.draws, factors = draws, factors.sort_values([*_KEYS, "draw"])
        self._drawn = pd.MultiIndex.from_frame(factors[_KEYS][:: draws + 1])
        values = factors[["death_factor", "relative_size"]].to_numpy(float).T
        self._factors = np.hstack([values, np.ones((2, draws + 1))]).reshape(2, -1, draws + 1)

    def of(self, groups: pd.DataFrame) -> tuple[Floats, Floats]:
        """Their deaths, and what those would be among the people of draw 0."""
        deaths = groups[["deaths"]].to_numpy(float)
        if self._drawn.empty:
            return deaths, deaths
        chance, size = self._factors[
            :, self._drawn.get_indexer(pd.MultiIndex.from_frame(groups[_KEYS]))
        ]
        return deaths * chance * size, deaths * chance


def _measures(groups: pd.DataFrame, fractions: Floats, deaths: Deaths) -> dict[str, Floats]:
    places, (drawn, at_one_size) = groups["place"].to_numpy(), deaths.of(groups)
    places, attributable = places - places[0], fractions * drawn
    exposure = groups.groupby(["place", "age_start"])["exposure"].transform("sum")
    per_death = 100_000 * groups["standard_share"] / exposure.where(exposure > 0)
    total, of_all = weighted_sums(attributable, places), weighted_sums(drawn, places)
    return {
        "attributable_deaths": total,
        "premature_deaths": weighted_sums(attributable, places, groups["premature_share"]),
        "attributable_yll": weighted_sums(attributable, places, groups["years_left"]),
        "share_of_deaths": total / np.where(of_all > 0, of_all, np.nan),
        "standardized_rate": weighted_sums(fractions * at_one_size, places, per_death),
    }


def summed(
    groups: pd.DataFrame, keys: Sequence[str], fractions: Fractions, deaths: Deaths
) -> Iterator[tuple[pd.DataFrame, dict[str, Floats]]]:
    """Some values of `keys` at a time, with the `MEASURES` of each (sums x draws)."""
    groups = groups.assign(place=groups.groupby(list(keys)).ngroup())
    groups = groups.sort_values(["place", "fraction_id"])
    parts = np.bincount(groups["place"]).cumsum()[groups["place"]] * (deaths.draws + 20) // _AT_ONCE
    for _, own in groups.groupby(parts):
        measures = _measures(own, fractions(own["fraction_id"].to_numpy()), deaths)
        yield own.drop_duplicates("place")[list(keys)], measures


def summaries(
    groups: pd.DataFrame, keys: Sequence[str], fractions: Fractions, deaths: Deaths
) -> Iterator[Rows]:
    """`keys`, and `FIGURES`: each measure's estimate and limits."""
    for own, measures in summed(groups, keys, fractions, deaths):
        yield dict(own.items()) | {name: figures(draws) for name, draws in measures.items()}


def totals(groups: pd.DataFrame, fractions: Fractions, deaths: Deaths) -> Iterator[Rows]:
    """Each `total_id` by `sex`, and for both with no sex. One that lacks a group is not made."""
    yield from summaries(groups[groups["is_sex_whole"]], ["total_id", "sex"], fractions, deaths)
    for rows in summaries(groups[groups["is_total_whole"]], ["total_id"], fractions, deaths):
        yield rows | {"sex": None}


@table_of(f"total_id int, sex text, age_start int, {FIGURES}")
def burden(groups: pd.DataFrame, fractions: Fractions, deaths: Deaths) -> Iterator[Rows]:
    """The `totals`, and the attributable deaths of each group by itself."""
    yield from (rows | {"age_start": None} for rows in totals(groups, fractions, deaths))
    for _, own in groups.groupby(np.arange(len(groups)) * (deaths.draws + 20) // _AT_ONCE):
        attributable = fractions(own["fraction_id"].to_numpy()) * deaths.of(own)[0]
        rows = dict(own[["total_id", "sex", "age_start"]].items()) | dict.fromkeys(MEASURES)
        yield rows | {"attributable_deaths": figures(attributable)}
