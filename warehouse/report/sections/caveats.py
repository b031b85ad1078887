"""What the results assume, and what the build found to warn of."""

import re
from collections.abc import Iterator
from importlib.metadata import version

from lifegap.ingest.errors import listed
from lifegap.output import counted
from lifegap.report.marking import marks_in
from lifegap.report.results import Results
from lifegap.report.risks import fallback_sentence, is_by_disease
from lifegap.report.views import Block, Caution, Fold, Heading, Points
from lifegap.results.labels import in_words

ORDER = 90
TITLE = "Caveats"
TABLES = ("warehouse_info",)

_CAUSAL = (
    "The relative risks come from observational studies, which smoking, illness that causes weight "
    "loss, and social position can all bias. We assume that high BMI causes those risks, that they "
    "are the same in every population, and that they change when BMI does."
)
_ONE_RISK = (
    "Most studies give one relative risk for all ages, although it is lower in old age. Figures "
    "based on those studies overstate the loss among old people."
)
_BY_DISEASE = (
    "The main figures are counted disease by disease. They include only the diseases that the data "
    "on causes of death list separately, so they can be lower than a count from all causes."
)
_INTERVALS = (
    "A 95% interval shows how far chance could move a figure. It does not cover bias in the "
    "relative risks, or the disagreement between studies of them, which is often larger."
)
# Each of these holds only if some sample meets its condition.
_OF_SAMPLES = {
    "bmi_measure in ('self_reported', 'corrected')": "People tend to report a lower BMI than is "
    "measured, so figures from self-reports understate the loss. Correcting the reports closes "
    "only part of that gap. Compare two surveys only if they measure BMI in the same way.",
    "not contains(marks, 'modelled')": "Household surveys miss people in care homes and other "
    "institutions. Their deaths are counted as if their BMI were like that of others of their age.",
}
# A warning that has a key, a code or a term of survey design is only for the analyst.
TECHNICAL = re.compile(r"\w_\w|'\w+'|[=\[]|(?i:\b(psus?|strata|stratum|draws?|risk sets?)\b)")
_MOST_OPEN = 8


def _assumptions(db: Results) -> list[str]:
    return [
        _CAUSAL,
        _BY_DISEASE if is_by_disease(db, db.headline_risk_set) else _ONE_RISK,
        *[_INTERVALS] * bool(db.info.draws),
        *(said for condition, said in _OF_SAMPLES.items() if db.has("samples", condition)),
    ]


def _of_the_data(db: Results) -> list[str]:
    """Return the main figures' marks, whose deaths are not counted, and the plain warnings."""
    query = "select distinct marks from estimates where is_headline"
    said = [mark.meaning for mark in marks_in(db.rows(query), db.marks)]
    uncounted = db.rows(
        """select distinct survey_id, subgroup from life_expectancy_lost
           anti join attributable_deaths using (survey_id, subgroup) order by all"""
    )
    names = [
        db.survey_name(survey_id) + f" ({db.label('subgroup', subgroup)})" * (subgroup != "all")
        for survey_id, subgroup in uncounted.to_numpy()
    ]
    if names:
        said.append(
            "The deaths due to high BMI could not be counted from these data for "
            f"{listed(names, _MOST_OPEN)}. That does not mean that there are none."
        )
    plain = [warning for warning in _notes(db, "warning") if not TECHNICAL.search(warning)]
    return said + plain[:_MOST_OPEN]


def _fallback(db: Results) -> list[str]:
    return [sentence] if (sentence := fallback_sentence(db)) else []


def _subjects(db: Results, subjects: list[str]) -> str:
    """Return a list of the subjects of notes by their names, and not their ids."""
    names: list[str] = []
    for subject in subjects:
        kind, _, code = subject.replace("risk set ", "risk_set ").partition(" ")
        if kind == "survey":
            series = db.surveys[db.surveys["series_id"] == code]
            names.extend(series["source" if series["name"].nunique() > _MOST_OPEN else "name"])
            names += [db.surveys["dated_name"].get(code) or in_words(code)] * series.empty
        elif kind == "population":
            names.append(db.place_name(code))
        else:
            names.append(db.label({"cohort": "cohort_id"}.get(kind, kind), code or kind))
    return listed(dict.fromkeys(names), 8)


def _with_names(db: Results, problem: str) -> str:
    """Return a note's problem with names in place of the codes of populations and subgroups."""
    problem = re.sub(r"(?<!\()\b[A-Z]{3}\b", lambda code: db.place_name(code[0]), problem)
    if not problem.startswith("these subgroups"):
        return problem
    start, _, codes = problem.partition(": ")
    return f"{start}: {'; '.join(db.label('subgroup', code) for code in codes.split(', '))}"


def _notes(db: Results, level: str, column: str = "cause") -> list[str]:
    """Return each text of the notes of this level once, after all the subjects that it is about."""
    rows = db.rows("from notes where level = ? order by subject, message", level)
    texts = rows[column]
    if column == "cause":  # the analyst's messages keep their codes
        texts = texts.map(lambda problem: _with_names(db, problem))
    return [
        f"{_subjects(db, list(subjects))}: {text.removesuffix('.')}."
        for text, subjects in rows["subject"].groupby(texts, sort=False)
    ]


def of_other_version(db: Results) -> Iterator[Block]:
    """Yield a caution if another version of lifegap computed the warehouse's figures."""
    if db.info.lifegap_version != (running := version("lifegap")):
        yield (
            f"These figures were computed by lifegap {db.info.lifegap_version}, and not by this "
            f"version, {running}. Methods are corrected from one version to the next, so build "
            "the study with the latest version before you publish them."
        )


def blocks(db: Results) -> Iterator[Block]:
    yield from of_other_version(db)
    if db.has("attributable_fractions"):
        yield Heading("What the method assumes")
        yield Points([*_fallback(db), *_assumptions(db)])
    if of_the_data := _of_the_data(db):
        yield Heading("Limits of the data behind some or all of the figures")
        yield Points(of_the_data)
    if db.has("notes", "check_name is not null"):
        yield Caution(
            "Some of the data failed a check that usually means a mistake, and the study's author "
            "chose to use them anyway. The warnings below say which."
        )
    if warnings := _notes(db, "warning", "message"):
        count = counted(len(warnings), "warning")
        yield f"The data raised {count} in all, which an analyst should read before you publish."
        yield Fold(f"For the analyst: {count}, with any remedies", [Points(warnings)])
    if notes := _notes(db, "note", "message"):
        yield Fold(f"For the analyst: {counted(len(notes), 'technical note')}", [Points(notes)])
