"""The share of deaths that obesity accounts for, by age: the paper's Table 2."""

from collections.abc import Iterator

from lifegap.report import labels, risk_range
from lifegap.report.blocks import Block
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.tables import Value, table
from lifegap.report.wording import SEXES, ages, estimate, with_ages

ORDER = 25
TITLE = "The share of deaths, by age"
TABLES = ("attributable_fractions",)

_MOST_COLUMNS = 5
_SHARE = ("attributable_fraction", "Share of deaths")


def finding(db: Results) -> Iterator[str]:
    """Speaks only for a study that has no years lost to open with."""
    own = job.focus(job.read(db, "attributable_fractions"))
    if own.empty or len(job.read(db, "life_expectancy_lost")):
        return
    quoted = own.nlargest(1, _SHARE[0])
    highest = job.top(quoted)
    yield (
        f"In {db.survey_place(highest.survey_id)}, obesity accounts for the largest share of "
        f"deaths among {SEXES[highest.sex]} aged {ages(highest.age_start, highest.age_end)}: "
        f"{estimate(highest, _SHARE[0], '.1%')}.{labels.caveat(own)}"
        + risk_range.sentence(db, "attributable_fractions", quoted, _SHARE[0], ".1%")
    )
    yield job.definition(db, own)


def blocks(db: Results) -> Iterator[Block]:
    rows = job.read(db, "attributable_fractions")
    if rows.empty:
        return
    yield (
        "The attributable fraction is the share of an age group's deaths that obesity accounts "
        "for. It follows from how many people are in each BMI category, and from each category's "
        "risk."
    )
    if (rows[_SHARE[0]] < 0).any():
        yield "A share is negative where these risks are lower above the optimum than within it."
    best = job.first_of(rows, "bmi_measure")
    best = best.assign(age=(best["age_start"] + best["age_end"]) / 2)
    title, note = "The share of deaths due to obesity, by age", job.risk_basis(db)
    x = ("age", "Age, at the middle of each group")
    yield job.in_panels(best, title, x, _SHARE, style=".1%", note=note, has_numbers=False)
    run = (rows["age_start"].rank(method="dense") - 1) // _MOST_COLUMNS
    rows = with_ages(rows).assign(run=run)
    for (sex, _), own in rows.groupby(["sex", "run"]):
        yield table(
            own,
            f"The share of {SEXES[sex]}'s deaths due to obesity, at ages {job.age_span(own)}",
            job.SAMPLE,
            [Value(*_SHARE, ".1%", has_limits=True)],
            across="ages",
            note=job.risk_basis(db),
        )
