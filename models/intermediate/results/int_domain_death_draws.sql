{{ config(materialized='view') }}

with deaths as (
    select * from {{ ref('int_domain_deaths') }}
),

domains as (
    select * from {{ ref('int_domains') }}
),

share_draws as (
    select * from {{ ref('int_share_draws') }}
),

chance as (
    select * from {{ ref('int_death_factor_draws') }}
)

select
    deaths.domain_id,
    deaths.period_id,
    share_draws.draw,
    deaths.deaths
    * coalesce(chance.death_factor, 1)
    * case when deaths.is_scaled then share_draws.relative_size else 1 end as deaths
from deaths
inner join domains using (domain_id)
inner join share_draws using (domain_id)
left join chance using (period_id, sex, age_start, draw)
