with gap_figures as (
    select * from {{ ref('int_gap_figures') }}
    where age_start is null
)

select
    reference_survey_id,
    {{ key_columns('result') }},
    sex,
    age,
    population,
    comparison_year,
    reference_bmi_measure,
    gap_years,
    gap_years - years_explained as gap_without_obesity_years,
    case when gap_years > 0 then years_explained / gap_years end as share_explained,
    {{ figure('years_explained', prefix='', marks='marks') }},
    is_in_summary,
    {{ mark_columns('marks', without=['is_mortality_borrowed']) }},
    survey_year,
    grouping
from gap_figures
order by total_id
