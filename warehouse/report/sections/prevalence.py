"""How common a high BMI is, and its distribution: Table 1 and Figure 1."""

from collections.abc import Iterator
from dataclasses import replace
from operator import attrgetter

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import comparing, controls, phrases
from lifegap.report.controls import explored
from lifegap.report.quoting import first_row, quoted
from lifegap.report.results import Results
from lifegap.report.views import SHARE, Block, Options, Value, bars, dots, lines
from lifegap.report.wording import SEXES, estimate

ORDER = 40
TITLE = "How common high BMI is"
TABLES = ("prevalence",)

PREVALENCE = Value("prevalence", "Share with a BMI of 30 or more", ".1%", SHARE)
STANDARDISED = replace(PREVALENCE, heading=f"{PREVALENCE.heading}, age-standardised")
_OBESE = "bmi_at_least = 30"
_WHEN = phrases.WHERE + phrases.SURVEYED
# Scenarios and risk sets cut BMI into slivers, whose shares are noise. These edges join them up.
_EDGES = (18.5, *(step * 2.5 for step in range(8, 21)))


def finding(db: Results) -> Iterator[str]:
    """Yield the prevalence of obesity, but only for a study that has no years lost to open with."""
    if db.has("estimates", "is_headline"):
        return
    rows = quoted(
        db, f"from prevalence where subgroup = 'all' and is_age_standardized and {_OBESE}"
    )
    if len(rows):
        shares = (
            f"{estimate(row, 'prevalence', '.1%')} of {SEXES[row.sex]}" for row in rows.itertuples()
        )
        yield (
            f"In {db.place_in_words(first_row(rows).survey_id)}, {joined(shares)} aged "
            f"{db.age_span} had obesity, which is a BMI of 30 or more. "
            f"The shares are standardised for age.{db.caveat(rows)}"
        )


def densities(rows: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """Return the share of each closed range of BMI over its width, for each of `keys`."""
    ranges = pd.cut(rows["bmi_from"], sorted(set(_EDGES) & set(rows["bmi_from"])), right=False)
    middles, widths = (
        ranges.map(attrgetter(name), "ignore").astype(float) for name in ("mid", "length")
    )
    rows = rows.assign(bmi_value=middles, density=rows["share"] / widths)
    return rows.groupby([*keys, "bmi_value"], sort=False, as_index=False)["density"].sum()


def _distribution(db: Results) -> Iterator[Block]:
    """Yield the age-standardised distribution of each sample that has every age group."""
    keys = ["survey_id", "subgroup", "bmi_measure", "sex", "input_kind", "is_borrowed"]
    sample = ", ".join(keys)
    rows = db.rows(
        f"""with shares as (
                select {sample}, bmi_from, sum(share * standard_share) as share
                from bmi_distribution group by all
            )
            from shares qualify sum(share) over (partition by {sample}) > 0.999999 order by all"""
    )
    if len(rows):
        yield lines(
            controls.with_controls(db, densities(rows, keys)),
            f"The distribution of BMI at ages {db.age_span}: {_WHEN}",
            ("bmi_value", "BMI"),
            Value("density", "Share of people per unit of BMI", ".1%", SHARE),
            series="sex",
            name="distribution",
            note="Each point is at the middle of a range of BMI. The open-ended lowest and highest "
            f"ranges are not drawn. {phrases.BMI} {phrases.standardised(db)}",
        )


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "BMI is weight in kilograms divided by the square of height in metres. Overweight starts "
        "at 25 and obesity at 30. Obesity of classes 2 and 3 starts at 35 and 40."
    )
    chart: Options = {"y": STANDARDISED, "series": "sex"}
    note = f"{phrases.BMI} {phrases.standardised(db)}"
    rows = explored(db, "from prevalence where is_age_standardized")
    rows = rows.assign(threshold=rows["bmi_at_least"].map("{:g} or more".format))
    title = f"The share of people aged {db.age_span} at or above each BMI: {_WHEN}"
    share = replace(PREVALENCE, heading="Share at or above the BMI, age-standardised")
    yield bars(rows, title, ("threshold", "BMI"), share, series="sex", name="prevalence", note=note)

    obese = rows[rows["bmi_at_least"] == 30]
    subject = f"Obesity (BMI 30 or more) at ages {db.age_span}"
    if obese["at_year"].notna().any():
        title, axis = f"{subject}, by year: {phrases.WHERE}", ("survey_year", "Year")
        options = chart | {"across": ["year"], "fewest": 2}
        yield lines(obese, title, axis, name="prevalence_over_time", note=note, **options)
    if 1 < obese["at_population"].nunique() <= comparing.MOST_RANKED:
        obese = comparing.side_by_side(obese)
        title, axis = f"{subject}: each population[, {{at_year}}]", comparing.SAMPLE_AXIS
        note = comparing.tier_note(obese) + phrases.standardised(db)
        options = chart | {"across": comparing.ACROSS_PLACES, "is_ranked": True}
        yield dots(obese, title, axis, name="prevalence_by_population", note=note, **options)

    rows = explored(db, f"from prevalence where not is_age_standardized and {_OBESE}")
    title = f"Obesity (BMI 30 or more), by age: {_WHEN}"
    options = chart | {"y": PREVALENCE, "note": phrases.BMI}
    yield dots(rows, title, ("ages", "Age"), name="prevalence_by_age", **options)
    yield from _distribution(db)
