"""How much of the change in life expectancy over a series is due to BMI."""

from collections.abc import Iterator

from lifegap.ingest.errors import joined
from lifegap.report import labels, risk_range
from lifegap.report.blocks import Block
from lifegap.report.charts import lines
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.wording import SEXES, by_sex, limits_of, number

ORDER = 53
TITLE = "Change over time"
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
        f"In {db.mortality_place(first.survey_id, first.population)} from {first.baseline_year} to "
        f"{first.year}, life expectancy at {first.age} changed, in years, by {joined(changes)}. "
        f"The part due to changes in BMI was {by_sex(own, _DUE, '+.2f')}.{labels.caveat(own)}"
        + risk_range.sentence(db, TABLES[0], own, _DUE, "+.2f")
    )


def blocks(db: Results) -> Iterator[Block]:
    for first in job.focus(job.read(db, TABLES[0])).head(1).itertuples():
        keys = ["series_id", "population", "subgroup", "bmi_measure", "risk_set", "age"]
        rows = db.rows(
            f"from {TABLES[0]} where {' and '.join(f'{key} = ?' for key in keys)}",
            *(getattr(first, key) for key in keys),
        )
        yield lines(
            limits_of(rows, _DUE),
            f"Change in life expectancy at {first.age} due to BMI since {first.baseline_year}: "
            + first.survey,
            ("year", "Year"),
            (_DUE, "Years"),
            series="sex",
            reference=0,
            note=job.risk_basis(db),
        )
