"""Draws of the BMI distribution of surveys that have respondents.

A slot is one BMI bin of one domain. Its number is the domain's position times the number of bins,
plus the bin.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np
import pandas as pd
from scipy import sparse

from lifegap.analysis.arrays import Floats, Integers, Rows, blocks, list_column, table_of
from lifegap.analysis.bootstrap.correction import correction_shifts, shifted
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.bootstrap.rao_wu import cell_totals, unit_multipliers, without_replacement
from lifegap.analysis.bootstrap.replicates import mixed_totals, replicate_mixes
from lifegap.analysis.bootstrap.student import widened

SHARE_DRAWS = "domain_id int, draw int, shares double[], relative_size double, is_empty bool"


def share_rows(domain_ids: Integers, totals: Floats) -> Rows:
    """Return the columns of `SHARE_DRAWS` from totals by domain, draw and bin.

    A draw that picks nobody from a domain has no distribution. It repeats draw 0, with `is_empty`.
    """
    count, draws, bins = totals.shape
    sizes = totals @ np.ones(bins)
    if (is_empty := sizes == 0).any():
        totals = np.where(is_empty[..., np.newaxis], totals[:, :1], totals)
        sizes = np.where(is_empty, sizes[:, :1], sizes)
    return {
        "domain_id": np.repeat(domain_ids, draws),
        "draw": np.tile(np.arange(draws), count),
        "shares": list_column((totals / sizes[..., np.newaxis]).reshape(-1, bins)),
        "relative_size": (sizes / sizes[:, :1]).ravel(),
        "is_empty": is_empty.ravel(),
    }


def _clustered_totals(
    cells: pd.DataFrame, slots: int, draws: int, rng: np.random.Generator, adjust: bool
) -> Floats:
    """Return each slot's weight in each resample of PSUs. All BMI measures share the resamples."""
    totals = np.zeros((slots, draws))
    names = ["slot", "psu", "weight", "units", "sampled_fraction"]
    for cell_slots, psus, weights, units, sampled in blocks(cells, ["stratum"], names):
        filled, slot_positions = np.unique(cell_slots, return_inverse=True)
        size, psus = int(units[0]), pd.factorize(psus, sort=True)[0]
        by_psu = sparse.csr_array((weights, (slot_positions, psus)), shape=(len(filled), size))
        block = max(1, 4_000_000 // size)
        for start in range(0, draws, block):
            multipliers = unit_multipliers(
                rng, np.ones(size, np.int64), min(block, draws - start), adjust
            )
            multipliers = without_replacement(multipliers, np.ones(size), sampled[0])
            totals[filled, start : start + block] += by_psu @ multipliers.T
    return totals


def _unclustered_totals(
    cells: pd.DataFrame, slots: int, draws: int, rng: np.random.Generator, adjust: bool
) -> Floats:
    """Return each slot's weight in each resample of respondents.

    Only the whole survey's cells are drawn. Each cell of a subgroup holds the same people as one
    cell of the whole survey, and reuses that cell's draws. BMI measures are drawn independently,
    because the cells do not record which respondents have both measures.
    """
    alike = cells.groupby(["whole_domain_id", "by_value", "bmi_bin"], dropna=False)
    cells = cells.assign(kind=alike.ngroup())
    whole = cells[cells["domain_id"] == cells["whole_domain_id"]].sort_values("kind")
    by_kind = np.zeros((alike.ngroups, draws))
    names = ["kind", "respondents", "weight", "squared_weight", "units", "sampled_fraction"]
    strata = blocks(whole, ["stratum", "bmi_measure"], names)
    for kinds, counts, weights, squares, units, sampled in strata:
        drawn = cell_totals(rng, counts, weights, squares, int(units[0]), draws, adjust)
        by_kind[kinds] += without_replacement(drawn, weights, sampled[0]).T
    pairs = cells[["slot", "kind"]].drop_duplicates().to_numpy().T
    holds = sparse.csr_array((np.ones(pairs.shape[1]), tuple(pairs)), shape=(slots, len(by_kind)))
    return np.asarray(holds @ by_kind)


def _resampled_totals(
    cells: pd.DataFrame, slots: int, draws: int, rng: np.random.Generator
) -> Floats:
    """Return the weight of every slot, as observed and then in each resample of the design."""
    resample = _clustered_totals if cells["psu"].notna().any() else _unclustered_totals
    drawn = resample(cells, slots, draws, rng, bool(cells["is_single_psu_adjusted"].iloc[0]))
    return np.vstack([np.bincount(cells["slot"], cells["weight"], minlength=slots), drawn.T])


def _replicate_totals(cells: pd.DataFrame, slots: int, replicates: int) -> Floats:
    """Return the weight of every slot, as observed and then under each replicate weight."""
    positions = cells["replicate"].to_numpy(np.int64) * slots + cells["slot"].to_numpy()
    totals = np.bincount(positions, cells["weight"], minlength=(replicates + 1) * slots)
    return np.asarray(totals, dtype=np.float64).reshape(-1, slots)


def by_respondent(cells: pd.DataFrame) -> pd.DataFrame:
    """Return the cells under Preston and Stokes's design: strata of sex and age, with no PSUs."""
    keys = ["survey_id", "bmi_measure", "whole_domain_id", "domain_id", "by_value", "bmi_bin"]
    keys += ["degrees_of_freedom"]
    grouped = cells[cells["replicate"] == 0].groupby(keys, as_index=False, dropna=False)
    merged = grouped[["respondents", "weight", "squared_weight"]].sum()
    return merged.assign(
        stratum=merged["whole_domain_id"],
        psu=None,
        units=merged["whole_domain_id"].map(merged.groupby("domain_id")["respondents"].sum()),
        is_single_psu_adjusted=False,
        sampled_fraction=0.0,
    )


@table_of(SHARE_DRAWS)
def survey_share_draws(
    cells: pd.DataFrame,
    scales: Mapping[str, Sequence[float]],
    corrected: pd.DataFrame,
    bins: int,
    draws: int,
    seed: int,
    dividers: Mapping[int, Callable[[Floats], Floats]] | None = None,
    kind: str = "survey",
) -> Iterator[Rows]:
    """Yield each domain's share of every BMI bin, in draw 0 (the estimate) and in `draws` more.

    `cells` has a row per `domain_id`, `by_value`, `replicate`, `stratum`, `psu` and `bmi_bin`,
    with its sums, its stratum's number of `units` and `sampled_fraction`, and its sample's
    `degrees_of_freedom`. Within a survey, `domain_id` rises in a fixed order. `scales` has an entry
    for each survey with replicate weights. `corrected` lists the domains whose BMI we corrected.
    `dividers` has an entry for each domain whose respondents have only a class of BMI.

    Another factor has its levels in place of the bins, and its own `kind` of stream.
    """
    shifts = correction_shifts(corrected, draws, seed)
    for survey_id, survey in cells.groupby("survey_id"):
        positions, domain_ids = pd.factorize(survey["domain_id"], sort=True)
        slotted = survey.assign(slot=positions * bins + survey["bmi_bin"].to_numpy())
        slots, rng = len(domain_ids) * bins, stream(seed, kind, survey_id)
        if survey_id in scales:
            totals = _replicate_totals(slotted, slots, len(scales[survey_id]))
            mixes = replicate_mixes(rng, np.array(scales[survey_id]), draws)
            by_domain = [
                mixed_totals(domain, mixes) for domain in np.hsplit(totals, len(domain_ids))
            ]
        else:
            by_domain = np.hsplit(_resampled_totals(slotted, slots, draws, rng), len(domain_ids))
        degrees = survey.groupby("domain_id")["degrees_of_freedom"].first()
        drawn = dict(zip(domain_ids, map(widened, by_domain, degrees), strict=True))
        drawn |= {id_: shifted(drawn[id_], shifts[id_]) for id_ in domain_ids if id_ in shifts}
        drawn |= {
            id_: divide(drawn[id_]) for id_, divide in (dividers or {}).items() if id_ in drawn
        }
        yield share_rows(domain_ids, np.array(list(drawn.values())))
