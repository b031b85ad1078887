with combined as (
    select
        level,
        'survey ' || survey_id as subject,
        message
    from {{ ref('int_survey_notes') }}

    union distinct

    select
        level,
        'survey ' || survey_id as subject,
        message
    from {{ ref('int_comparison_notes') }}

    union distinct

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

    {% for model in ['int_cohort_notes', 'int_age_varying_notes', 'int_projection_notes'] %}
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
