"""What risks by cause leave out, and how they compare with risks for all causes."""

from collections.abc import Iterator

from lifegap.ingest.errors import joined
from lifegap.report import comparing, controls, estimates, phrases
from lifegap.report.quoting import counted_causes, first_row, quoted
from lifegap.report.results import Results
from lifegap.report.sections.measures import by_cause_under_every_set
from lifegap.report.views import Block, Value, dots, table, text
from lifegap.report.wording import number

ORDER = 25
TITLE = "Causes of death"
TABLES = ("attributable_death_totals_by_cause",)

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
            f"{row.cause} ({number(row.attributable_deaths, '3')})" for row in most.itertuples()
        )
        yield (
            f"In {db.place_in_words(first.survey_id)} in {first.year}, with the risks of "
            f"{db.label('risk_set', risk_set)}, the causes with the most deaths due to obesity are "
            f"{joined(leading)}, of {number(rows[_DEATHS].sum(), '3')} in all."
            + db.caveat(total)
            + counted_causes(db, first, _DEATHS)
        )


def _beside_all_causes(db: Results) -> Iterator[Block]:
    rows = comparing.side_by_side(controls.deaths(db))
    is_by_cause = db.risk_sets["is_by_cause"]
    compared = [*db.risk_sets.index[is_by_cause][:3], *db.risk_sets.index[~is_by_cause][:2]]
    rows = rows[rows["risk_set"].isin(compared)]
    if rows["sample"].nunique() <= _MOST_COMPARED:
        # A rank is of the mean over the sets, so populations that have other sets are ranked apart.
        lacking = len(compared) - rows.groupby(["sample", "year"])["risk_set"].transform("nunique")
        rows = rows.assign(tier=rows["tier"] + 2 * lacking)
        years = comparing.years_in_title(rows)
        yield dots(
            rows,
            f"Obesity's share of deaths, by cause and from all causes, {years}",
            comparing.SAMPLE_AXIS,
            db.measures["share_of_deaths"],
            series="risks",
            across=[*comparing.ACROSS_PLACES, "risk_set"],
            name="causes_beside_all",
            is_ranked=True,
        )


def _definitions(db: Results) -> Block:
    rows = db.rows(
        """select risk_set, cause, icd10_source, if(has_risks, 'Yes', 'No') as is_raised,
               case
                   when icd10 is not null then icd10
                   when cause = 'other' then 'All that no other cause claims'
                   when cause = 'other natural causes' then 'The same, but for injuries'
                   else 'No codes: the source must name it'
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
            Value("is_raised", "Has risks"),
        ],
        note="Risks: {risks}. A broader cause, such as stroke, keeps only what its kinds leave. "
        "WHO's and IHME's estimates are matched by name, and keep their own definitions.",
        source="Source: lifegap.",
        is_folded=True,
    )


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "In the charts by cause, each cause of death has its own risks, so nothing assumes that "
        "obesity raises every kind of death alike. No death is counted from a cause that those "
        "risks leave out."
    )
    rows = by_cause_under_every_set(db, controls.explored(db, f"from {TABLES[0]}", most=10_000))
    once = rows.drop_duplicates(list(rows.filter(regex="^at_")))
    yield text(once, "The causes are those of {causes_years}.")
    yield table(
        rows[~rows["has_risks"] & (rows["deaths"] > 0)],
        f"Deaths at ages {db.age_span} from causes that these risks leave out: {phrases.WHEN}",
        {"cause": "Cause"},
        [Value("deaths", "All deaths", ",.0f", "deaths")],
        note="Other holds any cause that the source cannot tell apart. "
        f"Risks: {{risks}}. {phrases.BMI}",
        is_ranked=True,
    )
    yield _definitions(db)
    yield from _beside_all_causes(db)
