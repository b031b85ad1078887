with estimates as (
    select * from {{ ref('int_estimates') }}
)

select
    place,
    {{ key_columns('sample') }},
    year,
    'bmi' as factor,
    risk_set,
    scenario_id,
    level,
    sex,
    age,
    age_start,
    age_end,
    cause,
    measure,
    {{ figure('estimate', prefix='') }},
    lowest,
    highest,
    is_headline,
    {{ marks_as_text('marks') }} as marks,
    risk_sets_in_range,
    {{ mark_column('marks', 'interval_includes') }},
    grouping
from estimates
order by scenario_id nulls first, total_id, measure, level
