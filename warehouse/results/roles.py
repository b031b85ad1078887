"""What may be done with each column in a chart, and which subject each table belongs to."""

import re

ROLES = ("alternative", "part", "never_sum", "label")
_DEATHS = "deaths attributable_deaths premature_deaths attributable_yll"
# For each table in which something adds up: the keys that it adds over, and the values that do.
# `estimates` is not among them, since it holds totals beside their parts.
PARTS = {
    "headline": "population year sex attributable_deaths",
    "burden": f"sex {_DEATHS}",
    "attributable_deaths": "sex age_start exposure deaths attributable_deaths",
    "attributable_deaths_by_cause": f"sex cause {_DEATHS}",
    "attributable_death_totals_by_cause": f"cause {_DEATHS}",
    "life_expectancy_lost_by_age": "age_start years_lost",
    "life_expectancy_lost_by_cause": "cause years_lost",
    "life_expectancy_gaps_by_age": "age_start years_explained",
    "life_expectancy_gaps_by_factor": "factor years_explained",
    "scenario_impacts": "sex deaths_averted premature_deaths_averted yll_averted",
    "scenario_years": "calendar_year people_reached cost deaths_averted life_years_gained "
    "healthy_years_gained cases_averted costs_saved",
    "bmi_distribution": "bmi_from share",
    "exclusions": "reason respondents",
    "cohort_exclusions": "reason respondents",
}
# A table has the first subject whose pattern fits its name, or else it is a main result.
_SUBJECTS = {
    "The build": "build_.*|source_files|warehouse_info|data_dictionary|labels|notes",
    "Names and units": "measures|marks|places",
    "Inputs": "surveys|samples|exclusions|populations|risk_sets|.*_risks|misr.*|life_tables",
    "Scenarios and policies": "scenario.*",
    "Causes of death": ".*_by_cause|causes",
    "Projections": ".*projection.*|bmi_(back|trans).*|lung_.*|smoking_.*|cohort_smoking",
    "Cohorts": "cohort.*|age_.*|model_coefficients|proportional_.*|years_of_life_lost",
    "Prevalence": ".*prevalence.*|bmi_distribution",
    "Comparisons": ".*_(gap|differences|trends|periods|ranks).*|regional_burden",
}
MAIN_SUBJECT = "Deaths and years of life"
SUBJECTS = (MAIN_SUBJECT, *reversed(_SUBJECTS))


def role_of(table: str, column: str, is_key: bool, is_number: bool) -> str:
    """Return what a chart may do with a column, as `data_dictionary` defines the roles."""
    if column in PARTS.get(table, "").split():
        return "part"
    return "alternative" if is_key else "never_sum" if is_number else "label"


def subject_of(table: str) -> str:
    fitting = (name for name, pattern in _SUBJECTS.items() if re.fullmatch(pattern, table))
    return next(fitting, MAIN_SUBJECT)
