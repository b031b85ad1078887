"""What the brief says of cohorts and projections, and of any study that has no years lost."""

from dataclasses import replace

import numpy as np

from lifegap.report import opening
from lifegap.report.results import Results
from lifegap.report.sections import (
    age_varying,
    cohort_risks,
    cohort_years_lost,
    deaths,
    prevalence,
    projection,
    projection_bmi,
)
from lifegap.report.views import Block, View

_SECTIONS = (projection, projection_bmi, cohort_risks, cohort_years_lost, age_varying)
_MOST_TABLES, _MOST_ROWS, _MOST_FINDINGS = 2, 18, 2


def findings(db: Results) -> list[Block]:
    """Return what the study's cohorts and projections find."""
    held = [one for one in opening.sections_of(db) if one in _SECTIONS and hasattr(one, "finding")]
    return [finding for module in held for finding in module.finding(db)][:_MOST_FINDINGS]


def _as_table(chart: View) -> View:
    """Return a chart's figures at a few evenly spaced places on its axis, the last among them."""
    axis, (value,) = next(iter(chart.keys)), chart.values
    rows = chart.rows
    if chart.kind == "lines" and (rows[axis] % 1 == 0).any():
        places = np.sort(rows.loc[rows[axis] % 1 == 0, axis].unique())  # no year such as 2018.6
        count = min(len(places), max(1, _MOST_ROWS // rows.groupby(axis).size().max()))
        kept = places[np.linspace(0, len(places) - 1, count + 1)[1:].round().astype(int)]
        rows = rows[rows[axis].isin(kept)].sort_values(axis, kind="stable")
    value = replace(value, has_bar=bool((rows[value.column].dropna() >= 0).all()))
    return replace(
        chart, kind="table", rows=rows, values=[value], note="", is_log=False, shares_scale=True
    )


def _most_rows(view: View) -> int:
    """Return the most rows that the view has under any one choice."""
    choices = [f"at_{control}" for control in view.follows]
    return int(view.rows.groupby(choices, dropna=False).size().max()) if choices else len(view.rows)


def tables(db: Results) -> list[tuple[str, str, list[Block]]]:
    """Return the name, the title and the one table of each of the first few sections."""
    found: list[tuple[str, str, list[Block]]] = []
    for module in opening.sections_of(db):
        if module in (*_SECTIONS, deaths, prevalence):
            views = (block for block in module.blocks(db) if isinstance(block, View))
            chart = next((view for view in views if view.is_chart and len(view.rows)), None)
            if chart and _most_rows(table := _as_table(chart)) <= _MOST_ROWS:
                found.append((module.__name__.rpartition(".")[2], module.TITLE, [table]))
    return found[:_MOST_TABLES]
