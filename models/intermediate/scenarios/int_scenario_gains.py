from typing import Any

from lifegap.analysis.bootstrap.deaths import RandomDeaths
from lifegap.analysis.burden import Deaths
from lifegap.analysis.life_tables.years_lost import Rates
from lifegap.analysis.scenarios.fractions import SIZE_COLUMNS, Surveyed, effects
from lifegap.analysis.scenarios.gains import Observed, gains


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    by_bin = dbt.ref("int_bin_risk_draws")
    surveyed = Surveyed(
        dbt.ref("int_share_draws").to_arrow_table(),
        dbt.ref("int_survey_share_draws").select(SIZE_COLUMNS).to_arrow_table(),
        dbt.ref("int_risk_draws").join(by_bin, "schedule_id, draw").to_arrow_table(),
        dbt.ref("int_risk_categories").df(),
        dbt.ref("int_bmi_bins").df(),
        dbt.source("raw", "mean_bmi").df(),
        (draws, seed),
    )
    steps, rows = dbt.source("raw", "scenario_steps").df(), dbt.ref("int_scenario_fractions").df()
    chance = RandomDeaths(dbt.ref("int_sample_periods").df(), draws, seed)
    observed = Observed(
        dbt.ref("int_result_groups").df(),
        Rates(dbt.ref("int_life_tables").df(), chance),
        dbt.ref("int_death_groups").df(),
        Deaths(dbt.ref("int_death_factors").df(), draws),
        dbt.ref("int_subgroup_gaps").select("result_id, best_result_id").df(),
    )
    return gains(effects(steps, rows, surveyed), observed)
