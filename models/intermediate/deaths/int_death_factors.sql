with deaths as (
    select * from {{ ref('int_domain_deaths') }}
),

domains as (
    select * exclude (period_id) from {{ ref('int_all_domains') }}
),

sizes as (
    select * from {{ ref('int_survey_share_draws') }}
    union all by name
    select * from {{ ref('int_factor_share_draws') }}
),

chance as (
    select * from {{ ref('int_death_factor_draws') }}
),

scaled as (
    select
        deaths.domain_id,
        deaths.period_id,
        sizes.draw,
        sizes.relative_size
    from deaths
    inner join sizes using (domain_id)
    where deaths.is_scaled
),

drawn as (
    select
        deaths.domain_id,
        deaths.period_id,
        chance.draw,
        chance.death_factor
    from deaths
    inner join domains using (domain_id)
    inner join chance using (period_id, sex, age_start)
)

select
    domain_id,  -- noqa: RF02
    period_id,  -- noqa: RF02
    draw,  -- noqa: RF02
    coalesce(drawn.death_factor, 1) as death_factor,
    coalesce(scaled.relative_size, 1) as relative_size
from scaled
full join drawn using (domain_id, period_id, draw)
