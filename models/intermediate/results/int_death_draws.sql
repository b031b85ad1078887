{{ config(materialized='view') }}

with death_groups as (
    select * from {{ ref('int_death_groups') }}
),

fraction_draws as (
    select * from {{ ref('int_fraction_draws') }}
)

select
    death_groups.fraction_id,
    death_groups.period_id,
    fraction_draws.draw,
    death_groups.deaths * fraction_draws.attributable_fraction as attributable_deaths
from death_groups
inner join fraction_draws on death_groups.fraction_id = fraction_draws.fraction_id
