from typing import Any

from lifegap.analysis.bootstrap.deaths import DeathFactors, RandomDeaths
from lifegap.analysis.life_tables.years_gained import RATE_COLUMNS, Rates
from lifegap.analysis.scenarios.fractions import SIZE_COLUMNS, Surveyed, effects
from lifegap.analysis.scenarios.policies import Baseline, appraisals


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
    steps = dbt.source("raw", "scenario_steps").df()
    scenarios = effects(steps, dbt.ref("int_scenario_fractions").df(), surveyed)
    random_deaths = RandomDeaths(dbt.ref("int_sample_periods").df(), draws, seed)
    complete = dbt.ref("int_totals").filter("sex = 'both' and survey_id is not null")
    parts = dbt.ref("int_parts").join(complete.select("result_id, year").distinct(), "result_id")
    scales = dbt.ref("int_rate_scales").filter("draw = 0")
    parts = parts.join(scales, "fraction_id", how="left")
    scale = "coalesce(rate_scale, 1) as rate_scale"
    bands = "list_sort(list(distinct band_start) over (partition by result_id))::text as bands"
    baseline = Baseline(
        parts.select(f"* exclude (marks, rate_scale), {scale}, {bands}").df(),
        dbt.ref("int_policy_people").df(),
        Rates(dbt.ref("int_life_tables").select(RATE_COLUMNS).df(), random_deaths),
        DeathFactors(dbt.ref("int_death_factors").df(), draws),
        *dbt.source("raw", "study").select("discount_rate, mortality_decline_pct").fetchone(),
    )
    costs = dbt.ref("stg_scenarios").select("scenario_id, cost_per_person_year, cost_per_year")
    policies = dbt.source("raw", "policies").join(costs, "scenario_id").df()
    return appraisals(policies, scenarios, baseline)
