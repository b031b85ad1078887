"""The deaths that high BMI accounts for, and their share at each age."""

from collections.abc import Iterator

from lifegap.report import controls, phrases
from lifegap.report.quoting import first_row, quoted, range_sentence
from lifegap.report.results import Results
from lifegap.report.views import SHARE, Block, Value, dots, text
from lifegap.report.wording import SEXES, ages, estimate

ORDER = 10
TITLE = "Deaths"
TABLES = ("attributable_fractions",)

_FRACTIONS = "from attributable_fractions"
_SHARE = Value("attributable_fraction", "Share of deaths due to high BMI", ".1%", SHARE)


def finding(db: Results) -> Iterator[str]:
    """Yield the largest fraction, but only for a study that has no years lost to open with."""
    if db.has("estimates", "is_headline"):
        return
    rows = quoted(db, f"{_FRACTIONS} where subgroup = 'all'")
    if len(largest := rows.nlargest(1, _SHARE.column)):
        row = first_row(largest)
        yield (
            f"In {db.place_in_words(row.survey_id)}, the share of deaths that is due to high BMI "
            f"is highest among {SEXES[row.sex]} aged {ages(row.age_start, row.age_end)}, at "
            f"{estimate(row, _SHARE.column, _SHARE.style)}."
            + db.caveat(rows)
            + range_sentence(db, _FRACTIONS, largest, _SHARE.column, _SHARE.style)
        )


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "A death is due to high body mass index (BMI) if it would not have happened in that year "
        f"had nobody been above the optimal BMI. Only deaths at ages {db.age_span} are counted."
    )
    yield text(
        controls.with_controls(db, db.risk_sets[["risk_set"]]).assign(marks=""),
        "The relative risks come from {chosen_risks}. Under those risks the optimal BMI is "
        "{optimum}, so \u201chigh BMI\u201d means a BMI {high_bmi}.",
        name="optimum",
        subject="The optimal BMI",
    )
    yield text(
        controls.deaths(db),
        f"In {phrases.WHERE} in {{year}}, high BMI accounts for {{attributable_deaths:,.0f}} deaths"
        "[ (95% interval {lower_95:,.0f} to {upper_95:,.0f})].",
        name="total",
        subject="The number of deaths due to high BMI",
    )
    rows = controls.explored(db, _FRACTIONS)
    title = f"The share of deaths due to high BMI, by age: {phrases.WHERE}{phrases.SURVEYED}"
    negative = "A share is negative if the risks are lower above the optimum than within it. "
    note = negative * bool((rows[_SHARE.column] < 0).any()) + phrases.BASIS
    yield dots(rows, title, ("ages", "Age"), _SHARE, series="sex", name="fractions", note=note)
