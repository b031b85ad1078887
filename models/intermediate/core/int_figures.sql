{{ config(materialized='view') }}

with attributable as (
    select * from {{ ref('int_attributable_figures') }}
),

totals as (
    select * from {{ ref('int_all_totals') }}
),

averted as (
    select * from {{ ref('int_scenario_figures') }}
),

scenario_totals as (
    select * from {{ ref('int_scenario_totals') }}
)

{% for figures, totals, key in [
    ('attributable', 'totals', 'total_id'), ('averted', 'scenario_totals', 'scenario_id, total_id')
] %}
    select
        {{ figures }}.scenario_id,
        {{ figures }}.total_id,
        {{ figures }}.level,
        {{ figures }}.measure,
        {{ figure(figures ~ '.estimate', marks=totals ~ '.marks') }},
        list_concat({{ totals }}.marks, if({{ figures }}.is_partial, ['some_diseases'], []))
            as marks,
        {{ figures }}.draws
    from {{ figures }}
    inner join {{ totals }} using ({{ key }})
    {{ 'union all' if not loop.last }}
{% endfor %}
