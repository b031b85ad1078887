with death_groups as (
    select * from {{ ref('int_death_groups') }}
),

draws as (
    select * from {{ ref('int_death_draws') }}
),

labels as (
    select * from {{ ref('int_period_labels') }}
),

summarised as (
    select
        fraction_id,
        period_id,
        {{ estimate('attributable_deaths') }} as attributable_deaths,
        {{ percentile_limits('attributable_deaths') }} as limits
    from draws
    group by fraction_id, period_id
)

select
    {{ key_columns('result', 'death_groups') }},
    death_groups.sex,
    death_groups.age_start,
    death_groups.age_end,
    death_groups.population,
    death_groups.exposure,
    death_groups.deaths,
    summarised.attributable_deaths,
    {{ interval_columns('summarised.limits', 'labels.interval_includes') }},
    {{ mortality_label_columns('labels') }},
    {{ caution_columns('death_groups') }}
from death_groups
inner join summarised using (fraction_id, period_id)
inner join labels using ({{ key_columns('result') }})
order by death_groups.total_id, death_groups.fraction_id
