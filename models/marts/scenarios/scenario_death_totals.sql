with gains as (
    select * from {{ ref('int_scenario_gains') }}
    where sex is null
),

totals as (
    select * from {{ ref('int_death_totals') }}
),

labels as (
    select * from {{ ref('int_scenario_labels') }}
)

select
    gains.scenario_id,
    {{ key_columns('result', 'totals') }},
    totals.population,
    totals.deaths,
    gains.gain / nullif(totals.deaths, 0) as share_of_deaths,
    gains.gain as deaths_averted,
    {{ interval_columns('gains.limits', 'labels.interval_includes') }},
    {{ mortality_label_columns('labels') }},
    {{ caution_columns('totals') }}
from gains
inner join totals using (total_id)
inner join labels using (scenario_id, {{ key_columns('result') }})
order by all
