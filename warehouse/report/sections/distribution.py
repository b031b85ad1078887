"""The distribution of BMI: the paper's Figure 1."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report.blocks import Block
from lifegap.report.charts import lines
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.wording import with_ages

ORDER = 45
TITLE = "The distribution of BMI"
TABLES = ("bmi_distribution",)

# Scenarios and risk sets cut BMI into slivers, whose shares are noise. These edges join them up.
_EDGES = (18.5, *(step * 2.5 for step in range(8, 21)))
_BMI = ("bmi", "BMI")
_DENSITY = ("density", "Share of people per unit of BMI")
_NOTE = "Each point is at the middle of a range of BMI. The open ranges at each end are not drawn."
_LABELS = ["input_kind", "is_borrowed"]


def densities(rows: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """For each of `keys` and each closed range of BMI, its share over its width."""
    edges = sorted(set(_EDGES) & set(rows["bmi_from"]))
    ranges = pd.cut(rows["bmi_from"], edges, right=False)
    rows = rows.assign(
        bmi=ranges.map(lambda own: own.mid, na_action="ignore").astype(float),
        density=rows["share"]
        / ranges.map(lambda own: own.length, na_action="ignore").astype(float),
    )
    return rows.groupby([*keys, *_LABELS, "bmi"], sort=False, as_index=False)["density"].sum()


def _curves(rows: pd.DataFrame, title: str, series: str, panel: str, note: str) -> Block:
    own = densities(rows, [panel, series])
    return lines(own, title, _BMI, _DENSITY, series=series, panel=panel, style=".1%", note=note)


def _standardized(rows: pd.DataFrame) -> pd.DataFrame:
    """Shares weighted so that they add up over ages, for the samples that have every age."""
    rows = rows.assign(share=rows["share"] * rows["standard_share"])
    return rows[
        rows.groupby(["survey_id", "bmi_measure", "sex"])["share"].transform("sum") > 1 - 1e-6
    ]


def _beside_the_reference(db: Results, rows: pd.DataFrame) -> Iterator[Block]:
    own = rows[rows["survey_id"] == job.top(rows).survey_id]
    note = f"Standardised for age to {job.standard(db)}. {_NOTE}"
    title = f"The distribution of BMI at ages {job.age_span(own)}: {job.top(own).survey}"
    yield _curves(own, title, "bmi_measure", "sex", note)
    if rows["survey_id"].nunique() > 1:
        keys = ["survey_id", "survey", "bmi_measure", "sex"]
        best = densities(job.first_of(rows, "bmi_measure"), keys)
        title = f"The distribution of BMI at ages {job.age_span(rows)} in each survey"
        yield job.in_panels(best, title, _BMI, _DENSITY, style=".1%", note=note)


def blocks(db: Results) -> Iterator[Block]:
    rows = job.read(db, "bmi_distribution")
    yield (
        "Under most sets of risks, the risk of death rises steeply at the highest BMIs. The length "
        "of the right-hand tail then matters as well as the share of people past any one threshold."
    )
    if "standard_share" in rows and len(whole := _standardized(rows)):
        yield from _beside_the_reference(db, whole)
    own = job.focus(rows)
    title = f"The distribution of BMI at each age: {job.top(own).survey}"
    note = f"{job.bmi_basis(own)} {_NOTE}"
    yield _curves(with_ages(own), title, "sex", "ages", note)
