"""Attributable deaths and years lost, split by cause of death within each draw."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers, Rows, table_of, weighted_sums
from lifegap.analysis.bootstrap.limits import figures
from lifegap.analysis.burden import FIGURES, MEASURES, Deaths, summaries
from lifegap.analysis.life_tables.years_lost import Rates, years_lost_by_draw


@dataclass(frozen=True)
class Parts:
    """Each `part_id`'s `fraction_id`, `cause` and `share`, and the draws of those with risks."""

    rows: pd.DataFrame
    drawn: Floats

    def fractions(self, part_ids: Integers) -> Floats:
        has_risks = part_ids < len(self.drawn)
        fractions = np.zeros((len(part_ids), self.drawn.shape[1]))
        fractions[has_risks] = self.drawn[part_ids[has_risks]]
        return fractions

    def of_all_deaths(self, rows: pd.DataFrame) -> Floats:
        return np.asarray(rows[["share"]].to_numpy() * self.fractions(rows["part_id"].to_numpy()))


def _deaths(groups: pd.DataFrame, parts: Parts, deaths: Deaths) -> Iterator[Rows]:
    own = groups.merge(parts.rows, on="fraction_id")
    own = own.assign(fraction_id=own["part_id"], deaths=own["deaths"] * own["share"])
    keys = ["total_id", "cause"]
    yield from summaries(own[own["is_sex_whole"]], [*keys, "sex"], parts.fractions, deaths)
    for rows in summaries(own[own["is_total_whole"]], keys, parts.fractions, deaths):
        yield rows | {"sex": None}


def _years(results: pd.DataFrame, parts: Parts, rates: Rates) -> Iterator[Rows]:
    """An age group's years go to the causes in proportion to their parts of its fraction."""
    rows = parts.rows.set_index("fraction_id", drop=False)
    groups = results.set_index("result_id", drop=False)

    def fractions(ids: Integers) -> Floats:
        distinct, places = np.unique(ids, return_inverse=True)
        own = rows.loc[distinct]
        sums = weighted_sums(parts.of_all_deaths(own), np.searchsorted(distinct, own.index))
        return sums[places.reshape(ids.shape)]

    for lost in years_lost_by_draw(results, rates, fractions):
        own = groups.loc[lost.result_ids].reset_index(drop=True)
        whole = fractions(own["fraction_id"].to_numpy())
        years = lost.by_age_group[own["place"] - 1, pd.factorize(own["result_id"])[0]]
        per_fraction = np.divide(years, whole, out=np.zeros_like(years), where=whole != 0)
        split = own.reset_index().merge(parts.rows, on="fraction_id")
        by_cause = split.groupby(["result_id", "cause"])
        years = per_fraction[split["index"]] * parts.of_all_deaths(split)
        sums = weighted_sums(years, by_cause.ngroup().to_numpy())
        yield dict(by_cause.size().reset_index().items()) | {"years_lost": figures(sums)}


@table_of(f"total_id int, sex text, result_id int, cause text, years_lost double[], {FIGURES}")
def by_cause(
    groups: pd.DataFrame, results: pd.DataFrame, parts: Parts, deaths: Deaths, rates: Rates
) -> Iterator[Rows]:
    """The measures of each `total_id` of `groups`, and the years lost of each of `results`."""
    nulls = dict.fromkeys(("total_id", "sex", "result_id", "years_lost", *MEASURES))
    results = results[results["fraction_id"].isin(parts.rows["fraction_id"])]
    for rows in chain(_deaths(groups, parts, deaths), _years(results, parts, rates)):
        yield nulls | rows
