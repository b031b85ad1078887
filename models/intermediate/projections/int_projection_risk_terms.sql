select
    projections.projection_id,
    'paper' as source,
    risks.model,
    risks.term,
    risks.other_term,
    risks.estimate,
    risks.covariance
from {{ source('raw', 'projections') }} as projections
cross join {{ source('raw', 'projection_risks') }} as risks
where projections.risk_cohort_id is null
