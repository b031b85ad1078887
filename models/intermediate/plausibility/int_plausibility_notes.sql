-- The checks may doubt what is true, so none of them stops a build.
{% for model in [
    'int_respondent_doubts',
    'int_exclusion_doubts',
    'int_period_doubts',
    'int_follow_up_doubts',
    'int_risk_doubts',
] %}
    select
        'warning' as level,
        subject,
        cause,
        remedy
    from {{ ref(model) }}
    {{ 'union all' if not loop.last }}
{% endfor %}
