with tallies as (
    select * from {{ ref('int_tallies') }}
)

select
    survey_id,
    bmi_measure,
    exclusion_reason as reason,
    sum(respondents)::bigint as respondents
from tallies
where exclusion_reason is not null
group by survey_id, bmi_measure, exclusion_reason
