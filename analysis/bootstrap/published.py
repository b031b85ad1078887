"""Draws of the BMI distribution of surveys that are known only from a published table."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers, Rows, table_of
from lifegap.analysis.bootstrap.published_error import class_share_draws, effective_sample_sizes
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.bootstrap.surveys import SHARE_DRAWS, share_rows
from lifegap.analysis.bootstrap.tilting import tilt

# The template comes from a sample, which has nobody in some bins at some ages. A trace of the
# other ages, and a fainter one of every BMI, lets it be tilted to any published figure.
_FROM_OTHER_AGES = 1e-3
_FROM_EVERY_BMI = 1e-6


def _template_shares(template: pd.DataFrame, ages: Integers, edges: Floats) -> Floats:
    """The template's share of each range that `edges` make (ages x ranges)."""
    grid = template.pivot(index="age_start", columns="bmi_at_least", values="share")
    above = np.array([np.interp(edges, grid.columns, row) for row in grid.to_numpy()])
    shares = -np.diff(above, axis=1, prepend=1.0, append=0.0)
    shares += _FROM_OTHER_AGES * shares.mean(axis=0) + _FROM_EVERY_BMI
    nearest = np.maximum(np.searchsorted(grid.index, ages, side="right") - 1, 0)
    return np.asarray(shares[nearest])


def _cuts_and_draws(
    band: pd.DataFrame, rng: np.random.Generator, draws: int
) -> tuple[Floats, Floats]:
    """The cuts of one age band's rows, and draws of the classes that they make."""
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
    return cuts, class_share_draws(rng, at_least, sizes, draws)


def _band_totals(
    cuts: Floats, classes: Floats, ages: pd.DataFrame, template: pd.DataFrame, bin_edges: Floats
) -> dict[int, Floats]:
    """What one age band adds to the weight of each domain's bins (draws x bins)."""
    edges = np.union1d(cuts, bin_edges)
    starts = np.append(-np.inf, edges)
    in_class = np.eye(len(cuts) + 1)[np.searchsorted(cuts, starts, side="right")]
    in_bin = np.eye(len(bin_edges) + 1)[np.searchsorted(bin_edges, starts, side="right")]

    # Ages that share a domain and a template are alike, and are tilted as one.
    fine = _template_shares(template, ages["age"].to_numpy(), edges)
    kinds, kind_of_age = np.unique(
        np.column_stack([ages["domain_id"].fillna(-1).to_numpy(float), fine]),
        axis=0,
        return_inverse=True,
    )
    domain_ids, fine = kinds[:, 0].astype(int), kinds[:, 1:]
    weights = np.bincount(kind_of_age, ages["weight"]).astype(np.float64)
    coarse = fine @ in_class
    factors = tilt(coarse, weights, classes) / coarse

    totals: dict[int, Floats] = {}
    for kind in np.flatnonzero(domain_ids >= 0):
        added = weights[kind] * ((factors[:, kind] @ in_class.T) * fine[kind]) @ in_bin
        totals[domain_ids[kind]] = totals.get(domain_ids[kind], 0.0) + added
    return totals


@table_of(SHARE_DRAWS)
def published_share_draws(
    shares: pd.DataFrame,
    ages: pd.DataFrame,
    domains: pd.DataFrame,
    templates: pd.DataFrame,
    bin_edges: Floats,
    draws: int,
    seed: int,
) -> Iterator[Rows]:
    """Each domain's share of every BMI bin, in draw 0 (the estimate) and in `draws` more.

    `shares` holds the published rows of each `band_id`: a survey, measure, sex and range of ages.
    `ages` gives every single age of a band its `weight`, and the age group by which it may
    belong to one of `domains`.
    """
    if shares.empty:
        return
    keys = ["survey_id", "bmi_measure", "sex", "age_start"]
    ages = ages.merge(domains[[*keys, "domain_id"]], how="left", on=keys)
    totals: dict[int, Floats] = {}
    ages_of = dict(list(ages.sort_values("age").groupby("band_id")))
    for band_id, band in shares.groupby("band_id"):
        if band_id not in ages_of or ages_of[band_id]["domain_id"].isna().all():
            continue
        survey_id, measure, sex, age = band.iloc[0][keys]
        rng = stream(seed, "published", survey_id, measure, sex, age)
        source = "self_reported" if measure == "self_reported" else "measured"
        template = templates[(templates["bmi_measure"] == source) & (templates["sex"] == sex)]
        cuts, classes = _cuts_and_draws(band, rng, draws)
        added_to = _band_totals(cuts, classes, ages_of[band_id], template, bin_edges)
        for id_, added in added_to.items():
            totals[id_] = totals.get(id_, 0.0) + added
    yield from map(share_rows, totals, totals.values())
