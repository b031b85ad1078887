from typing import Any

from lifegap.analysis.totals.comparisons import differences


def model(dbt: Any, session: Any) -> Any:
    kept = dbt.ref("int_figures").filter("measure = 'years_lost' and draws is not null")
    kept = kept.select("coalesce(scenario_id, '') as scenario, total_id, draws")
    pairs = dbt.ref("int_compared_totals").select("*, coalesce(scenario_id, '') as scenario")
    baselines = kept.select("scenario, total_id as baseline_total_id, draws")
    # A scenario that lacks an age group has no years, and then neither has the pair.
    pairs = pairs.join(baselines, "scenario, baseline_total_id", "semi")
    return differences(
        baselines.join(pairs, "scenario, baseline_total_id", "semi").to_arrow_table(),
        pairs.join(kept, "scenario, total_id").to_arrow_reader(2000),
    )
