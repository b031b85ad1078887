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
        list({'fraction_id': fraction_id, 'schedule_id': schedule_id}) as ids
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
)

-- Preston and Stokes (2010), equation 1: sum(C M - C* M) / sum(C M), with C the shares and M the
-- risks. Moving people to the target category is the same as giving their bins its risk.
-- The part of the people from BMI 25 or 30 up is their excess risk over everyone's mean risk.
select
    paired.fraction_id,
    paired.draw,
    {% for moved in ['', '_from_25', '_from_30'] %}
        1 - list_dot_product(paired.shares, risk_draws.risks_at_target{{ moved }})
        / list_dot_product(paired.shares, risk_draws.risks)
            as attributable_fraction{{ moved }}{{ ',' if not loop.last }}
    {% endfor %}
from paired
inner join risk_draws using (schedule_id, draw)
