with totals as (
    select * from {{ ref('int_death_totals') }}
),

labels as (
    select * from {{ ref('int_period_labels') }}
)

select
    {{ key_columns('result', 'totals') }},
    totals.population,
    totals.deaths,
    totals.share_of_deaths,
    totals.standardized_rate,
    totals.attributable_deaths,
    {{ interval_columns('totals.limits', 'labels.interval_includes') }},
    {{ mortality_label_columns('labels') }},
    {{ caution_columns('totals') }}
from totals
inner join labels using ({{ key_columns('result') }})
order by totals.total_id
