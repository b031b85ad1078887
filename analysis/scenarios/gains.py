"""The years and deaths that scenarios' fractions stand for."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, list_column, table_of
from lifegap.analysis.bootstrap.deaths import RandomDeaths
from lifegap.analysis.fitting.newton import with_limits
from lifegap.analysis.life_tables.years_lost import years_lost_draws


@dataclass(frozen=True)
class Observed:
    """What every scenario is set against. Both kinds of group name their `fraction_id`."""

    result_groups: pd.DataFrame
    life_tables: pd.DataFrame
    chance: RandomDeaths
    death_groups: pd.DataFrame
    death_draws: pd.DataFrame
    age_groups: int

    @cached_property
    def deaths(self) -> pd.DataFrame:
        """A row for each `domain_id` and `period_id`, and a column for each draw."""
        return self.death_draws.pivot(
            index=["domain_id", "period_id"], columns="draw", values="deaths"
        )


def _summary(draws: Floats, **keys: object) -> Rows:
    """`draws` has a row for each figure."""
    gain, *limits = with_limits(draws.T)
    figures = {"gain": gain, "limits": list_column(np.column_stack(limits))}
    return dict.fromkeys(("result_id", "total_id", "sex")) | keys | figures


def _years_gained(fractions: pd.DataFrame, observed: Observed) -> Rows:
    """For the results that have a fraction in every age group."""
    groups = observed.result_groups
    groups = groups.assign(fraction_id=fractions.index.get_indexer(groups["fraction_id"]))
    whole = groups[groups.groupby("result_id")["fraction_id"].transform("min") >= 0]
    years = years_lost_draws(whole, observed.life_tables, fractions.to_numpy(), observed.chance)
    each = fractions.shape[1]
    draws = years["years_lost"].to_numpy().reshape(-1, each)
    return _summary(draws, result_id=years["result_id"].to_numpy()[::each])


def _deaths_averted(fractions: pd.DataFrame, observed: Observed) -> Iterator[Rows]:
    """Limits do not add, so sums are formed within the draw. One that lacks a part is not made."""
    groups = observed.death_groups[observed.death_groups["fraction_id"].isin(fractions.index)]
    deaths = observed.deaths.reindex(pd.MultiIndex.from_frame(groups[["domain_id", "period_id"]]))
    averted = fractions.loc[groups["fraction_id"]] * deaths.to_numpy()
    averted.index = pd.MultiIndex.from_frame(groups[["total_id", "sex"]])
    by_sex = averted.groupby(["total_id", "sex"]).sum(min_count=observed.age_groups).dropna()
    both = by_sex.groupby("total_id").sum(min_count=2).dropna()
    yield _summary(by_sex.to_numpy(), **by_sex.index.to_frame())
    yield _summary(both.to_numpy(), total_id=both.index)


@table_of("scenario_id text, result_id int, total_id int, sex text, gain double, limits double[]")
def gains(scenarios: Iterable[tuple[str, pd.DataFrame]], observed: Observed) -> Iterator[Rows]:
    """From each scenario's id, with its fractions by `fraction_id` and draw."""
    for scenario_id, fractions in scenarios:
        parts = [_years_gained(fractions, observed)]
        if len(observed.death_groups):
            parts += _deaths_averted(fractions, observed)
        yield from (part | {"scenario_id": scenario_id} for part in parts)
