"""Parts of the templates that the titles and notes of the main results share."""

from lifegap.report import wording
from lifegap.report.results import Results

WHERE = "{place_in_words}{among}"
WHEN = f"{WHERE}, {{year}}"
SURVEYED = "[, around {survey_year}]"  # a survey may span several years
BMI = "[BMI is {bmi}.]"  # a mark says so of modelled or self-reported BMI
RISKS = "Risks: {chosen_risks}."
BASIS = f"{BMI} {RISKS}"
POINTS = "percentage points"


def standardised(db: Results) -> str:
    """Return the note on the standard for age. As part of a template, it has no user's text."""
    standard = wording.STANDARDS.get(db.info.standard_population, "the study's own standard")
    return f"Standardised for age to {standard}."
