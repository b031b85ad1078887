with figures as (
    select * from {{ ref('int_policy_figures') }}
    where calendar_year is not null
),

results as (
    select * from {{ ref('int_policy_results') }}
)

select
    results.scenario_id,
    {{ key_columns('result', 'results') }},
    figures.calendar_year,
    results.population,
    results.survey_year,
    figures.people_reached,
    figures.cost,
    {{ figure_columns(
        'figures', ['deaths_averted', 'life_years_gained', 'cumulative_life_years'],
        'results.interval_includes'
    ) }},
    results.is_cost_illustrative,
    {{ mortality_label_columns('results') }},
    {{ caution_columns('results') }},
    {{ grouping_column('results') }}
from figures
inner join results using (scenario_id, total_id)
order by results.scenario_id, results.total_id, figures.calendar_year
