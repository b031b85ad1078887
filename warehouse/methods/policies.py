"""How policies were followed and appraised."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.methods.study import Study

_BMI = {"forecast": "BMI as forecast", "level": "the survey's BMI at each age"}


def _baselines(rows: pd.DataFrame) -> Iterator[str]:
    columns = ["mortality_decline_pct", "has_projected_people", "bmi_trend"]
    for decline, has_people, trend in rows[columns].drop_duplicates().to_numpy():
        rates = f"death rates that fall by {decline:g}% a year" if decline else "level death rates"
        rates = "projected death rates" if pd.isna(decline) else rates
        people = (
            "projected births and migration" if has_people else "constant births without migration"
        )
        yield f"{rates}, {people}, and {_BMI[trend]}"


def sentences(study: Study) -> Iterator[str]:
    rows = study.db.rows("from scenario_appraisals where subgroup = 'all'")
    for row in rows[:1].itertuples():
        end = "to death" if pd.isna(row.follow_until) else f"to {rows['follow_until'].max()}"
        yield (
            f"Policies ran until {rows['until'].max()} at the latest, and everyone then alive was "
            f"followed {end}, by sex and single age. The baseline had "
            f"{'; or else '.join(_baselines(rows))}."
        )
        yield (
            f"Costs were discounted at {100 * row.discount_rate:g}% a year, and health at "
            f"{100 * row.health_discount_rate:g}%."
        )
    if diseases := sorted(
        {*rows["multistate_diseases"].dropna().astype(str).str.split("; ").explode()}
    ):
        yield (
            f"For {joined(diseases)}, a policy lowered incidence in a proportional multistate "
            f"life table {study.cite('barendregt')}. Deaths from other causes fell in proportion "
            "to the fall in their risk."
        )
    if (rows["health_unit"] == "QALY").any():
        yield "Quality-adjusted life-years use the utilities of our tables."
    if (rows["health_unit"] == "healthy year").any():
        yield "Healthy years are person-years less the years lived with disability."
    if rows["is_cost_illustrative"].any():
        yield "The costs are illustrations, not estimates."
