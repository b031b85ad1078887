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

{# The confidence limit that lies `quantile` times `interval_error` from an estimate. It is taken on
   the logit scale for a prevalence, the log scale for a ratio, and the scale of log(1 - fraction)
   for a fraction. #}
{% macro age_varying_limit(quantile) -%}
    case quantity
        when 'prevalence' then {{ logit_limit('estimate', 'interval_error', quantile) }}
        when 'hazard_ratio'
            then estimate * exp(least({{ quantile }} * interval_error / estimate, 200))
        else 1 - (1 - estimate) * exp(least(
            {{ -quantile }} * sqrt(power(interval_error, 2) + power(prevalence_error, 2))
            / (1 - estimate),
            200
        ))
    end
{%- endmacro %}
