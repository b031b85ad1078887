"""Differences, averages and ranks of years lost, formed within each draw."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, Integers, Rows, blocks, list_matrix, table_of
from lifegap.analysis.bootstrap.limits import figure_columns


class KeptDraws:
    """The draws of one measure, from rows of `total_id` and `draws`."""

    def __init__(self, figures: pa.Table) -> None:
        self._total_ids = pd.Index(figures["total_id"].to_numpy())
        self._draws = list_matrix(figures["draws"])

    def __getitem__(self, total_ids: Integers) -> Floats:
        return np.asarray(self._draws[self._total_ids.get_indexer(total_ids)])


@table_of("scenario_id text, total_id int, baseline_total_id int, difference figure")
def differences(baselines: pa.Table, pairs: pa.RecordBatchReader) -> Iterator[Rows]:
    """Yield each total's years minus its baseline's, with both under the same scenario.

    `pairs` has the `draws` of each total, and `baselines` those of each `baseline_total_id`. Both
    have a `scenario`, which is '' for none. The pairs are a stream, since the world's gaps by age
    are too many to hold.
    """

    def keys(rows: pa.Table | pa.RecordBatch) -> pd.MultiIndex:
        scenario_ids = rows["scenario"].to_numpy(zero_copy_only=False)
        return pd.MultiIndex.from_arrays([scenario_ids, rows["baseline_total_id"].to_numpy()])

    baseline_keys, baseline_draws = keys(baselines), list_matrix(baselines["draws"])
    for batch in filter(len, pairs):
        subtracted = baseline_draws[baseline_keys.get_indexer(keys(batch))]
        ids = {name: batch[name] for name in ("scenario_id", "total_id", "baseline_total_id")}
        yield ids | figure_columns("difference", list_matrix(batch["draws"]) - subtracted)


@table_of("summary_id int, years_explained double, share_explained figure")
def gap_summaries(
    gaps: pd.DataFrame, years_lost: KeptDraws, life_expectancy: KeptDraws
) -> Iterator[Rows]:
    """Yield the mean years of a summary's gaps that BMI explains, and their share of the mean gap.

    Preston and Stokes (2010), Table 4, take this ratio of means. A mean of ratios would be
    dominated by the smallest gaps. The years explained are the reference's years lost less the
    other side's.
    """
    names = ["summary_id", "total_id", "reference_total_id"]
    for summary_ids, others, references in blocks(gaps.sort_values(names), ["summary_id"], names):
        explained = (years_lost[references] - years_lost[others]).mean(axis=0)
        gap = (life_expectancy[others] - life_expectancy[references]).mean(axis=0)
        share = figure_columns("share_explained", (explained / gap)[np.newaxis])
        yield share | {"summary_id": summary_ids[0], "years_explained": explained[0]}


@table_of("total_id int, rank figure")
def ranks(entrants: pd.DataFrame, years_lost: KeptDraws) -> Iterator[Rows]:
    """Yield each total's rank in its `ranking_id`. Most years lost is 1, and ties share a rank."""
    for (total_ids,) in blocks(entrants, ["ranking_id"], ["total_id"]):
        drawn = pd.DataFrame(years_lost[total_ids]).rank(method="min", ascending=False).to_numpy()
        yield {"total_id": total_ids} | figure_columns("rank", drawn, is_discrete=True)


def _shared_out(of_bmi: Floats, of_factor: Floats, of_both: Floats) -> Floats:
    """Return the years due to BMI and to the other factor, which add up to `of_both`.

    Each gets the mean of its gain when it is removed first and when it is removed second. This is
    the Shapley value for two factors.
    """
    return np.array([of_bmi + of_both - of_factor, of_factor + of_both - of_bmi]) / 2


@table_of("gap_id int, factor text, years_explained figure")
def gaps_by_factor(
    gaps: pd.DataFrame, years_lost: KeptDraws, life_expectancy: KeptDraws
) -> Iterator[Rows]:
    """Yield the years of each gap explained by BMI, by the other `factor`, and by neither.

    `total_ids` are the other side's totals under BMI, under the factor and under both, and
    `reference_total_ids` are the reference's. The three parts add up to the gap in every draw.
    """
    for factor, rows in gaps.groupby("factor"):
        others, references = (np.stack(rows[f"{side}total_ids"]).T for side in ("", "reference_"))
        explained = _shared_out(*(years_lost[ids] for ids in references))
        explained -= _shared_out(*(years_lost[ids] for ids in others))
        gap = life_expectancy[others[0]] - life_expectancy[references[0]]
        parts = {"bmi": explained[0], factor: explained[1], "unexplained": gap - explained.sum(0)}
        for name, draws in parts.items():
            keys = {"gap_id": rows["gap_id"].to_numpy(), "factor": name}
            yield keys | figure_columns("years_explained", draws)
