from typing import Any

from lifegap.analysis.age_varying.fits import fit_all


def model(dbt: Any, session: Any) -> Any:
    followed = dbt.ref("int_age_varying_followed")
    return fit_all(
        dbt.ref("int_age_varying_groups").df(),
        dbt.ref("int_age_varying_cells").df(),
        lambda group_id: followed.filter(f"group_id = {group_id:d}").order("member_id").df(),
    )
