with gap_figures as (
    select * from {{ ref('int_gap_figures') }}
    where age_start is not null
)

select
    reference_survey_id,
    {{ key_columns('result') }},
    sex,
    age,
    age_start,
    age_end,
    population,
    is_in_summary,
    {{ figure('years_explained', prefix='', marks='marks') }},
    {{ mark_columns('marks', without=['is_mortality_borrowed']) }},
    survey_year,
    grouping
from gap_figures
order by total_id, age_start
