with exposures as (
    select
        projection_id,
        year,
        sex,
        least(age // 5 * 5, 85) as age_start,
        sum(exposure) as exposure
    from {{ source('raw', 'projection_mortality') }}
    group by all
)

select
    projection_id,
    sex,
    year,
    age_start,
    {{ birth_cohort('year', 'age_start') }} as cohort,
    lung.deaths,
    exposures.exposure
from {{ source('raw', 'projection_lung_cancer') }} as lung
inner join exposures using (projection_id, year, sex, age_start)
where lung.country = 'USA'
