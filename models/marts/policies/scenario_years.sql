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
    {{ figures(
        'figures', ['deaths_averted', 'life_years_gained', 'cumulative_life_years'],
        'results.marks'
    ) }},
    {{ mark_column('results.marks', 'is_cost_illustrative') }},
    {{ mark_columns('results.marks') }},
    results.grouping,
    figures.baseline_people,
    figures.baseline_deaths,
    {{ figures(
        'figures',
        [
            'baseline_obesity_prevalence', 'obesity_prevalence', 'healthy_years_gained',
            'cases_averted', 'costs_saved'
        ],
        'results.marks'
    ) }},
    {{ marks_as_text('results.marks') }} as marks
from figures
inner join results using (scenario_id, result_id)
order by results.scenario_id, results.result_id, figures.calendar_year
