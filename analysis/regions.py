"""Regions and the world, as sums of their countries within each draw."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Rows, table_of
from lifegap.analysis.bootstrap.limits import figures
from lifegap.analysis.burden import FIGURES, MEASURES, Deaths, summaries, summed
from lifegap.analysis.life_tables.years_lost import Fractions, Rates, years_lost_by_draw


@table_of(f"region_period_id int, sex text, life_expectancy double, years_lost double[], {FIGURES}")
def regional_burden(
    groups: pd.DataFrame, fractions: Fractions, deaths: Deaths, rates: Rates, age: int
) -> Iterator[Rows]:
    """The measures of both sexes together, and each sex's years lost at `age`.

    `groups` are those of each `region_period_id`'s countries. A region's life table pools their
    deaths and people, and its fraction for a sex and age group is their share of those deaths.
    """
    if groups.empty:
        return
    nulls = dict.fromkeys(("sex", "life_expectancy", "years_lost", *MEASURES))
    yield from (nulls | rows for rows in summaries(groups, ["region_period_id"], fractions, deaths))
    keys = ["region_period_id", "sex", "age_start", "age_end"]
    parts = [
        (own, measures["share_of_deaths"])
        for own, measures in summed(groups[groups["age_end"] > age], keys, fractions, deaths)
    ]
    pooled, shares = pd.concat(own for own, _ in parts), np.vstack([own for _, own in parts])
    results = pooled.assign(
        result_id=pooled.groupby(keys[:2]).ngroup(),
        period_id=pooled["region_period_id"],
        age=age,
        age_start=pooled["age_start"].clip(lower=age),
        fraction_id=range(len(pooled)),
    )
    named = results.drop_duplicates("result_id").set_index("result_id")[keys[:2]]
    for lost in years_lost_by_draw(results, rates, np.nan_to_num(shares).__getitem__):
        own = {"life_expectancy": lost.life_expectancy[:, 0], "years_lost": figures(lost.years)}
        yield nulls | dict(named.loc[lost.result_ids].items()) | own
