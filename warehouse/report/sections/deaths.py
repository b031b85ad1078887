"""The deaths that obesity accounts for, and their share at each age."""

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
_SHARE = Value("attributable_fraction", "Share of deaths", ".1%", SHARE)


def finding(db: Results) -> Iterator[str]:
    """Yield the largest fraction, but only for a study that has no years lost to open with."""
    if db.has("estimates", "is_headline"):
        return
    rows = quoted(db, f"{_FRACTIONS} where subgroup = 'all'")
    if len(largest := rows.nlargest(1, _SHARE.column)):
        row = first_row(largest)
        yield (
            f"In {db.place_in_words(row.survey_id)}, obesity (any BMI above the optimum) accounts "
            f"for the largest share of deaths among {SEXES[row.sex]} aged "
            f"{ages(row.age_start, row.age_end)}: {estimate(row, _SHARE.column, _SHARE.style)}."
            + db.caveat(rows)
            + range_sentence(db, _FRACTIONS, largest, _SHARE.column, _SHARE.style)
        )


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "These are the deaths in a year that would not have happened then if nobody were above "
        f"the optimal BMI. Only deaths at ages {db.age_span} are counted. A figure is "
        "negative where the risks are lower above the optimum than within it."
    )
    yield text(
        controls.deaths(db),
        f"In {phrases.WHERE} in {{year}}, obesity accounts for {{attributable_deaths:,.0f}} deaths"
        "[ (95% interval {lower_95:,.0f} to {upper_95:,.0f})].",
        name="total",
    )
    rows = controls.explored(db, _FRACTIONS)
    title = f"The share of deaths due to obesity, by age: {phrases.WHERE}{phrases.SURVEYED}"
    yield dots(
        rows, title, ("ages", "Age"), _SHARE, series="sex", name="fractions", note=phrases.BASIS
    )
