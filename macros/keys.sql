{# The columns of a key that many tables share, each after `relation` if one is given. A sample is a
   survey's subgroup under one measure of BMI. A result combines a sample with one year's deaths and
   one set of risks. #}
{% macro key_columns(name, relation=none) -%}
    {%- set sample = ['survey_id', 'subgroup', 'bmi_measure'] -%}
    {%- set keys = {'sample': sample, 'result': sample + ['year', 'risk_set']} -%}
    {%- set prefix = relation ~ '.' if relation else '' -%}
    {{ prefix ~ keys[name] | join(', ' ~ prefix) }}
{%- endmacro %}

{# The list of a respondent's subgroups: `all`, and one from each grouping. Until respondents are
   summed into cells, a single text holds them. #}
{% macro subgroups_in(text) -%}
    list_concat(['all'], string_split({{ text }}, chr(31)))
{%- endmacro %}

{# The column `grouping`, for a query that has `survey_id` and `subgroup`, or has them in `relation`. #}
{% macro grouping_column(relation=none) -%}
    {%- set prefix = relation ~ '.' if relation else '' -%}
    (
        select known.name
        from {{ source('raw', 'subgroups') }} as known (of_survey, of_subgroup, name)
        where known.of_survey = {{ prefix }}survey_id and known.of_subgroup = {{ prefix }}subgroup
    ) as grouping
{%- endmacro %}

{# An expression to order by, which puts the best measure of BMI first. #}
{% macro measure_rank(bmi_measure) -%}
    list_position(['measured', 'corrected', 'self_reported'], {{ bmi_measure }})
{%- endmacro %}
