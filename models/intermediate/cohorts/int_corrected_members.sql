{{ config(materialized='view') }}

with members as (
    select * from {{ source('raw', 'cohort_members') }}
),

corrections as (
    select * from {{ source('raw', 'age_varying_corrections') }}
),

equations as (
    select * from {{ ref('misreporting_coefficients') }}
),

-- NHIS withholds an extreme height or weight, but not the BMI. Such a person takes the mean height
-- that its adults reported in 2017, and the weight that then gives their BMI.
reported as (
    select
        members.*,
        members.height_cm is not null and members.weight_kg is not null as has_size,
        least(members.age, 85) as fitted_age,  -- the oldest age that the equations have seen
        case
            when has_size then members.height_cm / 100
            when members.sex = 'female' then 1.63
            else 1.77
        end as reported_m,
        case when has_size then members.weight_kg else members.bmi * power(reported_m, 2) end
            as reported_kg
    from members
    inner join corrections using (cohort_id)
)

select
    reported.* exclude (has_size, fitted_age, reported_m, reported_kg) replace (  -- noqa: AM04,RF02
        {{ body_mass_index(
            corrected_for_misreporting('reported.reported_kg', 'reported.fitted_age', 'mass'),
            '100 * ' ~ corrected_for_misreporting(
                'reported.reported_m', 'reported.fitted_age', 'stature'
            )
        ) }} as bmi
    )
from reported
{% for name, quantity in [('mass', 'weight_kg'), ('stature', 'height_m')] %}
    left join equations as {{ name }}
        on
            reported.sex = {{ name }}.sex
            and (reported.age >= 50) = ({{ name }}.age_start >= 50)
            and {{ name }}.quantity = '{{ quantity }}'
{% endfor %}

union all

select members.* from members
anti join corrections using (cohort_id)
