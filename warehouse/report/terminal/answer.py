"""The short answer: at most ten lines, with a small table as well if there are several places."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from types import ModuleType
from typing import TextIO

import duckdb

from lifegap.ingest.errors import joined
from lifegap.output import printable
from lifegap.report import answers, opening
from lifegap.report.answers import burden
from lifegap.report.controls import Controls
from lifegap.report.results import Results
from lifegap.report.sections import age_varying, cohort_risks, cohort_years_lost, projection
from lifegap.report.showing import Choice, Shown, filled
from lifegap.report.terminal import WIDTH, populations
from lifegap.report.views import View
from lifegap.report.wording import capitalised
from lifegap.results.marks import SIMULATED, Mark

MOST_LINES = 10
_LONGEST_NAME = 70
_NO_RESULT = "This study has no result to show. The table `notes` says why."
# These marks are named together, to leave room for those that change what a figure means.
_APPROXIMATIONS = {
    "borrowed",
    "broader_cause",
    "coarse_ages",
    "interpolated",
    "mortality_approximated",
    "published_table",
    "risk_approximated",
    "risk_extended",
}
_MEASURES = {"measured": "measured BMI", "corrected": "corrected self-reports of BMI"}
_END_OF_SENTENCE = re.compile(r"(?<=\.) (?=[A-Z\u201c])")


@dataclass(frozen=True, eq=False)
class _Passage:
    """A sentence or two, and the marks of their figures."""

    text: str
    marks: Sequence[Mark] = ()


_Paragraph = list[_Passage]


def _lines(text: str) -> list[str]:
    return textwrap.wrap(printable(text), WIDTH, break_on_hyphens=False)


def _short(name: str) -> str:
    return textwrap.shorten(name, _LONGEST_NAME, placeholder="...")


def _paragraph(views: Iterable[View], choice: Choice) -> _Paragraph:
    passages = []
    for shown in (Shown(view, choice) for view in views):
        said = " ".join(filled(shown.view.title, row) for row in shown.records).strip()
        passages += [_Passage(said, shown.marks)] * bool(said)
    return passages


def _by_sentence(finding: str, marks: Sequence[Mark]) -> _Paragraph:
    """Return a section's finding by sentence, with its caveats taken out of the text as marks."""
    held = [mark for mark in marks if mark.meaning in finding]
    for mark in held:
        finding = finding.replace(f" {mark.meaning}", "")
    return [_Passage(sentence, held) for sentence in _END_OF_SENTENCE.split(finding)]


def _basis(db: Results, choice: Choice, marks: set[Mark]) -> str:
    """Return the sentence on what the figures rest on."""
    parts = [mark.label for mark in db.marks if mark in marks and mark.name not in _APPROXIMATIONS]
    parts += ["some approximations"] * any(mark.name in _APPROXIMATIONS for mark in marks)
    measure = _MEASURES.get(choice.values["bmi_measure"] or "")
    if measure and not any(mark.name in ("forecast", SIMULATED) for mark in marks):
        parts.insert(0, measure)
    if risks := choice.words.get("chosen_risks"):
        is_own = risks == choice.values["risk_set"]  # a user's set has no name but its id
        whose = "BMI's risks from" if db.has("factor_risks") else "the risks of"
        parts.append("your own risks" if is_own else f"{whose} {_short(risks)}")
    return f"This rests on {joined(parts)}." if parts else ""


def _heading(db: Results, choice: Choice) -> str:
    (row, *_) = Shown(opening.where(db), choice).records
    place = _short(row["place_in_words"])
    heading = capitalised(place) + filled("[, in {countries} countries]", row)
    return heading + ". Brackets hold 95% intervals." * bool(db.info.draws)


def _findings(db: Results, *modules: ModuleType) -> list[_Paragraph]:
    """Return the findings of those of the sections that the study has, or else of all it has."""
    held = [module for module in opening.sections_of(db) if hasattr(module, "finding")]
    chosen = [module for module in held if module in modules or not modules]
    return [_by_sentence(text, db.marks) for module in chosen for text in module.finding(db)]


def _paragraphs(db: Results, choice: Choice) -> tuple[list[_Paragraph], _Paragraph]:
    """Return all that could be said in the order of reading, and the passages to keep first.

    The study's own question comes first, but the deaths matter more than the end of its answer.
    """
    asked = _findings(db, projection)
    questions = answers.questions(db)
    asked += [_paragraph(one.sentences, choice) for one in questions.values()]
    asked = [paragraph for paragraph in asked if paragraph]
    counted = burden.deaths(db)
    deaths = _paragraph(counted.sentences if counted else [], choice)
    years = burden.years(db, is_after_deaths=bool(deaths))
    life = _paragraph([years.figure] if deaths else years.sentences, choice)
    paragraphs = [
        *asked,
        deaths,
        _paragraph(burden.gap(db), choice),
        life + _paragraph(burden.illness(db), choice),
        *_findings(db, cohort_risks, cohort_years_lost, age_varying),
    ]
    # Another factor's deaths mean little without those of high BMI beside them.
    opening_length = 1 if next(iter(questions), "") == "factors" else 3
    return paragraphs, [*asked[0][:opening_length], *(deaths or life)[:1]] if asked else []


def write_answer(connection: duckdb.DuckDBPyConnection, stream: TextIO) -> None:
    db = Results(connection)
    choice = Controls(db).choice()
    has_burden = "years_lost" in db.measures
    paragraphs, weightiest = _paragraphs(db, choice) if has_burden else (_findings(db), [])
    heading = _lines(_heading(db, choice)) if has_burden else []
    table = populations.table(db, choice) if has_burden else []

    def laid_out(passages: _Paragraph) -> list[str]:
        texts = (" ".join(one.text for one in whole if one in passages) for whole in paragraphs)
        marks = {mark for passage in passages for mark in passage.marks}
        body = [line for text in texts for line in _lines(text)]
        return [*heading, *body, *_lines(_basis(db, choice, marks))]

    kept: _Paragraph = []
    for passage in dict.fromkeys([*weightiest, *(one for whole in paragraphs for one in whole)]):
        opener = next(whole[0] for whole in paragraphs if passage in whole)
        if passage.text in (one.text for one in kept):
            continue  # such as that there is only one study of the risks
        has_room = len(laid_out([*kept, passage])) <= MOST_LINES
        if not kept or (has_room and (passage is opener or opener in kept)):
            kept.append(passage)
    lines = [*laid_out(kept), *table] if kept else _lines(_NO_RESULT)
    stream.write("".join(f"{line}\n" for line in lines))
