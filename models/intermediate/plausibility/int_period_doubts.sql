with surveys as (
    select * from {{ source('raw', 'surveys') }}
),

periods as (
    select * from {{ source('raw', 'mortality_periods') }}
),

gaps as (
    select
        surveys.survey_id,
        periods.year,
        periods.is_year_assumed,
        greatest(surveys.first_year - periods.year, periods.year - surveys.last_year) as years_apart
    from surveys
    inner join periods on surveys.survey_id = periods.survey_id
),

-- In 15 years the share of US adults with obesity rose from 23% to 34%. A study that names such a
-- year may mean it, but one that was given the latest by default does not.
far_apart as (
    select
        case when bool_or(is_year_assumed) then 'years_apart' end as check_name,
        'survey ' || survey_id as subject,
        format(
            'its deaths of {} lie {} years from the survey, and BMI can change greatly in that '
            || 'time',
            arg_max(year, (years_apart, year)), max(years_apart)
        ) as problem,
        'Set mortality_year to the year that you mean.' as remedy
    from gaps
    where years_apart > 15
    group by survey_id
)

{{ notes_from(['far_apart']) }}
