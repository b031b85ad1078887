select distinct
    scenario_id,
    unnest(subgroups) as subgroup
from {{ ref('stg_scenario_steps') }}
