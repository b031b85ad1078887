"""The detail that a published table borrows from other data, and draws of its error.

A table borrows a pattern by age (age_pattern.py) and a shape within its classes (bmi_curve.py).
This model is lifegap's: see "Borrowed detail" in docs/methods/intervals.md.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats
from lifegap.analysis.bootstrap.age_pattern import PATTERN_TERMS
from lifegap.analysis.bootstrap.bmi_curve import SHAPE_NORMALS, Shape
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.fitting.newton import root_of

# The shares of the error's variance that are common to a region, to a subregion and to both sexes.
# scripts/summarise_bmi_patterns.py estimates them from how countries depart from the world's
# pattern and shape, and they are rounded here.
OF_REGION = 0.4
OF_SUBREGION = 0.2
OF_BOTH_SEXES = 0.6


class Borrower(NamedTuple):
    """A population, and the place whose pattern by age it takes."""

    name: str  # the same in all its years
    place: str
    place_level: str  # country, subregion, region or world
    subregion: str
    region: str


@lru_cache(maxsize=16)
def _normals(seed: int, draws: int, *names: str) -> Floats:
    """Return standard normal numbers (terms x draws), with zeros in draw 0."""
    size = (len(PATTERN_TERMS) + SHAPE_NORMALS, draws)
    return np.pad(stream(seed, "borrowed", *names).standard_normal(size), [(0, 0), (1, 0)])


def shared_normals(borrower: Borrower, sex: str, draws: int, seed: int) -> Floats:
    """Return a population's standard normal variates (terms x draws).

    They are correlated with those of its neighbours and of the other sex. They do not depend on the
    year or the survey, so the error largely cancels in a change over time.
    """
    places = [
        (OF_REGION, "region", borrower.region),
        (OF_SUBREGION, "subregion", borrower.subregion),
        (1 - OF_REGION - OF_SUBREGION, "population", borrower.name),
    ]
    parts = [
        np.sqrt(of_place * of_sex) * _normals(seed, draws, level, place, whose)
        for of_place, level, place in places
        for of_sex, whose in ((OF_BOTH_SEXES, "all"), (1 - OF_BOTH_SEXES, sex))
    ]
    return np.asarray(np.sum(parts, axis=0))


@dataclass(frozen=True)
class Lender:
    """The patterns by age and the shapes of BMI that published tables can borrow."""

    patterns: Mapping[tuple[str, str], Floats]  # PATTERN_TERMS, by place and sex
    corrections: Mapping[tuple[str, str], Floats]  # added to the patterns, by measure and sex
    pattern_roots: Mapping[str, Floats]  # the root of the error covariance, by place_level
    shapes: Mapping[str, Shape]  # by sex

    def draws(
        self, borrower: Borrower, measure: str, sex: str, draws: int, seed: int
    ) -> tuple[Floats, Floats]:
        """Return the draws of the pattern (2 x ages x draws), and the normals of the shape."""
        of_pattern, of_shape = np.split(
            shared_normals(borrower, sex, draws, seed), [len(PATTERN_TERMS)]
        )
        like = "self_reported" if measure == "self_reported" else "measured"
        terms = self.patterns[borrower.place, sex] + self.corrections[like, sex]
        pattern = terms[:, np.newaxis] + self.pattern_roots[borrower.place_level].T @ of_pattern
        return pattern.reshape(2, -1, draws + 1), of_shape


def lender_of(
    patterns: pd.DataFrame, corrections: pd.DataFrame, errors: pd.DataFrame, shapes: pd.DataFrame
) -> Lender:
    """Return the lender that the shipped tables describe. Their rows are in the terms' order."""

    def root(rows: pd.DataFrame) -> Floats:
        return root_of(np.stack(rows["covariances"].tolist()))

    return Lender(
        {(row.place, row.sex): row.terms for row in patterns.itertuples()},
        {(row.bmi_measure, row.sex): row.terms for row in corrections.itertuples()},
        {level: root(rows) for level, rows in errors.groupby("place_level")},
        {sex: Shape(rows["mean"].to_numpy(), root(rows)) for sex, rows in shapes.groupby("sex")},
    )
