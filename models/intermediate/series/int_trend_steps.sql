with result_groups as (
    select * from {{ ref('int_result_groups') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
    where series_id is not null
),

-- A series that is set against one year's deaths has no trend in life expectancy.
own_years as (
    select
        result_groups.*,
        dense_rank() over (
            order by
                surveys.series_id, surveys.population, result_groups.subgroup,
                result_groups.bmi_measure, result_groups.risk_set, result_groups.sex,
                result_groups.age
        )::integer as trend_id
    from result_groups
    inner join surveys using (survey_id)
    where surveys.is_mortality_own
)

select
    result_id,
    age_start,
    age_end,
    trend_id,
    year,
    sex,
    age,
    fraction_id,
    period_id,
    lag(fraction_id) over in_time as earlier_fraction_id,
    lag(period_id) over in_time as earlier_period_id
from own_years
window in_time as (partition by trend_id, place order by year)
qualify count(*) over (partition by trend_id, place) > 1
