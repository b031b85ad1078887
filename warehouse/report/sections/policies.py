"""Policies followed over time: their gains, their costs, and whom they favour."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report.blocks import Block, Caution
from lifegap.report.charts import dots, lines
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.tables import Value, table

ORDER = 56
TITLE = "Policies over time"
TABLES = ("scenario_appraisals", "scenario_gaps")

_POLICY, _YEAR = ("description", "Policy"), ("calendar_year", "Year")


def _of(rows: pd.DataFrame, column: str) -> pd.DataFrame:
    return rows.rename(columns=lambda name: name.removeprefix(f"{column}_"))


def _over_time(db: Results, names: pd.DataFrame, sums: pd.DataFrame) -> Iterator[Block]:
    years = job.focus(job.read(db, "scenario_years")).merge(names)
    place, note = job.top(sums).survey, f"{job.bmi_basis(sums)} {job.risk_basis(db)}"
    yield Caution(
        "These are what-ifs. They leave out the years lived after the last one shown, illness and "
        "its costs, migration, trends in BMI, and the doubt that losing weight undoes risk."
    )
    for value in (
        ("deaths_averted", "Deaths averted in each year"),
        ("cumulative_life_years", "Life-years gained since the start"),
    ):
        rows, title = _of(years, value[0]), f"{value[1]}: {place}"
        yield lines(rows, title, _YEAR, value, series="description", style=",.0f", note=note)
    if len(costed := sums.dropna(subset="cost")):
        cost, gain = ("discounted_cost", "Cost"), ("discounted_life_years", "Life-years gained")
        title = f"Discounted cost and gain: {place}"
        yield lines(_of(costed, gain[0]), title, cost, gain, series="description", style=",.0f")
        values = [
            Value(*cost, ",.0f"),
            Value("cost_per_life_year", "Cost per life-year", ",.0f", has_limits=True),
            Value("incremental_cost_per_life_year", "Against the next cheaper", ",.0f"),
            Value("dominance", "Dominated"),
        ]
        rows = _of(costed, "cost_per_life_year")
        yield table(rows, f"Value for money: {place}", dict([_POLICY]), values, note=note)


def blocks(db: Results) -> Iterator[Block]:
    names = db.rows("select scenario_id, description from scenarios")
    is_shared = names.duplicated("description", keep=False)
    names.loc[is_shared, "description"] += " (" + names["scenario_id"] + ")"
    if len(sums := job.focus(job.read(db, "scenario_appraisals")).merge(names)):
        yield from _over_time(db, names, sums)
    gaps = db.rows("from scenario_gaps where risk_set = ? order by all", db.headline_risk_set)
    if len(gaps := job.focus(gaps).merge(names)):
        title = "The change in each subgroup's gap to the one that is best off"
        axes = ("subgroup", "Subgroup"), ("change_years", "Years; a fall narrows the gap")
        yield dots(gaps, title, *axes, series="sex", panel="description", reference=0)
