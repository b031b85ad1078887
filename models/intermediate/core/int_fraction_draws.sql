with fractions as (
    select * from {{ ref('int_fractions') }}
),

share_draws as (
    select * from {{ ref('int_share_draws') }}
),

risk_draws as (
    select * from {{ ref('int_bin_risk_draws') }}
),

by_domain as (
    select
        domain_id,
        list({ 'fraction_id': fraction_id, 'schedule_id': schedule_id }) as ids
    from fractions
    group by domain_id
),

-- Unnesting keeps the shares, which can fill gigabytes, out of the side of a join that is held.
paired as (
    select
        share_draws.draw,
        share_draws.shares,
        unnest(by_domain.ids, recursive := true)  -- noqa: AL03, RF02
    from share_draws
    inner join by_domain on share_draws.domain_id = by_domain.domain_id
),

mean_risks as (
    select
        paired.fraction_id,
        paired.draw,
        list_dot_product(paired.shares, risk_draws.risks) as observed,
        list_dot_product(paired.shares, risk_draws.risks_at_target) as at_target,
        list_dot_product(paired.shares, risk_draws.risks_at_target_from_25) as at_target_from_25,
        list_dot_product(paired.shares, risk_draws.risks_at_target_from_30) as at_target_from_30
    from paired
    inner join risk_draws using (schedule_id, draw)
)

-- Preston and Stokes (2010), equation 1: sum(C M - C* M) / sum(C M), with C the shares and M the
-- risks. Moving people to the target category is the same as giving their bins its risk.
-- A level's share of the fraction is its people's share of the excess risk.
select
    fraction_id,
    draw,
    1 - at_target / observed as attributable_fraction,
    coalesce((observed - at_target_from_25) / nullif(observed - at_target, 0), 0)
        as share_from_25,
    coalesce((observed - at_target_from_30) / nullif(observed - at_target, 0), 0)
        as share_from_30
from mean_risks
