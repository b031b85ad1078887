"""Every projected population of a study: the main one, its variants and the back-test."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, table_of
from lifegap.analysis.projection import cohorts
from lifegap.analysis.projection.layout import (
    AGE_GROUPS,
    CLASSES,
    CLASSES_AT_25,
    SEXES,
    draw_array,
    draw_rows,
    where,
)
from lifegap.analysis.projection.risks import Risks
from lifegap.analysis.projection.transitions import STARTING_AGES


@dataclass(frozen=True)
class _Inputs:
    """What one sex of one projection starts from."""

    settings: Any
    sex: str
    totals: pd.DataFrame
    transitions: pd.DataFrame
    rates: Floats
    risks: Risks

    @property
    def decades(self) -> range:
        return range(self.settings.base_year, self.settings.last_year + 1, 10)

    def people(self, sample: str, classes: Sequence[str]) -> Floats:
        return draw_array(where(self.totals, sample=sample), position=AGE_GROUPS, category=classes)

    def trend(self, sample: str, classes: Sequence[str]) -> cohorts.Entrants:
        sample_totals = where(self.totals, sample=sample)
        years = sorted(set(sample_totals["position"]))
        return cohorts.trend(years, draw_array(sample_totals, position=years, category=classes))

    def moves(self, fit: str) -> Floats:
        ages = [float(age) for age in STARTING_AGES]
        fitted = where(self.transitions, fit=fit)
        return draw_array(fitted, age=ages, from_class=CLASSES, to_class=CLASSES)

    def rows(self, people: Floats, measure: str, variant: str, years: range) -> Rows:
        """Return `people` as rows of the table. They may lack the youngest age groups."""
        axes = {
            "year": years,
            "age_start": AGE_GROUPS[-people.shape[2] :],
            "bmi_class": CLASSES_AT_25 if measure == "at_25" else CLASSES,
        }
        keys = {"projection_id": self.settings.projection_id, "sex": self.sex}
        return draw_rows(people, axes, measure=measure, variant=variant, **keys)


def _current(inputs: _Inputs) -> Iterator[Rows]:
    start, entrants = inputs.people("base", CLASSES), inputs.trend("trend", CLASSES)
    for variant, fit, young in (
        ("main", "transitions", entrants),
        ("measured_height", "measured_height", entrants),
        ("no_entrant_growth", "transitions", None),
    ):
        people = cohorts.project_current(
            start,
            inputs.decades,
            inputs.moves(fit),
            young,
            inputs.rates,
            inputs.risks.by_current_class,
        )
        yield inputs.rows(people, "current", variant, inputs.decades)


def _at_25(inputs: _Inputs) -> Iterator[Rows]:
    start, trend = (
        inputs.people("age_25_start", CLASSES_AT_25),
        inputs.trend("age_25_trend", CLASSES_AT_25),
    )
    years = range(inputs.settings.age_25_year, inputs.settings.last_year + 1, 5)
    # Those aged 25-29 were 25 two and a half years before.
    entrants: dict[str, cohorts.Entrants] = {
        "main": lambda year: trend(year - 2.5),
        "no_entrant_growth": lambda _: trend(inputs.settings.base_year - 2.5),
    }
    for variant, young in entrants.items():
        people = cohorts.project_at_25(
            start, years, young, inputs.rates, inputs.risks.by_class_at_25
        )
        yield inputs.rows(
            people[:, np.isin(years, inputs.decades)], "at_25", variant, inputs.decades
        )


def _back_test(inputs: _Inputs) -> Iterator[Rows]:
    if len(where(inputs.totals, sample="back_test_start")):
        start, moves = inputs.people("back_test_start", CLASSES), inputs.moves("back_test_fit")
        people = cohorts.a_decade_on(start, moves, inputs.rates, inputs.risks.by_current_class)
        yield inputs.rows(people[:, np.newaxis], "back_test", "main", inputs.decades[:1])


@table_of(
    "projection_id text, measure text, variant text, sex text, year int, age_start int, "
    "bmi_class text, draws double[]"
)
def population_draws(
    projections: pd.DataFrame,
    totals: pd.DataFrame,
    transitions: pd.DataFrame,
    rates: pd.DataFrame,
    risks: pd.DataFrame,
) -> Iterator[Rows]:
    """Yield people by measure, variant, sex, year, age group and class, where there are risks."""
    for settings in projections.itertuples():
        terms = where(risks, projection_id=settings.projection_id, model="B1")
        for sex in SEXES if len(terms) else ():
            keys = {"projection_id": settings.projection_id, "sex": sex}
            single = where(rates, **keys, age_span=1).set_index("age_start")["death_rate"]
            inputs = _Inputs(
                settings,
                sex,
                where(totals, **keys),
                where(transitions, **keys),
                single.reindex(range(85)).to_numpy(),
                Risks.of(terms),
            )
            for stage in (_current, _at_25, _back_test):
                yield from stage(inputs)
