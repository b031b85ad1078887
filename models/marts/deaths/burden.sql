with burden as (
    select * from {{ ref('int_burden') }}
    where scenario_id is null and survey_id is not null and sex <> 'both' and cause = 'all causes'
)

select
    {{ key_columns('result') }},
    sex,
    population,
    survey_year,
    deaths,
    {{ figure('attributable_deaths') }},
    {{ figure('premature_deaths') }},
    {{ figure('attributable_yll') }},
    {{ figure('share_of_deaths') }},
    {{ figure('standardized_rate') }},
    {{ mark_columns('marks') }},
    grouping
from burden
order by total_id
