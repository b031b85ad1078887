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
        "diseases, by sex and age from 20. We applied them in steps of 0.625 to 2.5 units, and "
        "held them level below an optimum of 22.5 and above BMI 50. People above the optimum were "
        "moved to it."
    )
    if study.db.info.draws:
        yield (
            "Each draw took one optimum, uniformly between 20 and 25, and one error for each "
            "disease's risks at all ages and in both sexes."
        )
    if names := _counted(study, "attributable_deaths", BY_DISEASE):
        yield f"Those risks were applied to deaths from {names}."


def sentences(study: Study) -> Iterator[str]:
    db = study.db
    rows = db.rows("select distinct risk_set, causes_years from attributable_deaths_by_cause")
    if rows.empty:
        return
    years = listed(sorted(set(rows["causes_years"])), 6)
    yield (
        "Under risks by cause, each cause's fraction was weighted by its share of deaths in "
        f"{years}."
    )
    names = [name for name in db.risk_sets.index if name in set(rows["risk_set"])]
    if labels := [db.label("risk_set", name) for name in names if not is_by_disease(db, name)]:
        yield f"People above BMI 25 were moved to it under {'; '.join(labels)}."
    if len(labels) < len(names):
        yield from _by_disease(study)
    if study.rests_on("broader_cause"):
        yield "Where the source lacked a disease, a broader cause of which it is most stood in."
    if study.rests_on("some_diseases"):
        yield "The source lacked some causes that the risks cover, so those totals are too low."


def illness(study: Study) -> Iterator[str]:
    measures = study.db.measures
    if measures.keys().isdisjoint(OF_ILLNESS):
        return
    yield (
        "Each disease's fraction was applied to its illness as well as its deaths. Illness was the "
        "source's rate times the study's population."
    )
    if study.db.has("notes", "message like 'its rates of illness of %'"):
        yield "Where the source lacked the year of mortality, the rates were those of another year."
    for measure in filter(measures.__contains__, _KINDS):
        yield f"We counted {_KINDS[measure]} for {_counted(study, measure)}."
    if "attributable_daly" in measures:
        yield (
            "Disability-adjusted life years are YLD plus deaths times the life expectancy of the "
            "Global Burden of Disease study's reference life table, with no discounting or weights "
            "for age. They leave out the deaths of any disease whose YLD the source lacked."
        )
    if "healthy_years_lost" in measures:
        yield (
            f"Healthy life expectancy follows Sullivan {study.cite('sullivan')}. We found the loss "
            "by lowering both the death rates and the rate of YLD from all causes, by the parts "
            "attributed to those diseases."
        )
    if "attributable_cost" in measures:
        yield (
            f"Spending, in {measures['attributable_cost'].unit}, is attributable existing cases "
            f"times a cost for each person, for {_counted(study, 'attributable_cost')}."
        )
    if study.db.info.draws:
        yield (
            "Any limits that the source gives were drawn once for each population, disease and "
            "measure."
        )
