"""What the results assume, and what the build found to warn of."""

import textwrap
from collections.abc import Iterator

from lifegap.ingest.errors import listed
from lifegap.output import counted
from lifegap.report.results import Results
from lifegap.report.views import Block, Heading, Points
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
    "Intervals leave out any bias in the risks, the disagreement between sets of risks, and error "
    "in the correction of self-reports.",
    "Self-reported BMI is lower than measured BMI, and so understates the loss. Compare surveys "
    "only on the same measure.",
    "Household surveys miss people in care homes and other institutions, whose deaths are counted.",
]
_BRIEF, _MOST_OPEN = 3, 8


def _subjects(db: Results, subjects: list[str]) -> str:
    """By their names, and not their ids."""
    names: list[str] = []
    for subject in subjects:
        kind, _, code = subject.replace("risk set ", "risk_set ").partition(" ")
        if kind == "survey":
            own = db.surveys[db.surveys["series_id"] == code]
            names.extend(own["source" if own["name"].nunique() > _MOST_OPEN else "name"])
            names += [db.surveys["dated"].get(code) or in_words(code)] * own.empty
        elif kind == "population":
            names.append(db.population_name(code))
        else:
            names.append(db.name({"cohort": "cohort_id"}.get(kind, kind), code or kind))
    return listed(dict.fromkeys(names), 8)


def _with_subgroups_named(db: Results, cause: str) -> str:
    """Such a cause ends in a list of their values."""
    if not cause.startswith("these subgroups"):
        return cause
    fault, _, values = cause.partition(": ")
    return f"{fault}: {', '.join(db.name('subgroup', own) for own in values.split(', '))}"


def _notes(db: Results, level: str, column: str = "cause") -> list[str]:
    """Each once, after all that it is about."""
    rows = db.rows("from notes where level = ? order by subject, message", level)
    texts = rows[column if column in rows else "message"]
    if column == "cause":  # the analyst's messages keep their codes
        texts = texts.str.replace(
            r"(?<!\()\b[A-Z]{3}\b", lambda own: db.population_name(own[0]), regex=True
        ).map(lambda text: _with_subgroups_named(db, text))
    return [
        f"{_subjects(db, list(own['subject']))}: {said.removesuffix('.')}."
        for said, own in rows.groupby(texts, sort=False)
    ]


def in_brief(db: Results) -> Iterator[Block]:
    warnings = _notes(db, "warning")
    rest = len(warnings[_BRIEF:])
    more = [f"The full report has {counted(rest, 'more warning')}."] * bool(rest)
    shortened = [textwrap.shorten(own, 300, placeholder=" \u2026") for own in warnings[:_BRIEF]]
    yield Points([*_ASSUMPTIONS[:2], *shortened, *more])


def blocks(db: Results) -> Iterator[Block]:
    if db.has("attributable_fractions"):
        yield Points(_ASSUMPTIONS)
    if warnings := _notes(db, "warning"):
        yield Heading("Warnings about these data")
        yield Points(warnings[:_MOST_OPEN])
        if rest := warnings[_MOST_OPEN:]:
            yield Points(rest, counted(len(rest), "more warning"))
        yield Points(_notes(db, "warning", "message"), "For the analyst: what to do about them")
    if notes := _notes(db, "note", "message"):
        yield Points(notes, f"For the analyst: {counted(len(notes), 'note')} of the build")
