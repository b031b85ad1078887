"""Prevalence in the draws: the errors of published tables, and the limits of differences."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, Rows, list_column, table_of, weighted_sums
from lifegap.analysis.bootstrap.limits import with_limits

_AT_ONCE = 250_000  # domains, or pairs, times draws


def _by_estimate(
    terms: pd.DataFrame, share_draws: pa.Table, first_bins: pd.Series, draws: int
) -> Floats:
    """Return the prevalence at or above each cut (estimates x cuts x draws), by `estimate_id`.

    An estimate is the mean of its domains' prevalences, weighted by each term's `share`.
    """
    ids, draw = share_draws["domain_id"].to_numpy(), share_draws["draw"].to_numpy()
    shares = (
        share_draws["shares"].combine_chunks().flatten().to_numpy().reshape(len(share_draws), -1)
    )
    by_domain = np.zeros((np.ptp(ids) + 1, len(first_bins), draws + 1))
    is_above = np.arange(shares.shape[1])[:, np.newaxis] >= first_bins.to_numpy()
    by_domain[ids - ids.min(), :, draw] = shares @ is_above
    estimate_positions = pd.factorize(terms["estimate_id"], sort=True)[0]
    weights = terms["share"] / terms.groupby(estimate_positions)["share"].transform("sum")
    means = weighted_sums(by_domain[terms["domain_id"] - ids.min()], estimate_positions, weights)
    return np.minimum(means, 1)  # shares can add up to a hair over 1


@table_of(
    "estimate_id int, baseline_id int, bmi_at_least double, standard_error double, limits double[]"
)
def prevalence_spreads(
    terms: pd.DataFrame,
    pairs: pd.DataFrame,
    cuts: pd.DataFrame,
    share_draws: Callable[[int, int], pa.Table],
    draws: int,
) -> Iterator[Rows]:
    """Yield each prevalence's standard error over the draws, and the limits of differences.

    `terms` give each domain its `share` of an estimate. No pair spans two populations, so a few
    populations are held at a time: `share_draws` reads the draws of one range of domains.
    """
    paired = pairs[["estimate_id", "baseline_id"]].to_numpy()
    terms = terms[terms["respondents"].isna() | terms["estimate_id"].isin(paired.ravel())]
    if terms.empty or not draws:
        return
    terms = terms.sort_values(["domain_id", "estimate_id"])
    populations = pd.factorize(terms["population"], use_na_sentinel=False)[0]
    batch_numbers = np.bincount(populations).cumsum()[populations] * draws // (2 * _AT_ONCE)

    def keys(ids: np.ndarray, baselines: np.ndarray | None) -> Rows:
        return {
            "estimate_id": np.repeat(ids, len(cuts)),
            "baseline_id": None if baselines is None else np.repeat(baselines, len(cuts)),
            "bmi_at_least": np.tile(cuts["bmi_from"], len(ids)),
            "standard_error": None,
            "limits": None,
        }

    for _, batch in terms.groupby(batch_numbers):
        shares = share_draws(batch["domain_id"].min(), batch["domain_id"].max())
        drawn = _by_estimate(batch, shares, cuts["bmi_bin"], draws)
        ids = np.unique(batch["estimate_id"])
        if draws > 1:
            yield keys(ids, None) | {"standard_error": drawn[..., 1:].std(axis=2, ddof=1).ravel()}
        pair_positions = np.searchsorted(ids, paired[np.isin(paired[:, 0], ids)])
        for sides in np.array_split(pair_positions, 1 + len(pair_positions) * draws // _AT_ONCE):
            differences = (drawn[sides[:, 0]] - drawn[sides[:, 1]]).reshape(-1, draws + 1)
            limits = np.column_stack(with_limits(differences.T)[1:])
            yield keys(*ids[sides.T]) | {"limits": list_column(limits)}
