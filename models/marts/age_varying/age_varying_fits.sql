select
    sample_groups.cohort_id,
    sample_groups.race,
    sample_groups.sex,
    fits.model,
    fits.failure is null as is_fitted,
    fits.failure,
    fits.respondents,
    fits.deaths,
    fits.log_likelihood,
    sample_groups.input_kind
from {{ ref('int_age_varying_fits') }} as fits
inner join {{ ref('int_age_varying_groups') }} as sample_groups using (group_id)
order by sample_groups.group_id, fits.model
