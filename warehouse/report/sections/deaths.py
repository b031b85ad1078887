"""The deaths that obesity accounts for: in all, by age and over time."""

from collections.abc import Iterator

from lifegap.report import controls, labels, risk_range
from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.views import Block, Value, bars, dots, lines, table, text
from lifegap.report.wording import SEXES, ages, estimate

ORDER = 10
TITLE = "Deaths"
TABLES = ("attributable_fractions",)

_DEATHS = ("attributable_deaths", "Deaths due to obesity")
_SHARE = ("attributable_fraction", "Share of deaths")
_AGES = ("ages", "Age")


def finding(db: Results) -> Iterator[str]:
    """Speaks only for a study that has no years lost to open with."""
    own = job.focus(job.read(db, "attributable_fractions"))
    if own.empty or len(job.read(db, "life_expectancy_lost")):
        return
    quoted = own.nlargest(1, _SHARE[0])
    highest = job.top(quoted)
    yield (
        f"In {db.place(highest.survey_id)}, obesity (any BMI above the optimum) accounts for the "
        f"largest share of deaths among {SEXES[highest.sex]} aged "
        f"{ages(highest.age_start, highest.age_end)}: {estimate(highest, _SHARE[0], '.1%')}."
        + labels.caveat(own)
        + risk_range.sentence(db, "attributable_fractions", quoted, _SHARE[0], ".1%")
    )


def _counts(db: Results) -> Iterator[Block]:
    if db.has("attributable_death_totals"):
        yield text(
            controls.deaths(db),
            f"In {job.WHERE} in {{year}}, obesity accounts for {{attributable_deaths:,.0f}} deaths"
            "[ (95% interval {lower_95:,.0f} to {upper_95:,.0f})].",
            name="total",
        )
    title = f"Deaths due to obesity, by age: {job.WHEN}"
    rows = explored(db, "attributable_deaths")
    yield bars(rows, title, _AGES, _DEATHS, ",.0f", series="sex", name="deaths", note=job.BASIS)
    span = db.age_span
    if db.has("burden"):
        values = [
            Value(*_DEATHS, ",.0f"),
            Value("premature_deaths", "Of them, premature", ",.0f"),
            Value("attributable_yll", "Years of life lost", ",.0f"),
            Value("standardized_rate", "Per 100,000", ",.0f"),
        ]
        note = f"Premature deaths are before {db.setting('premature_age')}. {job.standardised(db)}"
        title = f"The burden of obesity at ages {span}: {job.WHEN}"
        rows = explored(db, "burden", most=30_000)
        yield table(rows, title, {}, values, "sex", note=f"{note} {job.BASIS}")
    if db.has("attributable_death_totals"):
        title = f"Deaths due to obesity at ages {span}, by year: {job.WHERE}"
        options = {"across": ["year"], "fewest": 2, "name": "deaths_over_time", "note": job.BASIS}
        yield lines(controls.deaths(db), title, ("year", "Year"), _DEATHS, ",.0f", **options)


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "These are the deaths in a year that would not have happened then if nobody were above "
        f"the optimal BMI. Only deaths at ages {db.age_span} are counted. A figure is "
        "negative where the risks are lower above the optimum than within it."
    )
    if db.has("attributable_deaths"):
        yield from _counts(db)
    rows = explored(db, "attributable_fractions")
    title = f"The share of deaths due to obesity, by age: {job.WHERE}{job.SURVEYED}"
    yield dots(rows, title, _AGES, _SHARE, ".1%", series="sex", name="fractions", note=job.BASIS)
