"""The deaths that obesity accounts for, in all and by age."""

from collections.abc import Iterator

from lifegap.report import labels, risk_range
from lifegap.report.blocks import Block
from lifegap.report.charts import bars
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.tables import Value, table
from lifegap.report.wording import about, number, with_ages

ORDER = 20
TITLE = "Deaths"
TABLES = ("attributable_deaths",)

_DEATHS = ("attributable_deaths", "Deaths due to obesity")


def finding(db: Results) -> Iterator[str]:
    own = job.focus(job.read(db, "attributable_death_totals"))
    for row in () if db.is_of_the_world else own.itertuples():
        yield (
            f"Obesity accounted for {about(row, 'attributable_deaths', 'deaths')} at ages "
            f"{job.age_span(job.read(db, 'attributable_deaths'))} in "
            f"{db.mortality_place(row.survey_id, row.population)} in {row.year}, or "
            f"{number(row.share_of_deaths, '.1%')} of all deaths at those ages.{labels.caveat(own)}"
            + risk_range.sentence(
                db, "attributable_death_totals", own, _DEATHS[0], None, "the count"
            )
        )


def blocks(db: Results) -> Iterator[Block]:
    by_age = job.read(db, "attributable_deaths")
    if by_age.empty:
        return
    own, span = job.focus(by_age), job.age_span(by_age)
    yield (
        "These are the deaths in a year that would not have happened that year if nobody were "
        f"above the optimal BMI. Only deaths at ages {span} are counted."
    )
    place = db.mortality_place(job.top(own).survey_id, job.top(own).population)
    yield bars(
        with_ages(own),
        f"Deaths due to obesity in {place} in {job.top(own).year}, by age",
        ("ages", "Age"),
        _DEATHS,
        series="sex",
        style=",.0f",
        note=f"{job.bmi_basis(own)} {job.risk_basis(db)}",
    )
    totals = job.read(db, "attributable_death_totals")
    if len(totals):
        deaths_of = totals["population"].map(db.population_name)
        named = totals["survey"] + " (mortality of " + deaths_of + ")"
        totals["survey"] = totals["survey"].where(totals["survey"] == deaths_of, named)
        totals, when = job.dated(totals)
        values = [
            Value("deaths", "All deaths", ",.0f"),
            Value(_DEATHS[0], "Due to obesity", ",.0f", has_limits=True),
            Value("share_of_deaths", "Share", ".1%"),
            Value("standardized_rate", "Per 100,000", ",.0f"),
        ]
        note = (
            "The rate is of deaths due to obesity per 100,000 people of these ages, standardised "
            f"to {job.standard(db)}. {job.risk_basis(db)}"
        )
        title = f"Deaths of women and men at ages {span}, {when}"
        yield table(totals, title, job.SAMPLE, values, note=note)
