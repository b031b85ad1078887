{# The BMI class that a model of prevalence, such as hapc_obese1, has as its outcome. #}
{% macro age_varying_outcome(model) -%}
    case {{ model }} when 'hapc' then 'obese' else replace({{ model }}, 'hapc_', '') end
{%- endmacro %}

{# The columns that end every table of age-varying estimates, with the estimate under `name`. #}
{% macro age_varying_estimate(name, interval_includes) -%}
    standard_error,
    estimate as {{ name }},
    lower_95,
    upper_95,
    is_reliable,
    caution,
    bmi_measure,
    input_kind,
    '{{ interval_includes }}' as interval_includes
{%- endmacro %}
