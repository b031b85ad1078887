"""How much of the change in life expectancy over a series is due to BMI."""

from collections.abc import Iterator

from lifegap.ingest.errors import joined
from lifegap.report import labels, risk_range
from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.views import Block, lines, text
from lifegap.report.wording import SEXES, by_sex, limits_of, number

ORDER = 53
TITLE = "BMI and the trend"
TABLES = ("life_expectancy_trends",)

_DUE = "change_due_to_bmi_years"


def finding(db: Results) -> Iterator[str]:
    own = limits_of(job.focus(job.read(db, TABLES[0])), _DUE)
    if own.empty or db.is_of_the_world or (first := job.top(own)).year == first.baseline_year:
        return
    changes = (
        f"{number(row.change_years, '+.2f')} for {SEXES[row.sex]}" for row in own.itertuples()
    )
    yield (
        f"In {db.place(first.survey_id)} from {first.baseline_year} to "
        f"{first.year}, life expectancy at {first.age} changed, in years, by {joined(changes)}. "
        f"The part due to changes in BMI was {by_sex(own, _DUE, '+.2f')}.{labels.caveat(own)}"
        + risk_range.sentence(db, TABLES[0], own, _DUE, "+.2f")
    )


def blocks(db: Results) -> Iterator[Block]:
    rows = explored(db, TABLES[0], most=60_000)
    rows["who"] = rows["sex"].map(SEXES)
    yield text(
        rows[rows["year"] > rows["baseline_year"]],
        "From {baseline_year} to {year}, the life expectancy of {who} at {age} changed by "
        f"{{change_years:+.2f}} years. Changes in BMI account for {{{_DUE}:+.2f}}"
        f"[ ({{{_DUE}_lower_95:+.2f}} to {{{_DUE}_upper_95:+.2f}})].",
    )
    yield lines(
        rows,
        f"Change in life expectancy at {{age}} due to BMI since {{baseline_year}}: {job.WHERE}",
        ("year", "Year"),
        (_DUE, "Years; below 0 is a loss"),
        series="sex",
        across=["year"],
        fewest=2,
        reference=0,
        name="trend",
        note=job.BASIS,
    )
