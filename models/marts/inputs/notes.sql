with found as (
    {% for model in [
        'int_survey_notes', 'int_subgroup_notes', 'int_comparison_notes', 'int_risk_notes',
        'int_death_notes', 'int_small_cell_notes', 'int_cohort_notes', 'int_age_varying_notes',
        'int_projection_notes', 'int_scenario_notes', 'int_policy_notes', 'int_cause_notes',
        'int_respondent_doubts', 'int_exclusion_doubts', 'int_period_doubts',
        'int_follow_up_doubts', 'int_risk_doubts', 'int_life_table_doubts', 'int_factor_notes',
    ] %}
        select * from {{ ref(model) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

combined as (
    select
        subject,
        level,
        problem as cause,
        remedy,
        check_name,
        problem || '.' || coalesce(' ' || remedy, '') as message
    from found

    union all by name

    select * from {{ source('raw', 'notes') }}
),

members as (
    select
        'survey ' || survey_id as subject,
        'survey ' || series_id as series,
        count(*) over (partition by series_id) as surveys
    from {{ source('raw', 'surveys') }}
    where series_id is not null
)

-- What holds for every survey of a series is said once.
select distinct
    case
        when count(distinct combined.subject) over same_message = members.surveys
            then members.series
        else combined.subject
    end as subject,
    combined.message,
    combined.level,
    combined.cause,
    combined.remedy,
    combined.check_name
from combined
left join members on combined.subject = members.subject
window same_message as (partition by members.series, combined.message)
order by all
