"""Draws of the BMI distribution of surveys that are known only from a published table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers, Rows, blocks, stream_of
from lifegap.analysis.bootstrap.borrowing import (
    departure_draws,
    reach_draws,
    reshaped,
    told_departures,
)
from lifegap.analysis.bootstrap.published_error import class_share_draws, effective_sample_sizes
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.bootstrap.surveys import SHARE_DRAWS, share_rows
from lifegap.analysis.bootstrap.tilting import tilt
from lifegap.analysis.fitting.newton import root_of

_FIGURES = ["bmi_from", "bmi_below", "share", "lower_95", "upper_95", "respondents"]
_PART_ROWS = 50_000
# The template comes from a sample, which has nobody in some bins at some ages. A trace of the
# other ages, and a fainter one of every BMI, lets it be tilted to any published figure.
_FROM_OTHER_AGES = 1e-3
_FROM_EVERY_BMI = 1e-6


def template_below(template: pd.DataFrame, edges: Floats) -> pd.DataFrame:
    """The template's share below each of `edges`, with a row for each of its `age_start`."""
    grid = template.pivot(index="age_start", columns="bmi_at_least", values="share")
    above = np.array([np.interp(edges, grid.columns, row) for row in grid.to_numpy()])
    shares = -np.diff(above, axis=1, prepend=1.0, append=0.0)
    shares += _FROM_OTHER_AGES * shares.mean(axis=0) + _FROM_EVERY_BMI
    running = shares.cumsum(axis=1)
    return pd.DataFrame(running[:, :-1] / running[:, -1:], grid.index)


def _cuts_and_draws(
    figures: Floats, age: int, names: Sequence[object], draws: int, seed: int
) -> tuple[Floats, Floats]:
    """The cuts of one age band's `_FIGURES`, and draws of the classes that they make.

    Counts of respondents show that the ages were sampled apart. Intervals alone may be a model's,
    as NCD-RisC's are, so their errors are shared by the bands that have these `names`.
    """
    cuts, ends, shares, lower, upper, respondents = figures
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
        ranks = stream(seed, "published", *names).random((len(cuts), draws)).argsort()
    rng = stream(seed, "published", *names, age)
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
    classes, bins = (np.searchsorted(own, starts, side="right") for own in (cuts, bin_edges))
    in_class, in_bin = np.eye(len(cuts) + 1)[:, classes], np.eye(len(bin_edges) + 1)[bins]
    below = template_below(template, edges).to_numpy()
    return _Grid(below, np.isin(edges, cuts), classes, in_class, in_bin)


def _band_totals(
    grid: _Grid, classes: Floats, rows: Integers, weights: Floats, errors: tuple[Floats, Floats]
) -> Floats:
    """The weight of each bin (ages x draws x bins), for ages that take `rows` of the template."""
    departures, reach = errors
    below = grid.below[rows]
    at_cuts = weights @ below[:, grid.is_cut] / weights.sum()
    told = np.outer(told_departures(classes[:-1, 0].cumsum(), at_cuts), reach)
    fine = reshaped(below, departures[rows] + told)
    coarse = grid.in_class @ fine
    factors = tilt(coarse, weights, classes) / coarse * weights[:, np.newaxis, np.newaxis]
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
    """Each domain's share of every BMI bin, in draw 0 (the estimate) and in `draws` more.

    `shares` holds the published rows of each `band_id`: a survey, measure, sex and range of ages.
    `ages` divides a band's `weight` by `domain_id` (-1 for none) and `template_row`.
    `template_errors` is the covariance of the departures from `templates`, by age and then by way.
    """
    if shares.empty:
        return

    @cache
    def grid(measure: str, sex: str, *cuts: float) -> _Grid:
        source = "self_reported" if measure == "self_reported" else "measured"
        template = templates[(templates["bmi_measure"] == source) & (templates["sex"] == sex)]
        return _grid(template, np.array(cuts), bin_edges)

    by_band = blocks(ages, ["band_id"], ["band_id", "domain_id", "template_row", "weight"])
    ages_of = {ids[0]: own for ids, *own in by_band if own[0].max() >= 0}
    shares = shares.sort_values(["band_id", "bmi_from"], na_position="first")
    root, totals = root_of(template_errors), defaultdict[int, Floats](lambda: np.zeros(1))
    reach = reach_draws(stream(seed, "borrowed"), draws)
    named = ["draws_name", "bmi_measure", "sex", "band_id", "age_start", *_FIGURES]
    for own in blocks(shares, ["survey_id", "bmi_measure", "sex"], named):
        names, (band_ids, starts), figures = [one[0] for one in own[:3]], own[3:5], own[5:]
        errors = departure_draws(stream(seed, "borrowed", *names), root, draws), reach
        for id_ in filter(ages_of.__contains__, np.unique(band_ids)):
            band, (domain_ids, rows, weights) = band_ids == id_, ages_of[id_]
            published = np.array(figures)[:, band]
            cuts, classes = _cuts_and_draws(published, starts[band][0], names, draws, seed)
            added = _band_totals(grid(*names[1:], *cuts), classes, rows, weights, errors)
            for place in np.flatnonzero(domain_ids >= 0):
                totals[domain_ids[place]] = totals[domain_ids[place]] + added[place]
        if len(totals) * draws >= _PART_ROWS:
            yield share_rows(np.array(list(totals)), np.array(list(totals.values())))
            totals.clear()
    if totals:
        yield share_rows(np.array(list(totals)), np.array(list(totals.values())))
