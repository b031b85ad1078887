with shares as (
    select * from {{ source('raw', 'published_shares') }}
)

select
    dense_rank() over (order by survey_id, bmi_measure, sex, age_start)::integer as band_id,
    survey_id,
    bmi_measure,
    sex,
    age_start,
    age_end,
    is_age_standardized,
    bmi_from,
    bmi_below,
    share,
    lower_95,
    upper_95,
    respondents,
    draws_name,
    is_who_standardized
from shares
