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

    select * from {{ ref('stg_notes') }}
)

select distinct
    subject,
    message,
    level,
    cause,
    remedy
from combined
order by subject, message
