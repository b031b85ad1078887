with labels as (
    select * from {{ ref('int_labels') }}
),

periods as (
    select * from {{ ref('int_sample_periods') }}
)

select
    labels.* replace (  -- noqa: AM04
        {{ interval_includes(
            'labels.has_sampling_error', 'labels.has_risk_error', 'periods.has_death_error'
        ) }} as interval_includes
    ),
    periods.* exclude (survey_id, subgroup)
from labels
inner join periods using (survey_id, subgroup)
