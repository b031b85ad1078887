"""Years lost for all the results and draws of a study, and the ages that they come from."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers, Rows, list_column, table_of
from lifegap.analysis.bootstrap.deaths import RandomDeaths
from lifegap.analysis.life_tables.period import life_table_columns, years_lost


def years_by_age_group(years: Floats, survivors: Floats, bounds: Integers) -> Floats:
    """The parts of a difference in life expectancy that arise between successive `bounds`.

    Arriaga (1984): ages x to y give (l(x) d(x) - l(y) d(y)) / l(first age), where d is the
    difference at each age (`years`) and l the observed survivors. `bounds` are places on the last
    axis, which is age. The parts add up to d at the first age if no rate differs outside them.
    """
    at_stake = years * survivors / survivors[..., :1]
    ended = np.concatenate([at_stake, np.zeros_like(at_stake[..., :1])], axis=-1)
    at_bounds = ended[..., np.minimum(bounds, years.shape[-1])]
    return np.asarray(at_bounds[..., :-1] - at_bounds[..., 1:])


def _results_from_age(
    results: pd.DataFrame, rates: Floats, fractions: Floats, sex: str, age: int
) -> Iterator[Rows]:
    """The rows of the `results` that share `rates`, which start at `age`."""
    observed = life_table_columns(rates, sex, age)
    draws = np.arange(fractions.shape[1])
    for result_id, groups in results.groupby("result_id"):
        bounds = np.append(groups["age_start"].iloc[0], groups["age_end"]) - age
        by_age = np.zeros((len(draws), rates.shape[-1]))
        for start, end, id_ in zip(bounds, bounds[1:], groups["fraction_id"], strict=False):
            by_age[:, start:end] = fractions[id_, :, np.newaxis]
        years = years_lost(rates, by_age, sex, age)
        parts = years_by_age_group(years, observed["survivors"], bounds)
        yield {
            "result_id": result_id,
            "draw": draws,
            "years_lost": years[:, 0].copy(),
            "life_expectancy": np.full(len(draws), observed["life_expectancy"][..., 0]),
            "years_by_age_group": list_column(parts),
        }


@table_of(
    "result_id int, draw int, years_lost double, life_expectancy double, "
    "years_by_age_group double[]"
)
def years_lost_draws(
    results: pd.DataFrame, tables: pd.DataFrame, fractions: Floats, chance: RandomDeaths
) -> Iterator[Rows]:
    """Years lost in every draw, per `result_id`.

    `results` has a row for each age group that bears on a result's `age`, naming its
    `fraction_id` and the `period_id` and `sex` of its life table in `tables`. `fractions` is in
    the order of `fraction_id`, which counts from 0, and then of the draws from 0.
    """
    by_draw = fractions.reshape(-1, chance.draws + 1)
    by_key = dict(list(tables.sort_values("age").groupby(["period_id", "sex"])))
    for (period_id, sex), own in results.sort_values("age_start").groupby(["period_id", "sex"]):
        table = by_key[period_id, sex]
        rates = table["death_rate"].to_numpy(float)
        if (factors := chance.factors(table)) is not None:
            rates = rates * factors
        for age, from_age in own.groupby("age"):
            later = rates[..., (table["age"] >= age).to_numpy()]
            yield from _results_from_age(from_age, later, by_draw, sex, age)
