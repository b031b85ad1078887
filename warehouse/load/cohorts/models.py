"""Which models a cohort gets, and on which of its people."""

from collections.abc import Callable, Collection

import pandas as pd

from lifegap.ingest.errors import Advice, OptionError, listed
from lifegap.ingest.linked_deaths.reader import LEADING_CAUSES
from lifegap.study.cohort import Cohort

Sample = dict[str, object]
Note = Callable[..., None]  # takes a message, and optionally its level

# The NHANES cycles and the follow-up of Preston, Stokes, Mehta and Cao (2012).
_PAPERS_CYCLES = (1999, 2001, 2003)
_PAPERS_LAST_YEAR = 2006
# Each is a row of a matrix in memory.
_MAX_PERSON_YEARS = 5_000_000


def check_columns(cohort: Cohort, columns: Collection[str]) -> None:
    if cohort.never_smokers_only and "smoking" not in columns:
        remedy = 'Name its column, as in columns = { smoking = "smoke" }, or remove the key.'
        raise OptionError("never_smokers_only", "the cohort has no smoking status", remedy)
    if cohort.wants("age_varying", has_inputs=False) and "survey_year" not in columns:
        problem = "age_varying needs the column survey_year, to find each person's birth cohort"
        raise OptionError("models", problem, "Add the column, or leave that model out.")


def note_lacking(samples: list[Sample], columns: Collection[str], note: Note) -> None:
    models = {sample["model"] for sample in samples}
    covariates = ["smoking"] * bool(models) + ["race", "education"] * ("discrete_hazard" in models)
    if lacking := [name for name in covariates if name not in columns]:
        message = f"it has no {listed(lacking)}, so its models are not adjusted for that."
        note(message, "warning" if "smoking" in lacking else "note")


def _sample(model: str, name: str, is_main: bool = False, **filters: object) -> Sample:
    return {"model": model, "sample": name, "is_main_sample": is_main, **filters}


def cox_samples(cohort: Cohort, columns: Collection[str], note: Note) -> list[Sample]:
    if not cohort.wants("cox"):
        return []
    everyone, never_smokers = cohort.risk_sets
    samples = [_sample("cox", "all", is_main=True, risk_set=everyone)]
    if "smoking" in columns:
        samples.append(_sample("cox", "never_smokers", risk_set=never_smokers, smoking="never"))
    else:
        note(f"it has no smoking, so there is no risk set {never_smokers}.")
    return samples


def cause_samples(risk_set: str | None, members: pd.DataFrame, note: Note) -> list[Sample]:
    """Return a sample for each cause of death, in whose model the other causes censor follow-up."""
    if not risk_set:
        return []
    if "cause" not in members:
        problem = f"it has no causes of death, so there is no risk set {risk_set}"
        note(Advice(problem, "At IPUMS, add MORTUCODLD to the extract."), "warning")
        return []
    if unknown := (members["died"] & members["cause"].isna()).sum():
        note(f"{unknown:,} of its deaths have no known cause, and count with the other causes.")
    return [
        _sample("cox", f"deaths_from_{cause.replace(' ', '_')}", risk_set=risk_set, cause=cause)
        for cause in LEADING_CAUSES
    ]


def _span(first: int, last: int, until: int) -> str:
    return f"{first}_{last + (6 if last == 1988 else 1)}_to_{until}"


def discrete_samples(
    cohort: Cohort, members: pd.DataFrame, release: int | None, note: Note
) -> list[Sample]:
    has_history = "bmi_at_25" in members
    if not cohort.wants("discrete_hazard", has_history):
        if not cohort.models:
            note("it has no bmi_at_25 (in NHANES, from WHQ), so it gets no discrete_hazard models.")
        return []
    months = members.get("follow_up_months", pd.Series([0]))
    if months.sum() / 12 > _MAX_PERSON_YEARS:
        message = f"it has more than the limit of {_MAX_PERSON_YEARS:,} person-years for B1 to B3"
        note(Advice(f"{message}, so they are not fitted", "Take a sample for them."), "warning")
        return []
    if not has_history:
        note("it has no bmi_at_25, which B1 and B2 need, so only B3 is fitted.")
    if release is None:
        return [_sample("discrete_hazard", "all", is_main=True)]
    used = members.dropna(subset="bmi_at_25") if has_history else members
    years = set(used["survey_year"].tolist())
    if lacking := sorted(set(members["survey_year"].tolist()) - years):
        note(f"its files for {listed(lacking)} have no weight at 25, so B1 to B3 leave that out.")
    samples = [_sample("discrete_hazard", _span(min(years), max(years), release), is_main=True)]
    if years >= set(_PAPERS_CYCLES):
        first, last = _PAPERS_CYCLES[0], _PAPERS_CYCLES[-1]
        samples.append(
            _sample(
                "discrete_hazard",
                _span(first, last, _PAPERS_LAST_YEAR),
                first_survey_year=first,
                last_survey_year=last,
                last_follow_up_year=_PAPERS_LAST_YEAR,
            )
        )
    return samples


def years_lost_samples(
    members: pd.DataFrame, life_tables: pd.DataFrame, note: Note
) -> list[Sample]:
    """Return a sample for each race and sex that has people and a life table. `all` is any race."""
    races = {"all", *(members["race"].dropna().unique() if "race" in members else ())}
    sexes = set(members["sex"].dropna()) if "sex" in members else set()
    tabled = life_tables[["race", "sex"]].drop_duplicates().sort_values(["race", "sex"])
    samples = [
        _sample("years_of_life_lost", f"{race}_{sex}", race=race, sex=sex)
        for race, sex in tabled.itertuples(index=False)
        if race in races and sex in sexes
    ]
    if unmatched := sorted(set(tabled["race"]) - races):
        problem = (
            f"it has nobody of the race {listed(unmatched)}, so those life tables give no years"
        )
        remedy = "Numbers for race need codes, as in codes = { white = [1] }."
        note(Advice(f"{problem} of life lost", remedy), "warning")
    return samples
