"""Policies followed over time: the baseline, and what each gains against it."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import phrases
from lifegap.report.quoting import quoted, range_sentence
from lifegap.report.results import Results
from lifegap.report.sections._policies import APPRAISALS, POLICY, horizon, of_gains, policy_rows
from lifegap.report.sections.scenarios import described
from lifegap.report.views import SHARE, Block, Caution, Value, dots, lines, table, text
from lifegap.report.wording import about

ORDER = 56
TITLE = "Policies over time"
TABLES = ("scenario_appraisals",)

_GAINED = Value("life_years_gained", "Life-years gained", ",.0f", "person-years")
_IN_ALL = Value("lifetime_life_years", "Life-years gained", ",.0f", "person-years")
_AVERTED = Value("deaths_averted", "Deaths averted", ",.0f", "deaths")
_YEAR = ("calendar_year", "Year")
_NOTE = f"People are followed from {{year}}. {phrases.BASIS}"
_KEYS = "survey_id, subgroup, bmi_measure, year, risk_set"
# Every policy has the same baseline while it runs.
_BASELINE = f"""
    select distinct on ({_KEYS}, calendar_year)
        * exclude (scenario_id, obesity_prevalence, obesity_prevalence_lower_95,
                   obesity_prevalence_upper_95),
        null::varchar as scenario_id, baseline_obesity_prevalence as obesity_prevalence,
        baseline_obesity_prevalence_lower_95 as lower_95,
        baseline_obesity_prevalence_upper_95 as upper_95
    from scenario_years where baseline_people is not null
    order by {_KEYS}, calendar_year, scenario_years.scenario_id"""


def _health_unit(db: Results) -> str:
    return "QALYs" if db.has("scenario_appraisals", "health_unit = 'QALY'") else "healthy years"


def finding(db: Results) -> Iterator[str]:
    rows = described(db, quoted(db, f"{APPRAISALS} where subgroup = 'all'"))
    best = rows.nlargest(1, _IN_ALL.column)
    for row in best.itertuples():
        gains = [about(row, _IN_ALL.column, "life-years")]
        if pd.notna(row.lifetime_healthy_years):
            gains.append(about(row, "lifetime_healthy_years", f"{row.health_unit}s"))
        yield (
            f"Run from {row.start_year} to {row.until} in {db.place_in_words(row.survey_id)}, "
            f"\u201c{row.description}\u201d would gain {joined(gains)}, counted {horizon(db)}."
            + " That is the most of any policy." * (len(rows) > 1)
            + db.caveat(of_gains(best))
            + range_sentence(db, APPRAISALS, best, _IN_ALL.column, "3", "the gain in life-years")
        )


def _left_out(db: Results) -> Caution:
    """Return what the appraisals leave out. Some of it depends on the study's data."""
    conditions = {
        "the years lived after the last one counted": "follow_until is not null",
        "any trend in BMI": "bmi_trend = 'level'",
        "migration": "not has_projected_people",
    }
    lacking = [what for what, sql in conditions.items() if db.has("scenario_appraisals", sql)]
    if not db.has("scenario_appraisals", "health_unit is not null or cases_averted is not null"):
        lacking.append("illness")
    lacking += [
        "children",
        "the cost of other care in the years that are gained",
        "the doubt that losing weight undoes risk",
    ]
    return Caution(
        f"These leave out {joined(lacking)}. Deaths are put off and not abolished, so those that a "
        "policy averts come back after it ends."
    )


def _baseline(db: Results) -> Iterator[Block]:
    ends = f"""
        select *, min(calendar_year) over one as first_year,
            arg_min(baseline_people, calendar_year) over one as first_people,
            arg_min(baseline_deaths, calendar_year) over one as first_deaths,
            arg_min(obesity_prevalence, calendar_year) over one as first_obesity
        from ({_BASELINE}) window one as (partition by {_KEYS})
        qualify calendar_year = max(calendar_year) over one"""
    yield text(
        of_gains(policy_rows(db, ends)),
        f"Without a policy, from {{first_year}} to {{calendar_year}}, the people aged "
        f"{db.age_span} go from {{first_people:3}} to {{baseline_people:3}}, their deaths from "
        "{first_deaths:3} to {baseline_deaths:3} a year, and the share with obesity from "
        "{first_obesity:.0%} to {obesity_prevalence:.0%}[ ({lower_95:.0%} to {upper_95:.0%})].",
        name="baseline",
    )
    with_policies = """select * exclude (obesity_prevalence_lower_95, obesity_prevalence_upper_95)
        from scenario_years where obesity_prevalence is not null"""
    yield lines(
        of_gains(policy_rows(db, f"{with_policies} union all by name from ({_BASELINE})")),
        f"What if: obesity at ages {db.age_span} with each policy and without, in {phrases.WHERE}",
        _YEAR,
        Value("obesity_prevalence", "Share with a BMI of 30 or more", ".1%", SHARE),
        series="description",
        name="baseline_obesity",
        note=f"Only doing nothing has a band, as the policies share its error. {_NOTE}",
    )


def _sums(db: Results) -> Iterator[Block]:
    query = f"""select * {APPRAISALS} inner join (
            select scenario_id, {_KEYS}, sum(baseline_deaths) as baseline_deaths
            from scenario_years group by all
        ) using (scenario_id, {_KEYS}) order by {_KEYS}"""
    rows = of_gains(policy_rows(db, query))
    rows = rows.assign(span=rows["start_year"].astype(str) + " to " + rows["until"].astype(str))
    unit = _health_unit(db)
    healthy = f"{unit[0].upper()}{unit[1:]} gained"

    def held(*values: Value) -> list[Value]:
        return [value for value in values if rows[value.column].notna().any()]

    values = held(
        _GAINED,
        Value("healthy_years_gained", healthy, ",.0f", unit),
        Value("cases_averted", "New cases averted", ",.0f", "cases"),
        _AVERTED,
        Value("baseline_deaths", "Deaths without it", ",.0f", "deaths"),
        Value("span", "Over"),
    )
    years = f"{rows['start_year'].min()} to {rows['until'].max()}"
    title = f"What if: each policy's gains in {phrases.WHERE}, {years}"
    yield table(rows, title, dict([POLICY]), values, name="policies", note=_NOTE, is_ranked=True)
    counted = f"A policy's gains are counted {horizon(db)}, and are not discounted."
    if not db.has("scenario_appraisals", "follow_until = until"):
        values = held(_IN_ALL, Value("lifetime_healthy_years", healthy, ",.0f", unit))
        title = f"What if: each policy's gains in all, in {phrases.WHERE}"
        note = f"{counted} {_NOTE}"
        yield table(rows, title, dict([POLICY]), values, name="lifetime", note=note, is_ranked=True)
    in_range = db.risk_sets.index[db.risk_sets["is_in_range"]]
    has_both_kinds = db.risk_sets["is_by_cause"][rows["risk_set"].unique()].nunique() > 1
    kinds = (
        " Risks by disease count only the causes that the source tells apart. All-cause risks "
        "count every excess death, whether or not BMI causes it."
    )
    yield dots(
        rows[rows["risk_set"].isin(in_range)],
        f"What if: life-years gained under each set of risks, in {phrases.WHERE}",
        ("risks", "Risks"),
        _IN_ALL,
        series="description",
        across=["risk_set"],
        fewest=2,
        name="policies_by_risks",
        note=f"{counted}{kinds * has_both_kinds} {phrases.BMI}",
    )


def blocks(db: Results) -> Iterator[Block]:
    yield _left_out(db)
    if db.has("scenario_years", "baseline_people is not null"):
        yield from _baseline(db)
    yield from _sums(db)
    rows = of_gains(policy_rows(db, "from scenario_years"))
    for value in (
        Value("deaths_averted", "Deaths averted in each year", ",.0f", "deaths"),
        Value("cumulative_life_years", "Life-years gained since the start", ",.0f", "person-years"),
    ):
        title = f"What if: {value.heading.lower()} in {phrases.WHERE}"
        yield lines(rows, title, _YEAR, value, series="description", name=value.column, note=_NOTE)
