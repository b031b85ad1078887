"""Policies followed over time: the baseline, and what each gains against it."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import comparing, phrases
from lifegap.report.quoting import quoted, range_sentence
from lifegap.report.results import Results
from lifegap.report.sections._policies import APPRAISALS, POLICY, horizon, of_gains, policy_rows
from lifegap.report.sections.scenarios import EFFECT, STUDY_SOURCE, assumed, described
from lifegap.report.views import SHARE, Block, Caution, Value, dots, lines, table, text
from lifegap.report.wording import about, capitalised

ORDER = 56
TITLE = "Policies over time"
TABLES = ("scenario_appraisals",)
CAVEAT = "Each policy's effect on BMI is an assumption of the study."
ABSENT = dict.fromkeys(
    ("population", "subgroup"),
    "A policy is followed only where the study has BMI and counts of people for both sexes.",
)

_GAINED = Value(
    "life_years_gained", "Life-years gained while it runs, undiscounted", ",.0f", "person-years"
)
_IN_ALL = Value(
    "lifetime_life_years", "Life-years gained in all, undiscounted", ",.0f", "person-years"
)
_AVERTED = Value("deaths_averted", "Deaths averted while it runs", ",.0f", "deaths")
_YEAR = ("calendar_year", "Year")
_NOTE = f"The model starts from the population of {{year}}. {phrases.BASIS}"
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
            f"\u201c{row.description}\u201d would gain {joined(gains)}."
            + " That is the most of any policy." * (len(rows) > 1)
            + f" The gain is counted {horizon(db)}, and is not discounted."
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
        lacking.append("any gain from less illness")
    lacking += [
        "any effect on children",
        "the cost of other care in the years that are gained",
    ]
    return Caution(
        "These figures assume that losing weight undoes the risk of high BMI, which is uncertain. "
        f"They leave out {joined(lacking)}. A policy postpones deaths, so the deaths that it "
        f"averts occur later, but the life-years remain gained."
    )


def _assumed(db: Results) -> Block:
    rows = assumed(db, policy_rows(db, APPRAISALS))
    values = [EFFECT, Value("timing", "Assumed timing")]
    if db.has("scenario_appraisals", "cost is not null"):
        values.append(Value("price", "Assumed price"))
    note = "The lag is how many years after a change in BMI it takes for risk to change in full."
    if db.has("scenarios", "combine is not null"):
        note += (
            " The parts of a combination keep their own timing and prices, unless the study sets "
            "others for the whole."
        )
    title = "What each policy assumes"
    return table(
        rows, title, dict([POLICY]), values, name="assumed_policies", note=note, source=STUDY_SOURCE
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
        f"Without a policy, from {{first_year}} to {{calendar_year}}, the number of people aged "
        f"{db.age_span} goes from {{first_people:3}} to {{baseline_people:3}}. Their deaths go "
        f"from "
        "{first_deaths:3} to {baseline_deaths:3} a year. The share with obesity goes from "
        "{first_obesity:.0%} to {obesity_prevalence:.0%}"
        "[ (95% interval {lower_95:.0%} to {upper_95:.0%})].",
        name="baseline",
        subject="The future without a policy",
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
        note=f"The band is drawn once, as it is much the same under every policy. {_NOTE}",
    )


def _sums(db: Results) -> Iterator[Block]:
    query = f"""select * {APPRAISALS} inner join (
            select scenario_id, {_KEYS}, sum(baseline_deaths) as baseline_deaths
            from scenario_years group by all
        ) using (scenario_id, {_KEYS}) order by {_KEYS}"""
    rows = of_gains(policy_rows(db, query))
    rows = rows.assign(span=rows["start_year"].astype(str) + " to " + rows["until"].astype(str))
    unit = _health_unit(db)
    healthy = f"{capitalised(unit)} gained"

    def held(*values: Value) -> list[Value]:
        return [value for value in values if rows[value.column].notna().any()]

    values = held(
        _GAINED,
        Value("healthy_years_gained", f"{healthy} while it runs, undiscounted", ",.0f", unit),
        Value("cases_averted", "New cases averted while it runs", ",.0f", "cases"),
        _AVERTED,
        Value("baseline_deaths", "All deaths in those years without it", ",.0f", "deaths"),
        Value("span", "Years in which it runs"),
    )
    years = f"{rows['start_year'].min()} to {rows['until'].max()}"
    title = f"What if: each policy's gains while it runs, in {phrases.WHERE}, {years}"
    yield table(rows, title, dict([POLICY]), values, name="policies", note=_NOTE, is_ranked=True)
    counted = f"The gains are counted {horizon(db)}."
    if not db.has("scenario_appraisals", "follow_until = until"):
        values = held(
            _IN_ALL,
            Value("lifetime_healthy_years", f"{healthy} in all, undiscounted", ",.0f", unit),
        )
        title = f"What if: each policy's gains including those after it ends, in {phrases.WHERE}"
        note = f"{counted} {_NOTE}"
        yield table(rows, title, dict([POLICY]), values, name="lifetime", note=note, is_ranked=True)
    in_range = db.risk_sets.index[db.risk_sets["is_in_range"]]
    has_both_kinds = db.risk_sets["is_by_cause"][rows["risk_set"].unique()].nunique() > 1
    kinds = (
        " Risks by disease count only the causes that the source tells apart. All-cause risks "
        "count every excess death, whether or not BMI causes it."
    )
    rows, studies = comparing.by_control_of_bias(db, rows[rows["risk_set"].isin(in_range)])
    yield dots(
        rows,
        f"What if: life-years gained under each study of the risks, in {phrases.WHERE}",
        comparing.RISK_AXIS,
        _IN_ALL,
        series="description",
        across=["risk_set"],
        fewest=2,
        name="policies_by_risks",
        note=f"{counted}{kinds * has_both_kinds} {studies}{phrases.BMI}",
    )


def blocks(db: Results) -> Iterator[Block]:
    yield _left_out(db)
    yield _assumed(db)
    if db.has("scenario_years", "baseline_people is not null"):
        yield from _baseline(db)
    yield from _sums(db)
    rows = of_gains(policy_rows(db, "from scenario_years"))
    for value in (
        Value("deaths_averted", "Deaths averted in each year", ",.0f", "deaths"),
        Value(
            "cumulative_life_years",
            "Life-years gained so far, undiscounted",
            ",.0f",
            "person-years",
        ),
    ):
        title = f"What if: {value.heading.lower()}, in {phrases.WHERE}"
        yield lines(rows, title, _YEAR, value, series="description", name=value.column, note=_NOTE)
