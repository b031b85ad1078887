select
    {{ key_columns('sample') }},
    is_age_standardized,
    bmi_at_least,
    age_start,
    age_end,
    {{ prevalence_columns() }},
    {{ grouping_column() }}
from {{ ref('int_prevalence') }}
where mart = 'prevalence_totals'
order by estimate_id, bmi_at_least
