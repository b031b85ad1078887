from typing import Any

from lifegap.analysis.totals.comparisons import KeptDraws, gaps_by_factor


def model(dbt: Any, session: Any) -> Any:
    gaps = dbt.ref("int_factor_gaps")
    totals = gaps.select("unnest(total_ids || reference_total_ids) as total_id")
    figures = dbt.ref("int_attributable_figures").join(totals, "total_id", "semi")
    return gaps_by_factor(
        gaps.select("gap_id, factor, total_ids, reference_total_ids").df(),
        KeptDraws(figures.filter("measure = 'years_lost'").to_arrow_table()),
        KeptDraws(figures.filter("measure = 'life_expectancy'").to_arrow_table()),
    )
