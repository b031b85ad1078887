{# The columns that say what a result rests on. Every table of results has them. #}
{% macro label_columns(relation) -%}
    {{ relation }}.input_kind,
    {{ relation }}.is_borrowed,
    {{ relation }}.is_risk_approximated,
    {{ relation }}.interval_includes
{%- endmacro %}

{# The same, for a result that uses mortality. #}
{% macro mortality_label_columns(relation) -%}
    {{ label_columns(relation) }},
    {{ relation }}.is_mortality_approximated,
    {{ relation }}.is_mortality_borrowed,
    {{ relation }}.is_mortality_projected
{%- endmacro %}

{# What a result takes from the age groups that it is made of. #}
{% macro caution_columns(relation) -%}
    {{ relation }}.is_reliable,
    {{ relation }}.is_risk_extended
{%- endmacro %}

{# The same for a whole, from its parts: in a grouped query, or else `over` a window. #}
{% macro cautions_of_parts(over=none) -%}
    bool_and(is_reliable) {{ 'over ' ~ over if over }} as is_reliable,
    bool_or(is_risk_extended) {{ 'over ' ~ over if over }} as is_risk_extended
{%- endmacro %}

{# NCHS's least sample and degrees of freedom (Parker et al. 2017). #}
{% macro least_respondents() -%}
    30
{%- endmacro %}

{% macro least_degrees_of_freedom() -%}
    8
{%- endmacro %}

{% macro need_for_caution(input_kind) -%}
    list_position(['microdata', 'published_table', 'simulated'], {{ input_kind }})
{%- endmacro %}

{# In a grouped query: the kind of input that calls for the most caution. #}
{% macro weakest_input_kind(input_kind) -%}
    arg_max({{ input_kind }}, {{ need_for_caution(input_kind) }})
{%- endmacro %}

{# The same of two kinds, of which the second may be NULL. #}
{% macro weaker_input_kind(one, other) -%}
    case
        when {{ need_for_caution(other) }} > {{ need_for_caution(one) }} then {{ other }}
        else {{ one }}
    end
{%- endmacro %}

{# What the difference between two rows of int_results rests on. #}
{% macro paired_label_columns(one, other) -%}
    {{ weaker_input_kind(one ~ '.input_kind', other ~ '.input_kind') }} as input_kind,
    {{ one }}.is_reliable and {{ other }}.is_reliable as is_reliable,
    {%- for label in [
        'is_borrowed', 'is_risk_approximated', 'is_mortality_approximated', 'is_mortality_borrowed',
        'is_mortality_projected', 'is_risk_extended', 'has_sampling_error', 'has_borrowing_error',
        'has_risk_error', 'has_death_error'
    ] %}
        {{ one }}.{{ label }} or {{ other }}.{{ label }} as {{ label }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# What a figure made of many rows of int_results rests on: in a grouped query, or else `over` a
   window. #}
{% macro labels_of_parts(over=none) -%}
    {%- set window = ' over ' ~ over if over else '' -%}
    {{ weakest_input_kind('input_kind') }}{{ window }} as input_kind,
    {%- for label in ['is_borrowed', 'is_risk_approximated'] %}
        bool_or({{ label }}){{ window }} as {{ label }},
    {%- endfor %}
    {{ errors_in_words('bool_or({})' ~ window) }} as interval_includes,
    {%- for label in ['is_mortality_approximated', 'is_mortality_borrowed', 'is_mortality_projected'] %}
        bool_or({{ label }}){{ window }} as {{ label }},
    {%- endfor %}
    {{ cautions_of_parts(over) }}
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

{# A list of names as text for a message, in order and cut short. #}
{% macro some_names(names, most=10) -%}
    array_to_string(list_slice(list_sort({{ names }}), 1, {{ most }}), ', ')
    || case when len({{ names }}) > {{ most }} then ' and others' else '' end
{%- endmacro %}

{# To order by: the best measure of BMI comes first. #}
{% macro measure_rank(bmi_measure) -%}
    list_position(['measured', 'corrected', 'self_reported'], {{ bmi_measure }})
{%- endmacro %}
