with fractions as (
    select * from {{ ref('int_fractions') }}
),

share_draws as (
    select * from {{ ref('int_share_draws') }}
),

risk_draws as (
    select * from {{ ref('int_bin_risk_draws') }}
),

mean_risks as (
    select
        fractions.fraction_id,
        share_draws.draw,
        list_dot_product(share_draws.shares, risk_draws.risks) as observed,
        list_dot_product(share_draws.shares, risk_draws.risks_at_target) as at_target,
        list_dot_product(share_draws.shares, risk_draws.risks_at_target_from_25)
            as at_target_from_25,
        list_dot_product(share_draws.shares, risk_draws.risks_at_target_from_30)
            as at_target_from_30
    from fractions
    inner join share_draws on fractions.domain_id = share_draws.domain_id
    inner join risk_draws
        on fractions.schedule_id = risk_draws.schedule_id and share_draws.draw = risk_draws.draw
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
