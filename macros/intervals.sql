{# In a query grouped over draws: the estimate, which is draw 0. #}
{% macro estimate(value) -%}
    max({{ value }}) filter (where draw = 0)
{%- endmacro %}

{% macro limit_levels() -%}
    [0.025, 0.975]
{%- endmacro %}

{# In a query grouped over draws: the 2.5th and 97.5th percentiles of draws 1 to N. #}
{% macro percentile_limits(value) -%}
    quantile_cont({{ value }}, {{ limit_levels() }}) filter (where draw > 0)
{%- endmacro %}

{# The estimate and limits of each element of `years_by_age_group`, per result and `place`. #}
{% macro summarised_by_age_group(draws) -%}
    select
        result_id,
        place,
        {{ estimate('years') }} as years,
        {{ percentile_limits('years') }} as limits
    from (
        select
            result_id,
            draw,
            generate_subscripts(years_by_age_group, 1) as place,
            unnest(years_by_age_group) as years
        from {{ draws }}
    ) as parts
    group by result_id, place
{%- endmacro %}

{# Limits as two columns. Where nothing was drawn, an interval of no width would claim certainty. #}
{% macro interval_columns(limits, interval_includes, prefix='') -%}
    case when {{ interval_includes }} <> 'nothing' then {{ limits }}[1] end as {{ prefix }}lower_95,
    case when {{ interval_includes }} <> 'nothing' then {{ limits }}[2] end as {{ prefix }}upper_95
{%- endmacro %}

{# Three columns for each of `names`, which `relation` holds as lists: an estimate and its limits. #}
{% macro figure_columns(relation, names, interval_includes) -%}
    {%- for name in names %}
        {{ relation }}.{{ name }}[1] as {{ name }},
        {{ interval_columns(relation ~ '.' ~ name ~ '[2:]', interval_includes, name ~ '_') }}
        {{- ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# The errors that the draws carry, in words: "sampling, risks and deaths". Each argument is SQL for
   whether one of them is drawn. #}
{% macro interval_includes(sampling, risks, deaths='false', borrowing='false', effect='false') -%}
    coalesce(nullif(regexp_replace(
        concat_ws(
            ', ',
            case when {{ sampling }} then 'sampling' end,
            case when {{ borrowing }} then 'borrowed detail' end,
            case when {{ risks }} then 'risks' end,
            case when {{ deaths }} then 'deaths' end,
            case when {{ effect }} then 'effect' end
        ),
        ', ([^,]+)$',
        ' and \1'
    ), ''), 'nothing')
{%- endmacro %}

{# The same, from the four columns of those errors. `each` is a format that reads one of them. #}
{% macro errors_in_words(each='{}') -%}
    {{ interval_includes(
        each.format('has_sampling_error'),
        each.format('has_risk_error'),
        each.format('has_death_error'),
        each.format('has_borrowing_error')
    ) }}
{%- endmacro %}

{# The limit of a share that lies `quantile` standard errors away on the logit scale. #}
{% macro logit_limit(share, standard_error, quantile) -%}
    {{ share }} / ({{ share }} + (1 - {{ share }}) * exp(
        least(-({{ quantile }}) * {{ standard_error }} / ({{ share }} * (1 - {{ share }})), 700)
    ))
{%- endmacro %}
