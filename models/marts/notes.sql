with found as (
    {% for model, subject in [
        ('int_survey_notes', "'survey ' || survey_id"),
        ('int_subgroup_notes', "'survey ' || survey_id"),
        ('int_comparison_notes', "'survey ' || survey_id"),
        ('int_risk_notes', "'risk set ' || risk_set"),
        ('int_death_notes', 'subject'),
        ('int_fpc_notes', 'subject'),
        ('int_small_cell_notes', 'subject'),
        ('int_plausibility_notes', 'subject'),
        ('int_cohort_notes', 'subject'),
        ('int_age_varying_notes', 'subject'),
        ('int_projection_notes', 'subject'),
        ('int_scenario_notes', 'subject'),
        ('int_policy_notes', 'subject'),
        ('int_cause_notes', 'subject'),
    ] %}
        select
            {{ subject }} as subject,
            level,
            cause,
            remedy
        from {{ ref(model) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

combined as (
    select
        *,
        cause || '.' || coalesce(' ' || remedy, '') as message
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
        when count(distinct combined.subject) over own = members.surveys then members.series
        else combined.subject
    end as subject,
    combined.message,
    combined.level,
    combined.cause,
    combined.remedy
from combined
left join members on combined.subject = members.subject
window own as (partition by members.series, combined.message)
order by all
