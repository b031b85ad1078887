"""What each scenario would gain."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from lifegap.report import estimates, phrases
from lifegap.report.controls import explored
from lifegap.report.quoting import first_row, quoted, range_sentence
from lifegap.report.results import Results
from lifegap.report.sections.measures import definitions, of_both_sexes, with_unit
from lifegap.report.views import Block, Caution, Options, Value, dots, table
from lifegap.report.wording import by_sex

ORDER = 55
TITLE = "What if"
TABLES = ("scenario_impacts",)

_SCENARIO = ("description", "Scenario")
# The years lost that a scenario averts are the years that it gains.
_GAINS = estimates.of(["years_lost"], estimates.OF_SCENARIOS)


def described(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with each scenario's `description`, in which a survey goes by its name."""
    names: dict[str, str] = {}
    for scenario in db.rows("from scenarios").itertuples():
        name, survey_id = scenario.description, scenario.distribution_of
        if isinstance(survey_id, str):
            name = name.replace(f"as in {survey_id}", f"as in {db.survey_name(survey_id)}")
        names[scenario.scenario_id] = name + f" ({len(names) + 1})" * (name in names.values())
    order = rows["scenario_id"].map(list(names).index)  # each keeps its colour in every chart
    rows = rows.assign(description=rows["scenario_id"].map(names))
    return rows.iloc[order.argsort(kind="stable")]


def _years_gained(db: Results, rows: pd.DataFrame) -> Value:
    """Return the value to show, with more decimals if a policy for a few gains little for all."""
    value = replace(db.measures["years_lost"], heading="Years gained")
    return value if rows["years_lost"].abs().median() >= 0.05 else replace(value, style=".4f")


def finding(db: Results) -> Iterator[str]:
    rows = described(db, quoted(db, f"from ({_GAINS}) where subgroup = 'all'"))
    if rows.empty:
        return
    best = rows[rows["scenario_id"] == rows.groupby("scenario_id")["years_lost"].mean().idxmax()]
    first, style = first_row(best), _years_gained(db, best).style
    which = "the scenario that gains most" if len(rows) > len(best) else "the scenario"
    verb = "raise" if (best["years_lost"] >= 0).all() else "change"
    yield (
        f"In {db.place_in_words(first.survey_id)}, {which}, \u201c{first.description}\u201d, would "
        f"{verb} life expectancy at {first.age} by {by_sex(best, 'years_lost', style)}."
        + db.caveat(best)
        + range_sentence(db, _GAINS, best, "years_lost", style)
    )


def _gaps(db: Results) -> Block:
    rows = described(db, explored(db, "from scenario_gaps"))
    return table(
        rows.assign(best=[db.label("subgroup", code) for code in rows["best_subgroup"]]),
        "What if: the gap in {gap_in} at {age} between subgroups in {place_in_words}, {year}",
        dict([_SCENARIO]) | {"group": "Subgroup"},
        [
            Value("best", "Behind"),
            Value("gap_years", "Gap in years", ".2f", "years"),
            Value("change_years", "Change", "+.3f", "years", has_limits=True),
            Value("direction", "The gap"),
        ],
        "sex",
        across=["subgroup"],
        note=phrases.BASIS,
        is_folded=True,
    )


def blocks(db: Results) -> Iterator[Block]:
    yield Caution(
        "These are not forecasts of what a policy or a drug will do. Each gives people the risk of "
        "those who have their new BMI today, in full and at once. A negative gain is a loss."
    )
    if db.has("scenarios", "shift_bmi < 0 and bmi_at_least is null"):
        yield (
            "A fall in everyone's BMI also takes thin people further below the optimum, where the "
            "risk rises again. So a larger fall can gain less."
        )
    rows = described(db, explored(db, _GAINS))
    title = f"What if: years of life expectancy at {{age}} that would be gained in {phrases.WHEN}"
    options: Options = {"series": "sex", "name": "scenarios", "note": phrases.BASIS}
    yield dots(rows, title, _SCENARIO, _years_gained(db, rows), is_ranked=True, **options)
    every = of_both_sexes(db)
    of_illness = [name for name in every if name in estimates.OF_ILLNESS]
    of_deaths = [name for name in every if name not in of_illness]
    for what, names in {"burden": of_deaths, "illness": of_illness}.items():
        if not names:
            continue
        query = estimates.of(names, f"{estimates.OF_SCENARIOS} and sex = 'both'")
        yield table(
            described(db, explored(db, query, most=30_000)),
            f"What if: the {what} at ages {db.age_span} that would be averted in {phrases.WHEN}",
            dict([_SCENARIO]),
            [with_unit(db.measures[name]) for name in names],
            note=f"{definitions(db, *names)} {phrases.BASIS}",
            is_ranked=True,
        )
    yield _gaps(db)
