with share_draws as (
    select * from {{ ref('int_share_draws') }}
),

domains as (
    select * from {{ ref('int_domains') }}
),

bins as (
    select * from {{ ref('int_bmi_bins') }}
),

contrasts as (
    select * from {{ ref('int_contrasts') }}
),

compared as (
    select domains.domain_id
    from domains
    semi join contrasts using (survey_id, bmi_measure)
)

-- Dividing by the total makes a prevalence exactly 1 when nobody is below the cut.
select
    share_draws.domain_id,
    bins.bmi_from as bmi_at_least,
    share_draws.draw,
    bins.bmi_bin as first_bin,
    list_sum(list_slice(share_draws.shares, bins.bmi_bin + 1, -1))
    / list_sum(share_draws.shares) as prevalence
from share_draws
inner join domains on share_draws.domain_id = domains.domain_id
left join compared on share_draws.domain_id = compared.domain_id
cross join bins
where
    bins.is_prevalence_cut
    and (share_draws.draw = 0 or domains.respondents is null or compared.domain_id is not null)
