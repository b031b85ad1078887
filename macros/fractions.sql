{# Preston and Stokes (2010), equation 1: sum(C M - C* M) / sum(C M), with C the shares and M the
   risks. Moving people to another category is the same as giving their bins its risk. #}
{% macro fraction_avoided(shares, risks, target_shares, target_risks) -%}
    (
        1 - list_dot_product({{ target_shares }}, {{ target_risks }})
        / list_dot_product({{ shares }}, {{ risks }})
    )
{%- endmacro %}

{# Equation 1 in every draw, for each row of `wanted`: its `id`, a domain and a schedule. #}
{% macro fraction_draws(wanted, id) -%}
    select
        {{ wanted }}.{{ id }},
        share_draws.draw,
        {{ fraction_avoided(
            'share_draws.shares', 'risk_draws.risks', 'share_draws.shares', 'risk_draws.risks_at_target'
        ) }} as attributable_fraction,
        case
            when {{ wanted }}.is_in_series then list_dot_product(share_draws.shares, risk_draws.risks)
        end as mean_risk
    from {{ wanted }}
    inner join share_draws on {{ wanted }}.domain_id = share_draws.domain_id
    inner join risk_draws
        on {{ wanted }}.schedule_id = risk_draws.schedule_id and share_draws.draw = risk_draws.draw
{%- endmacro %}
