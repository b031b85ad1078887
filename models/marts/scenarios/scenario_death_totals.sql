with burden as (
    select * from {{ ref('int_burden') }}
    where scenario_id is not null and sex = 'both'
)

select
    scenario_id,
    {{ key_columns('result') }},
    population,
    deaths,
    share_of_deaths,
    {{ figure('attributable_deaths', 'deaths_averted', prefix='') }},
    {{ mark_columns('marks') }},
    survey_year,
    {{ averted_columns() }},
    grouping
from burden
order by scenario_id, total_id
