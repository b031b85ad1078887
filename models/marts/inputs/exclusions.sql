select
    survey_id,
    bmi_measure,
    reason,
    respondents
from {{ ref('int_exclusions') }}
semi join {{ ref('int_samples') }} using (survey_id)
order by survey_id, bmi_measure, reason
