select
    {{ key_columns('sample') }},
    sex,
    age_start,
    is_age_standardized,
    bmi_at_least,
    age_end,
    {{ prevalence_columns() }},
    {{ grouping_column() }}
from {{ ref('int_prevalence') }}
where mart = 'prevalence'
order by estimate_id, bmi_at_least
