select
    samples.survey_id,
    samples.bmi_measure
from {{ ref('samples') }} as samples
left join {{ ref('exclusions') }} as exclusions using (survey_id, bmi_measure)
where samples.subgroup = 'all'
group by samples.survey_id, samples.bmi_measure, samples.respondents, samples.rows_read
having samples.respondents + coalesce(sum(exclusions.respondents), 0) <> samples.rows_read
