with gains as (
    select * from {{ ref('int_scenario_gains') }}
),

results as (
    select * from {{ ref('int_results') }}
),

totals as (
    select * from {{ ref('int_death_totals') }}
    where sex is null
),

labels as (
    select * from {{ ref('int_scenario_labels') }}
)

select
    years.scenario_id,
    {{ key_columns('result', 'results') }},
    results.sex,
    results.age,
    results.population,
    results.life_expectancy,
    deaths.attributable_deaths[1] as deaths_averted,
    {{ interval_columns(
        'deaths.attributable_deaths[2:]', 'labels.interval_includes', 'deaths_averted_'
    ) }},
    years.years_gained[1] as years_gained,
    {{ interval_columns('years.years_gained[2:]', 'labels.interval_includes') }},
    {{ mortality_label_columns('labels') }},
    {{ caution_columns('results') }},
    labels.survey_year,
    deaths.share_of_deaths[1] as share_of_deaths,
    {{ averted_columns('deaths', 'labels.interval_includes') }},
    {{ grouping_column('results') }}
from gains as years
inner join results using (result_id)
inner join labels using (scenario_id, {{ key_columns('result') }})
left join totals using ({{ key_columns('result') }})
left join gains as deaths
    on
        years.scenario_id = deaths.scenario_id
        and totals.total_id = deaths.total_id
        and results.sex = deaths.sex
order by years.scenario_id, years.result_id
