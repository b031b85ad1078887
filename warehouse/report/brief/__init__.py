"""The brief: the answers to a study's questions for one population, on two printed pages.

Its sentences are those of `answers`, and its tables have a limited number of rows. They follow the
report's controls. `assets/brief.js` divides them between the two pages.
"""

from collections.abc import Iterator
from dataclasses import replace

from lifegap.report import answers, opening
from lifegap.report.answers import Answer, burden
from lifegap.report.brief import cautions, models, tables
from lifegap.report.results import Results
from lifegap.report.views import Block, View

Part = tuple[str, str, list[Block]]  # a section's name, its title and its blocks

_QUESTIONS = {
    "policies": ("The policies", tables.policies),
    "scenarios": ("The scenarios", tables.scenarios),
    "factors": ("Other risk factors", None),
    "trend": ("The trend", tables.by_year),
}
# A brief with no more tables than this has room for the ages and the other studies too.
_FEW_TABLES = 2


def _of_burden(db: Results, asked: dict[str, Answer]) -> Iterator[Part]:
    found: list[Part] = []
    for position, (name, answer) in enumerate(asked.items()):
        title, table = _QUESTIONS[name]
        # The opening has the answer to the first question.
        sentences = answer.sentences if position else []
        found.append((name, title, [*sentences, *(table(db) if table else [])]))
    illness = burden.illness(db)
    found += [
        (
            "health",
            "Early deaths" + " and illness" * bool(illness),
            [*burden.premature(db), *illness],
        ),
        ("causes", "The leading causes", [*tables.causes(db)]),
        ("subgroups", "Who loses most", [*tables.subgroups(db)]),
        ("others", "Beside other populations", [*burden.gap(db), *tables.countries(db)]),
        ("change", "Beside other surveys", [*tables.other_surveys(db)]),
        ("models", "Cohorts and projections", models.findings(db)),
    ]
    yield from found
    blocks = [block for *_, held in found for block in held]
    has_room = sum(isinstance(one, View) and one.kind == "table" for one in blocks) <= _FEW_TABLES
    yield "obesity", "How common obesity is", [*burden.obesity(db)]
    if has_room:
        yield "ages", "The ages at death", [*tables.ages(db)]
        yield "studies", "What other studies give", [*tables.risk_sets(db)]


def _opening(db: Results, asked: dict[str, Answer]) -> list[Block]:
    """Return the report's first screen, with the answer to the study's main question above it."""
    where, *burden_in_short = opening.first_screen(db)
    if not asked:
        return [where, *burden_in_short]
    figure, *more = next(iter(asked.values())).sentences
    return [where, replace(figure, name="question"), *more, *burden_in_short]


def parts(db: Results) -> Iterator[Part]:
    """Yield the opening, and then each section."""
    if "years_lost" in db.measures:
        asked = answers.questions(db)
        yield "finding", "", _opening(db, asked)
        yield from _of_burden(db, asked)
    else:
        yield "finding", "", list(opening.first_screen(db))
        yield from models.tables(db)
    yield "cautions", "Before you quote this", list(cautions.blocks(db))
