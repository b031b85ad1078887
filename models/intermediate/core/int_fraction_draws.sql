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
-- The part of the people from BMI 25 or 30 up is their excess risk over everyone's mean risk.
select
    fractions.fraction_id,
    share_draws.draw,
    {% for moved in ['', '_from_25', '_from_30'] %}
        1 - list_dot_product(share_draws.shares, risk_draws.risks_at_target{{ moved }})
        / list_dot_product(share_draws.shares, risk_draws.risks)
            as attributable_fraction{{ moved }}{{ ',' if not loop.last }}
    {% endfor %}
from fractions
inner join share_draws on fractions.domain_id = share_draws.domain_id
inner join risk_draws
    on fractions.schedule_id = risk_draws.schedule_id and share_draws.draw = risk_draws.draw
