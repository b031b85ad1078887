{# A projection keeps each figure's draws in one list, whose first item is the estimate. #}

{# The list of `formula` in each draw. It reads other lists as `name[draw]`. #}
{% macro in_each_draw(formula, draws) -%}
    list_transform(generate_series(1, len({{ draws }})), lambda draw: {{ formula }})
{%- endmacro %}

{# The limits are sorted, because rounding can make them cross when all the draws are equal, as they
   are for a rate that is anchored to its observed value. #}
{% macro listed_limits(draws, prefix='') -%}
    {%- set limits -%}
        list_sort(list_aggregate({{ draws }}[2:], 'quantile_cont', [0.025, 0.975]))
    {%- endset -%}
    {{ limits }}[1] as {{ prefix }}lower_95,
    {{ limits }}[2] as {{ prefix }}upper_95
{%- endmacro %}

{% macro listed_estimate(draws, name) -%}
    {{ draws }}[1] as {{ name }},
    {{ listed_limits(draws) }}
{%- endmacro %}

{% macro listed_standard_error(draws) -%}
    list_stddev_samp({{ draws }}[2:])
{%- endmacro %}

{# `errors` is SQL for the text that names them. #}
{% macro listed_errors(draws, errors) -%}
    case when len({{ draws }}) > 1 then {{ errors }} else 'nothing' end as interval_includes
{%- endmacro %}

{# Rounding keeps a value that lies on a cut in the class above it. #}
{% macro projection_class(bmi, obese=none) -%}
    case
        when round({{ bmi }}, 6) < 25 then 'normal'
        when round({{ bmi }}, 6) < 30 then 'overweight'
        when round({{ bmi }}, 6) < 35 then '{{ obese or "obese1" }}'
        when round({{ bmi }}, 6) >= 35 then '{{ obese or "obese2" }}'
    end
{%- endmacro %}

{# The sum in each draw of a list of lists of draws. #}
{% macro summed_draws(parts) -%}
    {{ in_each_draw(
        'list_sum(list_transform(' ~ parts ~ ', lambda part: part[draw]))', parts ~ '[1]'
    ) }}
{%- endmacro %}

{# The paper's footnote 4: those born in c to c + 4 fill age group a from c + a + 2 to c + a + 6. #}
{% macro birth_cohort(year, age_start) -%}
    ({{ year }} - {{ age_start }} - 2) // 5 * 5
{%- endmacro %}
