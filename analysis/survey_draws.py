"""Draws of the BMI distribution of surveys that have respondents."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy import sparse

from lifegap.analysis.arrays import Floats, list_column, stacked
from lifegap.analysis.bootstrap import cell_totals, unit_multipliers
from lifegap.analysis.randomness import stream
from lifegap.analysis.replicates import mixed_totals, replicate_mixes

SHARE_DRAWS = pa.schema(
    [
        ("domain_id", pa.int32()),
        ("draw", pa.int32()),
        ("shares", pa.large_list(pa.float64())),
        ("is_empty", pa.bool_()),
    ]
)


def share_rows(domain_id: int, totals: Floats) -> dict[str, Any]:
    """Columns of `SHARE_DRAWS` from one domain's totals (draws x bins, with draw 0 first).

    A draw that picks nobody from the domain has no distribution. It repeats draw 0 and is marked.
    """
    is_empty = totals.sum(axis=1) == 0
    totals = np.where(is_empty[:, np.newaxis], totals[0], totals)
    return {
        "domain_id": np.full(len(totals), domain_id),
        "draw": np.arange(len(totals)),
        "shares": list_column(totals / totals.sum(axis=1, keepdims=True)),
        "is_empty": is_empty,
    }


def _add_clustered(
    totals: Floats, cells: pd.DataFrame, size: int, rng: np.random.Generator, adjust: bool
) -> None:
    """Add a stratum of `size` PSUs. All of a survey's BMI measures share the PSUs' draws."""
    psus = pd.factorize(cells["psu"], sort=True)[0]
    by_psu = sparse.csr_array(
        (cells["weight"].to_numpy(), (cells["slot"].to_numpy(), psus)),
        shape=(totals.shape[1], size),
    )
    block = max(1, 4_000_000 // size)
    for start in range(0, len(totals), block):
        part = totals[start : start + block]
        part += (by_psu @ unit_multipliers(rng, np.ones(size, np.int64), len(part), adjust).T).T


def _add_unclustered(
    totals: Floats, cells: pd.DataFrame, size: int, rng: np.random.Generator, adjust: bool
) -> None:
    """Add a stratum of `size` respondents. Cells do not say who is in two measures' cells.

    Only the whole survey's cells are drawn. A subgroup's cell holds the same people as one of
    those, and takes its draws.
    """
    for _, own in cells.groupby("bmi_measure"):
        whole = own[own["domain_id"] == own["whole_domain_id"]].sort_values("people")
        sums = (whole[name].to_numpy() for name in ("respondents", "weight", "squared_weight"))
        respondents, weights, squares = sums
        drawn = cell_totals(rng, respondents, weights, squares, size, len(totals), adjust)
        slots, places = np.unique(own["slot"], return_inverse=True)
        sources = np.searchsorted(whole["people"], own["people"])
        totals[:, slots] += (sparse.csr_array((np.ones(len(own)), (places, sources))) @ drawn.T).T


def _resampled_totals(
    cells: pd.DataFrame, slots: int, draws: int, rng: np.random.Generator
) -> Floats:
    """The weight of every slot, as observed and then in each resample of the design."""
    totals = np.zeros((draws + 1, slots))
    totals[0] = np.bincount(cells["slot"], cells["weight"], minlength=slots)
    add = _add_clustered if cells["psu"].notna().any() else _add_unclustered
    adjust = bool(cells["is_single_psu_adjusted"].iloc[0])
    same_people = cells.groupby(["whole_domain_id", "own_subgroup", "bmi_bin"], dropna=False)
    for _, stratum in cells.assign(people=same_people.ngroup()).groupby("stratum"):
        add(totals[1:], stratum, int(stratum["units"].iloc[0]), rng, adjust)
    return totals


def _replicate_totals(cells: pd.DataFrame, slots: int, replicates: int) -> Floats:
    """The weight of every slot, as observed and then under each replicate weight."""
    places = cells["replicate"].to_numpy(np.int64) * slots + cells["slot"].to_numpy()
    totals = np.bincount(places, cells["weight"], minlength=(replicates + 1) * slots)
    return np.asarray(totals, dtype=np.float64).reshape(-1, slots)


def by_respondent(cells: pd.DataFrame) -> pd.DataFrame:
    """The cells under the paper's simpler design: each sex and age is a stratum, with no PSUs."""
    keys = ["survey_id", "bmi_measure", "whole_domain_id", "domain_id", "own_subgroup", "bmi_bin"]
    grouped = cells[cells["replicate"] == 0].groupby(keys, as_index=False, dropna=False)
    merged = grouped[["respondents", "weight", "squared_weight"]].sum()
    return merged.assign(
        stratum=merged["whole_domain_id"],
        psu=None,
        units=merged["whole_domain_id"].map(merged.groupby("domain_id")["respondents"].sum()),
        is_single_psu_adjusted=False,
    )


def survey_share_draws(
    cells: pd.DataFrame, scales: Mapping[str, Sequence[float]], bins: int, draws: int, seed: int
) -> pa.Table:
    """Each domain's share of every BMI bin, in draw 0 (the estimate) and in `draws` resamples.

    `cells` has a row per `domain_id`, `own_subgroup`, `replicate`, `stratum`, `psu` and `bmi_bin`,
    with its sums and its stratum's number of `units`. Within a survey, `domain_id` rises in a
    fixed order. `scales` has an entry for each survey with replicate weights.
    """
    parts = []
    for survey_id, survey in cells.groupby("survey_id"):
        places, domain_ids = pd.factorize(survey["domain_id"], sort=True)
        placed = survey.assign(slot=places * bins + survey["bmi_bin"].to_numpy())
        slots, rng = len(domain_ids) * bins, stream(seed, "survey", survey_id)
        if survey_id in scales:
            totals = _replicate_totals(placed, slots, len(scales[survey_id]))
            mixes = replicate_mixes(rng, np.array(scales[survey_id]), draws)
            by_domain = [mixed_totals(own, mixes) for own in np.hsplit(totals, len(domain_ids))]
        else:
            by_domain = np.hsplit(_resampled_totals(placed, slots, draws, rng), len(domain_ids))
        parts += [share_rows(id_, own) for id_, own in zip(domain_ids, by_domain, strict=True)]
    return stacked(parts, SHARE_DRAWS)
