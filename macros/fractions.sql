{# Preston and Stokes (2010), equation 1: sum(C M - C* M) / sum(C M), with C the shares and M the
   risks. Moving people to another category is the same as giving their bins its risk. #}
{% macro fraction_avoided(shares, risks, target_shares, target_risks) -%}
    (
        1 - list_dot_product({{ target_shares }}, {{ target_risks }})
        / list_dot_product({{ shares }}, {{ risks }})
    )
{%- endmacro %}
