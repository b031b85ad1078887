"""Policies followed over time: their gains and their costs."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report import labels, risk_range
from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.sections.scenarios import described
from lifegap.report.views import Block, Caution, Options, Value, lines, table
from lifegap.report.wording import about, limits_of

ORDER = 56
TITLE = "Policies over time"
TABLES = ("scenario_appraisals",)

_POLICY = ("description", "Policy")
_GAINED = ("life_years_gained", "Life-years gained")
_MONEY = {1e9: " in billions", 1e6: " in millions", 1: ""}


def finding(db: Results) -> Iterator[str]:
    own = described(db, job.focus(job.read(db, TABLES[0])))
    best = own.nlargest(1, _GAINED[0])
    for row in limits_of(best, _GAINED[0]).itertuples():
        yield (
            f"From {row.start_year} to {row.until}, \u201c{row.description}\u201d would gain "
            f"{about(row, _GAINED[0], 'life-years')} in {db.place(row.survey_id)}"
            f"{', the most of any policy' * (len(own) > 1)}.{labels.caveat(_of_gains(best))}"
            + risk_range.sentence(db, TABLES[0], best, _GAINED[0], None)
        )


def _of_gains(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.drop(columns="is_cost_illustrative")


def _costs(rows: pd.DataFrame, where: str, note: str) -> Iterator[Block]:
    note = f"Costs and life-years are discounted at {{discount_rate:.1%}} a year. {note}"
    unit = next((own for own in _MONEY if rows["discounted_cost"].max() >= 5 * own), 1)
    rows = rows.assign(cost_in_units=(rows["discounted_cost"] / unit).round(3))
    cost = ("cost_in_units", f"Cost{_MONEY[unit]}")
    gain = ("discounted_life_years", "Life-years gained")
    title = f"What if: each policy's cost and gain in {where}"
    options: Options = {"series": "description", "name": "cost_and_gain", "starts_at_zero": True}
    yield lines(rows, title, cost, gain, ",.0f", note=note, **options)
    verdicts = {"strong": "Another gains more for less", "extended": "A mix gains more for less"}
    values = [
        Value(*cost, ",.2f"),
        Value("cost_per_life_year", "Per life-year", ",.0f"),
        Value("incremental_cost_per_life_year", "Per life-year more than the next cheaper", ",.0f"),
        Value("verdict", "Outdone"),
    ]
    rows = rows.assign(verdict=rows["dominance"].map(verdicts).astype(object))
    note += " A cost per life-year has no upper limit if the policy may gain nothing."
    title = f"What if: value for money in {where}"
    rows = rows.sort_values("discounted_cost", kind="stable")
    yield table(rows, title, dict([_POLICY]), values, note=note)


def blocks(db: Results) -> Iterator[Block]:
    yield Caution(
        "These leave out the years lived after the last one shown, illness and its costs, "
        "migration, trends in BMI, and the doubt that losing weight undoes risk. Deaths are put "
        "off and not abolished, so fewer are averted in later years."
    )
    note = f"People are followed from {{year}}. {job.BASIS}"
    sums = described(db, explored(db, TABLES[0]))
    sums = sums.assign(span=sums["start_year"].astype(str) + " to " + sums["until"].astype(str))
    where = f"{job.WHERE}, {sums['start_year'].min()} to {sums['until'].max()}"
    values = [
        Value(*_GAINED, ",.0f"),
        Value("deaths_averted", "Deaths averted", ",.0f"),
        Value("span", "Over"),
    ]
    title = f"What if: each policy's gains in {where}"
    yield table(
        _of_gains(sums), title, dict([_POLICY]), values, name="policies", note=note, is_ranked=True
    )
    rows = _of_gains(described(db, explored(db, "scenario_years", most=60_000)))
    for value in (
        ("deaths_averted", "Deaths averted in each year"),
        ("cumulative_life_years", "Life-years gained since the start"),
    ):
        title = f"What if: {value[1].lower()} in {where}"
        year = ("calendar_year", "Year")
        yield lines(
            rows, title, year, value, ",.0f", series="description", name=value[0], note=note
        )
    if len(costed := sums[sums["cost"].notna()]):
        yield from _costs(costed, where, note)
