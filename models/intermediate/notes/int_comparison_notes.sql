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
    select * from {{ ref('stg_surveys') }}
    where scale_deaths
),

study as (
    select * from {{ ref('stg_study') }}
),

unmatched as (
    select distinct
        'warning' as level,
        periods.survey_id,
        'it has no BMI measure in common with the reference survey, so there is no gap' as cause
    from periods
    inner join study on periods.survey_id <> study.reference_survey_id
    anti join comparisons on periods.survey_id = comparisons.survey_id
),

other_years as (
    select distinct
        'warning' as level,
        survey_id,
        format(
            'it shares no mortality year with the reference survey, so its gap sets its {} '
            || 'against the reference''s {}',
            comparison_year,
            year
        ) as cause
    from comparisons
    where comparison_year <> year
),

without_deaths as (
    select distinct
        'warning' as level,
        periods.survey_id,
        case
            when periods.subgroup = 'all' then 'its mortality'
            else 'the mortality of its subgroup ''' || periods.subgroup || ''''
        end
        || ' has rates but no counts of deaths by the study''s age groups, so there are no '
        || 'attributable deaths' as cause
    from periods
    anti join deaths on periods.period_id = deaths.period_id
    anti join scaled on periods.survey_id = scaled.survey_id
)

{% for notes in ['unmatched', 'other_years', 'without_deaths'] %}
    select
        *,
        null::varchar as remedy
    from {{ notes }}
    {{ 'union all' if not loop.last }}
{% endfor %}
