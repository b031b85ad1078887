"""The sentences on the risk factors other than BMI."""

from collections.abc import Iterator

from lifegap.ingest.errors import joined
from lifegap.methods.study import Study


def sentences(study: Study) -> Iterator[str]:
    db = study.db
    for factor, risks in db.rows("from factor_risks").groupby("factor", sort=False):
        reference, *others = risks["level"].unique()
        sets = [
            f"{db.label('risk_set', row.risk_set)} {study.cite(row.citation)}"
            for row in risks.drop_duplicates("risk_set").itertuples()
        ]
        yield (
            f"{db.label('factor', factor)} was analysed with the same attributable fractions and "
            f"life tables as high BMI. We moved everyone in the levels {joined(others)} to the "
            f"level {reference}. The sets of relative risks were: {'; '.join(sets)}."
        )
    if db.has("factor_risks", "lower_95 is null and relative_risk <> 1"):
        yield "Where risks have no published limits, the intervals leave out their error."
    if db.has("estimates", "'indirect' in string_split(marks, ',')"):
        yield (
            "Where there was no survey of smoking, we inferred the share of smokers from the "
            f"population's death rate from lung cancer {study.cite('peto')}, by comparing it with "
            "the rate among never-smokers in the American Cancer Society's CPS-II. Unlike Peto "
            "et al., we did not halve the excess risks of other causes."
        )
    if db.has("estimates", "factor like 'bmi+%'"):
        yield (
            "The joint fraction of high BMI and another factor was 1 - (1 - F1)(1 - F2) for each "
            "cause, where F1 and F2 are their separate fractions. This assumes that the two "
            "factors are independent within each sex and age group."
        )
    if db.has("life_expectancy_gaps_by_factor"):
        yield (
            "To split a gap between populations, we gave each factor the mean of the years "
            "gained by removing it first and by removing it after the other factor."
        )
