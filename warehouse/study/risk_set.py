"""The keys of a [[risk_set]] entry, and the names that a study's risk sets may have."""

from collections.abc import Collection
from typing import TYPE_CHECKING

from lifegap.ingest.errors import listed, suggestion
from lifegap.ingest.options import Filter, Name, Sex, TableEntry, Text

if TYPE_CHECKING:
    from lifegap.study.file import StudyFile

ALLISON_ID = "allison_1999"
INTERPOLATED = "_interpolated"

_NOT_SHIPPED = {
    "stokes_2014": "it is for a person's greatest BMI; stokes_2014_at_survey is for current BMI",
    "psc_2009": "its table by sex, age and BMI could not be found; psc_2009_per_5 approximates "
    "it, and preston_stokes_2010_inferred is inferred from results that used it",
    "adams_2006": "its table by sex and age could not be found",
}


class RiskSet(TableEntry):
    path: Text
    id: Name | None = None
    sex: Sex | None = None
    filter: Filter = {}
    is_bias_controlled: bool | None = None


def fitted_sets(file: "StudyFile", taken: Collection[str]) -> dict[str, str]:
    """Return the description of each risk set that a cohort's Cox model becomes, by name."""
    fitted = {}
    for cohort in file.study.cohort:
        samples = ("never-smokers" if cohort.never_smokers_only else "everyone", "never-smokers")
        sets = dict(zip(cohort.risk_sets, samples, strict=False))
        if name := cohort.risk_set_by_cause(bool(file.study.causes_of_bmi)):
            sets[name] = (
                f"heart disease, cancers and other causes, each by itself, among {samples[0]}"
            )
        for name, people in sets.items():
            if name in taken or name in fitted:
                problem = f"its Cox model would be the risk set '{name}', and that name is taken"
                raise file.error(cohort.location, problem, "Give it another id.")
            fitted[name] = f"A Cox model fitted to {people} in the cohort {cohort.id}."
    return fitted


def check_names(file: "StudyFile", known: Collection[str], interpolated: Collection[str]) -> None:
    for name in file.study.risk_sets or ():
        if name not in known and name not in interpolated:
            reason = f": {_NOT_SHIPPED[name]}" if name in _NOT_SHIPPED else ""
            if name.endswith(INTERPOLATED) and name.removesuffix(INTERPOLATED) in known:
                reason = (
                    ": only a published set of categories can be interpolated, and none by cause"
                )
            raise file.error(
                "key 'risk_sets'",
                f"there is no risk set '{name}'{reason}",
                f"{'' if reason else suggestion(name, known)}Use any of: {listed(known)}.",
            )
    if any(survey.id == ALLISON_ID for survey in file.study.survey):
        problem = "this id stands for the inputs that Allison et al. printed"
        raise file.error(f"[[survey]] '{ALLISON_ID}'", problem, "Give the survey another id.")
