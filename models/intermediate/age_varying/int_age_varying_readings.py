from typing import Any

from lifegap.analysis.age_varying.estimates import estimates


def model(dbt: Any, session: Any) -> Any:
    dead = dbt.ref("int_age_varying_followed").filter("died")
    return estimates(
        dbt.ref("int_age_varying_groups").df(),
        dbt.ref("int_age_varying_fits").df(),
        dbt.ref("int_age_varying_cells").df(),
        dead.aggregate("group_id, bmi_class, floor(exit_age) as age, count(*) as deaths").df(),
    )
