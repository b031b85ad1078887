with scenario_groups as (
    select * from {{ ref('int_scenario_groups') }}
),

results as (
    select * from {{ ref('int_results') }}
),

draws as (
    select * from {{ ref('int_years_gained_draws') }}
),

deaths as (
    select * from {{ ref('int_scenario_deaths') }}
),

labels as (
    select * from {{ ref('int_scenario_labels') }}
),

impacts as (
    select distinct
        impact_id,
        scenario_id,
        result_id
    from scenario_groups
),

summarised as (
    select
        impact_id,
        {{ estimate('years_gained') }} as years_gained,
        {{ percentile_limits('years_gained') }} as limits
    from draws
    group by impact_id
)

select
    impacts.scenario_id,
    {{ key_columns('result', 'results') }},
    results.sex,
    results.age,
    results.population,
    results.life_expectancy,
    deaths.deaths_averted,
    {{ interval_columns('deaths.limits', 'labels.interval_includes', 'deaths_averted_') }},
    summarised.years_gained,
    {{ interval_columns('summarised.limits', 'labels.interval_includes') }},
    {{ mortality_label_columns('labels') }}
from impacts
inner join summarised using (impact_id)
inner join results using (result_id)
inner join labels using (scenario_id, {{ key_columns('result') }})
left join deaths using (scenario_id, {{ key_columns('result') }}, sex)
order by impacts.impact_id
