with domains as (
    select * from {{ ref('int_domains') }}
),

share_draws as (
    select * from {{ ref('int_share_draws') }}
),

bins as (
    select * from {{ ref('int_bmi_bins') }}
),

samples as (
    select * from {{ ref('samples') }}
)

select
    domains.survey_id,
    domains.subgroup,
    domains.bmi_measure,
    domains.sex,
    domains.age_start,
    bins.bmi_from,
    domains.age_end,
    bins.bmi_below,
    list_extract(share_draws.shares, bins.bmi_bin + 1) as share,
    samples.input_kind,
    samples.is_borrowed
from domains
inner join share_draws using (domain_id)
inner join samples using (survey_id, subgroup, bmi_measure)
cross join bins
where share_draws.draw = 0
order by domains.domain_id, bins.bmi_bin
