{% macro body_mass_index(weight_kg, height_cm) -%}
    {{ weight_kg }} / power({{ height_cm }} / 100, 2)
{%- endmacro %}

{# Preston and Stokes (2010), Appendix Table 2. `equation` is a row of misreporting_coefficients. #}
{% macro corrected_for_misreporting(reported, age, equation) -%}
    (
        {{ equation }}.constant
        + {{ equation }}.reported * {{ reported }}
        + {{ equation }}.reported_squared * power({{ reported }}, 2)
        + {{ equation }}.age * {{ age }}
        + {{ equation }}.age_squared * power({{ age }}, 2)
    )
{%- endmacro %}

{# Joins each of `people` to the rows of `equations` for their sex and age, as mass, stature and
   mass_index. #}
{% macro join_misreporting_equations(people, equations) -%}
    {% for name, quantity in [('mass', 'weight_kg'), ('stature', 'height_m'), ('mass_index', 'bmi')] %}
        left join {{ equations }} as {{ name }}
            on
                {{ people }}.sex = {{ name }}.sex
                and ({{ people }}.age >= 50) = ({{ name }}.age_start >= 50)
                and {{ name }}.quantity = '{{ quantity }}'
    {% endfor %}
{%- endmacro %}

{# The corrected BMI, for use after that join. It comes from weight and height if both are known,
   and otherwise from BMI alone. The equations were fitted on ages up to 85 and BMIs up to 60, and
   the correction is held level beyond those. Otherwise the parabola would turn down, and make a
   code such as 99.99 look like a real BMI. #}
{% macro corrected_bmi(weight_kg, height_m, bmi, age) -%}
    {%- set fitted_age = 'least(' ~ age ~ ', 85)' -%}
    {%- set fitted_bmi = 'least(' ~ bmi ~ ', 60)' -%}
    coalesce(
        {{ body_mass_index(
            corrected_for_misreporting(weight_kg, fitted_age, 'mass'),
            '100 * ' ~ corrected_for_misreporting(height_m, fitted_age, 'stature')
        ) }},
        {{ corrected_for_misreporting(fitted_bmi, fitted_age, 'mass_index') }}
        + ({{ bmi }} - {{ fitted_bmi }})
    )
{%- endmacro %}
