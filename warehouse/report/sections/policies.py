"""Policies followed over time: their gains and their costs."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from lifegap.report import phrases
from lifegap.report.controls import explored
from lifegap.report.quoting import quoted, range_sentence
from lifegap.report.results import Results
from lifegap.report.sections.scenarios import described
from lifegap.report.views import Block, Caution, Options, Value, lines, table
from lifegap.report.wording import about

ORDER = 56
TITLE = "Policies over time"
TABLES = ("scenario_appraisals",)

_POLICY = ("description", "Policy")
_APPRAISALS = "from scenario_appraisals"
_GAINED = Value("life_years_gained", "Life-years gained", ",.0f", "person-years")
_MONEY = {1e9: " in billions", 1e6: " in millions", 1: ""}


def finding(db: Results) -> Iterator[str]:
    rows = described(db, quoted(db, f"{_APPRAISALS} where subgroup = 'all'"))
    best = rows.nlargest(1, _GAINED.column)
    is_ranked = len(rows) > 1 and rows["until"].nunique() == 1
    for row in best.itertuples():
        yield (
            f"From {row.start_year} to {row.until}, \u201c{row.description}\u201d would gain "
            f"{about(row, _GAINED.column, 'life-years')} in {db.place_in_words(row.survey_id)}"
            f"{', the most of any policy' * is_ranked}.{db.caveat(_of_gains(best))}"
            + range_sentence(db, _APPRAISALS, best, _GAINED.column, "3")
        )


def _of_gains(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows without the flag about costs, which their gains do not rest on."""
    return rows.drop(columns="is_cost_illustrative")


def _costs(rows: pd.DataFrame, where: str, note: str) -> Iterator[Block]:
    note = f"Costs and life-years are discounted at {{discount_rate:.1%}} a year. {note}"
    unit = next((size for size in _MONEY if rows["discounted_cost"].max() >= 5 * size), 1)
    rows = rows.assign(cost_in_units=(rows["discounted_cost"] / unit).round(3))
    cost = ("cost_in_units", f"Cost{_MONEY[unit]}")
    gain = replace(_GAINED, column="discounted_life_years")
    title = f"What if: each policy's cost and gain in {where}"
    options: Options = {"series": "description", "name": "cost_and_gain", "starts_at_zero": True}
    yield lines(rows, title, cost, gain, note=note, **options)
    verdicts = {"strong": "Another gains more for less", "extended": "A mix gains more for less"}
    ratio = Value("cost_per_life_year", "Per life-year", ",.0f", "money per life-year")
    incremental = "Per life-year more than the next cheaper"
    values = [
        Value(*cost, ",.2f", f"money{_MONEY[unit]}"),
        ratio,
        replace(ratio, column="incremental_cost_per_life_year", heading=incremental),
        Value("verdict", "Outdone"),
    ]
    rows = rows.assign(verdict=rows["dominance"].map(verdicts).astype(object))
    note += " A cost per life-year has no upper limit if the policy may gain nothing."
    if rows["until"].nunique() > 1:
        note += " A policy is compared only with those that are followed until the same year."
    title = f"What if: value for money in {where}"
    rows = rows.sort_values("discounted_cost", kind="stable")
    yield table(rows, title, dict([_POLICY]), values, note=note)


def blocks(db: Results) -> Iterator[Block]:
    yield Caution(
        "These leave out the years lived after the last one shown, illness and its costs, "
        "migration, trends in BMI, and the doubt that losing weight undoes risk. Deaths are put "
        "off and not abolished, so fewer are averted in later years."
    )
    note = f"People are followed from {{year}}. {phrases.BASIS}"
    sums = described(db, explored(db, _APPRAISALS))
    sums = sums.assign(span=sums["start_year"].astype(str) + " to " + sums["until"].astype(str))
    where = f"{phrases.WHERE}, {sums['start_year'].min()} to {sums['until'].max()}"
    values = [_GAINED, Value("deaths_averted", "Deaths averted", ",.0f", "deaths")]
    values.append(Value("span", "Over"))
    title = f"What if: each policy's gains in {where}"
    yield table(
        _of_gains(sums), title, dict([_POLICY]), values, name="policies", note=note, is_ranked=True
    )
    rows = _of_gains(described(db, explored(db, "from scenario_years", most=60_000)))
    for value in (
        Value("deaths_averted", "Deaths averted in each year", ",.0f", "deaths"),
        Value("cumulative_life_years", "Life-years gained since the start", ",.0f", "person-years"),
    ):
        title, year = f"What if: {value.heading.lower()} in {where}", ("calendar_year", "Year")
        yield lines(rows, title, year, value, series="description", name=value.column, note=note)
    if len(costed := sums[sums["cost"].notna()]):
        yield from _costs(costed, where, note)
