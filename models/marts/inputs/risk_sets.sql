with risk_sets as (
    select * from {{ ref('int_risk_sets') }}
)

select
    risk_set,
    is_headline,
    citation,
    description,
    {{ mark_column('marks', 'is_risk_approximated') }},
    has_risk_error,
    risk_correlation,
    {{ mark_column('marks', 'is_simulated') }},
    is_variant,
    {{ mark_column('marks', 'is_inferred') }},
    is_by_cause,
    is_bias_controlled,
    {{ marks_as_text('marks') }} as marks
from risk_sets
order by position
