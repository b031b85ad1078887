"""What each scenario would gain."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from lifegap.report import estimates, phrases
from lifegap.report.controls import explored
from lifegap.report.quoting import first_row, quoted, range_sentence
from lifegap.report.results import Results
from lifegap.report.sections import _assumptions
from lifegap.report.sections.measures import averted, definitions, of_both_sexes
from lifegap.report.views import Block, Caution, Options, Value, dots, table
from lifegap.report.wording import by_sex, capitalised

ORDER = 55
TITLE = "What if"
TABLES = ("scenario_impacts",)

EFFECT = Value("effect", "Assumed effect")
STUDY_SOURCE = "Source: the study's own assumptions."
_SCENARIO = ("description", "Scenario")
# The years lost that a scenario averts are the years that it gains.
_GAINS = estimates.of(["years_lost"], estimates.OF_SCENARIOS)


def scenario_names(db: Results) -> dict[str, str]:
    """Return each scenario's description by its id. A survey in a description goes by its name."""
    names: dict[str, str] = {}
    for scenario in _assumptions.scenarios(db):
        name, survey_id = scenario.description, scenario.distribution_of
        if survey_id:
            name = name.replace(f"as in {survey_id}", f"as in {db.survey_name(survey_id)}")
        names[scenario.scenario_id] = name + f" ({len(names) + 1})" * (name in names.values())
    return names


def described(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with each scenario's `description`, in the order of the scenarios."""
    names = scenario_names(db)
    order = rows["scenario_id"].map(list(names).index)  # each keeps its colour in every chart
    rows = rows.assign(description=rows["scenario_id"].map(names))
    return rows.iloc[order.argsort(kind="stable")]


def assumed(db: Results, results: pd.DataFrame) -> pd.DataFrame:
    """Return the `effect`, `timing` and `price` of each scenario, wherever it has `results`."""
    names, money = scenario_names(db), _assumptions.currency(db)
    stated = pd.DataFrame(
        {
            "description": names[scenario.scenario_id],
            "effect": _assumptions.effect(db, scenario, names),
            "timing": scenario.start_year and _assumptions.timing(scenario),
            "price": _assumptions.price(scenario, money),
            "marks": "cost_illustrative" if scenario.is_cost_illustrative else "",
        }
        for scenario in _assumptions.scenarios(db)
    )
    controls = ["at_population", "at_subgroup", "at_bmi_measure"]
    return stated.merge(results[["description", *controls]].drop_duplicates())


def _years_gained(db: Results, rows: pd.DataFrame) -> Value:
    """Return the value to show, with more decimals if a policy for a few gains little for all."""
    value = averted(db, "years_lost")
    return value if rows["years_lost"].abs().median() >= 0.05 else replace(value, style=".4f")


def finding(db: Results) -> Iterator[str]:
    rows = described(db, quoted(db, f"from ({_GAINS}) where subgroup = 'all'"))
    if rows.empty:
        return
    best = rows[rows["scenario_id"] == rows.groupby("scenario_id")["years_lost"].mean().idxmax()]
    first, style = first_row(best), _years_gained(db, best).style
    most = " That is the most of any scenario." * (len(rows) > len(best))
    verb = "raise" if (best["years_lost"] >= 0).all() else "change"
    yield (
        f"The scenario \u201c{first.description}\u201d, at its full effect, would {verb} life "
        f"expectancy at {first.age} in {db.place_in_words(first.survey_id)} by "
        f"{by_sex(best, 'years_lost', style)}.{most}{db.caveat(best)}"
        + range_sentence(db, _GAINS, best, "years_lost", style, "the gain")
    )


def _gaps(db: Results) -> Block:
    rows = described(db, explored(db, "from scenario_gaps"))
    return table(
        rows.assign(
            best=[db.label("subgroup", code) for code in rows["best_subgroup"]],
            direction=rows["direction"].map(capitalised, "ignore"),
        ),
        "How each scenario would change the gap in {gap_in} at {age} between subgroups: "
        "{place_in_words}, {year}",
        dict([_SCENARIO]) | {"group": "Subgroup"},
        [
            Value("best", "Best-off subgroup"),
            Value("gap_years", "Gap to it before the scenario (years)", ".2f", "years"),
            Value("change_years", "Change in that gap (years)", "+.3f", "years", has_limits=True),
            Value("direction", "Effect on the gap"),
        ],
        "sex",
        across=["subgroup"],
        note=f"The effect is unclear if the interval includes zero. {phrases.BASIS}",
        is_folded=True,
    )


def blocks(db: Results) -> Iterator[Block]:
    yield Caution(
        "These are not forecasts. Each scenario shows one year as it would be if people already "
        "had their new BMI, and with it the same risk as people who have that BMI today. A "
        "negative gain is a loss."
    )
    rows = described(db, explored(db, _GAINS))
    effects = assumed(db, rows).assign(marks="")
    if (effects["effect"] != effects["description"]).any():
        title, keys = "What each scenario assumes", dict([_SCENARIO])
        yield table(effects, title, keys, [EFFECT], name="assumed_effects", source=STUDY_SOURCE)
    if db.has("scenarios", "shift_bmi < 0 and bmi_at_least is null"):
        yield (
            "A fall in everyone's BMI also takes thin people further below the optimum, where the "
            "risk can rise again. A larger fall may therefore gain less."
        )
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
            [averted(db, name) for name in names],
            note=f"{definitions(db, *names)} {phrases.BASIS}",
            is_ranked=True,
        )
    yield _gaps(db)
