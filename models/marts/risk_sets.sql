select
    risk_set,
    is_headline,
    citation,
    description,
    is_risk_approximated,
    has_risk_error,
    risk_correlation,
    is_simulated,
    is_variant,
    is_inferred,
    is_by_cause
from {{ ref('int_risk_sets') }}
order by position
