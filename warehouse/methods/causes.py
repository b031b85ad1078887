"""The sentences on risks by cause, and on illness and healthy years."""

from collections.abc import Iterator

from lifegap.ingest.errors import joined, listed
from lifegap.load.shipped_risks import BY_DISEASE
from lifegap.methods.study import Study
from lifegap.report.estimates import BY_CAUSE, OF_ILLNESS
from lifegap.report.risks import is_by_disease

_KINDS = {
    "attributable_cases": "new cases",
    "attributable_prevalent_cases": "existing cases",
    "attributable_yld": "years lived with disability (YLD)",
}


def _counted(study: Study, measure: str, risk_set: str | None = None) -> str:
    """Return the causes for which any population has an estimate of the measure."""
    names = study.db.rows(
        f"""select distinct cause from estimates
            semi join (from causes where has_risks) using (risk_set, cause)
            where {BY_CAUSE} and measure = ? and risk_set = coalesce(?, risk_set) order by cause""",
        measure,
        risk_set,
    )
    return joined(names["cause"])


def _by_disease(study: Study) -> Iterator[str]:
    yield (
        "The Global Burden of Disease study's risks are ratios per 5 units of BMI for each of 37 "
        "diseases, by sex and age from 20. We applied them to bands of BMI that are 0.625 to 2.5 "
        "units wide, and held the risk level below the optimum of 22.5 and above BMI 50."
    )
    if study.db.info.draws:
        yield (
            "For the intervals, each draw took an optimum from a uniform distribution between 20 "
            "and 25. It also took one error for each disease's risks, which was shared by all "
            "ages and both sexes."
        )
    if names := _counted(study, "attributable_deaths", BY_DISEASE):
        yield f"The risks by disease were applied to deaths from {names}."


def sentences(study: Study) -> Iterator[str]:
    db = study.db
    rows = db.rows("select distinct risk_set, causes_years from attributable_deaths_by_cause")
    if rows.empty:
        return
    years = listed(sorted(set(rows["causes_years"])), 6)
    yield (
        "Under risks by cause, each cause's attributable fraction was weighted by that cause's "
        f"share of deaths in {years}."
    )
    if any(is_by_disease(db, name) for name in rows["risk_set"]):
        yield from _by_disease(study)
    if study.rests_on("broader_cause"):
        yield (
            "Where the source did not list a disease, we used a broader cause that consists "
            "mostly of that disease, such as all diabetes for type 2."
        )
    if study.rests_on("some_diseases"):
        yield (
            "The source lacked some of the causes that the risks cover, so the totals under "
            "those risks are too low."
        )


def illness(study: Study) -> Iterator[str]:
    measures = study.db.measures
    if measures.keys().isdisjoint(OF_ILLNESS):
        return
    yield (
        "Each disease's attributable fraction was applied to its illness as well as its deaths. "
        "We estimated the amount of illness as the source's rate times the study's population."
    )
    if study.db.has("notes", "message like 'its rates of illness of %'"):
        yield (
            "Where the source had no rates for the year of mortality, we used those of another "
            "year."
        )
    for measure in filter(measures.__contains__, _KINDS):
        yield f"We counted {_KINDS[measure]} for {_counted(study, measure)}."
    if "attributable_daly" in measures:
        yield (
            "Disability-adjusted life years are the sum of YLD and years of life lost, with no "
            "discounting or weights for age. For this sum, each death loses the life expectancy "
            "at its age in the Global Burden of Disease study's reference life table. The sum "
            "leaves out the deaths from any disease whose YLD the source lacked."
        )
    if "healthy_years_lost" in measures:
        yield (
            f"Healthy life expectancy follows Sullivan {study.cite('sullivan')}. We estimated the "
            "healthy years lost by removing the attributable part of those diseases from both "
            "the death rates and the rate of YLD from all causes."
        )
    if "attributable_cost" in measures:
        yield (
            f"Spending, in {measures['attributable_cost'].unit}, is attributable existing cases "
            f"times a cost for each person, for {_counted(study, 'attributable_cost')}."
        )
    if study.db.info.draws:
        yield (
            "Where the source gave uncertainty limits, each draw took one error from them for "
            "each population, disease and measure."
        )
