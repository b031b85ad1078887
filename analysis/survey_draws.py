"""Draws of the BMI distribution of surveys that have respondents."""

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy import sparse

from lifegap.analysis.arrays import Floats, list_column, stacked
from lifegap.analysis.bootstrap import cell_totals, unit_multipliers
from lifegap.analysis.randomness import stream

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
    """Add a stratum of `size` respondents. Cells do not say who is in two measures' cells."""
    for _, own in cells.sort_values("slot").groupby("bmi_measure"):
        sums = (own[name].to_numpy() for name in ("respondents", "weight", "squared_weight"))
        respondents, weights, squares = sums
        totals[:, own["slot"].to_numpy()] += cell_totals(
            rng, respondents, weights, squares, size, len(totals), adjust
        )


def by_respondent(cells: pd.DataFrame) -> pd.DataFrame:
    """The cells under the paper's simpler design: each domain is a stratum, and has no PSUs."""
    keys = ["survey_id", "bmi_measure", "domain_id", "bmi_bin"]
    merged = cells.groupby(keys, as_index=False)[["respondents", "weight", "squared_weight"]].sum()
    return merged.assign(
        stratum=merged["domain_id"],
        psu=None,
        units=merged.groupby("domain_id")["respondents"].transform("sum"),
        is_single_psu_adjusted=False,
    )


def survey_share_draws(cells: pd.DataFrame, bins: int, draws: int, seed: int) -> pa.Table:
    """Each domain's share of every BMI bin, in draw 0 (the estimate) and in `draws` resamples.

    `cells` has a row per `domain_id`, `stratum`, `psu` and `bmi_bin`, with its sums and its
    stratum's number of `units`. Within a survey, `domain_id` rises in a fixed order.
    """
    parts = []
    for survey_id, survey in cells.groupby("survey_id"):
        places, domain_ids = pd.factorize(survey["domain_id"], sort=True)
        slots = places * bins + survey["bmi_bin"].to_numpy()
        totals = np.zeros((draws + 1, len(domain_ids) * bins))
        totals[0] = np.bincount(slots, survey["weight"], minlength=totals.shape[1])

        rng = stream(seed, "survey", survey_id)
        add = _add_clustered if survey["psu"].notna().any() else _add_unclustered
        adjust = bool(survey["is_single_psu_adjusted"].iloc[0])
        for _, stratum in survey.assign(slot=slots).groupby("stratum"):
            add(totals[1:], stratum, int(stratum["units"].iloc[0]), rng, adjust)

        by_domain = totals.reshape(draws + 1, len(domain_ids), bins)
        parts += [share_rows(id_, by_domain[:, place]) for place, id_ in enumerate(domain_ids)]
    return stacked(parts, SHARE_DRAWS)
