"""How much of the change in life expectancy over a series is due to high BMI."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import phrases
from lifegap.report.controls import explored
from lifegap.report.quoting import first_row, quoted, range_sentence
from lifegap.report.results import Results
from lifegap.report.views import Block, Value, lines, table, text
from lifegap.report.wording import SEXES, by_sex, number

ORDER = 53
TITLE = "BMI and the trend"
TABLES = ("life_expectancy_trends", "life_expectancy_periods")

_TRENDS = "from life_expectancy_trends"
_PERIODS = "from life_expectancy_periods"
_DUE = "change_due_to_bmi_years"
_PER_DECADE = "due_to_bmi_per_decade"
_DIFFERENCE = "due_to_bmi_difference"


def _for_each_sex(rows: pd.DataFrame, column: str) -> str:
    return joined(
        f"{number(value, '+.2f')} for {SEXES[sex]}"
        for sex, value in zip(rows["sex"], rows[column], strict=True)
    )


def _whole_series(db: Results) -> Iterator[str]:
    rows = quoted(db, f"{_TRENDS} where subgroup = 'all'")
    if rows.empty or (first := first_row(rows)).year == first.baseline_year:
        return
    is_ahead = db.surveys["is_forecast"][first.survey_id]
    changed, was = ("would change", "would be") if is_ahead else ("changed", "was")
    yield (
        f"In {db.place_in_words(first.survey_id)} from {first.baseline_year} to {first.year}, life "
        f"expectancy at {first.age} {changed}, in years, by {_for_each_sex(rows, 'change_years')}. "
        f"The part due to changes in high BMI {was} {by_sex(rows, _DUE, '+.2f')}.{db.caveat(rows)}"
        + range_sentence(db, _TRENDS, rows, _DUE, "+.2f")
    )


def _latest_period(db: Results) -> Iterator[str]:
    """Yield the last observed period's changes per decade, against the period before."""
    observed = "survey_id in (select survey_id from surveys where not is_forecast)"
    rows = quoted(db, f"{_PERIODS} where subgroup = 'all' and {observed}")
    if rows.empty:
        return
    rows = rows[rows["first_year"] == rows["first_year"].max()]
    first = first_row(rows)
    said = (
        f"In {db.place_in_words(first.survey_id)}, the trend of life expectancy at {first.age} in "
        f"{first.first_year}-{first.last_year} was, in years per decade, "
        f"{_for_each_sex(rows, 'change_per_decade')}. The part due to high BMI was "
        f"{by_sex(rows, _PER_DECADE, '+.2f')}."
    )
    if len(compared := rows.dropna(subset=_DIFFERENCE)):
        first = first_row(compared)
        yield (
            f"{said} Against {first.previous_first_year:.0f}-{first.previous_last_year:.0f}, the "
            f"trend changed by {_for_each_sex(compared, 'change_difference')}, and high BMI's part "
            f"by {by_sex(compared, _DIFFERENCE, '+.2f')}.{db.caveat(rows)}"
            + range_sentence(db, _PERIODS, compared, _DIFFERENCE, "+.2f")
        )
    else:
        yield said + db.caveat(rows) + range_sentence(db, _PERIODS, rows, _PER_DECADE, "+.2f")


def finding(db: Results) -> Iterator[str]:
    if not db.whole_area:
        yield from _whole_series(db)
        yield from _latest_period(db)


def _periods(db: Results) -> Block:
    query = f"""select *, concat(first_year, '-', last_year) as period,
        previous_first_year || '-' || previous_last_year as previous {_PERIODS}"""
    rows = explored(db, query, most=30_000)
    unit = "years per decade"
    values = [
        Value("change_per_decade", "In all", "+.2f", unit),
        Value(_PER_DECADE, "Due to high BMI", "+.2f", unit),
    ]
    if rows["previous"].notna().any():
        values += [
            Value("previous", "Compared with"),
            Value("change_difference", "Difference in all", "+.2f", unit),
            Value(_DIFFERENCE, "Difference due to high BMI", "+.2f", unit),
        ]
    return table(
        rows,
        f"Years of life expectancy at {{age}} gained per decade, by period: {phrases.WHERE}",
        {"sex": "Sex", "period": "Period"},
        values,
        across=["year"],
        name="periods",
        note="A period's figure is the slope of a straight line through all its years. "
        + phrases.BASIS,
    )


def blocks(db: Results) -> Iterator[Block]:
    rows = explored(db, _TRENDS, most=60_000)
    yield text(
        rows[rows["year"] > rows["baseline_year"]],
        "From {baseline_year} to {year}, the life expectancy of {who} at {age} changed by "
        f"{{change_years:+.2f}} years. Changes in high BMI account for {{{_DUE}:+.2f}}"
        f"[ ({{{_DUE}_lower_95:+.2f}} to {{{_DUE}_upper_95:+.2f}})].",
    )
    yield lines(
        rows,
        "Change in life expectancy at {age} due to high BMI since {baseline_year}: "
        + phrases.WHERE,
        ("year", "Year"),
        Value(_DUE, "Years; below 0 is a loss", ".2f", "years"),
        series="sex",
        across=["year"],
        fewest=2,
        reference=0,
        name="trend",
        note=phrases.BASIS,
    )
    if db.has("life_expectancy_periods"):
        yield _periods(db)
