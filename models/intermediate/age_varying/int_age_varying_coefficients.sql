select
    cohort_id,
    model,
    race || '_' || sex as sample,
    term,
    estimate,
    standard_error,
    respondents,
    deaths
from {{ ref('int_age_varying_terms') }}
-- The random effects of periods and birth cohorts are in age_period_cohort_effects.
where not (model like 'hapc%' and regexp_matches(term, '^(period|cohort)_'))
