with fractions as (
    select * from {{ ref('int_fractions') }}
),

deaths as (
    select * from {{ ref('int_domain_deaths') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

joined as (
    select
        fractions.*,
        deaths.period_id,
        deaths.year,
        deaths.population,
        deaths.deaths,
        deaths.exposure,
        age_groups.standard_share,
        dense_rank() over (order by {{ key_columns('result') }})::integer as total_id
    from fractions
    inner join deaths using (domain_id)
    inner join age_groups using (age_start)
)

select
    fraction_id,
    domain_id,
    period_id,
    total_id,
    {{ key_columns('result') }},
    sex,
    age_start,
    age_end,
    population,
    deaths,
    exposure,
    {{ caution_columns('joined') }},
    standard_share / nullif(sum(exposure) over (partition by total_id, age_start), 0)
        as standard_share_per_person_year,
    count(*) over (partition by total_id) = 2 * (select count(*) from age_groups) as is_total_whole
from joined
