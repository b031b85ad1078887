{# From a row of int_scenario_gains: the measures of `burden`, for the deaths that are averted. #}
{% macro averted_columns(relation, interval_includes) -%}
    {{ interval_columns(relation ~ '.share_of_deaths[2:]', interval_includes, 'share_of_deaths_') }},
    {%- for name, source in {
        'premature_deaths_averted': 'premature_deaths',
        'yll_averted': 'attributable_yll',
        'standardized_rate_averted': 'standardized_rate',
    }.items() %}
        {{ relation }}.{{ source }}[1] as {{ name }},
        {{ interval_columns(relation ~ '.' ~ source ~ '[2:]', interval_includes, name ~ '_') }}
        {{- ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}
