from types import SimpleNamespace
from typing import Any

from lifegap.analysis.bootstrap.deaths import DeathFactors, RandomDeaths
from lifegap.analysis.bootstrap.source_errors import SourceErrors
from lifegap.analysis.life_tables.years_gained import RATE_COLUMNS, Rates
from lifegap.analysis.scenarios.baseline import Baseline
from lifegap.analysis.scenarios.fractions import SIZE_COLUMNS, Surveyed, effects
from lifegap.analysis.scenarios.policies import Setting, appraisals


def model(dbt: Any, session: Any) -> Any:
    (study,) = dbt.source("raw", "study").to_arrow_table().to_pylist()
    draws, seed = study["draws"], study["seed"]
    groups = dbt.ref("int_scenario_fractions")
    by_bin = dbt.ref("int_bin_risk_draws").join(groups, "schedule_id", "semi")
    by_bin = by_bin.select("schedule_id, draw, risks, risks_at_target")
    surveyed = Surveyed(
        dbt.ref("int_share_draws").to_arrow_table(),
        dbt.ref("int_share_draws").select(SIZE_COLUMNS).to_arrow_table(),
        dbt.ref("int_risk_draws").join(by_bin, "schedule_id, draw").to_arrow_table(),
        dbt.ref("int_risk_categories").df(),
        dbt.ref("int_bmi_bins").df(),
        dbt.source("raw", "mean_bmi").df(),
        dbt.ref("int_history_domains").df(),
        (draws, seed),
    )
    starts = dbt.ref("int_policy_starts").filter("is_followed")
    outlooks = dbt.ref("int_outlook_periods").join(starts, "period_id", "semi")
    random_deaths = RandomDeaths(dbt.ref("int_sample_periods").df(), draws, seed)
    baseline = Baseline(
        dbt.ref("int_policy_people").df(),
        outlooks.join(dbt.ref("int_outlook_tables"), "table_id").df(),
        Rates(dbt.ref("int_life_tables").select(RATE_COLUMNS).df(), random_deaths),
        study["mortality_decline_pct"],
    )
    setting = Setting(
        dbt.ref("int_policy_parts").df(),
        dbt.ref("int_policy_health").df(),
        baseline,
        DeathFactors(dbt.ref("int_death_factors").df(), draws),
        SourceErrors(dbt.ref("int_source_errors").df(), len(dbt.ref("int_parts")), draws, seed),
        SimpleNamespace(**study),
    )
    followed = starts.aggregate("scenario_id, start_year, until, list(result_id) as result_ids")
    costs = "scenario_id, cost_per_person_year, cost_per_year, cost_lower_95, cost_upper_95"
    policies = followed.join(dbt.ref("stg_scenarios").select(costs), "scenario_id").df()
    steps = dbt.source("raw", "scenario_steps").join(starts, "scenario_id", "semi").df()
    scenarios = effects(steps, groups.df(), surveyed)
    return appraisals(policies, scenarios, setting)
