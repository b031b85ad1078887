"""Draws of the BMI distribution of surveys that are known only from a published table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers, Rows, blocks, stream_of
from lifegap.analysis.bootstrap.borrowing import (
    carry_over_draws,
    departure_draws,
    observed_departures,
    reshaped,
)
from lifegap.analysis.bootstrap.published_error import class_share_draws, effective_sample_sizes
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.bootstrap.surveys import SHARE_DRAWS, share_rows
from lifegap.analysis.bootstrap.tilting import tilt
from lifegap.analysis.fitting.newton import root_of

_PUBLISHED_COLUMNS = ["bmi_from", "bmi_below", "share", "lower_95", "upper_95", "respondents"]
_PART_ROWS = 50_000
# The template comes from a sample, which has nobody in some bins at some ages. Adding a trace of
# the other ages, and a fainter trace of every BMI, lets it be tilted to any published share.
_FROM_OTHER_AGES = 1e-3
_FROM_EVERY_BMI = 1e-6


def template_below(template: pd.DataFrame, edges: Floats) -> pd.DataFrame:
    """Return the template's share below each of `edges`, with a row for each `age_start`."""
    grid = template.pivot(index="age_start", columns="bmi_at_least", values="share")
    above = np.array([np.interp(edges, grid.columns, row) for row in grid.to_numpy()])
    shares = -np.diff(above, axis=1, prepend=1.0, append=0.0)
    shares += _FROM_OTHER_AGES * shares.mean(axis=0) + _FROM_EVERY_BMI
    running = shares.cumsum(axis=1)
    return pd.DataFrame(running[:, :-1] / running[:, -1:], grid.index)


def _cuts_and_draws(
    published: Floats, age: int, stream_names: Sequence[object], draws: int, seed: int
) -> tuple[Floats, Floats]:
    """Return the BMI cuts of one age band, and the shares of its classes (classes x draws).

    `published` has a row for each of `_PUBLISHED_COLUMNS`. In a table of cumulative shares, each
    share has its own effective sample size; separate classes all take the median size. Counts of
    respondents show that the ages were sampled apart. Intervals without counts may come from a
    model, as NCD-RisC's do, so all bands with the same `stream_names` then err together.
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


@dataclass(frozen=True)
class _Grid:
    """The ranges of BMI that a table's cuts and the study's bins make together."""

    below: Floats  # the template's share below each edge, by age
    is_cut: np.ndarray  # of each edge
    classes: Integers  # of each range
    in_class: Floats  # classes x ranges
    in_bin: Floats  # ranges x bins


def _grid(template: pd.DataFrame, cuts: Floats, bin_edges: Floats) -> _Grid:
    edges = np.union1d(cuts, bin_edges)
    starts = np.append(-np.inf, edges)
    classes, bins = (np.searchsorted(bounds, starts, side="right") for bounds in (cuts, bin_edges))
    in_class, in_bin = np.eye(len(cuts) + 1)[:, classes], np.eye(len(bin_edges) + 1)[bins]
    below = template_below(template, edges).to_numpy()
    return _Grid(below, np.isin(edges, cuts), classes, in_class, in_bin)


def _band_totals(
    grid: _Grid,
    class_shares: Floats,
    template_rows: Integers,
    weights: Floats,
    errors: tuple[Floats, Floats],
) -> Floats:
    """Return the people in each BMI bin (ages x draws x bins), for the ages of one band.

    The template is reshaped by each draw's departures, and then tilted so that its mean over the
    ages has that draw's `class_shares`. `weights` are the people at each age.
    """
    departures, carry_over = errors
    below = grid.below[template_rows]
    at_cuts = weights @ below[:, grid.is_cut] / weights.sum()
    observed = np.outer(observed_departures(class_shares[:-1, 0].cumsum(), at_cuts), carry_over)
    fine = reshaped(below, departures[template_rows] + observed)
    coarse = grid.in_class @ fine
    factors = tilt(coarse, weights, class_shares) / coarse * weights[:, np.newaxis, np.newaxis]
    return np.asarray((fine * factors[:, grid.classes]).transpose(0, 2, 1) @ grid.in_bin)


@stream_of(SHARE_DRAWS)
def published_share_draws(
    shares: pd.DataFrame,
    ages: pd.DataFrame,
    templates: pd.DataFrame,
    template_errors: Floats,
    bin_edges: Floats,
    draws: int,
    seed: int,
) -> Iterator[Rows]:
    """Yield each domain's share of every BMI bin, in draw 0 (the estimate) and in `draws` more.

    `shares` holds the published rows of each `band_id`: a survey, measure, sex and range of ages.
    `ages` divides a band's `weight` by `domain_id` (-1 for none) and `template_row`.
    `template_errors` is the covariance of the departures from `templates`, ordered by age and then
    as DEPARTURES. See "Published tables" in docs/methods/method.md.
    """
    if shares.empty:
        return

    @cache
    def grid(measure: str, sex: str, *cuts: float) -> _Grid:
        source = "self_reported" if measure == "self_reported" else "measured"
        template = templates[(templates["bmi_measure"] == source) & (templates["sex"] == sex)]
        return _grid(template, np.array(cuts), bin_edges)

    by_band = blocks(ages, ["band_id"], ["band_id", "domain_id", "template_row", "weight"])
    ages_of = {ids[0]: columns for ids, *columns in by_band if columns[0].max() >= 0}
    shares = shares.sort_values(["band_id", "bmi_from"], na_position="first")
    root, totals = root_of(template_errors), defaultdict[int, Floats](lambda: np.zeros(1))
    carry_over = carry_over_draws(stream(seed, "borrowed"), draws)
    column_names = ["draws_name", "bmi_measure", "sex", "band_id", "age_start", *_PUBLISHED_COLUMNS]
    for table in blocks(shares, ["survey_id", "bmi_measure", "sex"], column_names):
        names = [column[0] for column in table[:3]]
        band_ids, starts, *values = table[3:]
        errors = departure_draws(stream(seed, "borrowed", *names), root, draws), carry_over
        for id_ in filter(ages_of.__contains__, np.unique(band_ids)):
            band, (domain_ids, template_rows, weights) = band_ids == id_, ages_of[id_]
            published = np.array(values)[:, band]
            cuts, classes = _cuts_and_draws(published, starts[band][0], names, draws, seed)
            added = _band_totals(grid(*names[1:], *cuts), classes, template_rows, weights, errors)
            for position in np.flatnonzero(domain_ids >= 0):
                totals[domain_ids[position]] = totals[domain_ids[position]] + added[position]
        if len(totals) * draws >= _PART_ROWS:
            yield share_rows(np.array(list(totals)), np.array(list(totals.values())))
            totals.clear()
    if totals:
        yield share_rows(np.array(list(totals)), np.array(list(totals.values())))
