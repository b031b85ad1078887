"""Years of life expectancy lost: the paper's Table 3."""

from collections.abc import Iterator

from lifegap.report.blocks import Block
from lifegap.report.charts import dots
from lifegap.report.results import Results
from lifegap.report.tables import Value, table

ORDER = 10
TITLE = "Years of life lost"
TABLES = ("life_expectancy_lost",)


def blocks(db: Results) -> Iterator[Block]:
    rows = db.rows(
        """from life_expectancy_lost where risk_set = ? and subgroup = 'all'
           order by sex, years_lost desc""",
        db.headline_risk_set,
    )
    rows["survey"] = rows["survey_id"].map(db.survey_name)
    for (year, age), own in rows.groupby(["year", "age"]):
        title = f"Years of life expectancy at {age} lost to obesity in {year}"
        value = ("years_lost", "Years lost")
        yield dots(own, title, ("survey", "Survey"), value, series="bmi_measure", panel="sex")
        keys = {"survey": "Survey", "bmi_measure": "BMI"}
        yield table(own, title, keys, [Value(*value, ".2f", has_limits=True)], across="sex")
