"""How much of the change in life expectancy over a series is due to high BMI."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report import phrases
from lifegap.report.controls import explored, with_controls
from lifegap.report.quoting import first_row, quoted, range_sentence
from lifegap.report.results import Results
from lifegap.report.views import Block, Value, lines, table, text
from lifegap.report.wording import by_sex

ORDER = 53
TITLE = "The trend in life expectancy"
TABLES = ("life_expectancy_trends", "life_expectancy_periods")
ABSENT = dict.fromkeys(
    ("population", "subgroup", "bmi_measure", "risk_set"),
    "A trend needs surveys of several years, with the same measure of BMI and the same risks.",
)

_TRENDS = "from life_expectancy_trends"
_SINCE = "from life_expectancy_trends_since"
_PERIODS = "from life_expectancy_periods"
_DUE = "change_due_to_bmi_years"
_PER_DECADE = "due_to_bmi_per_decade"
_DIFFERENCE = "due_to_bmi_difference"
_MOST_YEARS_OPEN, _MOST_ROWS = 12, 30_000


def _for_each_sex(rows: pd.DataFrame, column: str) -> str:
    return by_sex(rows[["sex", column]], column, "+.2f")


def _whole_series(db: Results) -> Iterator[str]:
    rows = quoted(db, f"{_TRENDS} where subgroup = 'all'")
    if rows.empty or (first := first_row(rows)).year == first.baseline_year:
        return
    is_ahead = db.surveys["is_forecast"][first.survey_id]
    changed, was = ("would change", "would be") if is_ahead else ("changed", "was")
    yield (
        f"From {first.baseline_year} to {first.year}, life expectancy at {first.age} in "
        f"{db.place_in_words(first.survey_id)} {changed} by {_for_each_sex(rows, 'change_years')}. "
        f"The part due to changes in high BMI {was} {by_sex(rows, _DUE, '+.2f')}.{db.caveat(rows)}"
        + range_sentence(db, _TRENDS, rows, _DUE, "+.2f", "that part")
    )


def _latest_period(db: Results) -> Iterator[str]:
    """Yield the last observed period's changes per decade, and then their differences."""
    observed = "survey_id in (select survey_id from surveys where not is_forecast)"
    rows = quoted(db, f"{_PERIODS} where subgroup = 'all' and {observed}")
    if rows.empty:
        return
    rows = rows[rows["first_year"] == rows["first_year"].max()]
    first = first_row(rows)
    period = f"{first.first_year}-{first.last_year}"
    yield (
        f"In {period}, life expectancy at {first.age} in {db.place_in_words(first.survey_id)} "
        f"changed at a pace per decade of {_for_each_sex(rows, 'change_per_decade')}. The part "
        f"due to high BMI was {by_sex(rows, _PER_DECADE, '+.2f')}.{db.caveat(rows)}"
        + range_sentence(db, _PERIODS, rows, _PER_DECADE, "+.2f", "that part")
    )
    if len(compared := rows.dropna(subset=_DIFFERENCE)):
        first = first_row(compared)
        yield (
            f"The pace in {period} differed from the pace in {first.previous_first_year:.0f}-"
            f"{first.previous_last_year:.0f} by {_for_each_sex(compared, 'change_difference')}. "
            f"The part of that difference due to high BMI was "
            f"{by_sex(compared, _DIFFERENCE, '+.2f')}.{db.caveat(rows)}"
            + range_sentence(db, _PERIODS, compared, _DIFFERENCE, "+.2f", "that part")
        )


def finding(db: Results) -> Iterator[str]:
    if not db.whole_area:
        yield from _whole_series(db)
        yield from _latest_period(db)


def _since(db: Results) -> Block:
    rows = db.rows(f"{_SINCE} order by first_year")
    if len(rows) > _MOST_ROWS:  # as for every year of every country, which would swell the page
        rows = rows[rows["first_year"] % 5 == 0]
    rows = with_controls(db, rows)
    return table(
        rows,
        f"Change in life expectancy at {{age}} from earlier years to {{last_year}}: "
        f"{phrases.WHERE}",
        {"first_year": "Since"},
        [
            Value("change_years", "Change in life expectancy (years)", "+.2f", "years"),
            Value(_DUE, "Part of the change due to high BMI (years)", "+.2f", "years"),
        ],
        "sex",
        across=["year"],
        name="trend_since",
        note=f"A negative part means that high BMI held life expectancy back. {phrases.BASIS}",
        is_folded=rows["first_year"].nunique() > _MOST_YEARS_OPEN,
    )


def _periods(db: Results) -> Block:
    query = f"""select *, concat(first_year, '-', last_year) as period,
        previous_first_year || '-' || previous_last_year as previous {_PERIODS}"""
    rows = explored(db, query, most=30_000)
    unit = "years per decade"
    values = [
        Value("change_per_decade", "Years gained per decade", "+.2f", unit),
        Value(_PER_DECADE, "Part of that gain due to high BMI", "+.2f", unit),
    ]
    if rows["previous"].notna().any():
        values += [
            Value("previous", "Earlier period"),
            Value("change_difference", "Difference from the earlier period's gain", "+.2f", unit),
            Value(_DIFFERENCE, "Part of that difference due to high BMI", "+.2f", unit),
        ]
    return table(
        rows,
        f"Years of life expectancy at {{age}} gained per decade, by period: {phrases.WHERE}",
        {"sex": "Sex", "period": "Period"},
        values,
        across=["year"],
        name="periods",
        note="A gain per decade is the slope of a straight line through all the period's years. A "
        f"negative difference is a slowdown. {phrases.BASIS}",
    )


def blocks(db: Results) -> Iterator[Block]:
    rows = explored(db, _TRENDS, most=60_000)
    yield text(
        rows[rows["year"] > rows["baseline_year"]],
        "From {baseline_year} to {year}, the life expectancy of {who} at {age} changed by "
        f"{{change_years:+.2f}} years. The part due to high BMI was {{{_DUE}:+.2f}} years"
        f"[ (95% interval {{{_DUE}_lower_95:+.2f}} to {{{_DUE}_upper_95:+.2f}})].",
        absent={"year": "Every change is measured from this year, which is the series' first."},
        subject="The part of the trend due to high BMI",
    )
    yield lines(
        rows,
        "Change in life expectancy at {age} due to high BMI since {baseline_year}: "
        + phrases.WHERE,
        ("year", "Year"),
        Value(_DUE, "Change in life expectancy due to high BMI (years)", ".2f", "years"),
        series="sex",
        across=["year"],
        fewest=2,
        reference=0,
        name="trend",
        note=f"A value below 0 is a loss. {phrases.BASIS}",
    )
    if db.has("life_expectancy_trends_since"):
        yield _since(db)
    if db.has("life_expectancy_periods"):
        yield _periods(db)
