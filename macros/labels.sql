{# The columns that say what a result rests on. Every table of results has them. #}
{% macro label_columns(relation) -%}
    {{ relation }}.input_kind,
    {{ relation }}.is_borrowed,
    {{ relation }}.is_risk_approximated,
    {{ relation }}.interval_includes
{%- endmacro %}

{# In a grouped query: the kind of input that calls for the most caution. #}
{% macro weakest_input_kind(input_kind) -%}
    arg_max(
        {{ input_kind }},
        list_position(['microdata', 'published_table', 'simulated'], {{ input_kind }})
    )
{%- endmacro %}
