{# The most subgroups in a grouping that are compared in pairs, since the number of pairs grows with
   its square. With more, each subgroup is compared only with its whole survey. #}
{% macro most_paired_subgroups() -%}
    60
{%- endmacro %}

{# In `qualify`: every year that two sides share or, if they share none, the latest of each. #}
{% macro is_paired_year(year, other_year, pair) -%}
    {{ year }} = {{ other_year }} or row_number() over (
        partition by {{ pair }}
        order by {{ year }} = {{ other_year }} desc, {{ other_year }} desc, {{ year }} desc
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
