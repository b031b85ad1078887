"""What a policy charges for each person whom it reaches, and for each year that it runs."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from lifegap.analysis.arrays import Floats
from lifegap.analysis.bootstrap.randomness import Z_95, stream


def _multiples(entry: Any, id_: str, draws: int, seed: int) -> Floats:
    """Return the factor on an entry's costs in each draw. Its 95% limits are `cost_95`.

    Its log is drawn from two half-normals, so a cost never changes its sign. The stream is named by
    the entry, so a step has the same draws in every policy that combines it.
    """
    if not entry.cost_lower_95 < entry.cost_upper_95:
        return np.ones(draws + 1)
    scores = np.append(0, stream(seed, "cost", id_).standard_normal(draws))
    limits = np.where(scores < 0, entry.cost_lower_95, entry.cost_upper_95)
    return np.asarray(limits ** (np.abs(scores) / Z_95))


def prices(
    policy: Any, steps: Sequence[Any], uptakes: Floats, draws: int, seed: int
) -> tuple[Floats, Floats]:
    """Return the prices per person-year (1 + steps, by draw) and the fixed costs by year and draw.

    The first price is for a person whom any step reaches, and the others are those of each step. If
    a combined policy states a cost itself, that replaces its steps' costs of the same kind, and its
    `cost_95` replaces theirs. The prices are NaN if no cost is stated at all.
    """
    entries = [(policy, policy.scenario_id), *((step, step.step_id) for step in steps)]
    stated = np.array([[one.cost_per_person_year, one.cost_per_year] for one, _ in entries]).T
    per_person, per_year = charged = np.nan_to_num(stated)
    charged[~np.isnan(stated[:, 0]), 1:] = 0
    if policy.cost_lower_95 < policy.cost_upper_95:
        entries = entries[:1] * len(entries)
    multiples = np.array([_multiples(*entry, draws, seed) for entry in entries])
    multiples *= np.nan if np.isnan(stated).all() else 1
    is_running = np.vstack([uptakes.any(axis=0), uptakes > 0])
    return per_person[:, np.newaxis] * multiples, (per_year * is_running.T) @ multiples
