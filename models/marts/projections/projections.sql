select
    projection_id,
    study_order,
    population,
    base_cycle,
    base_year,
    last_year,
    mortality_year,
    risk_cohort_id,
    smoking_series,
    smoking_coefficients,
    input_kind
from {{ source('raw', 'projections') }}
order by all
