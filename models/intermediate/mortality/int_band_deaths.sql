with weights as (
    select * from {{ ref('int_age_weights') }}
),

bands as (
    select distinct
        band_start,
        band_end
    from {{ ref('int_risk_bands') }}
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
    {% for name, value in [
        ('premature_share', '(weights.age < study.premature_age)::integer'),
        ('years_left', 'weights.years_left'),
    ] %}
        fsum({{ value }} * weights.death_share) / fsum(weights.death_share)
            as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
from weights
inner join bands on weights.age >= bands.band_start and weights.age < bands.band_end
cross join study
group by weights.period_id, weights.sex, bands.band_start, bands.band_end
