with members as (
    select * from {{ source('raw', 'cohort_members') }}
),

corrections as (
    select * from {{ source('raw', 'age_varying_corrections') }}
),

equations as (
    select * from {{ source('raw', 'misreporting_coefficients') }}
),

-- NHIS withholds an extreme height or weight, but not the BMI. Such a person takes the mean height
-- that its adults reported in 2017, and the weight that then gives their BMI.
reported as (
    select
        members.*,
        members.height_cm is not null and members.weight_kg is not null as has_size,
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
    reported.* exclude (has_size, reported_m, reported_kg) replace (  -- noqa: AM04, RF02
        {{ corrected_bmi('reported.reported_kg', 'reported.reported_m', 'reported.age') }} as bmi
    )
from reported
{{ join_misreporting_equations('reported', 'equations') }}

union all

select members.* from members  -- noqa: AM04
anti join corrections using (cohort_id)
