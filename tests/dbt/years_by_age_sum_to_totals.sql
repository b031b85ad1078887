{% for mart, years in [
    ('life_expectancy_lost', 'years_lost'), ('life_expectancy_gaps', 'years_explained')
] %}
    select
        totals.survey_id,
        totals.risk_set
    from {{ ref(mart) }} as totals
    left join {{ ref(mart ~ '_by_age') }} as by_age
        using ({{ key_columns('result') }}, sex, age)
    group by
        {{ key_columns('result', 'totals') }},
        totals.sex,
        totals.age
    having abs(coalesce(sum(by_age.{{ years }}), 0) - max(totals.{{ years }})) > 1e-9
    {{ 'union all' if not loop.last }}
{% endfor %}
