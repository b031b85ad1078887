select
    {{ key_columns('sample') }},
    sex,
    bmi_at_least,
    age_start,
    age_end,
    {{ prevalence_columns() }},
    {{ grouping_column() }}
from {{ ref('int_prevalence') }}
where mart = 'crude_prevalence'
order by estimate_id, bmi_at_least
