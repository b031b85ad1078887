with options as (
    select
        scenario_id,
        result_id,
        generate_subscripts(net_cost_draws[:201], 1) - 1 as draw,
        unnest(net_cost_draws[:201]) as net_cost,
        unnest(life_year_draws[:201]) as life_years,
        unnest(healthy_year_draws[:201]) as healthy_years
    from {{ ref('int_policy_options') }}
),

results as (
    select * from {{ ref('int_policy_results') }}
)

select
    results.scenario_id,
    {{ key_columns('result', 'results') }},
    options.draw::integer as draw,
    results.population,
    options.net_cost,
    options.life_years as discounted_life_years,
    nullif(options.healthy_years, 'nan') as discounted_healthy_years,
    results.grouping,
    {{ marks_as_text('results.marks') }} as marks
from options
inner join results using (scenario_id, result_id)
order by results.result_id, results.scenario_id, options.draw
