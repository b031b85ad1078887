from typing import Any

from lifegap.analysis.totals.comparisons import KeptDraws, gap_summaries


def model(dbt: Any, session: Any) -> Any:
    wholes = dbt.ref("int_years_lost").filter("scenario_id is null and keeps_draws")
    figures = dbt.ref("int_attributable_figures").join(wholes, "total_id", "semi")
    gaps = dbt.ref("int_gaps").filter("is_in_summary")
    return gap_summaries(
        gaps.select("summary_id, total_id, reference_total_id").df(),
        KeptDraws(figures.filter("measure = 'years_lost'").to_arrow_table()),
        KeptDraws(figures.filter("measure = 'life_expectancy'").to_arrow_table()),
    )
