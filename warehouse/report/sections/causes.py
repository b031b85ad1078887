"""The causes of the deaths that obesity accounts for."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import controls, labels
from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.views import Block, Options, Value, dots, table
from lifegap.report.wording import number

ORDER = 25
TITLE = "Causes of death"
TABLES = ("attributable_death_totals_by_cause",)

_CAUSE = ("cause", "Cause")
_DEATHS = ("attributable_deaths", "Deaths due to obesity")
_MOST_COMPARED = 20
_NOTE = f"Risks: {{risks}}. {job.BMI}"


def _read(db: Results, name: str) -> pd.DataFrame:
    """Under risks for all causes, the study's first set by cause stands in."""
    rows = explored(db, name, most=10_000)
    rows = rows.assign(cause=rows["cause"].str.capitalize().replace("Covid-19", "COVID-19"))
    held = set(rows["risk_set"])
    first = rows[rows["risk_set"].isin(rows["risk_set"][:1])]
    others = [own for own in controls.risk_order(db) if own not in held]
    return pd.concat([rows, *(first.assign(at_risk_set=own) for own in others)], ignore_index=True)


def finding(db: Results) -> Iterator[str]:
    """Under the headline risks or, if those are for all causes, under the first set by cause."""
    if db.is_of_the_world:
        return
    held = set(db.rows(f"select distinct risk_set from {TABLES[0]}")["risk_set"])
    risk_set = next(own for own in controls.risk_order(db) if own in held)
    own = job.focus(job.read(db, TABLES[0], risk_set=risk_set))
    most = own[own[_DEATHS[0]] > 0].nlargest(3, _DEATHS[0])
    if len(most):
        first = job.top(most)
        causes = (
            f"{row.cause} ({number(row.attributable_deaths, '3')})" for row in most.itertuples()
        )
        yield (
            f"In {db.place(first.survey_id)} in {first.year}, with the risks of "
            f"{db.risk_set_name(risk_set)}, the causes with the most deaths due to obesity are "
            f"{joined(causes)}, of {number(own[_DEATHS[0]].sum(), '3')} in all."
            + labels.caveat(most)
        )


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "Here each cause of death has its own risks, so nothing assumes that obesity raises every "
        "kind of death alike. No death is counted from a cause that those risks leave out."
    )
    rows = _read(db, "attributable_death_totals_by_cause")
    options: Options = {"is_ranked": True}
    title = f"Deaths due to obesity at ages {db.age_span}, by cause: {job.WHEN}"
    note = f"The causes are those of {{causes_years}}. {_NOTE}"
    yield dots(
        rows[rows["has_risks"]], title, _CAUSE, _DEATHS, ",.0f", name="causes", note=note, **options
    )
    title = f"Deaths at ages {db.age_span} from causes that these risks leave out: {job.WHEN}"
    values = [Value("deaths", "All deaths", ",.0f")]
    yield table(
        rows[~rows["has_risks"] & (rows["deaths"] > 0)],
        title,
        dict([_CAUSE]),
        values,
        note=note,
        **options,
    )
    if db.has("life_expectancy_lost_by_cause"):
        rows = _read(db, "life_expectancy_lost_by_cause")
        title = f"Years of life expectancy at {{age}} lost to obesity, by cause: {job.WHEN}"
        lost, own = ("years_lost", "Years lost"), rows[rows["years_lost"] != 0]
        yield dots(
            own, title, _CAUSE, lost, series="sex", name="years_by_cause", note=_NOTE, **options
        )
    rows = job.side_by_side(controls.deaths(db).drop(columns=["lower_95", "upper_95"]))
    by_cause = db.rows("select distinct risk_set from causes")["risk_set"]
    first = [own for own in controls.risk_order(db) if own not in set(by_cause)][:2]
    rows = rows[rows["risk_set"].isin([*by_cause[:3], *first])]
    if rows["sample"].nunique() <= _MOST_COMPARED:
        yield dots(
            rows,
            f"Obesity's share of deaths, by cause and from all causes, {job.years_of(rows)}",
            ("sample", "Population"),
            ("share_of_deaths", "Share of deaths"),
            ".1%",
            series="risks",
            across=[*job.PLACES, "risk_set"],
            name="causes_beside_all",
            **options,
        )
