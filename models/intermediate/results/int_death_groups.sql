with fractions as (
    select * from {{ ref('int_fractions') }}
),

deaths as (
    select * from {{ ref('int_domain_deaths') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

ages_at_death as (
    select * from {{ ref('int_ages_at_death') }}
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
        ages_at_death.premature_share,
        ages_at_death.years_left,
        dense_rank() over (order by {{ key_columns('result') }})::integer as total_id
    from fractions
    inner join deaths using (domain_id)
    inner join age_groups using (age_start)
    inner join ages_at_death using (period_id, sex, age_start)
    where coalesce(fractions.cause_period_id = deaths.period_id, true)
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
    is_reliable,
    is_risk_extended,
    standard_share,
    premature_share,
    years_left,
    count(*) over (partition by total_id, sex) = (select count(*) from age_groups) as is_sex_whole,
    count(*) over (partition by total_id) = 2 * (select count(*) from age_groups) as is_total_whole
from joined
