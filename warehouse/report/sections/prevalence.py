"""How common a high BMI is, and its distribution: Table 1 and Figure 1."""

from collections.abc import Iterator
from operator import attrgetter

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import controls, labels
from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.views import Block, Options, bars, dots, lines
from lifegap.report.wording import SEXES, estimate

ORDER = 40
TITLE = "How common it is"
TABLES = ("prevalence",)

_SHARE = ("prevalence", "Share of people")
_OBESE = "bmi_at_least = 30"
_WHEN = job.WHERE + job.SURVEYED
_MOST_RANKED = 40
# Scenarios and risk sets cut BMI into slivers, whose shares are noise. These edges join them up.
_EDGES = (18.5, *(step * 2.5 for step in range(8, 21)))


def finding(db: Results) -> Iterator[str]:
    """Speaks only for a study that has no years lost to open with."""
    if len(job.read(db, "life_expectancy_lost")):
        return
    own = job.focus(
        job.read(db, "prevalence", f"subgroup = 'all' and is_age_standardized and {_OBESE}")
    )
    if len(own):
        shares = [f"{estimate(r, 'prevalence', '.1%')} of {SEXES[r.sex]}" for r in own.itertuples()]
        yield (
            f"In {db.place(job.top(own).survey_id)}, {joined(shares)} aged {db.age_span} had "
            "a BMI of 30 or more. That is the clinical threshold of obesity; the shares are "
            f"standardised for age.{labels.caveat(own)}"
        )


def densities(rows: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """For each of `keys` and each closed range of BMI, its share over its width."""
    ranges = pd.cut(rows["bmi_from"], sorted(set(_EDGES) & set(rows["bmi_from"])), right=False)
    middles, widths = (
        ranges.map(attrgetter(own), na_action="ignore").astype(float) for own in ("mid", "length")
    )
    rows = rows.assign(bmi_value=middles, density=rows["share"] / widths)
    return rows.groupby([*keys, "bmi_value"], sort=False, as_index=False)["density"].sum()


def _distribution(db: Results) -> Iterator[Block]:
    """Of the samples that have every age, weighted so that their shares add up over ages."""
    keys = ["survey_id", "subgroup", "bmi_measure", "sex", "input_kind", "is_borrowed"]
    if "standard_share" not in db.rows("from bmi_distribution limit 0"):
        return
    sample = ", ".join(keys)
    rows = db.rows(
        f"""with summed as (
                select {sample}, bmi_from, sum(share * standard_share) as share
                from bmi_distribution group by all
            )
            from summed qualify sum(share) over (partition by {sample}) > 0.999999 order by all"""
    )
    if len(rows):
        yield lines(
            controls.with_controls(db, densities(rows, keys)),
            f"The distribution of BMI at ages {db.age_span}: {_WHEN}",
            ("bmi_value", "BMI, at the middle of each closed range"),
            ("density", "Share of people per unit of BMI"),
            ".1%",
            series="sex",
            name="distribution",
            note=f"{job.BMI} {job.standardised(db)}",
        )


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "BMI is weight in kilograms over the square of height in metres. Overweight starts at 25 "
        "and clinical obesity at 30; its second and third grades start at 35 and 40."
    )
    rows, span = explored(db, "prevalence", "is_age_standardized"), db.age_span
    rows["threshold"] = rows["bmi_at_least"].map("{:g} or more".format)
    note = f"{job.BMI} {job.standardised(db)}"
    options: Options = {"style": ".1%", "series": "sex"}
    title = f"The share of people aged {span} at or above each BMI: {_WHEN}"
    yield bars(rows, title, ("threshold", "BMI"), _SHARE, name="prevalence", note=note, **options)
    obese, what = (
        rows[rows["bmi_at_least"] == 30],
        f"The share aged {span} with a BMI of 30 or more",
    )
    if obese["at_year"].notna().any():
        title, axis = f"{what}, by year: {job.WHERE}", ("survey_year", "Year")
        own: Options = {
            "across": ["year"],
            "fewest": 2,
            "name": "prevalence_over_time",
            "note": note,
        }
        yield lines(obese, title, axis, _SHARE, **own, **options)
    if 1 < obese["at_population"].nunique() <= _MOST_RANKED:
        own = {"across": job.PLACES, "is_ranked": True, "name": "prevalence_by_population"}
        title, axis = f"{what}: each population[, {{at_year}}]", ("sample", "Population")
        obese = job.side_by_side(obese)
        note = job.apart(obese) + job.standardised(db)
        yield dots(obese, title, axis, _SHARE, note=note, **own, **options)
    rows = explored(db, "prevalence", f"not is_age_standardized and {_OBESE}")
    title = f"The share with a BMI of 30 or more, by age: {_WHEN}"
    yield dots(
        rows, title, ("ages", "Age"), _SHARE, name="prevalence_by_age", note=job.BMI, **options
    )
    yield from _distribution(db)
