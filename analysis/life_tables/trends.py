"""How much of a change in life expectancy is due to high BMI."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, Integers, Rows, blocks, list_column, table_of
from lifegap.analysis.bootstrap.limits import figure_columns
from lifegap.analysis.life_tables.years_gained import Rates, years_gained
from lifegap.analysis.totals.comparisons import KeptDraws
from lifegap.analysis.totals.members import Membership


def _gains_at_other_bmi(
    parts: pd.DataFrame, total_ids: pd.Index, rates: Rates, fractions: Floats
) -> Floats:
    """Return e(m (1 - F) / (1 - F')) - e(m) for each of `total_ids`, or 0 if it has no `parts`.

    m are the death rates of a part's `period_id`, F is the attributable fraction of its
    `fraction_id`, and F' that of its `other_fraction_id`. Under risks by cause, each cause's deaths
    are scaled separately.
    """
    parts = parts.assign(group_id=parts.groupby(["total_id", "age_start"]).ngroup())
    membership = Membership(parts["group_id"].to_numpy(), np.arange(len(parts)))
    own_ids, other_ids = parts[["fraction_id", "other_fraction_id"]].to_numpy(int).T
    band_shares = parts["share_of_band"].to_numpy()

    def fall_in_rates(group_ids: Integers) -> Floats:
        members = membership.of(group_ids)
        rows = members.distinct_parts
        ratios = (1 - fractions[own_ids[rows]]) / (1 - fractions[other_ids[rows]])
        return members.sum(band_shares[members.parts], 1 - ratios)

    years = np.zeros((len(total_ids), fractions.shape[1]))
    for gains in years_gained(parts.drop_duplicates("group_id"), rates, fall_in_rates):
        years[total_ids.get_indexer(gains.total_ids)] = gains.years
    return years


@table_of(
    "total_id int, change_due_to_bmi_years figure, step_due_to_bmi_years figure, "
    "later_due_to_bmi_years figure, draws double[]"
)
def changes_due_to_bmi(
    years: pd.DataFrame, parts: pd.DataFrame, rates: Rates, fractions: Floats
) -> Iterator[Rows]:
    """Yield the change due to high BMI since a trend's first year, and since the year before.

    With F an age group's attributable fraction, m its death rates and e life expectancy, high BMI
    multiplies the rates by k = (1 - F0) / (1 - F1) from year 0 to year 1. The step is the mean of
    e(m0 k) - e(m0) and e(m1) - e(m1 / k). We do not take k as the ratio of mean risks, because that
    counts a fall in underweight as a gain, so that India's rising BMI would seem to lengthen life.

    The first term takes the `parts` that are `is_forward`, and the second the others. `years` has
    each `total_id`'s `trend_id`, `year` and `is_forecast`, and `fractions` a row for each
    `fraction_id`. The column `draws` holds the draws of the change since the first year, and
    `later_due_to_bmi_years` is the change from each year to the last year that is not a forecast.
    """
    total_ids = pd.Index(years["total_id"])
    forward = _gains_at_other_bmi(parts[parts["is_forward"]], total_ids, rates, fractions)
    backward = _gains_at_other_bmi(parts[~parts["is_forward"]], total_ids, rates, fractions)
    steps = (forward - backward) / 2
    names = ["total_id", "is_forecast"]
    for trend, is_forecast in blocks(years.sort_values("year"), ["trend_id"], names):
        trend_steps = steps[total_ids.get_indexer(trend)]
        changes = trend_steps.cumsum(axis=0)
        when_last_observed = trend_steps[~is_forecast].sum(axis=0)
        yield {
            "total_id": trend,
            **figure_columns("change_due_to_bmi_years", changes),
            **figure_columns("step_due_to_bmi_years", trend_steps),
            **figure_columns("later_due_to_bmi_years", when_last_observed - changes),
            "draws": list_column(changes),
        }


def _slope_weights(years: Integers, firsts: Floats, lasts: Floats) -> Floats:
    """Return the matrix (periods x years) that takes values by year to their slopes per decade.

    The least-squares slope over a period's years t is sum((t - mean t) y) / sum((t - mean t)^2).
    A period whose bounds are NaN gets weights of NaN.
    """
    is_inside = (years >= firsts[:, np.newaxis]) & (years <= lasts[:, np.newaxis])
    with np.errstate(invalid="ignore"):
        means = (is_inside @ years) / is_inside.sum(axis=1)
    centred = is_inside * (years - means[:, np.newaxis])
    return np.asarray(10 * centred / (centred**2).sum(axis=1, keepdims=True))


@table_of(
    "trend_id int, first_year int, last_year int, change_per_decade double, "
    "change_difference double, due_to_bmi_per_decade figure, due_to_bmi_difference figure"
)
def period_slopes(periods: pd.DataFrame, years: pd.DataFrame, changes: KeptDraws) -> Iterator[Rows]:
    """Yield each period's changes per decade, and how they differ from those of the period before.

    A change per decade is the slope of a straight line through all the period's years, within each
    draw. The difference of its first and last years would rest on two surveys alone. `years` has
    each `total_id`'s `trend_id`, `year` and `life_expectancy`, and `changes` its draws.
    """
    bounds = ["first_year", "last_year", "previous_first_year", "previous_last_year"]
    periods = periods.astype(dict.fromkeys(bounds, float)).sort_values(bounds)
    of_trends = {
        ids[0]: columns for ids, *columns in blocks(periods, ["trend_id"], ["trend_id", *bounds])
    }
    names = ["trend_id", "total_id", "year", "life_expectancy"]
    for ids, total_ids, own, expectancies in blocks(years.sort_values("year"), ["trend_id"], names):
        if ids[0] not in of_trends:
            continue
        firsts, lasts, previous_firsts, previous_lasts = of_trends[ids[0]]
        slope = _slope_weights(own, firsts, lasts)
        difference = slope - _slope_weights(own, previous_firsts, previous_lasts)
        due_to_bmi = changes[total_ids]
        yield {
            "trend_id": ids[0],
            "first_year": firsts.astype(int),
            "last_year": lasts.astype(int),
            "change_per_decade": slope @ expectancies,
            "change_difference": pa.array(difference @ expectancies, from_pandas=True),
            **figure_columns("due_to_bmi_per_decade", slope @ due_to_bmi),
            **figure_columns("due_to_bmi_difference", difference @ due_to_bmi),
        }
