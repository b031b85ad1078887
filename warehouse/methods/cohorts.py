"""What the methods section says of cohorts: who was followed, and what each model adjusted for."""

import re
from collections.abc import Iterable, Iterator

from lifegap.ingest.errors import joined
from lifegap.methods.study import Study

# Each model's name in a sentence, and the references that it follows.
_MODELS = {
    "cox": ("Cox models by category of BMI, with 23 to 25 as the reference,", "allison"),
    "years_of_life_lost": ("The Cox models for a person's years of life lost", "fontaine"),
    "B1": ("The discrete-time model B1", "preston_2012"),
    "B2": ("The discrete-time model B2", "preston_2012"),
    "B3": ("The discrete-time model B3", "preston_2012"),
    "no_interaction": ("The models of risks that vary with age", "masters"),
    "interaction": ("The models of risks that also vary with age at survey", "masters"),
}
# The covariates, by a pattern for the names of their terms.
_COVARIATES = {
    "age|a|age35": "age",
    "age_squared|a2": "age squared",
    "survey_age": "age at survey",
    "cohort_.*": "birth cohort",
    "female": "sex",
    "race_.*": "race",
    "education_.*": "education",
    "marital_.*": "marital status",
    "income_.*": "income",
    "region_.*": "region",
    "smoking_.*": "smoking",
    "bmi25_.*": "BMI at age 25",
}


def _covariates(terms: Iterable[str]) -> list[str]:
    return [
        name
        for pattern, name in _COVARIATES.items()
        if any(re.fullmatch(pattern, term) for term in terms)
    ]


def _models(study: Study, cohort_id: str) -> Iterator[str]:
    """Yield each model's covariates. They are read from its terms, as a cohort may lack some."""
    rows = study.db.rows("from model_coefficients where cohort_id = ?", cohort_id)
    for model, (name, reference) in _MODELS.items():
        if len(fits := rows[rows["model"] == model]):
            covariates = _covariates(set(fits["term"]))
            adjusted = f"adjusted for {joined(covariates)}" if covariates else "had no covariates"
            yield f"{name} {adjusted} {study.cite(reference)}."
    if (rows["sample"][rows["model"] == "cox"] == "never_smokers").any():
        yield "The Cox model by category was also fitted to never-smokers alone."


def sentences(study: Study) -> Iterator[str]:
    for cohort in study.db.rows("from cohorts").itertuples():
        who = "never-smokers" if cohort.is_never_smokers_only else "people"
        kind = "simulated " * (cohort.input_kind == "simulated")
        yield (
            f"We followed {cohort.respondents:,} {kind}{who} of {cohort.source}, of whom "
            f"{cohort.deaths:,} died."
        )
        if cohort.first_years_dropped:
            yield f"The first {cohort.first_years_dropped:g} years of follow-up were left out."
        yield from _models(study, str(cohort.cohort_id))
    if study.db.has("model_coefficients"):
        yield (
            "The standard errors of the models of death follow the survey's design "
            f"{study.cite('binder')}. Their intervals use Student's t and allow for leverage "
            f"{study.cite('mancl')}."
        )
