with categories as (
    select * from {{ ref('int_risk_categories') }}
),

bins as (
    select * from {{ ref('int_bmi_bins') }}
),

risk_draws as (
    select * from {{ ref('int_risk_draws') }}
),

-- A bin takes the last category that starts at or below it, or else the set's first.
bin_categories as (
    select
        categories.schedule_id,
        bins.bmi_bin,
        coalesce(
            max(categories.category_id) filter (where categories.bmi_from <= bins.bmi_from),
            min(categories.category_id)
        ) as category_id,
        max(categories.category_id) filter (where categories.is_target) as target_id
    from categories
    cross join bins
    group by categories.schedule_id, bins.bmi_bin
)

-- Category ids rise with BMI, so the lesser of the two moves only the people above the target.
select
    bin_categories.schedule_id,
    own.draw,
    list(own.relative_risk order by bin_categories.bmi_bin) as risks,
    list(moved.relative_risk order by bin_categories.bmi_bin) as risks_at_target
from bin_categories
inner join risk_draws as own on bin_categories.category_id = own.category_id
inner join risk_draws as moved
    on
        least(bin_categories.category_id, bin_categories.target_id) = moved.category_id
        and own.draw = moved.draw
group by bin_categories.schedule_id, own.draw
