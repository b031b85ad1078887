"""Draws of the BMI distribution of surveys that are known only from a published table."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, table_of
from lifegap.analysis.bootstrap.borrowing import departure_draws, reshaped, told_departures
from lifegap.analysis.bootstrap.published_error import class_share_draws, effective_sample_sizes
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.bootstrap.surveys import SHARE_DRAWS, share_rows
from lifegap.analysis.bootstrap.tilting import tilt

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
    band: pd.DataFrame, names: Sequence[object], draws: int, seed: int
) -> tuple[Floats, Floats]:
    """The cuts of one age band's rows, and draws of the classes that they make.

    Counts of respondents show that the ages were sampled apart. Intervals alone may be a model's,
    as NCD-RisC's are, so their errors are shared by the bands that have these `names`.
    """
    band = band.sort_values("bmi_from", na_position="first")
    cuts, shares, lower, upper, respondents = (
        band[name].to_numpy(float, na_value=np.nan)
        for name in ("bmi_from", "share", "lower_95", "upper_95", "respondents")
    )
    sizes = effective_sample_sizes(shares, lower, upper)
    typical = np.nanmedian(sizes) if np.isfinite(sizes).any() else respondents[0]
    if band["bmi_below"].isna().all():
        at_least, sizes = shares, np.where(np.isfinite(sizes), sizes, typical)
    else:
        at_least = np.cumsum(shares[::-1])[::-1][1:] / shares.sum()
        cuts, sizes = cuts[1:], np.full(len(at_least), typical)
    ranks = None
    if np.isnan(respondents).all():
        ranks = stream(seed, "published", *names).random((len(cuts), draws)).argsort()
    rng = stream(seed, "published", *names, band["age_start"].iloc[0])
    return cuts, class_share_draws(rng, at_least, sizes, draws, ranks)


def _band_totals(
    cuts: Floats,
    classes: Floats,
    ages: pd.DataFrame,
    template: pd.DataFrame,
    errors: tuple[Floats, Floats],
    bin_edges: Floats,
) -> Iterator[tuple[int, Floats]]:
    """What one age band adds to the weight of each domain's bins (draws x bins)."""
    edges = np.union1d(cuts, bin_edges)
    starts = np.append(-np.inf, edges)
    in_class = np.eye(len(cuts) + 1)[np.searchsorted(cuts, starts, side="right")]
    in_bin = np.eye(len(bin_edges) + 1)[np.searchsorted(bin_edges, starts, side="right")]

    # Ages that share a domain and a row of the template are alike, and are tilted as one.
    by_age = template_below(template, edges)
    nearest = np.maximum(np.searchsorted(by_age.index, ages["age"], side="right") - 1, 0)
    alike = np.column_stack([ages["domain_id"].fillna(-1).to_numpy(int), nearest])
    kinds, kind_of_age = np.unique(alike, axis=0, return_inverse=True)
    domain_ids, rows = kinds.T
    weights = np.bincount(kind_of_age, ages["weight"]).astype(np.float64)
    below = by_age.to_numpy()[rows]

    departures, reach = errors
    at_cuts = np.average(below[:, np.isin(edges, cuts)], axis=0, weights=weights)
    told = np.outer(reach, told_departures(classes[0].cumsum()[:-1], at_cuts))
    fine = reshaped(below, departures[:, rows] + told[:, np.newaxis])
    coarse = fine @ in_class
    tilted = fine * ((tilt(coarse, weights, classes) / coarse) @ in_class.T)
    for kind in np.flatnonzero(domain_ids >= 0):
        yield domain_ids[kind], weights[kind] * tilted[:, kind] @ in_bin


@table_of(SHARE_DRAWS)
def published_share_draws(
    shares: pd.DataFrame,
    ages: pd.DataFrame,
    domains: pd.DataFrame,
    templates: pd.DataFrame,
    template_errors: Floats,
    bin_edges: Floats,
    draws: int,
    seed: int,
) -> Iterator[Rows]:
    """Each domain's share of every BMI bin, in draw 0 (the estimate) and in `draws` more.

    `shares` holds the published rows of each `band_id`: a survey, measure, sex and range of ages.
    `ages` gives every single age of a band its `weight`, and the age group by which it may
    belong to one of `domains`. `template_errors` is the covariance of the departures from
    `templates`, by age and then by way.
    """
    if shares.empty:
        return
    keys = ["survey_id", "bmi_measure", "sex"]
    ages = ages.merge(domains[[*keys, "age_start", "domain_id"]], how="left")
    ages_of = dict(list(ages.sort_values("age").groupby("band_id")))
    used = shares[shares["band_id"].isin(ages.dropna(subset="domain_id")["band_id"])]
    for names, bands in used.groupby(keys):
        _, measure, sex = names
        source = "self_reported" if measure == "self_reported" else "measured"
        template = templates[(templates["bmi_measure"] == source) & (templates["sex"] == sex)]
        errors = departure_draws(stream(seed, "borrowed", *names), template_errors, draws)
        totals: dict[int, Floats] = {}
        for band_id, band in bands.groupby("band_id"):
            drawn = _cuts_and_draws(band, names, draws, seed)
            for id_, added in _band_totals(*drawn, ages_of[band_id], template, errors, bin_edges):
                totals[id_] = totals.get(id_, 0.0) + added
        yield from map(share_rows, totals, totals.values())
