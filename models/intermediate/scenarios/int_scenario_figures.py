from typing import Any

from lifegap.analysis.bootstrap.deaths import DeathFactors, RandomDeaths
from lifegap.analysis.life_tables.years_gained import RATE_COLUMNS, Rates
from lifegap.analysis.scenarios.fractions import SIZE_COLUMNS, Surveyed, counterfactuals, effects
from lifegap.analysis.totals.core import (
    AMOUNT_COLUMNS,
    MEMBER_COLUMNS,
    PART_COLUMNS,
    TOTAL_COLUMNS,
    Core,
)
from lifegap.analysis.totals.figures import figures
from lifegap.analysis.totals.rate_scales import RateScales


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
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
    steps = dbt.source("raw", "scenario_steps").df()
    scenarios = effects(steps, groups.df(), surveyed)
    periods = dbt.ref("int_sample_periods").df()
    life_tables = dbt.ref("int_life_tables").select(RATE_COLUMNS)
    disability = dbt.ref("int_disability_rates").df()
    core = Core(
        dbt.ref("int_parts").select(PART_COLUMNS).df(),
        dbt.ref("int_amounts").select(AMOUNT_COLUMNS).to_arrow_table(),
        dbt.ref("int_members").select(MEMBER_COLUMNS).df(),
        dbt.ref("int_totals").select(TOTAL_COLUMNS).df(),
        dbt.ref("int_measure_totals").df(),
        dbt.ref("int_part_illness").filter("measure = 'yld'").select("part_id, rate").df(),
        dbt.ref("int_source_errors").df(),
        DeathFactors(dbt.ref("int_death_factors").df(), draws),
        RateScales(dbt.ref("int_rate_scales").to_arrow_table(), draws),
        Rates(life_tables.df(), RandomDeaths(periods, draws, seed), disability),
    )
    totals = dbt.ref("int_scenario_totals").select("scenario_id, total_id, keeps_draws").df()
    return figures(core, counterfactuals(scenarios, totals))
