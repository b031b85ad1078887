{# Preston and Stokes (2010), equation 1: sum(C M - C* M) / sum(C M), with C the shares and M the
   risks. Moving people to another category is the same as giving their bins its risk. #}
{% macro fraction_avoided(shares, risks, target_shares, target_risks) -%}
    (
        1 - list_dot_product({{ target_shares }}, {{ target_risks }})
        / list_dot_product({{ shares }}, {{ risks }})
    )
{%- endmacro %}

{# The deaths that the draws of a fraction stand for. `fractions` has a `fraction_id`, a `draw` and
   the column `fraction`, and `keys` are any more of its columns to keep. #}
{% macro deaths_in_draws(fractions, fraction, name, keys=[]) -%}
    select
        {%- for key in keys %}
            fractions.{{ key }},
        {%- endfor %}
        death_groups.fraction_id,
        death_groups.period_id,
        fractions.draw,
        death_groups.deaths * coalesce(chance.death_factor, 1) * fractions.{{ fraction }}
            as {{ name }}
    from {{ ref('int_death_groups') }} as death_groups
    inner join {{ fractions }} as fractions using (fraction_id)
    left join {{ ref('int_death_factor_draws') }} as chance using (period_id, sex, age_start, draw)
{%- endmacro %}
