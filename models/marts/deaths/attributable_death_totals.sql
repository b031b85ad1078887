with burden as (
    select * from {{ ref('int_burden') }}
    where scenario_id is null and survey_id is not null and sex = 'both' and cause = 'all causes'
)

select
    {{ key_columns('result') }},
    population,
    deaths,
    share_of_deaths,
    standardized_rate,
    {{ figure('attributable_deaths', prefix='') }},
    {{ mark_columns('marks') }},
    survey_year,
    {{ limits('attributable_deaths_', 'attributable_deaths_') }},
    {{ limits('share_of_deaths_', 'share_of_deaths_') }},
    {{ limits('standardized_rate_', 'standardized_rate_') }},
    {{ figure('premature_deaths') }},
    {{ figure('attributable_yll') }},
    grouping
from burden
order by total_id
