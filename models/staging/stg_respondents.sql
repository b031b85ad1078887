-- For a survey that is read where it lies, building/reduction.py puts its own query here.
select *  -- noqa: AM04, RF02
from {{ source('raw', 'respondents') }}
inner join {{ ref('stg_sample_options') }} using (survey_id, bmi_measure)
