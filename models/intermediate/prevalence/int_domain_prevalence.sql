with estimates as (
    select * from {{ ref('int_share_draws') }}
    where draw = 0
),

bins as (
    select * from {{ ref('int_bmi_bins') }}
    where is_prevalence_cut
)

-- Dividing by the total makes a prevalence exactly 1 when nobody is below the cut.
select
    estimates.domain_id,
    bins.bmi_from as bmi_at_least,
    bins.bmi_bin as first_bin,
    list_sum(list_slice(estimates.shares, bins.bmi_bin + 1, -1))
    / list_sum(estimates.shares) as prevalence
from estimates
cross join bins
