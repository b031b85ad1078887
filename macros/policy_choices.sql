{# The rows of int_policy_choices that meet `condition`, as they are published. A choice among a
   result's policies rests on all of them, and so has all their marks. #}
{% macro policy_choices(condition) -%}
    with choices as (
        select * from {{ ref('int_policy_choices') }}
    ),

    results as (
        select
            result_id,
            {{ key_columns('result') }},
            population,
            grouping,
            coalesce(health_unit, 'life-year') as health_unit,
            {{ marks_of_all() }} as marks
        from {{ ref('int_policy_results') }}
        semi join {{ ref('int_policy_options') }} using (scenario_id, result_id)
        group by result_id, {{ key_columns('result') }}, population, grouping, health_unit
    )

    select
        {{ key_columns('result', 'results') }},
        choices.threshold,
        choices.scenario_id,
        results.population,
        results.health_unit,
        {{ figures('choices', ['net_benefit'], 'results.marks') }},
        choices.is_best,
        if({{ has_interval('results.marks') }}, choices.probability_best, null) as probability_best,
        {{ marks_as_text('results.marks') }} as marks,
        {{ mark_column('results.marks', 'interval_includes') }},
        results.grouping
    from choices
    inner join results using (result_id)
    where {{ condition }}
    order by choices.result_id, choices.threshold, choices.scenario_id nulls first
{%- endmacro %}
