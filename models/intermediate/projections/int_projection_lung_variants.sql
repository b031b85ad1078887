with projections as (
    select * from {{ source('raw', 'projections') }}
),

series as (
    select
        projection_id,
        series,
        sex,
        min(cohort) as earliest_cohort,
        max(cohort) as latest_cohort
    from {{ ref('int_projection_smoking_draws') }}
    group by all
),

main_series as (
    select
        projection_id,
        series.series,
        series.sex,
        series.earliest_cohort,
        series.latest_cohort,
        greatest(series.earliest_cohort, projections.first_cohort) as first_cohort
    from series
    inner join projections using (projection_id)
    where series.series = projections.smoking_series
)

select
    *,
    'main' as variant
from main_series

union all

select
    main_series.projection_id,
    main_series.series,
    main_series.sex,
    main_series.earliest_cohort,
    main_series.latest_cohort,
    later.cohort as first_cohort,
    'from_cohort_' || later.cohort as variant
from main_series
inner join (values (1900), (1915)) as later (cohort) on main_series.first_cohort < later.cohort

union all

select
    *,
    earliest_cohort as first_cohort,
    'nhanes_smoking' as variant
from series
where series.series = 'nhanes'
