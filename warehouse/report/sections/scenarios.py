"""What each scenario would gain."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report import labels, risk_range
from lifegap.report.blocks import Block, Caution
from lifegap.report.charts import dots
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.tables import Value, table
from lifegap.report.wording import by_sex

ORDER = 55
TITLE = "What if"
TABLES = ("scenario_impacts",)

_SCENARIO = ("description", "Scenario")
_GAINED = ("years_gained", "Years gained")


def _read(db: Results, name: str) -> pd.DataFrame:
    """Each survey's latest year, best measure and first age under each scenario."""
    names = db.rows(
        """select scenario_id, description || case
               when count(*) over (partition by description) > 1 then ' (' || scenario_id || ')'
               else '' end as description
           from scenarios"""
    )
    rows = job.read(db, name).merge(names)
    return job.first_of(rows, "year", "bmi_measure", "age", within=["scenario_id"])


def finding(db: Results) -> Iterator[str]:
    own = job.focus(_read(db, "scenario_impacts"))
    if own.empty:
        return
    best = own[own["scenario_id"] == own.groupby("scenario_id")["years_gained"].mean().idxmax()]
    first = job.top(best)
    which = "the scenario that gains most" if len(own) > len(best) else "the scenario"
    verb = "raise" if (best["years_gained"] >= 0).all() else "change"
    yield (
        f"In {db.mortality_place(first.survey_id, first.population)}, {which}, "
        f"\u201c{first.description}\u201d, would {verb} life expectancy at {first.age} by "
        f"{by_sex(best, 'years_gained')}.{labels.caveat(best)}"
        + risk_range.sentence(db, "scenario_impacts", best, "years_gained", ".2f")
    )


def _one_survey(db: Results, own: pd.DataFrame, totals: pd.DataFrame) -> Iterator[Block]:
    first = job.top(own)
    means = own.groupby("scenario_id")["years_gained"].transform("mean")
    own = own.loc[(-means).sort_values(kind="stable").index]
    when, note = f"{first.survey}, {first.year}", f"{job.bmi_basis(own)} {job.risk_basis(db)}"
    title = f"Years of life expectancy at {first.age} gained: {when}"
    yield dots(own, title, _SCENARIO, _GAINED, series="sex", reference=0, note=note)
    keys = ["scenario_id", "survey_id", "year", "bmi_measure"]
    deaths = own[keys].drop_duplicates().merge(totals)
    if len(deaths):
        values = [
            Value("deaths_averted", "Deaths averted", ",.0f", has_limits=True),
            Value("share_of_deaths", "Share of deaths at the study's ages", ".1%"),
        ]
        yield table(
            deaths, f"Deaths averted in a year: {when}", dict([_SCENARIO]), values, note=note
        )


def blocks(db: Results) -> Iterator[Block]:
    rows = _read(db, "scenario_impacts")
    if rows.empty:
        return
    yield (
        "Each scenario changes people's BMI, and gives them the risk of death of those who have "
        "that BMI today. A negative gain is a loss."
    )
    yield Caution(
        "These are not forecasts of what a policy or a drug will do. They assume that the risks "
        "are causal, and that they change in full and at once when weight does."
    )
    if len(db.rows("from scenarios where shift_bmi < 0 and bmi_at_least is null")):
        yield (
            "A fall in everyone's BMI also takes thin people further below the optimum, where the "
            "risk rises again. So a larger fall can gain less."
        )
    own = job.focus(rows)
    yield from _one_survey(db, own, _read(db, "scenario_death_totals"))
    if len(rows) > len(own):
        rows, when = job.dated(rows.sort_values("scenario_id", kind="stable"))
        yield table(
            rows,
            f"Years of life expectancy at {job.top(rows).age} gained in each survey, {when}",
            dict([_SCENARIO]) | job.SAMPLE,
            [Value(*_GAINED, ".2f", has_limits=True)],
            across="sex",
            note=job.risk_basis(db),
            is_folded=len(rows) > 40,
        )
