{# Pairs grow with the square of this. Past it, a subgroup is set against its survey alone. #}
{% macro most_paired_subgroups() -%}
    60
{%- endmacro %}

{# `pairs` with the 95% `limits` of its `own_id` less its `baseline_id`. `sides` gives each `side_id`
   its `draws` from draw 1. A pair that stands both ways round is worked out once. #}
{% macro with_limits_of_difference(pairs, sides) -%}
    with unordered as (
        select distinct
            greatest(own_id, baseline_id) as high_id,
            least(own_id, baseline_id) as low_id
        from {{ pairs }}
    ),

    high_less_low as (
        select
            unordered.*,
            list_aggregate(
                list_transform(list_zip(high.draws, low.draws), lambda pair: pair[1] - pair[2]),
                'quantile_cont',
                {{ limit_levels() }}
            ) as limits
        from unordered
        inner join {{ sides }} as high on unordered.high_id = high.side_id
        inner join {{ sides }} as low on unordered.low_id = low.side_id
    )

    select
        ordered.*,
        case
            when ordered.own_id > ordered.baseline_id then high_less_low.limits
            else [0 - high_less_low.limits[2], 0 - high_less_low.limits[1]]
        end as limits
    from {{ pairs }} as ordered
    left join high_less_low
        on
            greatest(ordered.own_id, ordered.baseline_id) = high_less_low.high_id
            and least(ordered.own_id, ordered.baseline_id) = high_less_low.low_id
{%- endmacro %}

{# In `qualify`: every year that two sides share or, if they share none, the latest of each. #}
{% macro is_paired_year(own_year, other_year, pair) -%}
    {{ own_year }} = {{ other_year }} or row_number() over (
        partition by {{ pair }}
        order by {{ own_year }} = {{ other_year }} desc, {{ other_year }} desc, {{ own_year }} desc
    ) = 1
{%- endmacro %}

{# In a query over samples: corrected BMI may stand in for measured in a survey that has none. #}
{% macro measure_stood_for() -%}
    case
        when
            bmi_measure = 'corrected'
            and not bool_or(bmi_measure = 'measured') over (partition by survey_id)
            then 'measured'
        else bmi_measure
    end
{%- endmacro %}
