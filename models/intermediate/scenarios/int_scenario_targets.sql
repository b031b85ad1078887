select distinct
    scenario_id,
    unnest(subgroups) as subgroup
from {{ source('raw', 'scenario_steps') }}
