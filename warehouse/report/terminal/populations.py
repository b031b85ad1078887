"""The small table of a study that has several populations."""

import textwrap

import pandas as pd
from rich.cells import cell_len, set_cell_size

from lifegap.ingest.errors import joined
from lifegap.output import counted, printable
from lifegap.report import estimates
from lifegap.report.marking import printed_names
from lifegap.report.results import Results
from lifegap.report.showing import Choice
from lifegap.report.terminal import WIDTH
from lifegap.report.wording import SEXES, number, span

_MOST_WHOLE, _MOST_OF_MANY = 16, 10
# A figure with one of these marks is not to be ranked among figures that lack it.
_SET_APART = ("simulated", "self_reported", "unreliable")
_YEARS = ", ".join(
    f"any_value(estimate) filter (measure = 'years_lost' and sex = '{sex}') as {sex}"
    for sex in SEXES
)
_DEATHS = "filter (measure = 'attributable_deaths' and sex = 'both')"
_LATEST = f"""
    select place, year, any_value(survey_id) as survey_id, any_value(risk_set) as risk_set,
        string_agg(distinct marks, ',') as marks, {_YEARS},
        any_value(estimate) {_DEATHS} as deaths,
        any_value(lower_95) {_DEATHS} as lower_95,
        any_value(upper_95) {_DEATHS} as upper_95,
        any_value(estimate) filter (measure = 'share_of_deaths' and sex = 'both') as share
    from estimates
    where is_headline and factor = 'bmi' and survey_id is not null
        and measure not in {estimates.OF_ILLNESS}
    group by place, year
    qualify year = max(year) over (partition by place)
    order by deaths desc nulls last, female desc, place"""


def _group(db: Results, choice: Choice, row: pd.Series) -> str:
    """Return the line above the populations that rest on the same, or "" for the usual kind."""
    held = row["marks"].split(",")
    parts = [mark.label for mark in db.marks if mark.name in _SET_APART and mark.name in held]
    if row["risk_set"] != choice.values["risk_set"]:
        parts.append(f"the risks of {db.label('risk_set', row['risk_set'])}")
    return f"From {joined(parts)}:" if parts else ""


def _cells(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """Return the table's text under its headings, less any column that is empty."""
    limits = [span(pair, "3") for pair in rows[["lower_95", "upper_95"]].to_numpy().tolist()]
    names = [printable(name) for name in rows["survey_id"].map(db.surveys["name"])]
    columns = {"": names}
    if rows["year"].nunique() > 1:
        columns["Year"] = list(rows["year"].astype(str))
    if rows["deaths"].notna().any():
        columns["Deaths"] = [number(value, "3") for value in rows["deaths"]]
        columns |= {"95% interval": limits} if any(limits) else {}
        columns["Share"] = [number(value, ".1%") for value in rows["share"]]
    for sex, people in SEXES.items():
        columns[people.capitalize()] = [number(value, ".1f") for value in rows[sex]]
    return pd.DataFrame(columns, rows.index)


def _aligned(cells: pd.DataFrame) -> list[str]:
    """Return the headings' line and each row's. A name is cut if the figures leave it no room."""
    lines = [list(cells), *cells.to_numpy().tolist()]
    name_width, *widths = (max(map(cell_len, column)) for column in zip(*lines, strict=True))
    name_width = min(name_width, WIDTH - sum(width + 2 for width in widths))
    aligned = []
    for name, *figures in lines:
        if cell_len(name) > name_width:
            name = set_cell_size(name, name_width - 3) + "..."
        padded = (figure.rjust(width) for figure, width in zip(figures, widths, strict=True))
        aligned.append("  ".join([set_cell_size(name, name_width), *padded]))
    return aligned


def _title(rows: pd.DataFrame, count: int, choice: Choice) -> str:
    what = f"Years of life expectancy at {choice.values['age']} lost to high BMI"
    if rows["deaths"].notna().any():
        what = (
            f"Deaths due to high BMI, and years of life expectancy at {choice.values['age']} lost"
        )
    which = f", in the {len(rows)} of {counted(count, 'population')} with the most deaths"
    return what + which * (len(rows) < count) + ":"


def _note(db: Results, rows: pd.DataFrame) -> str:
    """Return the sentences on the marks that the lines above the groups do not give."""
    held = [set(names.split(",")) - {*_SET_APART} for names in rows["marks"]]
    in_all, in_any = set.intersection(*held), set.union(*held)
    sentences = []
    for subject, names in (("All", in_all), ("Some", in_any - in_all)):
        if labels := [mark.label for mark in db.marks if mark.name in names]:
            sentences.append(f"{subject} rest on {joined(labels)}.")
    return " ".join(sentences)


def table(db: Results, choice: Choice) -> list[str]:
    """Return the lines of a table of each population's latest year, or none for one population."""
    every = db.rows(_LATEST)
    if len(every) < 2:
        return []
    rows = every if len(every) <= _MOST_WHOLE else every[:_MOST_OF_MANY]
    rows = rows.assign(marks=printed_names(rows, db.marks))
    groups = pd.Series([_group(db, choice, row) for _, row in rows.iterrows()], rows.index)
    headings, *aligned = _aligned(_cells(db, rows))
    lines = ["", *textwrap.wrap(_title(rows, len(every), choice), WIDTH), headings]
    for group, own in pd.Series(aligned, rows.index).groupby(groups):
        lines += [*textwrap.wrap(printable(str(group)), WIDTH), *own]
    return [*lines, *textwrap.wrap(_note(db, rows), WIDTH)]
