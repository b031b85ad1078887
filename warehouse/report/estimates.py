"""Queries of the table `estimates` that give each measure a column, as views and findings need."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from lifegap.results.database import quote_literal, quote_name

# What may tell two rows apart besides their risk set, here or in another table of results.
KEYS = [
    "place",
    "survey_id",
    "subgroup",
    "bmi_measure",
    "year",
    "scenario_id",
    "level",
    "sex",
    "age",
    "age_start",
    "age_end",
    "cause",
]
# Conditions on the rows of `estimates`.
_BURDEN = "factor = 'bmi' and scenario_id is null and level = 'all'"
_WHOLE = "age_start is null and cause = 'all causes'"
TOTALS = f"{_BURDEN} and {_WHOLE}"
BY_AGE = f"{_BURDEN} and age_start is not null and cause = 'all causes'"
BY_CAUSE = f"{_BURDEN} and age_start is null and cause <> 'all causes'"
BY_LEVEL = f"factor = 'bmi' and scenario_id is null and level <> 'all' and {_WHOLE}"
OF_SCENARIOS = f"scenario_id is not null and level = 'all' and {_WHOLE}"
# The rows of one result, of a sample or a region. `result_of` gives its parameters.
_RESULT = ("place", "survey_id", "subgroup", "bmi_measure", "year", "risk_set")
SAME_RESULT = " and ".join(f"{key} is not distinct from ?" for key in _RESULT)

# Only some risk sets and places have these measures, so they are shown apart from the others.
OF_ILLNESS = (
    "attributable_cases",
    "attributable_prevalent_cases",
    "attributable_yld",
    "attributable_daly",
    "attributable_cost",
    "healthy_years_lost",
)

_LIMITS = ("lower_95", "upper_95")
RANGES = ("lowest", "highest", "controlled_lowest", "controlled_highest")
_DETAILS = (*RANGES, "risk_sets_in_range", "is_headline", "interval_includes")


def result_of(row: Any) -> list[object]:
    """Return the parameters of `SAME_RESULT` for a row."""
    return [None if pd.isna(value := getattr(row, key)) else value for key in _RESULT]


def of(measures: Sequence[str], condition: str = TOTALS) -> str:
    """Return a query of the rows that meet the condition, with a column named for each measure.

    The first measure's limits and range keep their names, and each other measure has
    `<measure>_lower_95` and `<measure>_upper_95`. A row has the marks of all its measures.
    """
    first, *others = measures
    names = {(measure, "estimate"): measure for measure in measures}
    names |= {(first, column): column for column in (*_LIMITS, *_DETAILS)}
    names |= {(measure, limit): f"{measure}_{limit}" for measure in others for limit in _LIMITS}
    columns = (
        f"any_value({column}) filter (measure = {quote_literal(measure)}) as {quote_name(name)}"
        for (measure, column), name in names.items()
    )
    return f"""
        select {", ".join(KEYS)}, risk_set, string_agg(marks, ',') as marks, {", ".join(columns)}
        from estimates
        where measure in ({", ".join(map(quote_literal, measures))})
            and factor = 'bmi' and {condition}
        group by all order by all"""


# The deaths of both sexes, with their share of all deaths.
DEATHS = f"""
    from ({of(["attributable_deaths", "share_of_deaths"], f"{TOTALS} and sex = 'both'")})
    where attributable_deaths is not null"""
# The years lost, with the life expectancy that they are lost from, which is not a measure.
YEARS_LOST = f"""
    select years.*, coalesce(
        populations.life_expectancy,
        if(sex = 'female', regions.life_expectancy_female, regions.life_expectancy_male)
    ) as life_expectancy
    from ({of(["years_lost"])}) as years
    left join life_expectancy_lost as populations
        using (survey_id, subgroup, bmi_measure, year, risk_set, sex, age)
    left join regional_burden as regions
        on (years.place, years.year, years.risk_set)
            = (regions.region, regions.year, regions.risk_set)
    order by all"""
