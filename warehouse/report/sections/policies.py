"""Policies followed over time: their gains and their costs."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.sections.scenarios import described
from lifegap.report.views import Block, Caution, Value, lines, table

ORDER = 56
TITLE = "Policies over time"
TABLES = ("scenario_appraisals",)

_POLICY = ("description", "Policy")
_MONEY = {1e9: " in billions", 1e6: " in millions", 1: ""}


def _costs(rows: pd.DataFrame, note: str) -> Iterator[Block]:
    note = f"Discounted at {{discount_rate:.1%}} a year. {note}"
    unit = next((own for own in _MONEY if rows["discounted_cost"].max() >= 5 * own), 1)
    gain = ("discounted_life_years", "Life-years gained")
    title = f"What if: each policy's cost and gain by {{until}} in {job.WHERE}"
    axis = ("spent", f"Cost{_MONEY[unit]}")
    drawn = rows.assign(spent=(rows["discounted_cost"] / unit).round(2))
    yield lines(
        drawn, title, axis, gain, ",.0f", series="description", name="cost_and_gain", note=note
    )
    verdicts = {"strong": "Another gains more for less", "extended": "A mix gains more for less"}
    values = [
        Value("discounted_cost", "Cost", ",.0f"),
        Value("cost_per_life_year", "Per life-year", ",.0f"),
        Value("incremental_cost_per_life_year", "Per life-year more than the next cheaper", ",.0f"),
        Value("verdict", "Outdone"),
    ]
    rows = rows.assign(verdict=rows["dominance"].map(verdicts).astype(object))
    note += " A cost per life-year has no upper limit if the policy may gain nothing."
    title = f"What if: value for money by {{until}} in {job.WHERE}"
    yield table(rows, title, dict([_POLICY]), values, note=note)


def blocks(db: Results) -> Iterator[Block]:
    yield Caution(
        "These leave out the years lived after the last one shown, illness and its costs, "
        "migration, trends in BMI, and the doubt that losing weight undoes risk. Deaths are put "
        "off and not abolished, so fewer are averted in later years."
    )
    note = f"People are followed from {{year}}. {job.BASIS}"
    rows = described(db, explored(db, "scenario_years", most=60_000)).drop(
        columns="is_cost_illustrative"
    )
    for value in (
        ("deaths_averted", "Deaths averted in each year"),
        ("cumulative_life_years", "Life-years gained since the start"),
    ):
        title, year = f"What if: {value[1].lower()} in {job.WHERE}", ("calendar_year", "Year")
        yield lines(
            rows, title, year, value, ",.0f", series="description", name=value[0], note=note
        )
    if len(rows := described(db, explored(db, "scenario_appraisals", "cost is not null"))):
        yield from _costs(rows, note)
