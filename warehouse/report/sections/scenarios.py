"""What each scenario would gain."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report import labels, risk_range
from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.views import Block, Caution, Options, Value, dots, table
from lifegap.report.wording import by_sex

ORDER = 55
TITLE = "What if"
TABLES = ("scenario_impacts",)

SCENARIO = ("description", "Scenario")


def described(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """With each scenario's `description`, in which a survey goes by its name."""
    names: dict[str, str] = {}
    for own in db.rows("from scenarios").itertuples():
        name = own.description
        if isinstance(own.distribution_of, str):
            name = name.replace(
                f"as in {own.distribution_of}", f"as in {db.survey_name(own.distribution_of)}"
            )
        names[own.scenario_id] = name + f" ({len(names) + 1})" * (name in names.values())
    order = rows["scenario_id"].map(list(names).index)  # each keeps its colour in every chart
    return rows.assign(description=rows["scenario_id"].map(names)).iloc[
        order.argsort(kind="stable")
    ]


def _style(gains: pd.Series) -> str:
    """A policy for a few gains little for everyone."""
    return ".2f" if gains.abs().median() >= 0.05 else ".4f"


def finding(db: Results) -> Iterator[str]:
    own = described(db, job.focus(job.read(db, "scenario_impacts")))
    if own.empty:
        return
    best = own[own["scenario_id"] == own.groupby("scenario_id")["years_gained"].mean().idxmax()]
    first, style = job.top(best), _style(best["years_gained"])
    which = "the scenario that gains most" if len(own) > len(best) else "the scenario"
    verb = "raise" if (best["years_gained"] >= 0).all() else "change"
    yield (
        f"In {db.place(first.survey_id)}, {which}, \u201c{first.description}\u201d, would {verb} "
        f"life expectancy at {first.age} by {by_sex(best, 'years_gained', style)}."
        + labels.caveat(best)
        + risk_range.sentence(db, "scenario_impacts", best, "years_gained", style)
    )


def blocks(db: Results) -> Iterator[Block]:
    yield Caution(
        "These are not forecasts of what a policy or a drug will do. Each gives people the risk of "
        "those who have their new BMI today, in full and at once. A negative gain is a loss."
    )
    if len(db.rows("from scenarios where shift_bmi < 0 and bmi_at_least is null")):
        yield (
            "A fall in everyone's BMI also takes thin people further below the optimum, where the "
            "risk rises again. So a larger fall can gain less."
        )
    options: Options = {"is_ranked": True, "note": job.BASIS}
    rows = described(db, explored(db, "scenario_impacts"))
    title = f"What if: years of life expectancy at {{age}} that would be gained in {job.WHEN}"
    gained = ("years_gained", "Years gained")
    yield dots(
        rows,
        title,
        SCENARIO,
        gained,
        _style(rows["years_gained"]),
        series="sex",
        name="scenarios",
        **options,
    )
    values = [
        Value("deaths_averted", "Deaths averted", ",.0f", has_limits=True),
        Value("share_of_deaths", "Share of deaths", ".2%"),
    ]
    rows = described(db, explored(db, "scenario_death_totals"))
    title = f"What if: deaths at ages {db.age_span} that would be averted in {job.WHEN}"
    yield table(rows, title, dict([SCENARIO]), values, **options)
    if db.has("scenario_gaps"):
        rows = described(db, explored(db, "scenario_gaps"))
        rows["best"] = [db.name("subgroup", own) for own in rows["best_subgroup"]]
        values = [
            Value("best", "Behind"),
            Value("gap_years", "Gap in years", ".2f"),
            Value("change_years", "Change", "+.3f", has_limits=True),
            Value("direction", "The gap"),
        ]
        title = "What if: the gap in {gap_in} at {age} between subgroups in {place}, {year}"
        keys = dict([SCENARIO]) | {"group": "Subgroup"}
        yield table(
            rows, title, keys, values, "sex", across=["subgroup"], note=job.BASIS, is_folded=True
        )
