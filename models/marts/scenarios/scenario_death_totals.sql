with gains as (
    select * from {{ ref('int_scenario_gains') }}
    where sex is null
),

totals as (
    select * from {{ ref('int_death_totals') }}
    where sex is null
),

labels as (
    select * from {{ ref('int_scenario_labels') }}
)

select
    gains.scenario_id,
    {{ key_columns('result', 'totals') }},
    totals.population,
    totals.deaths,
    gains.share_of_deaths[1] as share_of_deaths,
    gains.attributable_deaths[1] as deaths_averted,
    {{ interval_columns('gains.attributable_deaths[2:]', 'labels.interval_includes') }},
    {{ mortality_label_columns('labels') }},
    {{ caution_columns('totals') }},
    labels.survey_year,
    {{ averted_columns('gains', 'labels.interval_includes') }},
    {{ grouping_column('totals') }}
from gains
inner join totals using (total_id)
inner join labels using (scenario_id, {{ key_columns('result') }})
order by all
