"""How much of a shortfall in life expectancy obesity explains: the paper's Table 4 and Figure 2."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pandas as pd

from lifegap.commands.output import counted
from lifegap.report import labels, risk_range
from lifegap.report.blocks import Block, TableBlock
from lifegap.report.charts import dots
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.tables import Value, table
from lifegap.report.wording import SEXES, estimate, number

ORDER = 30
TITLE = "The gap in life expectancy"
TABLES = ("life_expectancy_gaps",)

_SUMMARY = "life_expectancy_gap_summary"
_YEARS = ("years_explained", "Years explained")


def _summary(db: Results) -> pd.DataFrame:
    return job.by_risk_set(db, db.rows(f"from {_SUMMARY} order by age, sex"))


def _reference_place(db: Results) -> str:
    row = job.top(db.rows("from surveys where survey_id = ?", db.info.reference_survey_id))
    return db.mortality_place(row.survey_id, row.population)


def _shortfall(row: Any) -> str:
    others = counted(row.populations, "longer-lived population")
    return (
        f"{SEXES[row.sex].title()} aged {row.age} could expect {number(row.gap_years, '.2f')} "
        f"fewer years of life than {'the average of' if row.populations > 1 else 'those in'} "
        f"{others}."
    )


def _explained(row: Any) -> str:
    share = estimate(row, "share_explained", ".0%")
    if row.share_explained < 0:
        return f"Obesity explains none of that, as it costs the others more: the share is {share}."
    if row.share_explained > 1:
        return f"Obesity explains more than all of that: {share}."
    return f"Obesity explains {share} of that."


def finding(db: Results) -> Iterator[str]:
    gaps = job.to_other_populations(db, job.read(db, "life_expectancy_gaps"))
    if gaps.empty:
        return
    year, age = gaps["year"].max(), gaps["age"].min()
    own = _summary(db)
    own = own[
        (own["risk_set"] == db.headline_risk_set) & (own["year"] == year) & (own["age"] == age)
    ]
    opening = f"In {_reference_place(db)} in {year}, "
    if len(own):
        text = " ".join(f"{_shortfall(row)} {_explained(row)}" for row in own.itertuples())
        yield (
            f"{opening}{text[0].lower()}{text[1:]} Each comparison uses the best measure of BMI "
            f"that both sides have.{labels.caveat(own)}"
            + risk_range.sentence(db, _SUMMARY, own, "share_explained", ".0%", "the share")
        )
    elif (gaps[(gaps["year"] == year) & (gaps["age"] == age)]["gap_years"] <= 0).all():
        yield f"{opening}life expectancy at {age} was no lower than in any population compared."


def _under_each_risk_set(summary: pd.DataFrame, subject: str) -> Block:
    return dots(
        summary,
        f"The share of the shortfall that obesity explains, under each set of risks: {subject}",
        ("risks", "Risks"),
        ("share_explained", "Share of the shortfall"),
        series="sex",
        style=".0%",
        note="The shortfall is the mean gap to the longer-lived populations, each counted once.",
    )


def _by_population(db: Results, gaps: pd.DataFrame, subject: str) -> Block:
    gaps = job.under_the_first_risk_sets(db, job.ranked(gaps, "years_explained"))
    return dots(
        gaps.assign(sample=job.with_measure(gaps)),
        f"Years of the gap to each longer-lived population that obesity explains: {subject}",
        ("sample", "Compared with"),
        _YEARS,
        series="risks",
        panel="sex",
    )


def _table(db: Results, gaps: pd.DataFrame, subject: str) -> TableBlock:
    is_same_year = gaps["comparison_year"] == gaps["year"]
    names = gaps["survey"].where(
        is_same_year, gaps["survey"] + ", " + gaps["comparison_year"].astype(str)
    )
    values = [
        Value("gap_years", "Gap", ".2f"),
        Value(*_YEARS, ".2f", has_limits=True),
        Value("share_explained", "Share", ".0%", ceiling=1),
    ]
    note = (
        "A gap is the other population's life expectancy less the reference's. Where it is not "
        f"positive there is no shortfall, and no share. {job.risk_basis(db)}"
    )
    keys = {"survey": "Compared with", "bmi_measure": "BMI"}
    title = f"Gaps in life expectancy, and the part that obesity explains: {subject}"
    return table(gaps.assign(survey=names), title, keys, values, across="sex", note=note)


def blocks(db: Results) -> Iterator[Block]:
    gaps = job.to_other_populations(db, job.read(db, "life_expectancy_gaps", every_risk_set=True))
    if gaps.empty:
        return
    summary, reference = _summary(db), db.info.reference_survey_id
    yield (
        f"Life expectancy in {_reference_place(db)} is set beside that of each other "
        "population. The years that obesity explains are how far the gap would close if obesity "
        "went from both. Measured BMI is compared with measured or corrected BMI, and self-reports "
        "with self-reports."
    )
    for (age, year), own in gaps.sort_values(
        ["age", "year"], ascending=[True, False], kind="stable"
    ).groupby(["age", "year"], sort=False):
        subject = f"{db.survey_name(reference)}, at age {age} in {year}"
        averages = summary[(summary["age"] == age) & (summary["year"] == year)]
        if len(averages) and year == gaps["year"].max():
            yield _under_each_risk_set(averages, subject)
            yield _by_population(db, own[own["is_in_summary"]], subject)
        if len(headline := own[own["risk_set"] == db.headline_risk_set]):
            yield replace(_table(db, headline, subject), is_folded=year != gaps["year"].max())
