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

{# The BMI that `scenario` moves to exactly `bmi`, rounded as respondents' BMI is. #}
{% macro moved_back(bmi, scenario) -%}
    round(
        ({{ bmi }} - coalesce({{ scenario }}.shift_bmi, 0))
        / (1 - coalesce({{ scenario }}.weight_loss_pct, 0) / 100),
        6
    )
{%- endmacro %}
