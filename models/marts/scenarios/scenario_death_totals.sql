with deaths as (
    select * from {{ ref('int_scenario_deaths') }}
    where sex is null
),

labels as (
    select * from {{ ref('int_scenario_labels') }}
)

select
    deaths.scenario_id,
    {{ key_columns('result', 'deaths') }},
    deaths.population,
    deaths.deaths,
    deaths.deaths_averted / nullif(deaths.deaths, 0) as share_of_deaths,
    deaths.deaths_averted,
    {{ interval_columns('deaths.limits', 'labels.interval_includes') }},
    {{ mortality_label_columns('labels') }}
from deaths
inner join labels using (scenario_id, {{ key_columns('result') }})
order by all
