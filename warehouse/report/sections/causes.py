"""The causes of the deaths that obesity accounts for, and that estimate beside the usual one."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report.blocks import Block
from lifegap.report.charts import dots
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.tables import Value, table
from lifegap.report.wording import number

ORDER = 25
TITLE = "Causes of death"
TABLES = ("attributable_death_totals_by_cause",)

_CAUSE = ("cause", "Cause")


def _read(db: Results, name: str) -> pd.DataFrame:
    rows = job.focus(job.by_risk_set(db, job.read(db, name, every_risk_set=True)))
    return rows[rows["risk_set"].isin(rows["risk_set"][:1])]


def blocks(db: Results) -> Iterator[Block]:
    own = _read(db, "attributable_death_totals_by_cause")
    if own.empty:
        return
    own, first = own.sort_values("attributable_deaths", ascending=False), job.top(own)
    when = f"{db.mortality_place(first.survey_id, first.population)} in {first.year}"
    riskless = own.loc[~own["has_risks"], "deaths"].sum()
    yield (
        "Here each cause of death has its own risks, so nothing assumes that obesity raises every "
        f"kind of death alike. In {when}, {number(riskless, ',.0f')} deaths at the study's ages "
        "were of causes for which these risks give no excess."
    )
    note = f"{job.bmi_basis(own)} Risks: {first.risks}. Causes are those of {first.causes_years}."
    deaths = ("attributable_deaths", "Deaths due to obesity")
    drawn = own.rename(columns=lambda name: name.removeprefix("attributable_deaths_"))
    title = f"Deaths due to obesity by cause, {when}"
    yield dots(
        drawn[own["has_risks"]], title, _CAUSE, deaths, style=",.0f", note=note, has_numbers=False
    )
    values = [
        Value("deaths", "All deaths", ",.0f"),
        Value(*deaths, ",.0f", has_limits=True),
        Value("share_of_deaths", "Share", ".1%"),
    ]
    yield table(drawn, f"All deaths by cause, {when}", dict([_CAUSE]), values, note=note)
    years = own.loc[own["has_risks"], ["cause"]].merge(_read(db, "life_expectancy_lost_by_cause"))
    if len(years):
        title = f"Years of life expectancy at {job.top(years).age} lost by cause, {when}"
        yield dots(years, title, _CAUSE, ("years_lost", "Years lost"), series="sex", note=note)
    totals = job.read(db, "attributable_death_totals", every_risk_set=True)
    totals = job.by_risk_set(db, job.first_of(totals, "year", "bmi_measure"))
    totals = totals[totals["risk_set"].isin([*totals["risk_set"].unique()[:2], first.risk_set])]
    totals = totals.drop(columns=["lower_95", "upper_95"])
    totals = totals.rename(columns=lambda name: name.removeprefix("share_of_deaths_"))
    totals, when = job.dated(
        totals.groupby("survey_id").filter(lambda o: first.risk_set in set(o["risk_set"]))
    )
    title = f"The share of deaths due to obesity, by cause and from all causes, {when}"
    share = ("share_of_deaths", "Share of deaths")
    yield dots(totals, title, job.SURVEY, share, series="risks", style=".1%")
