{{ config(materialized='view') }}

select
    sample_groups.cohort_id,
    sample_groups.race,
    sample_groups.sex,
    fits.model,
    unnest(fits.terms) as term,
    unnest(fits.estimates) as estimate,
    unnest(fits.standard_errors) as standard_error,
    fits.respondents,
    fits.deaths,
    sample_groups.input_kind
from {{ ref('int_age_varying_fits') }} as fits
inner join {{ ref('int_age_varying_groups') }} as sample_groups using (group_id)
