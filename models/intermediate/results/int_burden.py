from typing import Any

from lifegap.analysis.arrays import by_draw
from lifegap.analysis.burden import GROUP_COLUMNS, Deaths, burden


def model(dbt: Any, session: Any) -> Any:
    (draws,) = dbt.source("raw", "study").select("draws").fetchone()
    drawn = dbt.ref("int_fraction_draws").select("fraction_id, draw, attributable_fraction")
    fractions = by_draw(len(dbt.ref("int_fractions")), draws, drawn.to_arrow_reader())
    deaths = Deaths(dbt.ref("int_death_factors").df(), draws)
    groups = dbt.ref("int_death_groups").select(GROUP_COLUMNS).df()
    return burden(groups, fractions.__getitem__, deaths)
