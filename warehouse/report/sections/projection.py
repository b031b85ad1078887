"""Projected life expectancy: Tables 3 and 4 and Figures 3 and 7 of Preston and others (2012)."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pandas as pd

from lifegap.report import projection_words as words
from lifegap.report.results import Results
from lifegap.report.views import Block, Caution, Value, lines, table
from lifegap.report.wording import by_sex, capitalised, with_article

ORDER = 80
TITLE = "Life expectancy in years to come"
TABLES = ("life_expectancy_projection",)
CAVEAT = (
    "This is not a forecast of life expectancy, as everything but BMI and smoking is held fixed. "
    "The intervals do not allow for a break in the trends."
)

_EFFECTS = ("obesity", "smoking", "combined")
_VARIANTS = {
    "main": "Main projection",
    "measured_height": "Past BMI by measured height",
    "no_entrant_growth": "No more growth in obesity at 25 to 34",
    "unadjusted_risks": "Risks adjusted for age and sex only",
    "without_bmi_at_25": "Risks without BMI at 25",
    "risk_at_means": "Risks averaged on the log scale",
    "from_cohort_1900": "Lung cancer fitted from the cohort of 1900",
    "from_cohort_1915": "Lung cancer fitted from the cohort of 1915",
    "nhanes_smoking": "Smoking as recalled in NHANES",
    "estimated_coefficients": "Coefficients estimated from WHO's data",
}
_CHANGE = Value(
    "change_years", "Change in life expectancy at 40 (years)", ".2f", "years", has_limits=True
)


def _changes(db: Results, projection: Any) -> pd.DataFrame:
    return db.rows(
        """from life_expectancy_projection where projection_id = ?
           order by list_position(?, effect), variant <> 'main', variant, year, sex""",
        projection.projection_id,
        list(_EFFECTS),
    )


def _place(db: Results, projection: Any) -> str:
    return with_article(db.place_name(projection.population))


def _against_lung_cancer_seen(db: Results, projection: Any) -> str:
    """Return a sentence that checks the model against any deaths from after its base year."""
    rows = db.rows(
        """from lung_cancer_projection
           where projection_id = ? and variant = 'main' and year > ? and observed_rate is not null
           qualify year = max(year) over ()""",
        projection.projection_id,
        projection.base_year,
    )
    if rows["lower_95"].isna().all():
        return ""
    held = rows["observed_rate"].between(rows["lower_95"], rows["upper_95"]).sum()
    ratio = (rows["observed_rate"] / rows["death_rate"]).median()
    doubt = " The effect of smoking is therefore less certain than its interval suggests."
    return (
        f" As a check, observed death rates from lung cancer in {rows['year'][0]} were typically "
        f"{ratio:.0%} of the projected rates, and lay within the projected interval in "
        f"{held or 'none'} of {len(rows)} groups by sex and age."
        + doubt
        * bool(held < 0.8 * len(rows))
    )


def finding(db: Results) -> Iterator[str]:
    projection = words.projections(db)[0]
    rows = _changes(db, projection)
    last = rows[(rows["variant"] == "main") & (rows["year"] == projection.last_year)]
    obesity, both = (last[last["effect"] == effect] for effect in ("obesity", "combined"))
    verb, style = "change", "+.2f"
    if (obesity["change_years"] < 0).all():
        verb, style = "shorten", ".2f"
        obesity = obesity.assign(
            change_years=-obesity["change_years"],
            lower_95=-obesity["upper_95"],
            upper_95=-obesity["lower_95"],
        )
    series = " as recalled in NHANES" * (projection.smoking_series == "nhanes")
    net, alone = by_sex(both, "change_years", "+.2f"), by_sex(obesity, "change_years", style)
    smoking = f"Together with the trend in smoking{series}, the change is {net}."
    yield (
        f"In {_place(db, projection)}, the trend in BMI is projected to {verb} life expectancy at "
        f"40 between {projection.base_year} and {projection.last_year} by "
        f"{alone}. {smoking if len(both) else 'Smoking is left out.'}"
        + db.caveat(last)
        + _against_lung_cancer_seen(db, projection)
    )


def _about(db: Results, projection: Any) -> Iterator[Block]:
    risks = (
        "their Table B1"
        if pd.isna(projection.risk_cohort_id)
        else f"the fit to {db.label('cohort_id', projection.risk_cohort_id)}"
    )
    yield (
        f"This section projects what changes in BMI and smoking after {projection.base_year} would "
        "do to life expectancy at 40. Everything else is held at the death rates of "
        f"{_place(db, projection)} in {projection.mortality_year}, so it is not a forecast of life "
        f"expectancy itself. The method is that of {words.PAPER}, and the risks of BMI are from "
        f"{risks}. The intervals do not allow for a break in the trends, such as new treatments "
        "could bring."
    )
    if pd.isna(projection.smoking_series):
        yield Caution("The study gives no lung cancer deaths, so only BMI is projected.")
    elif projection.smoking_series == "nhanes":
        yield Caution(
            "Past smoking is taken from what NHANES's respondents recall. For women that history "
            "is nearly flat, so the projection misses most of their gain from less smoking."
        )


def _variants(rows: pd.DataFrame, projection: Any) -> Block:
    rows = rows[(rows["year"] == projection.last_year) & (rows["effect"] != "combined")]
    rows = rows[(rows["variant"] != "nhanes_smoking") | (projection.smoking_series != "nhanes")]
    base = projection.base_year
    names = _VARIANTS | {f"observed_{base}_lung": f"Lung cancer scaled to its rates of {base}"}
    return table(
        rows.assign(method=rows["variant"].map(names)),
        f"How the projected change from {base} to {projection.last_year} depends on the method",
        {"trend": "Effect of", "method": "Method"},
        [
            replace(_CHANGE, style="+.2f"),
            Value(
                "difference_from_main",
                "Difference from the main projection (years)",
                "+.2f",
                "years",
            ),
        ],
        by="sex",
        is_folded=True,
        note=words.risk_note(projection),
    )


def _trends(rows: pd.DataFrame, projection: Any) -> dict[str, str]:
    """Return each effect as a trend with its direction, so that no gain is credited to smoking."""
    ends = rows[(rows["variant"] == "main") & (rows["year"] == projection.last_year)]
    gains = ends.groupby("effect")["change_years"].mean()
    trends = {
        effect: f"{'falling' if gains[effect] > 0 else 'rising'} {subject}"
        for effect, subject in {"obesity": "BMI", "smoking": "smoking"}.items()
        if effect in gains
    }
    return trends | {"combined": f"{' and '.join(trends.values())} together"}


def _ratios(db: Results, projection: Any, trends: dict[str, str]) -> Iterator[Block]:
    rows = db.rows(
        """from death_rate_projection where projection_id = ? and variant = 'main'
           and (year - ?) % 10 = 0 order by year, sex, age_start""",
        projection.projection_id,
        projection.base_year,
    )
    heading = f"Death rate as a multiple of the rate in {projection.base_year}"
    ratio = Value("death_rate_ratio", heading, ".2f", "ratio")
    for effect in _EFFECTS:
        if len(ratios := rows[rows["effect"] == effect]):
            yield lines(
                words.a_few(ratios, "year", 3),
                f"The projected effect of {trends[effect]} on death rates",
                words.AGE,
                ratio,
                series="year",
                panel="sex",
                reference=1,
                note="" if effect == "smoking" else words.risk_note(projection),
            )


def _blocks(db: Results, projection: Any) -> Iterator[Block]:
    yield from _about(db, projection)
    rows = _changes(db, projection)
    trends = _trends(rows, projection)
    rows["trend"] = rows["effect"].map(trends | {"combined": "both together"}).map(capitalised)
    main = rows[rows["variant"] == "main"]
    start = main.drop_duplicates(["effect", "sex"]).assign(year=projection.base_year)
    start[["change_years", "lower_95", "upper_95"]] *= 0
    yield lines(
        pd.concat([start, main], ignore_index=True),
        f"Projected change in life expectancy at 40 since {projection.base_year}",
        words.YEAR,
        _CHANGE,
        series="trend",
        panel="sex",
        reference=0,
        note=words.risk_note(projection),
        caveat=_against_lung_cancer_seen(db, projection),
    )
    yield _variants(rows, projection)
    yield from _ratios(db, projection, trends)


def blocks(db: Results) -> Iterator[Block]:
    return words.each(db, _blocks)
