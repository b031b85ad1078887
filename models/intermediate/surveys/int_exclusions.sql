with tallies as (
    select * from {{ ref('int_tallies') }}
),

withheld as (
    select * from {{ ref('int_surveyed_domains') }}
    where is_withheld and subgroup = 'all'
)

select
    survey_id,
    bmi_measure,
    exclusion_reason as reason,
    sum(respondents)::bigint as respondents
from tallies
where exclusion_reason is not null
group by survey_id, bmi_measure, exclusion_reason

union all

select
    survey_id,
    bmi_measure,
    'small_cell' as reason,
    sum(respondents)::bigint as respondents
from withheld
group by survey_id, bmi_measure
