with combined as (
    {% for model in ['int_survey_notes', 'int_subgroup_notes', 'int_comparison_notes'] %}
        select
            level,
            'survey ' || survey_id as subject,
            message
        from {{ ref(model) }}

        union distinct
    {% endfor %}

    select
        level,
        'risk set ' || risk_set as subject,
        message
    from {{ ref('int_risk_notes') }}

    union distinct

    select
        level,
        subject,
        message
    from {{ source('raw', 'notes') }}

    {% for model in [
        'int_cohort_notes', 'int_age_varying_notes', 'int_projection_notes', 'int_scenario_notes'
    ] %}
        union distinct

        select
            level,
            subject,
            message
        from {{ ref(model) }}
    {% endfor %}
)

select
    subject,
    message,
    level
from combined
order by subject, message
