"""What the results assume, and what the build found to warn of."""

import re
import textwrap
from collections.abc import Iterator

from lifegap.ingest.errors import listed
from lifegap.output import counted
from lifegap.report.results import Results
from lifegap.report.risks import fallback_sentence, is_by_disease
from lifegap.report.views import Block, Fold, Heading, Points
from lifegap.results.labels import in_words

ORDER = 90
TITLE = "Caveats"
TABLES = ("warehouse_info",)

_ASSUMPTIONS = [
    "The risks come from observational studies. They are taken to be causal, to be the same in "
    "every population, and to change at once when BMI does. Smoking, illness that causes loss of "
    "weight, and social position can each bias them.",
    "Most sets have one risk for all ages, although risks fall with age. That overstates the loss "
    "among the old.",
    "Intervals leave out any bias in the risks, and the disagreement between sets of risks.",
    "Self-reported BMI is lower than measured BMI, and so understates the loss. Its correction "
    "closes only a part of that gap. Compare surveys only on the same measure.",
    "Household surveys miss people in care homes and other institutions, whose deaths are counted.",
]
_BY_DISEASE = (
    "Risks by disease count only the diseases that the source of causes tells apart. Risks for all "
    "causes raise every kind of death alike, and most have one risk for all ages."
)
_BRIEF, _MOST_OPEN = 3, 8


def _assumptions(db: Results) -> list[str]:
    """Return what the results assume, with the points that a brief has room for first."""
    first, second, *others = _ASSUMPTIONS
    return [first, _BY_DISEASE if is_by_disease(db, db.headline_risk_set) else second, *others]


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
    return f"{start}: {', '.join(db.label('subgroup', code) for code in codes.split(', '))}"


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


def in_brief(db: Results) -> Iterator[Block]:
    warnings = _notes(db, "warning")
    rest = len(warnings[_BRIEF:])
    more = [f"The full report has {counted(rest, 'more warning')}."] * bool(rest)
    shortened = [textwrap.shorten(text, 300, placeholder=" \u2026") for text in warnings[:_BRIEF]]
    yield Points([*_fallback(db), *_assumptions(db)[:2], *shortened, *more])


def blocks(db: Results) -> Iterator[Block]:
    if db.has("attributable_fractions"):
        yield Points([*_fallback(db), *_assumptions(db)])
    if warnings := _notes(db, "warning"):
        yield Heading("Warnings about these data")
        yield Points(warnings[:_MOST_OPEN])
        if rest := warnings[_MOST_OPEN:]:
            yield Fold(counted(len(rest), "more warning"), [Points(rest)])
        remedies = Points(_notes(db, "warning", "message"))
        yield Fold("For the analyst: what to do about them", [remedies])
    if notes := _notes(db, "note", "message"):
        yield Fold(f"For the analyst: {counted(len(notes), 'note')} of the build", [Points(notes)])
