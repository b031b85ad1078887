with deaths as (
    select * from {{ ref('int_scenario_deaths') }}
    where sex is null
),

labels as (
    select * from {{ ref('int_scenario_labels') }}
)

select
    deaths.scenario_id,
    deaths.survey_id,
    deaths.subgroup,
    deaths.bmi_measure,
    deaths.year,
    deaths.risk_set,
    deaths.population,
    deaths.deaths,
    deaths.deaths_averted / nullif(deaths.deaths, 0) as share_of_deaths,
    deaths.deaths_averted,
    {{ interval_columns('deaths.limits', 'labels.interval_includes') }},
    {{ mortality_label_columns('labels') }}
from deaths
inner join labels using (scenario_id, survey_id, subgroup, bmi_measure, year, risk_set)
order by all
