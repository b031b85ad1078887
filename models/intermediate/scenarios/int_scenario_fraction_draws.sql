with fractions as (
    select * from {{ ref('int_scenario_fractions') }}
),

moves as (
    select * from {{ ref('int_scenario_moves') }}
),

share_draws as (
    select * from {{ ref('int_share_draws') }}
),

risk_draws as (
    select * from {{ ref('int_bin_risk_draws') }}
),

moved as (
    select
        moves.scenario_id,
        risk_draws.schedule_id,
        risk_draws.draw,
        risk_draws.risks,
        list_select(list_concat(risk_draws.risks, risk_draws.risks_at_target), moves.places)
            as risks_after
    from moves
    cross join risk_draws
)

-- The target is a mix of those who change and those who do not, and equation 1 is linear in it.
-- Adding 0 turns -0 into 0.
select
    fractions.scenario_fraction_id,
    own.draw,
    fractions.uptake
    * {{ fraction_avoided('own.shares', 'moved.risks', 'target.shares', 'moved.risks_after') }}
    + 0.0 as fraction_averted
from fractions
inner join share_draws as own on fractions.domain_id = own.domain_id
inner join share_draws as target
    on fractions.target_domain_id = target.domain_id and own.draw = target.draw
inner join moved
    on
        fractions.scenario_id = moved.scenario_id
        and fractions.schedule_id = moved.schedule_id
        and own.draw = moved.draw
