"""The years and deaths that scenarios' fractions stand for."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import pandas as pd

from lifegap.analysis.arrays import Rows, table_of
from lifegap.analysis.burden import FIGURES, MEASURES, Deaths, totals
from lifegap.analysis.fitting.newton import figures
from lifegap.analysis.life_tables.years_lost import Rates, years_lost_by_draw


@dataclass(frozen=True)
class Observed:
    """What every scenario is set against. Both kinds of group name their `fraction_id`."""

    result_groups: pd.DataFrame
    rates: Rates
    death_groups: pd.DataFrame
    deaths: Deaths


def _placed(groups: pd.DataFrame, fractions: pd.DataFrame) -> pd.DataFrame:
    """With the row of `fractions` as `fraction_id`, or -1 where the scenario has none."""
    return groups.assign(fraction_id=fractions.index.get_indexer(groups["fraction_id"]))


def _has_all(groups: pd.DataFrame, keys: list[str]) -> pd.Series:
    return groups.groupby(keys)["fraction_id"].transform("min") >= 0


def _gains(fractions: pd.DataFrame, observed: Observed) -> Iterator[Rows]:
    of_rows = fractions.to_numpy().__getitem__
    groups = _placed(observed.result_groups, fractions)
    for lost in years_lost_by_draw(
        groups[_has_all(groups, ["result_id"])], observed.rates, of_rows
    ):
        yield {"result_id": lost.result_ids, "years_gained": figures(lost.years)}
    groups = _placed(observed.death_groups, fractions)
    groups["is_sex_whole"] &= _has_all(groups, ["total_id", "sex"])
    groups["is_total_whole"] &= _has_all(groups, ["total_id"])
    yield from totals(groups, of_rows, observed.deaths)


@table_of(
    f"scenario_id text, result_id int, total_id int, sex text, years_gained double[], {FIGURES}"
)
def gains(scenarios: Iterable[tuple[str, pd.DataFrame]], observed: Observed) -> Iterator[Rows]:
    """From each scenario's id, with its fractions by `fraction_id` and draw."""
    nulls = dict.fromkeys(("result_id", "total_id", "sex", "years_gained", *MEASURES))
    for scenario_id, fractions in scenarios:
        for rows in _gains(fractions, observed):
            yield nulls | rows | {"scenario_id": scenario_id}
