with death_groups as (
    select * from {{ ref('int_death_groups') }}
)

select
    total_id,
    sex,
    {{ key_columns('result') }},
    population,
    fsum(deaths) as deaths,
    {{ cautions_of_parts() }}
from death_groups
group by total_id, {{ key_columns('result') }}, population, rollup (sex)
