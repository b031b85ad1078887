"""Life expectancy and the years lost from it: Preston and Stokes's Table 3."""

from collections.abc import Iterator

from lifegap.report import controls, phrases
from lifegap.report.results import Results
from lifegap.report.sections.measures import burden
from lifegap.report.views import Block, Value, table

ORDER = 20
TITLE = "Years of life"
TABLES = ("life_expectancy_lost",)


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "Life expectancy is worked out twice: from the death rates as they were, and with the "
        "deaths due to high BMI taken out. The difference is the years lost. It is an average "
        "over everyone, whatever their weight, and not the loss to one person with a high BMI."
    )
    lost = burden(db, "years_lost")
    yield table(
        controls.years_lost(db),
        f"Life expectancy at {{age}}, and the years lost to high BMI: {phrases.WHEN}",
        {},
        [Value("life_expectancy", "Life expectancy in years", ".2f", "years"), lost],
        "sex",
        name="life_expectancy",
        note=phrases.BASIS,
    )
