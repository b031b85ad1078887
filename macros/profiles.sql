{# The counts that the checks of plausibility need, for the adults among `people`, by `key`. A value
   is odd if hardly anybody really has it and surveys use it as a code for no answer. Only a
   person's first odd value is counted. #}
{% macro profile_of(people, key) -%}
    {%- set odd = {
        'age': 'age = 99 or age > 110',
        'height_cm': 'height_cm not between 120 and 230',
        'weight_kg': 'weight_kg not between 25 and 250',
        'bmi': 'bmi not between 10 and 70',
        'survey_weight': 'survey_weight in (9999, 99999, 999999, 9999999, 99999999)',
    } %}
    select
        {{ key }},
        is_female,
        is_pregnant,
        bmi > 0 and needs_weight as is_weight_due,
        coalesce(survey_weight > 0, false) as has_weight,
        case when bmi < 95 then floor(bmi)::integer end as whole_bmi,
        case
            {%- for measure, is_odd in odd.items() %}
                when {{ is_odd }} then {{ loop.index }}
            {%- endfor %}
        end as odd_measure,
        case
            {%- for measure, is_odd in odd.items() %}
                when {{ is_odd }} then round({{ measure }}, 2)
            {%- endfor %}
        end as odd_value,
        count(*) as people,
        count(case when height_cm between 120 and 230 then 1 end) as heights,
        sum(case when height_cm between 120 and 230 then height_cm end) as summed_height_cm
    from {{ people }}
    where age >= 18
    group by all
{%- endmacro %}
