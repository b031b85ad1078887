with surveys as (
    select * from {{ source('raw', 'surveys') }}
),

periods as (
    select * from {{ ref('stg_mortality_periods') }}
),

gaps as (
    select
        surveys.survey_id,
        periods.year,
        greatest(surveys.first_year - periods.year, periods.year - surveys.last_year) as years_apart
    from surveys
    inner join periods on surveys.survey_id = periods.survey_id
),

-- In 15 years the share of US adults with obesity rose from 23% to 34%.
far_apart as (
    select
        'survey ' || survey_id as subject,
        format(
            'its deaths of {} lie {} years from the survey, and BMI changes much in that time',
            arg_max(year, (years_apart, year)), max(years_apart)
        ) as problem,
        'Check mortality_year.' as remedy
    from gaps
    where years_apart > 15
    group by survey_id
)

{{ notes_from(['far_apart']) }}
