{# Pairs grow with the square of this. Past it, a subgroup is set against its survey alone. #}
{% macro most_paired_subgroups() -%}
    60
{%- endmacro %}

{# The 95% limits of one list of draws less another. Each list starts with draw 0. #}
{% macro limits_of_difference(own, baseline) -%}
    list_aggregate(
        list_transform(
            list_zip({{ own }}, {{ baseline }})[2:], lambda pair: pair[1] - pair[2]
        ),
        'quantile_cont',
        {{ limit_levels() }}
    )
{%- endmacro %}

{# In `qualify`: every year that two sides share or, if they share none, the latest of each. #}
{% macro is_paired_year(own_year, other_year, pair) -%}
    {{ own_year }} = {{ other_year }} or row_number() over (
        partition by {{ pair }}
        order by {{ own_year }} = {{ other_year }} desc, {{ other_year }} desc, {{ own_year }} desc
    ) = 1
{%- endmacro %}

{# In a query over samples: corrected BMI may stand in for measured in a survey that has none. #}
{% macro measure_stood_for() -%}
    case
        when
            bmi_measure = 'corrected'
            and not bool_or(bmi_measure = 'measured') over (partition by survey_id)
            then 'measured'
        else bmi_measure
    end
{%- endmacro %}
