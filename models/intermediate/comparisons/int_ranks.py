from typing import Any

from lifegap.analysis.totals.comparisons import KeptDraws, ranks


def model(dbt: Any, session: Any) -> Any:
    entrants = dbt.ref("int_rank_entrants")
    years_lost = dbt.ref("int_attributable_figures").filter("measure = 'years_lost'")
    kept = years_lost.join(entrants, "total_id", "semi").to_arrow_table()
    return ranks(entrants.df(), KeptDraws(kept))
