with people as (
    select * from {{ ref('int_cohort_people') }}
)

-- A Gompertz curve near the US's death rates of 2000: 4 in 1,000 at 50, and 61 at 80.
select
    cohort_id,
    exclusion_reason,
    died,
    count(*) as people,
    sum(age) as summed_age,
    sum(exp(0.09 * age - 10) * (exp(0.09 * follow_up_months / 12) - 1) / 0.09) as usual_deaths
from people
group by cohort_id, exclusion_reason, died
