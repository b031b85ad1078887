from itertools import chain
from typing import Any

from lifegap.analysis.arrays import by_draw
from lifegap.analysis.bootstrap.deaths import DeathFactors, RandomDeaths
from lifegap.analysis.life_tables.years_gained import RATE_COLUMNS, Rates
from lifegap.analysis.totals.core import (
    AMOUNT_COLUMNS,
    MEMBER_COLUMNS,
    PART_COLUMNS,
    TOTAL_COLUMNS,
    Core,
)
from lifegap.analysis.totals.factors import factor_counterfactuals
from lifegap.analysis.totals.figures import attributable, figures
from lifegap.analysis.totals.rate_scales import RateScales


def model(dbt: Any, session: Any) -> Any:
    draws, seed = dbt.source("raw", "study").select("draws, seed").fetchone()
    periods = dbt.ref("int_sample_periods").df()
    life_tables = dbt.ref("int_life_tables").select(RATE_COLUMNS)
    life_tables = life_tables.union(dbt.ref("int_region_rates").select(RATE_COLUMNS))
    disability = dbt.ref("int_disability_rates").df()
    core = Core(
        dbt.ref("int_all_parts").select(PART_COLUMNS).df(),
        dbt.ref("int_amounts").select(AMOUNT_COLUMNS).to_arrow_table(),
        dbt.ref("int_members").select(MEMBER_COLUMNS).df(),
        dbt.ref("int_all_totals").select(TOTAL_COLUMNS).df(),
        dbt.ref("int_measure_totals").df(),
        dbt.ref("int_part_illness").filter("measure = 'yld'").select("part_id, rate").df(),
        dbt.ref("int_source_errors").df(),
        DeathFactors(dbt.ref("int_death_factors").df(), draws),
        RateScales(dbt.ref("int_rate_scales").to_arrow_table(), draws),
        Rates(life_tables.df(), RandomDeaths(periods, draws, seed), disability),
    )
    totals = dbt.ref("int_all_totals").select(f"{TOTAL_COLUMNS}, factor, cause, is_indirect").df()
    count, drawn = len(dbt.ref("int_fractions")), dbt.ref("int_fraction_draws")
    fractions, *shares = (
        by_draw(count, draws, drawn.select(f"fraction_id, draw, {column}").to_arrow_reader())
        for column in ("attributable_fraction", "share_from_25", "share_from_30")
    )
    levels = ["bmi_under_25", "bmi_25_to_30", "bmi_30_and_over"]
    pairs = dbt.ref("int_joint_parts").filter("fraction_id is not null")
    of_others = factor_counterfactuals(
        core,
        totals,
        dict(dbt.source("raw", "factors").select("factor, levels").fetchall()),
        dbt.ref("int_factor_fractions").df(),
        pairs.select("fraction_id, bmi_fraction_id, factor_fraction_id").distinct().df(),
        (
            dbt.ref("int_factor_share_draws").to_arrow_table(),
            dbt.ref("int_factor_risk_draws").to_arrow_table(),
        ),
        fractions,
    )
    of_bmi = attributable(core, totals[totals["factor"] == "bmi"], fractions, levels, shares)
    return figures(core, chain(of_bmi, of_others))
