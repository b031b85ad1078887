with figures as (
    select * from {{ ref('int_policy_figures') }}
    where calendar_year is null
),

results as (
    select * from {{ ref('int_policy_results') }}
),

comparisons as (
    select * from {{ ref('int_policy_comparisons') }}
),

study as (
    select * from {{ source('raw', 'study') }}
)

select
    results.scenario_id,
    {{ key_columns('result', 'results') }},
    results.population,
    results.survey_year,
    results.start_year,
    results.until,
    study.discount_rate,
    if(results.has_projected_rates, null, coalesce(study.mortality_decline_pct, 0))
        as mortality_decline_pct,
    figures.people_reached,
    figures.cost,
    figures.discounted_cost,
    {{ figures(
        'figures',
        ['deaths_averted', 'life_years_gained', 'discounted_life_years', 'cost_per_life_year'],
        'results.marks'
    ) }},
    figures.share_without_gain,
    comparisons.incremental_cost_per_life_year,
    comparisons.compared_with,
    if(figures.cost is null, null, comparisons.dominance is not null) as is_dominated,
    comparisons.dominance,
    {{ mark_column('results.marks', 'is_cost_illustrative') }},
    {{ mark_columns('results.marks') }},
    results.grouping,
    study.follow_until,
    study.health_discount_rate,
    study.currency,
    results.bmi_trend,
    results.has_projected_people,
    results.illness_model,
    results.multistate_diseases,
    results.health_unit,
    {{ limits('figures.discounted_cost_', 'discounted_cost_', 'results.marks') }},
    {{ figures(
        'figures',
        [
            'healthy_years_gained', 'cases_averted', 'costs_saved', 'lifetime_life_years',
            'lifetime_healthy_years', 'discounted_healthy_years', 'discounted_costs_saved',
            'net_cost', 'cost_per_healthy_year'
        ],
        'results.marks'
    ) }},
    {{ limits(
        'comparisons.incremental_cost_per_life_year_', 'incremental_cost_per_life_year_',
        'results.marks'
    ) }},
    {{ figures('comparisons', ['incremental_cost_per_healthy_year'], 'results.marks') }},
    figures.is_dominant,
    figures.share_dominant,
    {{ marks_as_text('results.marks') }} as marks
from figures
inner join results using (scenario_id, result_id)
left join comparisons using (scenario_id, result_id)
cross join study
order by results.result_id, figures.discounted_cost, results.scenario_id
