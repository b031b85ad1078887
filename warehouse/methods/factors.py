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
            f"{db.label('factor', factor)} went through the same fractions and life tables as BMI, "
            f"with everyone in the levels {joined(others)} moved to the level {reference}. Its "
            f"relative risks were: {'; '.join(sets)}."
        )
    if db.has("factor_risks", "lower_95 is null and relative_risk <> 1"):
        yield "Where risks have no published limits, the intervals leave out their error."
    if db.has("estimates", "'indirect' in string_split(marks, ',')"):
        yield (
            "Where there was no survey of smoking, we took the share of smokers that would give "
            f"the population's death rate from lung cancer {study.cite('peto')}, against that of "
            "never-smokers in the American Cancer Society's CPS-II, and did not halve the excess "
            "risks of other causes."
        )
    if db.has("estimates", "factor like 'bmi+%'"):
        yield (
            "BMI and another factor together had the fraction 1 - (1 - F1)(1 - F2) of each cause, "
            "which takes them to be independent within each sex and age group."
        )
    if db.has("life_expectancy_gaps_by_factor"):
        yield (
            "In a gap between populations, a factor's years were the mean of its gain alone and "
            "its gain after the other factor."
        )
