select
    format_version,
    lifegap_version,
    study,
    draws,
    seed,
    reference_survey_id,
    target,
    resample,
    risk_correlation,
    standard_population
from {{ source('raw', 'study') }}
