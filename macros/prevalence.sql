{# The smallest sample, and the fewest degrees of freedom, that NCHS accepts (Parker et al.
   2017). #}
{% macro least_respondents() -%}
    30
{%- endmacro %}

{% macro least_degrees_of_freedom() -%}
    8
{%- endmacro %}

{# What every table of prevalence gives after its keys. #}
{% macro prevalence_columns() -%}
    respondents,
    standard_error,
    prevalence,
    lower_95,
    upper_95,
    degrees_of_freedom,
    no_interval_reason,
    input_kind,
    is_borrowed,
    effective_sample_size,
    korn_graubard_lower_95,
    korn_graubard_upper_95,
    is_reliable,
    unreliable_reason,
    population,
    survey_year
{%- endmacro %}
