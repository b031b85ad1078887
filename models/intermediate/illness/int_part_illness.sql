with parts as (
    select * from {{ ref('int_single_parts') }}
    where fraction_id is not null and cause <> 'all causes'
),

results as (
    select * from {{ ref('int_all_results') }}
),

illness as (
    select * from {{ source('raw', 'cause_illness') }}
    where cause <> 'all causes'
),

periods as (
    select * from {{ ref('int_periods') }}
),

weights as (
    select * from {{ ref('int_age_weights') }}
),

bands as (
    select * from {{ ref('int_risk_bands') }}
),

ranges as (
    select distinct
        population,
        year,
        risk_set,
        sex,
        age_start,
        age_end
    from illness
),

-- The people that a band shares with each of the source's ranges of age.
overlapping as (
    select
        weights.period_id,
        ranges.population,
        ranges.year,
        ranges.risk_set,
        ranges.sex,
        ranges.age_start,
        ranges.age_end,
        bands.band_start,
        bands.band_end,
        count(*) as ages,
        fsum(weights.people_share) as people
    from ranges
    inner join periods using (population, year)
    inner join weights
        on
            periods.period_id = weights.period_id and ranges.sex = weights.sex
            and ranges.age_start <= weights.age and ranges.age_end > weights.age
    inner join bands
        on
            ranges.risk_set = bands.risk_set
            and weights.age >= bands.band_start and weights.age < bands.band_end
    group by all
),

rates as (
    select
        overlapping.period_id,
        overlapping.risk_set,
        overlapping.sex,
        overlapping.band_start,
        illness.cause,
        illness.measure,
        fsum(illness.rate * overlapping.people) / fsum(overlapping.people) as rate,
        fsum(illness.log_error * illness.rate * overlapping.people)
        / nullif(fsum(illness.rate * overlapping.people), 0) as log_error
    from overlapping
    inner join illness using (population, year, risk_set, sex, age_start, age_end)
    group by
        overlapping.period_id, overlapping.risk_set, overlapping.sex, overlapping.band_start,
        overlapping.band_end, illness.cause, illness.measure
    having sum(overlapping.ages) = overlapping.band_end - overlapping.band_start
),

held as (
    select
        periods.period_id,
        illness.risk_set,
        illness.measure,
        list(distinct illness.cause) as causes
    from illness
    inner join periods using (population, year)
    group by periods.period_id, illness.risk_set, illness.measure
),

measures as (
    select distinct
        risk_set,
        measure
    from held
)

-- A disease that lacks a measure has no row, and a total is then of the other diseases. The rate is
-- NULL where a population lacks the measure altogether, or at some ages, so that no total is given.
select
    parts.part_id,
    measures.measure,
    rates.rate,
    rates.log_error
from parts
inner join results using (result_id, period_id)
inner join measures using (risk_set)
left join held using (period_id, risk_set, measure)
left join rates using (period_id, risk_set, sex, band_start, cause, measure)
where held.causes is null or list_contains(held.causes, parts.cause)
