{{ config(materialized='view') }}

with death_groups as (
    select * from {{ ref('int_death_groups') }}
),

fractions as (
    select * from {{ ref('int_fraction_draws') }}
),

deaths as (
    select * from {{ ref('int_domain_death_draws') }}
)

select
    death_groups.fraction_id,
    death_groups.period_id,
    fractions.draw,
    deaths.deaths * fractions.attributable_fraction as attributable_deaths
from death_groups
inner join fractions using (fraction_id)
inner join deaths using (domain_id, period_id, draw)
