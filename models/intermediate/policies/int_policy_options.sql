{{ config(materialized='view') }}

select
    figures.scenario_id,
    figures.result_id,
    policies.start_year,
    figures.net_cost_draws,
    figures.life_year_draws,
    figures.healthy_year_draws
from {{ ref('int_policy_figures') }} as figures
inner join {{ source('raw', 'policies') }} as policies using (scenario_id)
where figures.calendar_year is null and figures.cost is not null
