with weights as (
    select * from {{ ref('int_age_weights') }}
),

risk_bands as (
    select distinct
        band_start,
        band_end,
        risk_set in (select sets.risk_set from {{ source('raw', 'factor_sets') }} as sets)
            as is_of_factor
    from {{ ref('int_risk_bands') }}
),

-- For two factors together, a band is the intersection of a band of each.
bands as (
    select
        band_start,
        band_end
    from risk_bands
    union distinct
    select
        greatest(one.band_start, other.band_start) as band_start,
        least(one.band_end, other.band_end) as band_end
    from risk_bands as one
    inner join risk_bands as other
        on one.band_start < other.band_end and one.band_end > other.band_start
    where other.is_of_factor
),

study as (
    select * from {{ source('raw', 'study') }}
)

select
    weights.period_id,
    weights.sex,
    bands.band_start,
    bands.band_end,
    fsum(weights.death_share) filter (where weights.is_whole_group) as death_share,
    fsum(weights.people_share) filter (where weights.is_whole_group) as people_share,
    fsum((weights.age < study.premature_age)::integer * weights.death_share)
    / fsum(weights.death_share) as premature_share,
    fsum(weights.years_left * weights.death_share) / fsum(weights.death_share) as years_left
from weights
inner join bands on weights.age >= bands.band_start and weights.age < bands.band_end
cross join study
group by weights.period_id, weights.sex, bands.band_start, bands.band_end
