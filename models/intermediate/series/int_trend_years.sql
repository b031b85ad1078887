with years_lost as (
    select * from {{ ref('int_years_lost') }}
    where scenario_id is null
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
    where series_id is not null and is_mortality_own
),

-- A series that is set against one year's deaths has no trend in life expectancy.
trends as (
    select
        years_lost.*,
        surveys.forecast_from is not null as is_forecast,
        dense_rank() over (
            order by
                surveys.series_id, surveys.population, years_lost.subgroup, years_lost.bmi_measure,
                years_lost.risk_set, years_lost.sex, years_lost.age
        )::integer as trend_id
    from years_lost
    inner join surveys using (survey_id)
)

select
    *,  -- noqa: AM04
    lag(result_id) over (partition by trend_id order by year) as earlier_result_id
from trends
qualify count(*) over (partition by trend_id) > 1
