"""Relative risks by current BMI and by BMI at 25 (Preston et al. 2012, Tables B1 to B3)."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, table_of
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.fitting.newton import normal_draws
from lifegap.analysis.projection.layout import draw_array, draw_rows


@dataclass(frozen=True)
class Risks:
    """Log relative risks (draws x classes). A class or a term that the model lacks has 0."""

    at_35: Floats
    per_year: Floats
    at_25: Floats

    @classmethod
    def of(cls, rows: pd.DataFrame) -> Self:
        return cls(
            draw_array(rows, term=["normal", "overweight", "obese1", "obese2"]),
            draw_array(rows, term=["normal", "overweight", "age35:obese1", "age35:obese2"]),
            draw_array(rows, term=["normal", "bmi25_overweight", "bmi25_obese"]),
        )

    def by_current_class(self, age: float) -> Floats:
        """Return the log risks at `age`. The models start at 40, so younger ages count as 40."""
        return self.at_35 + self.per_year * (max(age, 40) - 35)

    def by_class_at_25(self, age: float) -> Floats:
        return self.at_25


@table_of("projection_id text, model text, term text, draws double[]")
def risk_draws(pairs: pd.DataFrame, draws: int, seed: int) -> Iterator[Rows]:
    """Yield normal draws of each model's terms. `pairs` has a row per `term` and `other_term`."""
    for (id_, model, source), model_pairs in pairs.groupby(["projection_id", "model", "source"]):
        covariance = model_pairs.pivot(index="term", columns="other_term", values="covariance")
        estimates = model_pairs.groupby("term")["estimate"].first().to_numpy(np.float64)
        rng = stream(seed, "projection", "risks", source)
        drawn = normal_draws(rng, estimates, covariance.to_numpy(), draws)
        yield draw_rows(drawn, {"term": covariance.index}, projection_id=id_, model=model)
