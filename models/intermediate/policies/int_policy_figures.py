from typing import Any

from lifegap.analysis.bootstrap.deaths import RandomDeaths
from lifegap.analysis.burden import Deaths
from lifegap.analysis.life_tables.years_lost import Rates
from lifegap.analysis.scenarios.fractions import SIZE_COLUMNS, Surveyed, effects
from lifegap.analysis.scenarios.policies import Setting, appraisals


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
    setting = Setting(
        dbt.ref("int_death_groups").filter("is_total_whole").df(),
        dbt.ref("int_policy_people").df(),
        Rates(dbt.ref("int_life_tables").df(), chance),
        Deaths(dbt.ref("int_death_factors").df(), draws),
        *dbt.source("raw", "study").select("discount_rate, mortality_decline_pct").fetchone(),
    )
    costs = dbt.ref("stg_scenarios").select("scenario_id, cost_per_person_year, cost_per_year")
    policies = dbt.source("raw", "policies").join(costs, "scenario_id").df()
    return appraisals(policies, effects(steps, rows, surveyed), setting)
