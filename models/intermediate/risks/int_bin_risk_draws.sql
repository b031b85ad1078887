{% set cuts = [25, 30] %}

with categories as (
    select * from {{ ref('int_risk_categories') }}
),

bins as (
    select * from {{ ref('int_bmi_bins') }}
),

risk_draws as (
    select * from {{ ref('int_risk_draws') }}
),

numbered as (
    select
        schedule_id,
        bmi_from,
        is_target,
        row_number() over (partition by schedule_id order by category_id) as category
    from categories
),

-- A bin takes the last category that starts at or below it, or else the set's first.
bin_categories as (
    select
        numbered.schedule_id,
        bins.bmi_bin,
        bins.bmi_from,
        coalesce(max(numbered.category) filter (where numbered.bmi_from <= bins.bmi_from), 1)
            as category,
        max(numbered.category) filter (where numbered.is_target) as target_category
    from numbered
    cross join bins
    group by numbered.schedule_id, bins.bmi_bin, bins.bmi_from
),

-- Only the people above the target move: all of them, or else only those from each cut up.
layouts as (
    select
        schedule_id,
        list(category order by bmi_bin) as categories,
        {% for cut in cuts %}
            list(
                if(bmi_from >= {{ cut }}, least(category, target_category), category)
                order by bmi_bin
            ) as categories_from_{{ cut }},
        {% endfor %}
        list(least(category, target_category) order by bmi_bin) as categories_at_target
    from bin_categories
    group by schedule_id
)

select
    risk_draws.schedule_id,
    risk_draws.draw,
    list_select(risk_draws.category_risks, layouts.categories) as risks,
    {% for cut in cuts %}
        list_select(risk_draws.category_risks, layouts.categories_from_{{ cut }})
            as risks_at_target_from_{{ cut }},
    {% endfor %}
    list_select(risk_draws.category_risks, layouts.categories_at_target) as risks_at_target
from risk_draws
inner join layouts on risk_draws.schedule_id = layouts.schedule_id
