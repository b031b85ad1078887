{# In a query grouped over draws: the estimate, which is draw 0. #}
{% macro estimate(value) -%}
    max({{ value }}) filter (where draw = 0)
{%- endmacro %}

{# In a query grouped over draws: the 2.5th and 97.5th percentiles of draws 1 to N. #}
{% macro percentile_limits(value) -%}
    quantile_cont({{ value }}, [0.025, 0.975]) filter (where draw > 0)
{%- endmacro %}

{# Limits as two columns. Where nothing was drawn, an interval of no width would claim certainty. #}
{% macro interval_columns(limits, interval_includes) -%}
    case when {{ interval_includes }} <> 'nothing' then {{ limits }}[1] end as lower_95,
    case when {{ interval_includes }} <> 'nothing' then {{ limits }}[2] end as upper_95
{%- endmacro %}

{% macro interval_includes(has_sampling_error, has_risk_error) -%}
    case
        when {{ has_sampling_error }} and {{ has_risk_error }} then 'sampling and risks'
        when {{ has_sampling_error }} then 'sampling'
        when {{ has_risk_error }} then 'risks'
        else 'nothing'
    end
{%- endmacro %}

{# The limit of a share that lies `quantile` standard errors away on the logit scale. #}
{% macro logit_limit(share, standard_error, quantile) -%}
    {{ share }} / ({{ share }} + (1 - {{ share }}) * exp(
        least(-({{ quantile }}) * {{ standard_error }} / ({{ share }} * (1 - {{ share }})), 700)
    ))
{%- endmacro %}
