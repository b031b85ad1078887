"""What the projected changes in BMI do to death rates (Preston et al. 2012, section C.4)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, table_of
from lifegap.analysis.projection.layout import (
    CLASSES,
    CLASSES_AT_25,
    LIFE_TABLE_AGES,
    draw_array,
    draw_rows,
    shares,
    where,
)
from lifegap.analysis.projection.risks import Risks


class _Variant(NamedTuple):
    """A variant's projections of current BMI and of BMI at 25, and its model of risk."""

    current: str = "main"
    at_25: str = "main"
    model: str = "B1"
    is_at_means: bool = False


_VARIANTS = {
    "main": _Variant(),
    "measured_height": _Variant(current="measured_height"),
    "no_entrant_growth": _Variant(current="no_entrant_growth", at_25="no_entrant_growth"),
    "unadjusted_risks": _Variant(model="B2"),
    "without_bmi_at_25": _Variant(model="B3"),
    "risk_at_means": _Variant(is_at_means=True),
}
_AGES = LIFE_TABLE_AGES[:-1]


def _mean_risk(people: Floats, log_risks: Floats, is_at_means: bool) -> Floats:
    if is_at_means:
        return np.asarray(np.exp((shares(people) * log_risks).sum(axis=-1)))
    return np.asarray((shares(people) * np.exp(log_risks)).sum(axis=-1))


def death_rate_ratios(current: Floats, at_25: Floats, risks: Risks, is_at_means: bool) -> Floats:
    """Return each later year's death rates over the first year's, by draw, year and age group.

    Rates are proportional to sum(p R) over the classes of current BMI, times the same sum over the
    classes of BMI at 25, where p is a class's share and R its relative risk. So the two kinds of
    class are taken as independent. With `is_at_means`, each sum is exp(sum(p log R)) instead.

    The populations are draws x years x groups from 40 to 84 x classes. The result also has the
    group from 85, in which BMI has no effect.
    """
    by_age = np.stack([risks.by_current_class(age + 2.5) for age in _AGES], axis=1)
    levels = _mean_risk(current, by_age[:, np.newaxis], is_at_means)
    levels *= _mean_risk(at_25, risks.at_25[:, np.newaxis, np.newaxis], is_at_means)
    return np.pad(levels[:, 1:] / levels[:, :1], ((0, 0), (0, 0), (0, 1)), constant_values=1)


@table_of("projection_id text, variant text, sex text, year int, age_start int, draws double[]")
def obesity_ratio_draws(populations: pd.DataFrame, risks: pd.DataFrame) -> Iterator[Rows]:
    """Yield the ratios of death rates for each variant whose model of risk has estimates."""
    for (id_, sex), people in populations.groupby(["projection_id", "sex"]):
        years = sorted(set(people["year"]))
        for name, variant in _VARIANTS.items():
            terms = where(risks, projection_id=id_, model=variant.model)
            if terms.empty:
                continue
            current, at_25 = (
                draw_array(selected, year=years, age_start=_AGES, bmi_class=classes)
                for selected, classes in (
                    (where(people, measure="current", variant=variant.current), CLASSES),
                    (where(people, measure="at_25", variant=variant.at_25), CLASSES_AT_25),
                )
            )
            ratios = death_rate_ratios(current, at_25, Risks.of(terms), variant.is_at_means)
            axes = {"year": years[1:], "age_start": LIFE_TABLE_AGES}
            yield draw_rows(ratios, axes, projection_id=id_, variant=name, sex=sex)
