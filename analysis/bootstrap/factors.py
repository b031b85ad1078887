"""Draws of the shares of people in a factor's levels, where they do not come from respondents."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, table_of
from lifegap.analysis.bootstrap.published_error import class_share_draws, effective_sample_sizes
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.bootstrap.surveys import SHARE_DRAWS, share_rows

_BAND = ["factor", "draws_name", "sex", "band_start"]


def _band_draws(levels: pd.DataFrame, rng: np.random.Generator, draws: int) -> Floats:
    """Return one sex and age's shares (draws x levels), from a Dirichlet distribution.

    Its sample size is the median of those that the levels' limits imply, or else `respondents`.
    """
    shares, lower, upper, respondents = (
        levels[["share", "lower_95", "upper_95", "respondents"]].to_numpy(float).T
    )
    sizes = effective_sample_sizes(shares, lower, upper)
    size = np.nanmedian(sizes) if np.isfinite(sizes).any() else respondents[0] or np.nan
    at_least = shares[::-1].cumsum()[::-1][1:]
    return class_share_draws(rng, at_least, np.full(len(at_least), size), draws)


@table_of(SHARE_DRAWS)
def table_share_draws(rows: pd.DataFrame, draws: int, seed: int) -> Iterator[Rows]:
    """Yield each domain's shares: the mean over the table's bands of age, by their `weight`.

    `rows` has a row per `domain_id`, band and `level_number`. A band that serves several domains
    has the same draws in each.
    """
    for domain_id, domain in rows.sort_values("level_number").groupby("domain_id"):
        by_band = [
            band["weight"].iloc[0] * _band_draws(band, stream(seed, "factor table", *key), draws)
            for key, band in domain.groupby(_BAND)
        ]
        yield share_rows(np.array([domain_id]), np.sum(by_band, axis=0)[np.newaxis])


@table_of(SHARE_DRAWS)
def indirect_share_draws(domains: pd.DataFrame, draws: int) -> Iterator[Rows]:
    """Yield the shares of never, former and current smokers, which are the same in every draw."""
    if len(domains):
        current = domains["smokers"].to_numpy(float)
        shares = np.column_stack([1 - current, 0 * current, current])[:, np.newaxis]
        yield share_rows(domains["domain_id"].to_numpy(), shares.repeat(draws + 1, axis=1))
