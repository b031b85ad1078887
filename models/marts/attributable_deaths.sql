with death_groups as (
    select * from {{ ref('int_death_groups') }}
),

burden as (
    select * from {{ ref('int_burden') }}
),

labels as (
    select * from {{ ref('int_period_labels') }}
)

select
    {{ key_columns('result', 'death_groups') }},
    death_groups.sex,
    death_groups.age_start,
    death_groups.age_end,
    death_groups.population,
    death_groups.exposure,
    death_groups.deaths,
    burden.attributable_deaths[1] as attributable_deaths,
    {{ interval_columns('burden.attributable_deaths[2:]', 'labels.interval_includes') }},
    {{ mortality_label_columns('labels') }},
    {{ caution_columns('death_groups') }},
    labels.survey_year,
    {{ grouping_column('death_groups') }}
from death_groups
inner join burden using (total_id, sex, age_start)
inner join labels using ({{ key_columns('result') }})
order by death_groups.total_id, death_groups.fraction_id
