from typing import Any

from lifegap.analysis.arrays import matrices
from lifegap.analysis.bootstrap.deaths import RandomDeaths
from lifegap.analysis.burden import Deaths
from lifegap.analysis.life_tables.years_lost import Rates
from lifegap.analysis.scenarios.fractions import fractions_averted, schedules_of
from lifegap.analysis.scenarios.gains import Observed, gains


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.ref("stg_study").select("draws, seed").fetchone()
    bins = dbt.ref("int_bmi_bins").filter("bmi_bin > 0").order("bmi_bin").df()
    by_bin = dbt.ref("int_bin_risk_draws")
    risks = dbt.ref("int_risk_draws").join(by_bin, "schedule_id, draw")
    shares = dbt.ref("int_share_draws").to_arrow_table()
    schedules = schedules_of(
        dbt.ref("int_risk_categories").df(),
        risks.to_arrow_table(),
        bins["bmi_from"].to_numpy(float),
        dbt.ref("stg_mean_bmi").df(),
    )
    fractions = fractions_averted(
        dbt.ref("stg_scenarios").df(),
        dbt.ref("int_scenario_fractions").df(),
        matrices(shares, "shares", "domain_id"),
        schedules,
    )
    chance = RandomDeaths(dbt.ref("int_sample_periods").df(), draws, seed)
    observed = Observed(
        dbt.ref("int_result_groups").df(),
        Rates(dbt.ref("int_life_tables").df(), chance),
        dbt.ref("int_death_groups").df(),
        Deaths(dbt.ref("int_death_factors").df(), draws),
    )
    return gains(fractions, observed)
