"""How much of the change in life expectancy over a series is due to BMI."""

from collections.abc import Iterator

from lifegap.ingest.errors import joined
from lifegap.report import phrases
from lifegap.report.controls import explored
from lifegap.report.quoting import first_row, quoted, range_sentence
from lifegap.report.results import Results
from lifegap.report.views import Block, Value, lines, text
from lifegap.report.wording import SEXES, by_sex, number

ORDER = 53
TITLE = "BMI and the trend"
TABLES = ("life_expectancy_trends",)

_TRENDS = "from life_expectancy_trends"
_DUE = "change_due_to_bmi_years"


def finding(db: Results) -> Iterator[str]:
    if db.is_of_the_world:
        return
    rows = quoted(db, f"{_TRENDS} where subgroup = 'all'")
    if rows.empty or (first := first_row(rows)).year == first.baseline_year:
        return
    changes = (
        f"{number(row.change_years, '+.2f')} for {SEXES[row.sex]}" for row in rows.itertuples()
    )
    yield (
        f"In {db.place_in_words(first.survey_id)} from {first.baseline_year} to "
        f"{first.year}, life expectancy at {first.age} changed, in years, by {joined(changes)}. "
        f"The part due to changes in BMI was {by_sex(rows, _DUE, '+.2f')}.{db.caveat(rows)}"
        + range_sentence(db, _TRENDS, rows, _DUE, "+.2f")
    )


def blocks(db: Results) -> Iterator[Block]:
    rows = explored(db, _TRENDS, most=60_000)
    yield text(
        rows[rows["year"] > rows["baseline_year"]],
        "From {baseline_year} to {year}, the life expectancy of {who} at {age} changed by "
        f"{{change_years:+.2f}} years. Changes in BMI account for {{{_DUE}:+.2f}}"
        f"[ ({{{_DUE}_lower_95:+.2f}} to {{{_DUE}_upper_95:+.2f}})].",
    )
    yield lines(
        rows,
        f"Change in life expectancy at {{age}} due to BMI since {{baseline_year}}: {phrases.WHERE}",
        ("year", "Year"),
        Value(_DUE, "Years; below 0 is a loss", ".2f", "years"),
        series="sex",
        across=["year"],
        fewest=2,
        reference=0,
        name="trend",
        note=phrases.BASIS,
    )
