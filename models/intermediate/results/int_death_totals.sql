with death_groups as (
    select * from {{ ref('int_death_groups') }}
    where is_total_whole
),

draws as (
    select * from {{ ref('int_death_draws') }}
),

totals as (
    select
        total_id,
        {{ key_columns('result') }},
        population,
        sum(deaths order by fraction_id) as deaths,
        {{ cautions_of_parts() }}
    from death_groups
    group by total_id, {{ key_columns('result') }}, population
),

-- Limits do not add, so the total is formed within each draw.
by_draw as (
    select
        death_groups.total_id,
        draws.draw,
        fsum(draws.attributable_deaths) as attributable_deaths,
        100000 * fsum(draws.attributable_deaths * death_groups.standard_share_per_person_year)
            as standardized_rate
    from death_groups
    inner join draws using (fraction_id, period_id)
    group by death_groups.total_id, draws.draw
),

summarised as (
    select
        total_id,
        {{ estimate('standardized_rate') }} as standardized_rate,
        {{ estimate('attributable_deaths') }} as attributable_deaths,
        {{ percentile_limits('attributable_deaths') }} as limits
    from by_draw
    group by total_id
)

select
    totals.*,
    summarised.attributable_deaths / nullif(totals.deaths, 0) as share_of_deaths,
    summarised.standardized_rate,
    summarised.attributable_deaths,
    summarised.limits
from totals
inner join summarised using (total_id)
