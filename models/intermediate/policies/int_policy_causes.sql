with ahead as (
    select * from {{ source('raw', 'cause_deaths_ahead') }}
),

outlooks as (
    select * from {{ ref('int_outlook_periods') }}
    where replaces_base
),

starts as (
    select distinct
        period_id,
        population,
        risk_set
    from {{ ref('int_policy_starts') }}
    where is_followed and period_id in (select outlooks.period_id from outlooks)
),

weights as (
    select * from {{ ref('int_age_weights') }}
),

bands as (
    select * from {{ ref('int_risk_bands') }}
),

by_age as (
    select
        starts.period_id,
        starts.risk_set,
        weights.sex,
        bands.band_start,
        ahead.cause,
        ahead.marks,
        weights.death_share * coalesce(ahead.deaths, 0) / nullif(fsum(ahead.deaths) over (
            partition by starts.period_id, starts.risk_set, weights.sex, weights.age
        ), 0) as deaths
    from starts
    inner join ahead using (population, risk_set)
    inner join weights using (period_id, sex)
    inner join bands using (risk_set)
    where
        weights.age >= greatest(ahead.age_start, bands.band_start)
        and weights.age < least(ahead.age_end, bands.band_end)
)

-- A band in which nobody died has no rows, and keeps the shares of its own year.
select
    period_id,
    risk_set,
    sex,
    band_start,
    cause,
    fsum(deaths) / fsum(fsum(deaths)) over (partition by period_id, risk_set, sex, band_start)
        as share_of_band,
    bool_or(list_contains(marks, 'pandemic_year')) as hides_pandemic
from by_age
where deaths is not null
group by period_id, risk_set, sex, band_start, cause
