{# What the checks of plausibility know of the adults among `people`, counted by `key`.
   A value is odd if hardly anybody has it, and surveys use it for "no answer". #}
{% macro profile_of(people, key) -%}
    select
        {{ key }},
        is_female,
        is_pregnant,
        bmi > 0 and needs_weight as is_weight_due,
        coalesce(survey_weight > 0, false) as has_weight,
        case when bmi < 95 then floor(bmi)::integer end as whole_bmi,
        case when age = 99 or age > 110 then age end as odd_age,
        case when bmi not between 10 and 70 then round(bmi, 2) end as odd_bmi,
        case when height_cm not between 120 and 230 then round(height_cm, 2) end as odd_height,
        case when weight_kg not between 25 and 250 then round(weight_kg, 2) end as odd_weight,
        case when survey_weight in (9999, 99999, 999999, 9999999, 99999999) then survey_weight end
            as odd_survey_weight,
        count(*) as people,
        count(case when height_cm between 120 and 230 then 1 end) as heights,
        sum(case when height_cm between 120 and 230 then height_cm end) as summed_height_cm
    from {{ people }}
    where age >= 18
    group by all
{%- endmacro %}
