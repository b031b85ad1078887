"""What the best of a study's policies or scenarios would gain."""

import textwrap

import pandas as pd

from lifegap.report import estimates, ranges
from lifegap.report.answers.sentences import (
    Answer,
    as_one_sentence,
    as_size,
    choice_columns,
    doubt,
    interval,
    style_of_years,
)
from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.sections._policies import APPRAISALS, of_gains, policy_rows
from lifegap.report.sections.scenarios import described
from lifegap.report.views import View, text

LIFE_YEARS = "lifetime_life_years"
# A scenario with a start is a policy, and is followed over time. A region has only the gain that
# comes if the scenario acts in full and at once.
AT_ONCE = f"""{estimates.OF_SCENARIOS} and (
    survey_id is null or scenario_id in (select scenario_id from scenarios where start_year is null)
)"""
_BEST_VALUE = """
    select * from scenario_choices
    where is_best and threshold = (
        select quantile_disc(distinct threshold, 0.5) from scenario_choices
    )
    qualify row_number() over (
        partition by survey_id, subgroup, bmi_measure, year, risk_set
        order by scenario_id nulls first
    ) = 1
    order by all"""
_DEATHS = "attributable_deaths"
_LONGEST_NAME = 90


def _named(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with each policy's description in quotation marks, as `policy`."""
    names = {
        name: f"\u201c{textwrap.shorten(name, _LONGEST_NAME, placeholder='...')}\u201d"
        for name in rows["description"].unique()
    }
    policy = rows["description"].map(names).where(rows["scenario_id"].notna(), "doing nothing")
    return rows.assign(policy=policy)


def _best(rows: pd.DataFrame, column: str) -> pd.DataFrame:
    """Return the rows of the scenario that gains most under each choice, with the `rivals`' count.

    Where there is a row for each sex, the gain is their mean.
    """
    rows = rows.dropna(subset=column)
    choices = [rows[name] for name in choice_columns(rows)]
    gains = rows.groupby([*choices, rows["scenario_id"]], dropna=False)[column].transform("mean")
    ranked = rows.loc[gains.sort_values(ascending=False, kind="stable").index]
    by_choice = ranked.groupby(choice_columns(rows), dropna=False)["scenario_id"]
    counts = by_choice.transform("nunique")
    is_best = ranked["scenario_id"] == by_choice.transform("first")
    return _named(ranked.assign(rivals=counts.where(counts > 1))[is_best].sort_index())


def _cost_per_year(rows: pd.DataFrame, ratio: str, unit: str) -> list[View]:
    """Return a policy's ICER or, if no cheaper policy competes with it, its cost per year gained.

    The best value is chosen by the ICER, so the cost against doing nothing can seem to contradict
    that choice.
    """
    icer = f"incremental_{ratio}"
    has_rival = rows["compared_with"].notna() & rows[icer].notna()

    def cost(column: str) -> str:
        return f"{{{column}:3}}{{money}} per [{{discounted}} ]{unit}{interval('3', column)}"

    against = "Against the next cheaper policy"
    return [
        text(rows[has_rival], f"{against}, it would cost about {cost(icer)}."),
        text(rows[~has_rival], f"That policy would cost about {cost(ratio)}."),
    ]


def _value_for_money(db: Results, best: pd.DataFrame) -> list[View]:
    currency = next(iter(best["currency"].dropna()), "")
    money = {"money": f" {currency}".rstrip()}
    is_discounted = best["health_discount_rate"].fillna(best["discount_rate"]) > 0
    best = best.assign(discounted=is_discounted.map({True: "discounted", False: None}))
    is_dominant = best["is_dominant"].isin([True])
    by_health = best["cost_per_healthy_year"].notna()
    sentences = [text(best[is_dominant], "That policy would also save more money than it costs.")]
    for is_given, ratio, unit in (
        (by_health, "cost_per_healthy_year", "{health_unit}"),
        (~by_health & best["cost_per_life_year"].notna(), "cost_per_life_year", "life-year"),
    ):
        rows = best[is_given & ~is_dominant].assign(**money)
        sentences += _cost_per_year(rows, ratio, unit)
    if db.has("scenario_choices"):
        template = (
            "If a {health_unit} is worth {threshold:,.0f}{money}, the best value is {policy}."
        )
        sentences.append(text(_named(policy_rows(db, _BEST_VALUE)).assign(**money), template))
    return sentences


def over_time(db: Results) -> Answer | None:
    """Return what the best policy gains over the years, and what that costs."""
    if not db.has("scenario_appraisals"):
        return None
    best = _best(policy_rows(db, ranges.ranged(db, APPRAISALS, LIFE_YEARS)), LIFE_YEARS)
    gains = as_size(of_gains(best), LIFE_YEARS, ("lose", "gain"))
    last_year = gains["follow_until"].astype("Int64").astype("string")
    gains = gains.assign(horizon=("by " + last_year).fillna("over people's lives").astype(object))
    figure = text(
        gains,
        f"Run from {{start_year}} to {{until}}, {{policy}} would {{verb}} about {{{LIFE_YEARS}:3}} "
        f"life-years{interval('3', LIFE_YEARS)} {{horizon}}[, the most of {{rivals}} policies].",
    )
    return Answer(
        figure, doubt(db, gains, LIFE_YEARS, "3", " life-years"), _value_for_money(db, best)
    )


def _deaths_averted(db: Results, best: pd.DataFrame) -> list[View]:
    """Return the sentence on the deaths that each choice's `best` scenario averts, if counted."""
    deaths = explored(db, estimates.of([_DEATHS], f"{AT_ONCE} and sex = 'both'"))
    if deaths.empty:
        return []
    chosen = best[[*choice_columns(best), "scenario_id"]].drop_duplicates()
    rows = as_size(deaths.merge(chosen), _DEATHS, ("add", "avert"))
    template = f"That scenario would {{verb}} about {{{_DEATHS}:3}} deaths a year{interval('3')}."
    return [text(rows, template)]


def at_once(db: Results) -> Answer | None:
    """Return the life expectancy gained and the deaths averted by the scenario that gains most."""
    rows = described(db, explored(db, estimates.of(["years_lost"], AT_ONCE)))
    if rows.empty:
        return None
    best = as_size(_best(rows, "years_lost"), "years_lost", ("cost", "give"))
    style = style_of_years(best["years_lost"])
    figure = text(
        as_one_sentence(best),
        "[{opens}The scenario {policy}][{opens}, which gains the most of {rivals},][{opens} would ]"
        f"{{verb}} {{who}} {{years_lost:{style}}} years{interval(style)}"
        "[{opens} of life expectancy at {age}]{ending}",
    )
    other_studies = doubt(db, best, "years_lost", style, " years for {who}")
    return Answer(figure, other_studies, _deaths_averted(db, best))
