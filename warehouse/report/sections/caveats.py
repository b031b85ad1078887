"""What the results assume, and what the build found to warn of."""

from collections.abc import Iterator

from lifegap.commands.output import counted
from lifegap.ingest.errors import joined
from lifegap.report.blocks import Block, Heading, Points
from lifegap.report.results import Results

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


def finding(db: Results) -> Iterator[str]:
    if warnings := len(_notes(db, "warning")):
        yield f"See \u201c{TITLE}\u201d for {counted(warnings, 'warning')} about the data."


def _subjects(db: Results, subjects: list[str]) -> str:
    for kind, name_of in (("survey", db.dated_name), ("risk set", db.risk_set_name)):
        if all(subject.startswith(f"{kind} ") for subject in subjects):
            names = [name_of(subject.removeprefix(f"{kind} ")) for subject in subjects]
            return f"{kind.capitalize()}{'s' * (len(names) > 1)} {'; '.join(names)}"
    return f"About {joined(subjects)}"


def _notes(db: Results, level: str) -> list[str]:
    """Each message once, after all that it is about."""
    rows = db.rows("from notes where level = ? order by subject, message", level)
    notes = []
    for message, own in rows.groupby("message", sort=False):
        subjects = _subjects(db, list(own["subject"]))
        notes.append(f"{subjects}{' (each)' * (len(own) > 1)}: {message}")
    return notes


def blocks(db: Results) -> Iterator[Block]:
    if warnings := _notes(db, "warning"):
        yield Heading("Warnings about these data")
        yield Points(warnings)
    if db.has("attributable_fractions"):
        yield Heading("What the method assumes")
        yield Points(_ASSUMPTIONS)
    if notes := _notes(db, "note"):
        yield Heading("Notes on this study")
        yield Points(notes)
