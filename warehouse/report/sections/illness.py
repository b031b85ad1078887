"""The illness and the healthy years that high BMI costs, where the study's causes hold them."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report import controls, estimates, phrases
from lifegap.report.quoting import counted_causes, first_row, quoted
from lifegap.report.results import Results
from lifegap.report.sections.measures import burden, burden_table, definitions
from lifegap.report.views import Block, table, text
from lifegap.report.wording import about, by_sex

ORDER = 21
TITLE = "Illness and healthy years"
TABLES = ("attributable_death_totals_by_cause",)

_DALY, _HEALTHY_YEARS, _COST = "attributable_daly", "healthy_years_lost", "attributable_cost"
_DALYS = estimates.of([_DALY], f"{estimates.TOTALS} and sex = 'both'")
_YEARS = estimates.of([_HEALTHY_YEARS])


def _to_quote(db: Results) -> pd.DataFrame:
    """Return the row of DALYs to quote, under the first risk set that gives any."""
    held = set(db.rows(f"select distinct risk_set from ({_DALYS})")["risk_set"])
    risk_set = next(name for name in db.risk_sets.index if name in held)
    if db.whole_area:
        query = f"from ({_DALYS}) where place = ? and risk_set = ? order by year desc limit 1"
        if len(rows := db.rows(query, db.whole_area, risk_set)):
            return rows
    return quoted(db, f"from ({_DALYS}) where subgroup = 'all'", risk_set)


def finding(db: Results) -> Iterator[str]:
    if _DALY not in db.measures or (dalys := _to_quote(db)).empty:
        return
    row = first_row(dalys)
    years = db.rows(f"from ({_YEARS}) where {estimates.SAME_RESULT}", *estimates.result_of(row))
    years = years[years["age"] == years["age"].min()]
    healthy = ""
    if len(years):
        losses = by_sex(years, _HEALTHY_YEARS)
        healthy = f" It shortens healthy life expectancy at {first_row(years).age} by {losses}."
    if pd.isna(row.survey_id):
        query = "from regional_burden where region = ? and year = ? and risk_set = ?"
        summed = db.rows(query, row.place, row.year, row.risk_set)["populations"][0]
        place = f"{summed} countries"
    else:
        place = db.place_in_words(row.survey_id)
    yield (
        f"In {place} in {row.year}, high BMI costs "
        f"{about(row, _DALY, 'disability-adjusted life years')} at ages {db.age_span}.{healthy}"
        f"{db.caveat(dalys)}{counted_causes(db, row, _DALY)} The risks are from "
        f"{db.label('risk_set', row.risk_set)}."
    )


def blocks(db: Results) -> Iterator[Block]:
    if not (names := [name for name in estimates.OF_ILLNESS if name in db.measures]):
        return
    yield (
        "These figures need a separate risk for each disease, and they count only the diseases for "
        "which the source has data on illness. The section \u201cIn detail\u201d shows each "
        "figure by disease."
    )
    if _DALY in names:
        yield text(
            controls.explored(db, _DALYS),
            f"In {phrases.WHERE} in {{year}}, high BMI costs {{attributable_daly:3}} disability-"
            "adjusted life years[ (95% interval {lower_95:3} to {upper_95:3})].",
            subject="The disability-adjusted life years due to high BMI",
        )
    if counts := [name for name in names if name not in (_HEALTHY_YEARS, _COST)]:
        yield burden_table(db, "Illness due to high BMI", counts)
    if _COST in names:
        yield burden_table(db, "Spending due to high BMI", [_COST])
    if _HEALTHY_YEARS in names:
        yield table(
            controls.explored(db, _YEARS),
            f"Healthy life expectancy at {{age}} that is lost to high BMI: {phrases.WHEN}",
            {},
            [burden(db, _HEALTHY_YEARS)],
            "sex",
            note=f"{definitions(db, _HEALTHY_YEARS)} {phrases.BASIS}",
        )
