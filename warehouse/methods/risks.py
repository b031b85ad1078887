"""The sentences on the study's sets of relative risks, with each set's optimal BMI."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.methods import causes
from lifegap.methods.study import ListItem, Study
from lifegap.report.results import Results
from lifegap.report.risks import fallback_sentence, optimum_by_cause
from lifegap.report.wording import bmi_range

# The line above each list of sets, by the value of `risk_sets.is_bias_controlled`.
_BIAS = {
    True: "Sets that allow for both smoking and prior illness:",
    False: "Sets that do not fully allow for smoking and prior illness:",
    None: "Sets for which we did not record whether they allow for smoking and prior illness:",
}


def _optima(db: Results) -> dict[str, str]:
    """Return each set's optimal BMI in words. It need not be the category of lowest risk."""
    targets = db.rows(
        """with categories as (
               select *, min(relative_risk) over (partition by risk_set, sex, age_start) as lowest
               from relative_risks
           )
           select risk_set, bmi_from, bmi_below, bool_and(relative_risk = lowest) as is_lowest
           from categories where is_target group by all order by bmi_from"""
    )
    by_cause = db.risk_sets.index[db.risk_sets["is_by_cause"]]
    optima = {name: optimum_by_cause(db, name) for name in by_cause}
    for name, rows in targets.groupby("risk_set"):
        optimum = joined(map(bmi_range, rows["bmi_from"], rows["bmi_below"]), "or")
        if len(rows) > 1:
            optimum += ", depending on sex and age"
        if not rows["is_lowest"].all():
            optimum += ", which is not always its category of lowest risk"
        optima[str(name)] = optimum
    return optima


def _sets(study: Study) -> Iterator[str]:
    """Yield the sets as lists, according to whether they allow for smoking and prior illness."""
    optima = _optima(study.db)
    sets = study.db.risk_sets
    headings = [_BIAS[None if pd.isna(flag) else bool(flag)] for flag in sets["is_bias_controlled"]]
    for heading in sorted(set(headings), key=list(_BIAS.values()).index):
        yield heading
        for name, citation in sets["citation"][[one == heading for one in headings]].items():
            optimum = f" The optimal BMI is {optima[str(name)]}." if name in optima else ""
            yield ListItem(f"{study.db.label('risk_set', name)} {study.cite(citation)}.{optimum}")


def _ages(study: Study) -> Iterator[str]:
    """Yield what was done at the ages for which a set has no risks of its own."""
    starts_late = study.db.rows(
        """select risk_set from relative_risks where age_start < 35 group by risk_set
           having bool_and(relative_risk = 1)"""
    )
    has_young_ages = study.db.setting("age_groups")[0] < 35 and len(starts_late) > 0
    if has_young_ages:
        yield (
            "The built-in sets for all causes attribute no deaths below age 35, because their "
            "cohorts had few deaths at those ages."
        )
    if study.db.setting("extend_risks"):
        yield (
            f"At {'any other' if has_young_ages else 'any'} age that a set does not cover, we used "
            "the risks of the nearest age that it covers."
        )


def sentences(study: Study) -> Iterator[str]:
    db = study.db
    if not db.has("attributable_fractions"):
        return
    first = db.risk_sets.iloc[0]
    source = f"{db.label('risk_set', first['risk_set'])} {study.cite(first['citation'])}"
    yield f"The main results take their relative risks of death from {source}."
    if fallback := fallback_sentence(db):
        yield fallback
    if len(db.risk_sets) > 1:
        yield "We repeated the analysis under each of the other sets of risks listed here."
    yield (
        "Smoking and prior illness both make people thin and shorten their lives, so a study that "
        "does not allow for them can understate the risk of high BMI."
    )
    yield from _sets(study)
    if db.has("risk_sets", "is_risk_approximated"):
        yield (
            "Where a source did not give risks for the categories of BMI that we needed, we "
            "approximated them, for example from a risk per 5 BMI units or by interpolation."
        )
    yield from _ages(study)
    yield from causes.sentences(study)
