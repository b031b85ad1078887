"""What risks by cause leave out, and how they compare with risks for all causes."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.output import counted
from lifegap.report import comparing, controls, estimates, phrases
from lifegap.report.quoting import first_row, quoted
from lifegap.report.results import Results
from lifegap.report.sections.measures import burden, by_cause_under_every_set
from lifegap.report.views import Block, Value, dots, table, text
from lifegap.report.wording import cause, number

ORDER = 25
TITLE = "Causes of death"
TABLES = ("attributable_death_totals_by_cause",)
CAVEAT = (
    "The count by cause and the count from all causes are alternative estimates of the same "
    "deaths, and must not be added."
)

_DEATHS = "attributable_deaths"
_MOST_COMPARED = 20


def finding(db: Results) -> Iterator[str]:
    """Yield the leading causes, under the study's first risk set that is by cause."""
    if db.whole_area:
        return
    held = set(db.rows(f"select distinct risk_set from {TABLES[0]}")["risk_set"])
    risk_set = next(name for name in db.risk_sets.index if name in held)
    condition = f"{estimates.BY_CAUSE} and sex = 'both' and subgroup = 'all'"
    rows = quoted(db, estimates.of([_DEATHS], condition), risk_set)
    if len(most := rows[rows[_DEATHS] > 0].nlargest(3, _DEATHS)):
        first = first_row(most)
        query = f"from ({estimates.DEATHS}) where {estimates.SAME_RESULT}"
        total = db.rows(query, *estimates.result_of(first))
        leading = (
            f"{cause(row.cause)} ({number(row.attributable_deaths, '3')})"
            for row in most.itertuples()
        )
        with_risks = "from causes where has_risks and risk_set = ? and list_contains(?, cause)"
        causes = db.rows(with_risks, risk_set, rows["cause"].tolist())
        yield (
            f"Counted cause by cause, high BMI accounts for {number(rows[_DEATHS].sum(), '3')} "
            f"deaths from {counted(len(causes), 'cause')} in {db.place_in_words(first.survey_id)} "
            f"in {first.year}. The most are from {joined(leading)}.{db.caveat(total)} The risks "
            f"are from {db.label('risk_set', risk_set)}."
        )


def _two_ways(db: Results, rows: pd.DataFrame) -> Block:
    """Return a table of one population's deaths under each set, by the way in which it counts."""
    rows, note = comparing.under_each_study(db, rows, comparing.countries_summed(db, rows))
    return table(
        rows.sort_values("method", kind="stable"),
        f"Deaths at ages {db.age_span} due to high BMI, counted by cause and from all causes: "
        + phrases.WHEN,
        {"method": "Way of counting"} | dict([comparing.RISK_AXIS]),
        [burden(db, _DEATHS), burden(db, "share_of_deaths")],
        across=["risk_set"],
        name="two_ways",
        note=f"Each line is a separate estimate of the same deaths. {note}{phrases.BMI}",
    )


def _beside_all_causes(db: Results) -> Iterator[Block]:
    is_by_cause = db.risk_sets["is_by_cause"]
    compared = [*db.risk_sets.index[is_by_cause][:3], *db.risk_sets.index[~is_by_cause][:2]]
    rows = controls.deaths(db)
    rows = rows[rows["risk_set"].isin(compared)]
    methods = rows["risk_set"].map(is_by_cause).map({True: "By cause", False: "From all causes"})
    rows = rows.assign(method=methods)
    if methods.nunique() > 1:
        yield _two_ways(db, rows)
    rows = comparing.side_by_side(rows)
    if 1 < rows["sample"].nunique() <= _MOST_COMPARED:
        rows, note = comparing.by_control_of_bias(db, rows)
        is_named = rows["study"].str.contains("by cause|by disease")
        names = rows["study"].where(is_named, rows["study"] + ", " + rows["method"].str.lower())
        rows = rows.assign(study=names).sort_values("method", kind="stable")
        # A rank is of the mean over the sets, so populations that have other sets are ranked apart.
        lacking = len(compared) - rows.groupby(["sample", "year"])["risk_set"].transform("nunique")
        rows = rows.assign(tier=rows["tier"] + 2 * lacking)
        years = comparing.years_in_title(rows)
        yield dots(
            rows,
            f"The share of deaths due to high BMI, counted by cause and from all causes, {years}",
            comparing.SAMPLE_AXIS,
            burden(db, "share_of_deaths"),
            series="study",
            note=note,
            across=[*comparing.ACROSS_PLACES, "risk_set"],
            name="causes_beside_all",
            is_ranked=True,
        )


def _definitions(db: Results) -> Block:
    rows = db.rows(
        """select risk_set, cause, icd10_source, if(has_risks, 'Yes', 'No') as is_raised,
               case
                   when icd10 is not null then icd10
                   when cause = 'other' then 'All codes that no other cause has'
                   when cause = 'other natural causes' then 'All remaining codes except injuries'
                   else 'None; it is matched by its name'
               end as codes
           from causes order by not has_risks, cause like 'other%', cause"""
    )
    return table(
        by_cause_under_every_set(db, controls.with_controls(db, rows)),
        "What each cause covers",
        {"cause": "Cause"},
        [
            Value("codes", "Codes in ICD-10"),
            Value("icd10_source", "Source of the codes"),
            Value("is_raised", "Counted under these risks"),
        ],
        note="Risks: {risks}. A broad cause, such as stroke, holds only the deaths that none of "
        "its subtypes holds. WHO's and IHME's estimates are matched by name, and keep their own "
        "definitions.",
        source="Source: lifegap.",
        is_folded=True,
    )


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "There are two ways to count the deaths due to high BMI. The count from all causes applies "
        "one relative risk to every death, so it includes any excess among people with a high BMI, "
        "whether or not their weight caused it. The count by cause applies a separate relative "
        "risk to each cause of death, and counts nothing from causes that have none. The two are "
        "alternative estimates of the same deaths, and must not be added."
    )
    yield from _beside_all_causes(db)
    rows = by_cause_under_every_set(db, controls.explored(db, f"from {TABLES[0]}", most=10_000))
    once = rows.drop_duplicates(list(rows.filter(regex="^at_")))
    yield text(
        once,
        "Deaths are divided among causes as they were in {causes_years}.",
        subject="The year of the causes of death",
    )
    yield table(
        rows[~rows["has_risks"] & (rows["deaths"] > 0)],
        f"Deaths at ages {db.age_span} from causes that the count by cause leaves out: "
        + phrases.WHEN,
        {"cause": "Cause"},
        [Value("deaths", "Deaths from the cause, at any BMI", ",.0f", "deaths")],
        note="\u201cOther\u201d includes any cause that the source does not list separately. "
        f"Risks: {{risks}}. {phrases.BMI}",
        is_ranked=True,
    )
    yield _definitions(db)
