with members as (
    select * from {{ source('raw', 'cohort_members') }}
),

corrections as (
    select * from {{ source('raw', 'age_varying_corrections') }}
),

equations as (
    select * from {{ source('raw', 'misreporting_coefficients') }}
),

reported as (
    select members.* from members  -- noqa: AM04
    semi join corrections using (cohort_id)
)

select
    reported.* replace (  -- noqa: AM04, RF02
        {{ corrected_bmi(
            'reported.weight_kg', '(reported.height_cm / 100)', 'reported.bmi', 'reported.age'
        ) }} as bmi
    )
from reported
{{ join_misreporting_equations('reported', 'equations') }}

union all

select members.* from members  -- noqa: AM04
anti join corrections using (cohort_id)
