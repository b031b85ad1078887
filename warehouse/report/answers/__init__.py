"""The answers to a study's questions in a few sentences, which the terminal and the brief share.

Each sentence is a view of the kind `text`, so it follows the report's controls. No sentence names
the place, as a heading does that once for all of them.
"""

from lifegap.report.answers import burden, factors, policies, trends
from lifegap.report.answers.sentences import Answer
from lifegap.report.results import Results

__all__ = ["Answer", "burden", "questions"]


def questions(db: Results) -> dict[str, Answer]:
    """Return what the study asks about besides the burden itself, by subject, the main first."""
    subjects = {
        "policies": policies.over_time,
        "scenarios": policies.at_once,
        "factors": factors.beside_bmi,
        "trend": trends.over_series,
    }
    return {name: answer for name, subject in subjects.items() if (answer := subject(db))}
