-- The sexes add up to both, and the causes, age groups and levels to the whole. Years of life
-- expectancy add up over causes and age groups too. A part may stand alone, without its total.
{% set key = [
    'place', 'survey_id', 'subgroup', 'bmi_measure', 'year', 'factor', 'risk_set', 'scenario_id',
    'level', 'sex', 'age', 'age_start', 'cause', 'measure'
] %}

with additive as (
    select estimates.*  -- noqa: AM04
    from {{ ref('estimates') }} as estimates
    inner join {{ ref('measures') }} as measures using (measure)
    where measures.is_additive or estimates.age is not null
)

{% for column, is_total in [
    ('sex', "sex = 'both'"), ('cause', "cause = 'all causes'"), ('age_start', 'age_start is null'),
    ('level', "level = 'all'")
] %}
    select
        '{{ column }}' as summed_over,
        place,
        measure
    from additive
    group by {{ key | reject('eq', column) | join(', ') }}
    having
        abs(
            sum(estimate) filter (where not {{ is_total }})
            - sum(estimate) filter (where {{ is_total }})
        ) > 1e-9 * (1 + sum(abs(estimate)))
    {{ 'union all' if not loop.last }}
{% endfor %}
