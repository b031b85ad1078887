with labels as (
    select * from {{ ref('int_labels') }}
),

periods as (
    select * from {{ ref('int_sample_periods') }}
)

select
    labels.* replace ({{ errors_in_words() }} as interval_includes),  -- noqa: AM04
    periods.* exclude (survey_id, subgroup, population)  -- noqa: RF02
from labels
inner join periods using (survey_id, subgroup)
