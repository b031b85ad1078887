"""Draws of the BMI distribution of surveys that are known only from a published table."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

import numpy as np
import pandas as pd
from scipy.special import ndtr

from lifegap.analysis.arrays import Floats, Rows, blocks, stream_of
from lifegap.analysis.bootstrap.age_pattern import scores_by_age, scores_that_give
from lifegap.analysis.bootstrap.bmi_curve import Curve
from lifegap.analysis.bootstrap.borrowing import Borrower, Lender
from lifegap.analysis.bootstrap.published_error import class_share_draws, effective_sample_sizes
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.bootstrap.surveys import SHARE_DRAWS, share_rows

_PUBLISHED_COLUMNS = ["bmi_from", "bmi_below", "share", "lower_95", "upper_95", "respondents"]
_PART_ROWS = 50_000


def _cuts_and_draws(
    published: Floats, age: int, stream_names: Sequence[object], draws: int, seed: int
) -> tuple[Floats, Floats]:
    """Return the BMI cuts of one age band, and the shares of its classes (classes x draws).

    `published` has a row for each of `_PUBLISHED_COLUMNS`. In a table of cumulative shares, each
    share has its own effective sample size; separate classes all take the median size. If the table
    counts respondents, its age bands are separate samples and are drawn independently. Intervals
    without counts may come from a model, as NCD-RisC's do, so the errors of all bands with the same
    `stream_names` are then fully correlated.
    """
    cuts, ends, shares, lower, upper, respondents = published
    sizes = effective_sample_sizes(shares, lower, upper)
    is_known = np.isfinite(sizes)
    typical = np.median(sizes[is_known]) if is_known.any() else respondents[0]
    if np.isnan(ends).all():
        at_least, sizes = shares, np.where(is_known, sizes, typical)
    else:
        at_least = np.cumsum(shares[::-1])[::-1][1:] / shares.sum()
        cuts, sizes = cuts[1:], np.full(len(at_least), typical)
    ranks = None
    if np.isnan(respondents).all():
        ranks = stream(seed, "published", *stream_names).random((len(cuts), draws)).argsort()
    rng = stream(seed, "published", *stream_names, age)
    return cuts, class_share_draws(rng, at_least, sizes, draws, ranks).T


def band_totals(
    curve: Curve, class_shares: Floats, pattern: Floats, weights: Floats, shape_normals: Floats
) -> Floats:
    """Return the people in each BMI bin (ages x draws x bins), for the ages of one band.

    In each draw, the ages together reproduce that draw's `class_shares`. `weights` are the people
    at each age.
    """
    at_cuts = scores_that_give(class_shares[:-1].cumsum(axis=0), pattern, weights)
    below = ndtr(scores_by_age(curve.through(at_cuts, shape_normals), pattern))
    # Rounding could leave an empty bin a hair below zero.
    shares = np.maximum(np.diff(below, axis=1, prepend=0, append=1), 0)
    return np.asarray(shares * weights[:, np.newaxis, np.newaxis]).transpose(0, 2, 1)


@stream_of(SHARE_DRAWS)
def published_share_draws(
    shares: pd.DataFrame,
    ages: pd.DataFrame,
    borrowers: Mapping[str, Borrower],
    lender: Lender,
    bin_edges: Floats,
    draws: int,
    seed: int,
) -> Iterator[Rows]:
    """Yield each domain's share of every BMI bin, in draw 0 (the estimate) and in `draws` more.

    `shares` holds the published rows of each `band_id`: a survey, measure, sex and range of ages.
    `ages` divides a band's `weight` by `domain_id` (-1 for none) and `pattern_row`. `borrowers`
    has an entry for each survey. See "Published tables" in docs/methods/method.md.
    """
    if shares.empty:
        return

    @cache
    def curve(sex: str, *cuts: float) -> Curve:
        return Curve(lender.shapes[sex], np.array(cuts), bin_edges)

    by_band = blocks(ages, ["band_id"], ["band_id", "domain_id", "pattern_row", "weight"])
    ages_of = {ids[0]: columns for ids, *columns in by_band if columns[0].max() >= 0}
    shares = shares.sort_values(["band_id", "bmi_from"], na_position="first")
    totals = defaultdict[int, Floats](lambda: np.zeros(1))
    keys = ["survey_id", "bmi_measure", "sex"]
    column_names = [*keys, "draws_name", "band_id", "age_start", *_PUBLISHED_COLUMNS]
    for table in blocks(shares, keys, column_names):
        survey_id, measure, sex, draws_name = (column[0] for column in table[:4])
        band_ids, starts, *values = table[4:]
        pattern, normals = lender.draws(borrowers[survey_id], measure, sex, draws, seed)
        for id_ in filter(ages_of.__contains__, np.unique(band_ids)):
            band, (domain_ids, rows, weights) = band_ids == id_, ages_of[id_]
            published, names = np.array(values)[:, band], (draws_name, measure, sex)
            cuts, classes = _cuts_and_draws(published, starts[band][0], names, draws, seed)
            added = band_totals(curve(sex, *cuts), classes, pattern[:, rows], weights, normals)
            for position in np.flatnonzero(domain_ids >= 0):
                totals[domain_ids[position]] = totals[domain_ids[position]] + added[position]
        if len(totals) * draws >= _PART_ROWS:
            yield share_rows(np.array(list(totals)), np.array(list(totals.values())))
            totals.clear()
    if totals:
        yield share_rows(np.array(list(totals)), np.array(list(totals.values())))
