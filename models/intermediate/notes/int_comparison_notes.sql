with comparisons as (
    select * from {{ ref('int_comparisons') }}
),

periods as (
    select * from {{ ref('stg_mortality_periods') }}
),

deaths as (
    select * from {{ ref('int_age_group_deaths') }}
),

scaled as (
    select * from {{ source('raw', 'surveys') }}
    where scale_deaths
),

samples as (
    select * from {{ ref('int_samples') }}
    where subgroup = 'all'
),

reference as (
    select distinct
        periods.population,
        periods.year
    from periods
    inner join samples using (survey_id, subgroup)
    where samples.is_reference
),

unmatched as (
    select
        'survey ' || periods.survey_id as subject,
        'it has no BMI measure in common with the reference survey, so the gap between them cannot '
        || 'be estimated' as problem
    from periods
    inner join samples using (survey_id, subgroup)
    inner join reference
        on
            periods.population <> reference.population
            and (samples.series_id is null or periods.year = reference.year)
    anti join comparisons on periods.survey_id = comparisons.survey_id
),

other_years as (
    select
        'survey ' || survey_id as subject,
        format(
            'it shares no mortality year with the reference survey, so its gap compares its life '
            || 'expectancy in {} with the reference''s in {}',
            comparison_year,
            year
        ) as problem
    from comparisons
    where comparison_year <> year
),

without_deaths as (
    select
        'survey ' || periods.survey_id as subject,
        case
            when periods.subgroup = 'all' then 'its mortality'
            else 'the mortality of its subgroup ''' || periods.subgroup || ''''
        end
        || ' has rates but no counts of deaths by the study''s age groups, so the deaths due to '
        || 'high BMI cannot be counted' as problem
    from periods
    anti join deaths on periods.period_id = deaths.period_id
    anti join scaled on periods.survey_id = scaled.survey_id
)

{{ notes_from(['unmatched', 'other_years', 'without_deaths']) }}
