select
    survey_id,
    bmi_measure,
    reason,
    respondents
from {{ ref('int_exclusions') }}
order by survey_id, bmi_measure, reason
