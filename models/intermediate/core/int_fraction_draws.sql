with fractions as (
    select * from {{ ref('int_fractions') }}
),

share_draws as (
    select * from {{ ref('int_share_draws') }}
),

risk_draws as (
    select * from {{ ref('int_bin_risk_draws') }}
)

-- Preston and Stokes (2010), equation 1: sum(C M - C* M) / sum(C M), with C the shares and M the
-- risks. Moving people to the target category is the same as giving their bins its risk.
select
    fractions.fraction_id,
    share_draws.draw,
    1 - list_dot_product(share_draws.shares, risk_draws.risks_at_target)
    / list_dot_product(share_draws.shares, risk_draws.risks) as attributable_fraction,
    case
        when fractions.is_in_series then list_dot_product(share_draws.shares, risk_draws.risks)
    end as mean_risk
from fractions
inner join share_draws on fractions.domain_id = share_draws.domain_id
inner join risk_draws
    on fractions.schedule_id = risk_draws.schedule_id and share_draws.draw = risk_draws.draw
