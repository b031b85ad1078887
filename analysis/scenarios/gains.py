"""The years and deaths that scenarios' fractions stand for."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, table_of
from lifegap.analysis.bootstrap.limits import figures
from lifegap.analysis.burden import FIGURES, MEASURES, Deaths, totals
from lifegap.analysis.life_tables.years_lost import Rates, years_lost_by_draw
from lifegap.analysis.scenarios.fractions import Effect


@dataclass(frozen=True)
class Observed:
    """What every scenario is set against. Both kinds of group name their `fraction_id`."""

    result_groups: pd.DataFrame
    rates: Rates
    death_groups: pd.DataFrame
    deaths: Deaths
    gaps: pd.DataFrame  # a subgroup's `result_id`, and the `best_result_id` that it is set against


def _placed(groups: pd.DataFrame, fractions: pd.DataFrame) -> pd.DataFrame:
    """With the row of `fractions` as `fraction_id`, or -1 where the scenario has none."""
    return groups.assign(fraction_id=fractions.index.get_indexer(groups["fraction_id"]))


def _has_all(groups: pd.DataFrame, keys: list[str]) -> pd.Series:
    return groups.groupby(keys)["fraction_id"].transform("min") >= 0


def _gains(fractions: pd.DataFrame, observed: Observed) -> Iterator[Rows]:
    of_rows = fractions.to_numpy().__getitem__
    groups = _placed(observed.result_groups, fractions)
    groups = groups[_has_all(groups, ["result_id"])]
    compared: dict[int, Floats] = {}
    gaps = observed.gaps[observed.gaps.isin(set(groups["result_id"])).all(axis=1)]
    for lost in years_lost_by_draw(groups, observed.rates, of_rows):
        yield {"result_id": lost.result_ids, "years_gained": figures(lost.years)}
        compared |= dict(zip(lost.result_ids, lost.years, strict=True)) if len(gaps) else {}
    if len(gaps):
        changes = [compared[best] - compared[own] for own, best in gaps.to_numpy()]
        yield {"gap_result_id": gaps["result_id"], "gap_change": figures(np.array(changes))}
    groups = _placed(observed.death_groups, fractions)
    groups["is_sex_whole"] &= _has_all(groups, ["total_id", "sex"])
    groups["is_total_whole"] &= _has_all(groups, ["total_id"])
    yield from totals(groups, of_rows, observed.deaths)


@table_of(
    "scenario_id text, result_id int, total_id int, sex text, gap_result_id int, "
    f"years_gained double[], gap_change double[], {FIGURES}"
)
def gains(scenarios: Iterable[Effect], observed: Observed) -> Iterator[Rows]:
    """In the year of mortality, as if everyone had changed long before."""
    keys = ("result_id", "total_id", "sex", "gap_result_id")
    nulls = dict.fromkeys((*keys, "years_gained", "gap_change", *MEASURES))
    for effect in scenarios:
        fractions = pd.DataFrame(effect.averted().sum(axis=0), effect.fraction_ids)
        for rows in _gains(fractions, observed):
            yield nulls | rows | {"scenario_id": effect.scenario_id}
