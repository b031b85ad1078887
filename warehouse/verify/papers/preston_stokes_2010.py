"""Preston and Stokes (2010), Is the High Level of Obesity in the US Related to Its Low Life
Expectancy?"""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lifegap import shipped
from lifegap.analysis import years_lost
from lifegap.report.wording import BMI_MEASURES, SEXES
from lifegap.results.labels import INFERRED_RISKS
from lifegap.verify.built import Built
from lifegap.verify.needs import BUILT_IN
from lifegap.verify.papers._preston_stokes_needs import CCHS, NHANES, TABLE_1, life_table_need
from lifegap.verify.rows import Ours, Row, Skipped

PRINTED = pd.read_csv(Path(__file__).with_suffix(".csv"), comment="#")
_COUNTRIES = dict(zip(PRINTED["population"], PRINTED["country"], strict=True))
_AGES = (50, 60, 70, 80)
_YOUNGER = (
    "The paper's US and Canadian rows are both higher than the US standard of 2000 gives, and both "
    "fit a younger standard than that. WHO's world standard halves the differences, and one with a "
    "mean age of 60, not 65, leaves about 0.3 points."
)
_OTHER_PEOPLE = (
    " The paper also keeps 55,703 people, without proxies, where a file that lacks the flag "
    "ADME_PRX keeps 56,909."
)
# By population: the need, its survey and measures, and why Table 1 need not match.
_RESPONDENTS = {
    "USA": (NHANES, "us", ("self_reported", "measured"), _YOUNGER),
    "CAN": (CCHS, "canada", ("self_reported",), _YOUNGER + _OTHER_PEOPLE),
}
HMD = {population: life_table_need(population) for population in _COUNTRIES}

ORDER = 10
PAPER = "Preston and Stokes 2010"
NEEDS = (BUILT_IN, NHANES, CCHS, *HMD.values())

_STAND_IN = (
    "The paper's risks by sex, age and BMI could not be found. Ours are psc_2009_per_5, the same "
    "cohorts' one slope for both sexes and all ages. It is too steep for the old, and also "
    "for women at 50 to 59; and its optimum is not the paper's at every age."
)
_FITTED = (
    "Not independent: preston_stokes_2010_inferred was fitted to the paper's Table 2, from which "
    "this figure follows. Agreement shows only that the fit is close."
)
_LEFT_OUT = (
    "Each country's figure comes from risks fitted to the other 15 countries' rows of Table 2. "
    "That tests the shape of the curves, but still rests on the paper's own results."
)
_SPANISH_WOMEN = (
    "The paper had respondents' ages, and Table 1 has none. We borrow Spain's pattern of 2022, in "
    "which women are heaviest in their seventies and eighties. The paper's figure lies at the "
    "lower limit of our interval."
)
_REVISED = "The paper used HMD's release of 2010, and HMD has revised 2006 since, most for the US."
_NO_SHARE = Skipped("It needs respondents' heights and weights from SHARE, which are not public.")
_NO_ADAMS = Skipped("The risks that the paper adapted from Adams et al. 2006 could not be found.")
_LOST = """select population, bmi_measure, sex, years_lost from life_expectancy_lost
           where subgroup = 'all' and age = 50 and risk_set = ?"""


def _printed(column: str) -> Iterator[tuple[str, tuple[str, str, str], float]]:
    """Yield the name, key and printed figure of each of the paper's rows that has `column`."""
    for row in PRINTED.dropna(subset=column).itertuples():
        name = f"{row.country}, {BMI_MEASURES[row.bmi_measure]}, {SEXES[row.sex]}"
        yield name, (row.population, row.bmi_measure, row.sex), getattr(row, column)


def _beside(source: str, column: str, ours: Mapping[Any, Ours], **terms: Any) -> Iterator[Row]:
    for name, key, printed in _printed(column):
        yield Row(source, name, printed, ours[key], **terms)


def _prevalence(built: Built) -> Iterator[Row]:
    """Yield Table 1's rows for the US and Canada. The others are the built-in study's inputs."""
    sql = """select bmi_measure, sex, bmi_at_least, 100 * prevalence from prevalence
             where survey_id = ? and subgroup = 'all' and is_age_standardized"""
    for population, (need, survey_id, measures, reason) in _RESPONDENTS.items():
        ours = built.values(need, sql, survey_id)
        source = f"Table 1, percentages from respondents: {_COUNTRIES[population]}"
        for row in pd.read_csv(TABLE_1, comment="#").itertuples():
            if row.population == population and row.bmi_measure in measures:
                measure = BMI_MEASURES[row.bmi_measure]
                name = f"{measure}, {SEXES[row.sex]}, BMI {row.bmi_from} and over"
                percentage = ours[row.bmi_measure, row.sex, row.bmi_from]
                yield Row(
                    source, name, round(100 * row.share, 1), percentage, reason=reason, digits=1
                )


def _fractions(built: Built) -> Iterator[Row]:
    ours = built.values(
        BUILT_IN,
        """select population, bmi_measure, sex, age_start, attributable_fraction
           from attributable_fractions
           where risk_set = 'psc_2009_per_5'""",
    )
    for age in _AGES:
        source = f"Table 2, fraction of deaths at ages {age} to {age + 9}"
        for name, key, printed in _printed(f"fraction_{age}"):
            yield Row(source, name, printed, ours[*key, age], reason=_STAND_IN)


def _life_expectancy(built: Built) -> Iterator[Row]:
    sql = """select population, sex, life_expectancy from life_tables
             where year = 2006 and years_pooled = 1 and age = 50"""
    from_shipped = built.values(BUILT_IN, sql)
    for row in PRINTED.drop_duplicates(["population", "sex"]).itertuples():
        if built.skipped(HMD[row.population]):
            ours, origin = from_shipped, "the rates that ship with lifegap"
        else:
            ours, origin = built.values(HMD[row.population], sql), "the HMD files in --data"
        reason = f"{_REVISED} Ours is from {origin}."
        source, name = "Table 3, life expectancy at 50", f"{row.country}, {SEXES[row.sex]}"
        yield Row(source, name, row.life_expectancy, ours[row.population, row.sex], reason=reason)


def _gains_from(table: pd.DataFrame, built: Built) -> Mapping[Any, Ours]:
    """Return the years gained at 50 under fractions that `table` gives in the form of Table 2."""
    rates = built.values(
        BUILT_IN, "select population, sex, age, death_rate from life_tables order by age"
    )
    gains: dict[Any, Ours] = {}
    for row in table.itertuples():
        death_rates = [rate for key, rate in rates.items() if key[:2] == (row.population, row.sex)]
        fractions = np.zeros(max(len(death_rates), 40))
        fractions[:40] = np.repeat([getattr(row, f"fraction_{age}") for age in _AGES], 10)
        gain = (
            years_lost(np.array(death_rates), fractions, row.sex, first_age=50)[0]
            if death_rates
            else None
        )
        gains[row.population, row.bmi_measure, row.sex] = built.skipped(BUILT_IN) or gain
    return gains


def _gaps(built: Built) -> Iterator[Row]:
    for column, what, reason in (
        ("gap", "years by which the US lags", _REVISED),
        ("gap_without_obesity", "the same without obesity", f"{_REVISED} {_STAND_IN}"),
    ):
        sql = f"""select population, bmi_measure, sex, {column}_years from life_expectancy_gaps
                  where risk_set = 'psc_2009_per_5'"""
        yield from _beside(f"Table 4, {what}", column, built.values(BUILT_IN, sql), reason=reason)


def _shares_explained(built: Built) -> Iterator[Row]:
    ours = built.values(
        BUILT_IN, "select risk_set, sex, 100 * share_explained from life_expectancy_gap_summary"
    )
    source = "Table 4 and the text, percentage of the US shortfall that obesity explains"
    for sex, baseline, adams, mehta_chang in (("female", 41, 29, 22), ("male", 67, 33, 29)):
        who, reason = SEXES[sex], f"{_REVISED} {_STAND_IN}"
        percentage = ours["psc_2009_per_5", sex]
        yield Row(source, f"baseline risks, {who}", baseline, percentage, reason=reason, digits=0)
        yield Row(source, f"Adams's risks, {who}", adams, _NO_ADAMS, digits=0)
        percentage = ours["mehta_chang_2010", sex]
        yield Row(source, f"Mehta and Chang's risks, {who}", mehta_chang, percentage, 4, digits=0)


def _correction(built: Built) -> Iterator[Row]:
    ours = built.values(
        NHANES,
        """select sex, sum(years_lost) filter (bmi_measure = 'corrected')
               - sum(years_lost) filter (bmi_measure = 'self_reported')
           from life_expectancy_lost
           where survey_id = 'us' and subgroup = 'all' and risk_set = 'psc_2009_per_5'
           group by sex""",
    )
    source = "Table 5, years added by correcting self-reports"
    for name, (population, _, sex), printed in _printed("added_gain"):
        years_added = ours[sex] if population == "USA" else _NO_SHARE
        yield Row(source, name, printed, years_added, reason=_STAND_IN)


def _other_risks(built: Built) -> Iterator[Row]:
    source = "Table 6, years gained under Mehta and Chang's risks"
    ours = built.values(BUILT_IN, _LOST, "mehta_chang_2010")
    for name, key, printed in _printed("gain_mehta_chang"):
        terms: dict[str, Any] = {"tolerance": 0.1}
        if key == ("ESP", "self_reported", "female"):
            terms = {"reason": _SPANISH_WOMEN}
        yield Row(f"{source}, from Table 1", name, printed, ours[key], **terms)
    for population, (need, survey_id, measures, _) in _RESPONDENTS.items():
        ours = built.values(need, f"{_LOST} and survey_id = ?", "mehta_chang_2010", survey_id)
        for name, key, printed in _printed("gain_mehta_chang"):
            if key[0] == population and key[1] in measures:
                yield Row(f"{source}, from respondents", name, printed, ours[key], tolerance=0.1)
    for name, _, printed in _printed("gain_adams"):
        yield Row("Table 6, years gained under Adams's risks", name, printed, _NO_ADAMS)


def _inferred(built: Built) -> Iterator[Row]:
    source = "Table 3, years gained under the inferred risks"
    ours = built.values(BUILT_IN, _LOST, INFERRED_RISKS)
    yield from _beside(source, "gain", ours, reason=_FITTED, is_independent=False)

    source = f"{source}, with the country left out of the fit"
    terms: dict[str, Any] = {"reason": _LEFT_OUT, "is_independent": False}
    ours = _gains_from(pd.read_csv(shipped.LEFT_OUT_FRACTIONS, comment="#"), built)
    left_out = list(_beside(source, "gain", ours, **terms))
    errors = np.abs([row.difference for row in left_out if row.difference is not None])
    mean = built.skipped(BUILT_IN) or errors.mean()
    yield from [*left_out, Row(source, "mean absolute error", 0, mean, **terms)]


def rows(built: Built) -> Iterator[Row]:
    yield from _prevalence(built)
    yield from _fractions(built)
    yield from _life_expectancy(built)
    source = "Table 3, years gained without obesity"
    ours = _gains_from(PRINTED, built)
    yield from _beside(f"{source}, from Table 2's fractions", "gain", ours, tolerance=0.08)
    ours = built.values(BUILT_IN, _LOST, "psc_2009_per_5")
    yield from _beside(f"{source}, from Table 1", "gain", ours, reason=_STAND_IN)
    yield from _inferred(built)
    yield from _gaps(built)
    yield from _shares_explained(built)
    yield from _correction(built)
    yield from _other_risks(built)
