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
        forecast_from is null as is_observed,
        count(*) over (partition by series_id) as surveys,
        nullif(count_if(forecast_from is null) over (partition by series_id), 0) as observed
    from {{ source('raw', 'surveys') }}
    where series_id is not null and history_for is null
),

-- A survey that only gives a forecast its history is not in the warehouse, so its entry is named.
histories as (
    select
        'survey ' || survey_id as subject,
        'survey ' || coalesce(series_id, history_for) as entry
    from {{ source('raw', 'surveys') }}
    where history_for is not null
)

-- A message that applies to every survey of a series is given once, for the series.
select distinct
    case
        when
            count(distinct combined.subject) over same_message = members.surveys
            or count(distinct combined.subject) filter (where members.is_observed) over same_message
            = members.observed
            then members.series
        else coalesce(histories.entry, combined.subject)
    end as subject,
    combined.message,
    combined.level,
    combined.cause,
    combined.remedy,
    combined.check_name
from combined
left join members on combined.subject = members.subject
left join histories on combined.subject = histories.subject
window same_message as (partition by members.series, combined.message)
order by all
