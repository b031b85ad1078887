select
    survey_id,
    bmi_measure,
    reason,
    respondents
from {{ ref('int_exclusions') }}
where survey_id in (select samples.survey_id from {{ ref('int_samples') }} as samples)
order by survey_id, bmi_measure, reason
