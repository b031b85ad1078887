from typing import Any

from lifegap.analysis.bootstrap.replicate_degrees import replicate_degrees


def model(dbt: Any, session: Any) -> Any:
    surveys = dbt.source("raw", "surveys").filter("replicate_method is not null")
    cells = dbt.ref("int_cells").join(surveys.select("survey_id"), "survey_id")
    keys = "survey_id, subgroup, bmi_measure, replicate, sex, age_start, bmi_bin"
    return replicate_degrees(cells.aggregate(f"{keys}, fsum(weight) as weight").df())
