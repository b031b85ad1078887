with scenario_fractions as (
    select * from {{ ref('int_scenario_fractions') }}
),

fraction_draws as (
    select * from {{ ref('int_scenario_fraction_draws') }}
),

observed as (
    select * from {{ ref('int_death_groups') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

fractions_by_draw as (
    select
        scenario_fractions.scenario_id,
        scenario_fractions.fraction_id,
        fraction_draws.draw,
        fraction_draws.fraction_averted
    from scenario_fractions
    inner join fraction_draws using (scenario_fraction_id)
),

by_age as (
    {{ deaths_in_draws(
        'fractions_by_draw', 'fraction_averted', 'deaths_averted', ['scenario_id']
    ) }}
),

-- Limits do not add, so each sum is formed within the draw. One that lacks a part is not made.
by_draw as (
    select
        by_age.scenario_id,
        observed.total_id,
        observed.sex,
        by_age.draw,
        fsum(observed.deaths) as deaths,
        fsum(by_age.deaths_averted) as deaths_averted,
        count(*) as parts
    from by_age
    inner join observed using (fraction_id, period_id)
    group by by_age.scenario_id, observed.total_id, by_age.draw, rollup (observed.sex)
),

summarised as (
    select
        scenario_id,
        total_id,
        sex,
        {{ estimate('deaths') }} as deaths,
        {{ estimate('deaths_averted') }} as deaths_averted,
        {{ percentile_limits('deaths_averted') }} as limits
    from by_draw
    where parts = (select count(*) from age_groups) * case when sex is null then 2 else 1 end
    group by scenario_id, total_id, sex
),

totals as (
    select distinct
        total_id,
        {{ key_columns('result') }},
        population
    from observed
)

select
    summarised.* exclude (total_id),
    totals.* exclude (total_id)
from summarised
inner join totals using (total_id)
