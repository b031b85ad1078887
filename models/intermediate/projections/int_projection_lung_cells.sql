with lung as (
    select * from {{ ref('int_projection_lung_deaths') }}
),

projections as (
    select * from {{ source('raw', 'projections') }}
),

variants as (
    select * from {{ ref('int_projection_lung_variants') }}
),

smoking as (
    select
        * exclude (draws),
        draws[1] as years_smoked
    from {{ ref('int_projection_smoking_draws') }}
)

select
    projection_id,
    variants.variant,
    sex,
    lung.age_start,
    cohort,
    smoking.years_smoked,
    sum(lung.deaths) as deaths,
    sum(lung.exposure) as exposure
from lung
inner join projections using (projection_id)
inner join variants using (projection_id, sex)
inner join smoking using (projection_id, series, sex, cohort)
where lung.year < projections.base_year and lung.age_start < 85 and cohort >= variants.first_cohort
group by all
