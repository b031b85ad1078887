from typing import Any

from lifegap.analysis.small_cells import withheld_domains


def model(dbt: Any, session: Any) -> Any:
    surveys = dbt.source("raw", "surveys").select("survey_id, smallest_cell")
    cells = dbt.ref("int_cells").filter("replicate = 0")
    cells = cells.join(surveys.filter("smallest_cell > 1"), "survey_id")
    keys = "survey_id, subgroup, bmi_measure, sex, age_start, by_value, smallest_cell"
    return withheld_domains(cells.aggregate(f"{keys}, sum(respondents) as respondents", keys).df())
