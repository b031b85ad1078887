{# The columns of a key that many tables share, each after `relation` if one is given.
   A sample is a survey's subgroup under one measure of BMI. A result sets it against a year's
   deaths, with one set of risks. #}
{% macro key_columns(name, relation=none) -%}
    {%- set sample = ['survey_id', 'subgroup', 'bmi_measure'] -%}
    {%- set keys = {'sample': sample, 'result': sample + ['year', 'risk_set']} -%}
    {%- set prefix = relation ~ '.' if relation else '' -%}
    {{ prefix ~ keys[name] | join(', ' ~ prefix) }}
{%- endmacro %}
